import { withGs1Digit, withModulo11Digit } from '../check-digits.ts';
import type { Draw, GeneratorContext, GeneratorPlugin } from '../contract.ts';
import { checkedGenerator, entriesOf, like, listGenerator, templateGenerator } from '../makers.ts';
import { decimalGenerator, rangeGenerator } from '../measures.ts';
import { oneOf, type TextForm, textGenerator } from '../text-forms.ts';

/** A category, the words that suit all its goods, and the goods. */
const SHELVES = `Audio;Wireless,Portable,Compact,Studio;Headphones,Speaker,Earbuds,Microphone,Soundbar,Turntable
Baby;Soft,Organic,Washable,Knitted;Blanket,Bib,Romper,Play Mat,Sleep Sack
Bags;Leather,Canvas,Waterproof,Slim;Backpack,Tote,Wallet,Briefcase,Duffel Bag
Bath;Bamboo,Cotton,Plush,Quick-Dry;Towel,Bath Mat,Robe,Washcloth
Beauty;Gentle,Herbal,Hydrating,Unscented;Shampoo,Hand Cream,Face Mask,Lip Balm,Soap
Bedding;Linen,Cotton,Quilted,Flannel;Duvet Cover,Pillowcase,Sheet Set,Throw
Beverages;Organic,Iced,Spiced,Unsweetened;Green Tea,Coffee,Cocoa,Apple Juice,Chai
Cameras;Compact,Travel,Digital,Waterproof;Camera,Camcorder,Light Meter,Flash
Clothing;Wool,Cotton,Linen,Slim-Fit;Shirt,Jacket,Sweater,Trousers,Dress,Hoodie
Computers;Wireless,Ergonomic,Compact,Gaming;Keyboard,Mouse,Trackpad,Webcam,Headset
Cycling;Lightweight,Reflective,Road,Commuter;Helmet,Gloves,Pannier,Saddle Bag
Electronics;Smart,Portable,Mini,Solar;Charger,Power Bank,Radio,Alarm Clock,Projector
Fitness;Adjustable,Non-Slip,Foldable,Heavy-Duty;Bench,Dumbbell,Pull-Up Bar,Step
Footwear;Suede,Leather,Canvas,Waterproof;Boots,Sneakers,Loafers,Sandals,Slippers
Furniture;Oak,Walnut,Steel,Folding;Chair,Desk,Bookshelf,Stool,Side Table,Bench
Games;Wooden,Magnetic,Travel,Giant;Chess Set,Puzzle,Dominoes,Checkers
Garden;Steel,Copper,Large,Rustic;Watering Can,Planter,Trowel,Bird Feeder,Rake
Jewelry;Silver,Gold,Pearl,Handmade;Necklace,Bracelet,Ring,Earrings,Brooch
Kitchen;Cast-Iron,Ceramic,Copper,Stainless;Pan,Kettle,Teapot,Casserole,Bowl
Lighting;Brass,Dimmable,LED,Glass;Desk Lamp,Floor Lamp,Pendant,Lantern
Outdoors;Ultralight,Insulated,Packable,All-Season;Tent,Sleeping Bag,Hammock,Poncho
Pantry;Organic,Smoked,Roasted,Spicy;Almonds,Peppers,Salsa,Tomato Sauce,Chickpeas
Pets;Padded,Washable,Small,Large;Dog Bed,Collar,Harness,Cat Carrier
Snacks;Salted,Honey,Chocolate,Crunchy;Pretzels,Popcorn,Granola,Biscuits
Stationery;Recycled,Pocket,Ruled,Hardcover;Notebook,Planner,Journal,Address Book
Tools;Cordless,Compact,Heavy-Duty,Precision;Drill,Screwdriver,Sander,Jigsaw
Toys;Wooden,Musical,Mini,Wind-Up;Train,Robot,Race Car,Carousel`;
const LINES =
  'Alpine|Aria|Atlas|Breeze|Classic|Coast|Drift|Echo|Haven|Luna|Metro|Nova|Orbit|Ridge|Sol|Summit|Terra|Vista';
const PROMISES =
  '[Made for everyday use,A customer favorite,New this season,Chosen by our buyers,Makes a good gift]. ' +
  '[Ships within two days,Free returns for 30 days,Packed without plastic,Only while stocks last].';

interface Product {
  category: string;
  goods: string;
  kind: string;
  line: string;
}

/** The row's product. The object is reused. */
function productReader({ entity }: GeneratorContext): (draw: Draw) => Product {
  const [stream, lines] = [entity('product'), entriesOf(LINES)];
  const shelves = entriesOf(SHELVES).map((shelf) => shelf.split(';').map((words) => words.split(',')));
  const product: Product = { category: '', goods: '', kind: '', line: '' };
  return ({ index, attempt }) => {
    // A name that is drawn again stays on its shelf, and so agrees with the category.
    const [[category], kinds, goods] = stream.seek(index).pick(shelves);
    const random = stream.seek(index, attempt + 1);
    product.category = category;
    product.kind = random.pick(kinds);
    product.goods = random.pick(goods);
    product.line = random.pick(lines);
    return product;
  };
}

