import type { GeneratorPlugin } from '../contract.ts';
import { fieldsOf, listGenerator, templateGenerator } from '../makers.ts';

const additiveField = fieldsOf(
  'additive',
  `Curcumin;E100|Riboflavin;E101|Chlorophyll;E140|Plain caramel;E150a|Sorbic acid;E200|Potassium sorbate;E202
Sodium benzoate;E211|Acetic acid;E260|Lactic acid;E270|Ascorbic acid;E300|Lecithin;E322|Citric acid;E330|Agar;E406
Guar gum;E412|Xanthan gum;E415|Sorbitol;E420|Glycerol;E422|Pectin;E440|Monosodium glutamate;E621|Aspartame;E951`,
);

export const consumerGenerators: GeneratorPlugin[] = [
  listGenerator(
    'consumer.category',
    'A heading of household spending',
    'Food*5|Housing*3|Transport*3|Restaurants*2|Recreation*2|Clothing|Communication|Education|Furnishings|Health',
  ),
  listGenerator(
    'consumer.foodItem',
    'Something from the grocer',
    `Apples|Bacon|Bananas|Beans|Bread|Broccoli|Butter|Carrots|Cereal|Cheese|Chicken|Chocolate|Coffee|Eggs|Flour|Grapes
Honey|Ice cream|Jam|Lentils|Lettuce|Milk|Oats|Olive oil|Onions|Oranges|Pasta|Potatoes|Rice|Salmon|Sugar|Tea|Tofu
Tomatoes|Tuna|Yogurt`,
  ),
  listGenerator(
    'consumer.nonfoodItem',
    'A household article',
    `Aluminum foil|Bandages|Batteries|Bleach|Candles|Deodorant|Detergent|Diapers|Dish soap|Envelopes|Glue|Light bulbs
Matches|Paper towels|Pens|Razors|Shampoo|Socks|Sponges|Sunscreen|Tape|Tissues|Toothpaste|Trash bags`,
  ),
  listGenerator(
    'consumer.serviceItem',
    'A service that households buy',
    `Broadband|Bus fare|Car repair|Car wash|Child care|Cinema ticket|Dental check-up|Dry cleaning|Eye test|Gardening
Gym membership|Haircut|Home insurance|Hotel stay|House cleaning|Parking|Plumbing|Taxi ride|Tutoring`,
  ),
  additiveField('consumer.additive', 'A food additive, or its E number in a short column', [0, 1]),
  additiveField('consumer.additiveCode', "The additive's E number", 1),
  listGenerator(
    'consumer.allergen',
    'A food allergen',
    'Celery|Crustaceans|Eggs*2|Fish|Gluten*3|Lupin|Milk*3|Molluscs|Mustard|Nuts*2|Peanuts*2|Sesame|Soy*2|Sulphites',
  ),
  listGenerator(
    'consumer.cuisine',
    'A style of cooking',
    'American|Brazilian|Chinese*2|Ethiopian|French|Greek|Indian*2|Italian*3|Japanese*2|Korean|Lebanese|Mexican*2|Thai',
  ),
  templateGenerator('consumer.dish', 'A dish on a menu', [
    '[Grilled,Roast,Braised,Smoked,Crispy] [chicken,salmon,tofu,lamb,cauliflower,duck] with ' +
      '[rice,noodles,lentils,new potatoes,green salad,flatbread]',
    '[Soup,Salad,Curry,Risotto,Stew]',
  ]),
];