function productName(context: GeneratorContext): TextForm[] {
  const product = productReader(context);
  const whole: TextForm = (draw) => {
    const { line, kind, goods } = product(draw);
    return `${line} ${kind} ${goods}`;
  };
  return [whole, (draw) => `${product(draw).kind} ${product(draw).goods}`, (draw) => product(draw).goods];
}

function productDescription(context: GeneratorContext): TextForm[] {
  const [product, promise] = [productReader(context), like(PROMISES)];
  const lead: TextForm = (draw) => {
    const { line, kind, goods } = product(draw);
    return `${kind} ${goods.toLowerCase()} from our ${line} range.`;
  };
  return [(draw) => `${lead(draw)} ${promise(draw)}`, lead, ...productName(context)];
}

function category(context: GeneratorContext): TextForm {
  const product = productReader(context);
  const any = oneOf(entriesOf(SHELVES).map((shelf) => shelf.split(';')[0]));
  return (draw) => (draw.attempt === 0 ? product(draw).category : any(draw));
}

function categoryDescription(context: GeneratorContext): TextForm {
  const shelfOf = category(context);
  const goods = new Map(entriesOf(SHELVES).map((shelf) => [shelf.split(';')[0], shelf.split(';')[2].split(',')]));
  return (draw) => `${goods.get(shelfOf(draw))?.join(', ')} and more`;
}

function isbn(): TextForm[] {
  const body = like('[0,0,1,1,2,3,4]########');
  return [(draw) => withGs1Digit(`978${body(draw)}`), (draw) => withModulo11Digit(body(draw))];
}

function ean(): TextForm[] {
  return ['[40,50,30,84,87,45,76,80]##########', '0##########', '[40,50,96]#####']
    .map(like)
    .map((body) => (draw) => withGs1Digit(body(draw)));
}

export const commerceGenerators: GeneratorPlugin[] = [
  textGenerator('commerce.productName', "The product's name", productName),
  textGenerator('commerce.productDescription', 'A few sentences about the product', productDescription),
  textGenerator('commerce.category', "The product's category", category),
  textGenerator('commerce.categoryDescription', "The goods of the product's category", categoryDescription),
  decimalGenerator('commerce.price', 'A price, most often a low one', {
    min: 0.99,
    max: 2000,
    scale: 2,
    curve: ['lognormal', 25, 1],
  }),
  templateGenerator('commerce.sku', 'A stock-keeping code', ['???-#####', '??####', '?###']),
  textGenerator('commerce.ean', 'An EAN-13 bar code with its check digit; UPC-A or EAN-8 in a short column', ean),
  checkedGenerator('commerce.upc', 'A UPC-A bar code with its check digit', '[0,6,7,8]##########', withGs1Digit),
  textGenerator('commerce.isbn', 'An ISBN-13 with its check digit; an ISBN-10 in a short column', isbn),
  textGenerator('commerce.color', "A colour's name", ({ locale: { code, data } }) =>
    oneOf(
      (code.startsWith('en') ? undefined : data.color?.human) ??
        'Beige|Black|Black|Blue|Brown|Gold|Gray|Green|Navy|Olive|Orange|Pink|Purple|Red|Silver|Teal|White|White|Yellow',
    ),
  ),
  listGenerator('commerce.size', 'A clothing size', 'XS|S*3|M*5|L*4|XL*2|XXL'),
  listGenerator(
    'commerce.material',
    'What a product is made of',
    'Aluminum|Bamboo|Brass|Canvas|Ceramic|Cotton|Glass|Leather|Linen|Nylon|Oak|Plastic|Rubber|Silk|Steel|Wool',
  ),
  templateGenerator('commerce.packaging', 'How goods are packed', [
    '[6,12,24] x [250,330,500,750] ml [bottles,cans]|[10,12,20,24] x [100,200,250,500] g [bags,boxes,jars,tins]',
    '[Box,Pack,Case] of [6,10,12,24]',
  ]),
  listGenerator(
    'commerce.paymentMethod',
    'A way to pay',
    'Credit card*6|Debit card*4|Wallet*3|Bank transfer*2|Cash*2|Direct debit|Gift card|Invoice',
  ),
  listGenerator(
    'commerce.shippingMethod',
    'A way to ship',
    'Standard*6|Express*3|Economy*2|Next day*2|Same day|Pickup|Parcel locker|Freight|International',
  ),
  listGenerator(
    'commerce.orderStatus',
    'The state of an order',
    'delivered*12|shipped*3|paid*2|pending*2|cancelled|returned',
  ),
  templateGenerator('commerce.orderNumber', "An order's number", ['ORD-!#######', '!#####']),
  templateGenerator(
    'commerce.couponCode',
    'A discount code',
    '[SAVE,WELCOME,SPRING,SUMMER,VIP,THANKS][5,10,15,20,25]-????',
  ),
  templateGenerator('commerce.review', "A customer's review", [
    '[Just what I needed,Good value,Better than I expected,Does the job,Smaller than it looks,Not for me]. ' +
      '[It arrived early,It was well packed,Delivery took a week,Support answered quickly,This is my second order].',
    '[Great,Good,Fine,Poor]',
  ]),
  rangeGenerator('commerce.quantity', 'How many of an item are ordered', [1, 24], 2),
  listGenerator('commerce.condition', 'The condition of goods', 'new*7|used*2|refurbished|open box'),
];
