import { masked, type TextRule, text, type WordsRule, words } from './rule.ts';
import { COMPANY, PERSON, PRODUCT } from './subjects.ts';
import { TRADE_RULES } from './trades.ts';

const LABEL = '(name|title|label|description|desc)';
const ANY_COUNTRY = { inputs: { country: 'any' } };
const WORKER = 'employee|staff|contact|job|position|worker';
const IMAGE = 'avatar|photo|image|picture|logo|thumbnail|icon|banner|cover';
const HEX_32 = '9e107d9d372bb6826bd81d3542a419d6';
const SENTENCE = 'Review the plan.';

// biome-ignore format: a rule on each line reads as a table
const IDENTIFIERS: TextRule[] = [
  text('e_mail|e_mail_address|email_addr|^mail|mail_address|reply_to|^cc|^bcc', 'a mail address', 'web.email', 'a.li@example.com'),
  text('user\\.name', "a person's name", 'person.name', 'Ana Ruiz'),
  text('user_name|login|login_name|login_id|nick_name|nick|handle|screen_name|twitter|github|skype|[a-z]+ed_by|^user', 'a user name', 'web.userName', 'anaruiz'),
  text('password|passwd|pwd|password_(hash|digest)|pass_hash|hashed_password', 'a password hash', 'computer.passwordHash', `$2b$10$${'a'.repeat(53)}`),
  text('password|passwd|pwd|passphrase|password_hash', 'a password', 'web.password', 'k3Tq9xWm'),
  masked('salt|nonce', 'a salt', 'aA0aAa0A'),
  text('uuid|guid', 'a UUID', 'core.uuid', '1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed'),
  text('sha_256|hash|digest|checksum|fingerprint|signature', 'a digest', 'computer.sha256', HEX_32.repeat(2)),
  text('sha|sha_1|commit|commit_id|hash|digest|checksum|fingerprint', 'a digest', 'computer.sha1', `${HEX_32}d3542a41`),
  text('md_5(_sum)?|etag|hash|digest|checksum|fingerprint', 'a digest', 'computer.md5', HEX_32),
  text('token|secret|jwt|(api|auth|access|secret|private|public|session|license|idempotency)_key|session_id|encrypted*|encrypted', 'a token', 'computer.token', `${HEX_32}d3542a41`),
  text('slug|permalink|url_key|url_name', 'a slug', 'web.slug', 'new-plan'),
  text(`(${IMAGE})_path`, 'the path of an image', 'computer.imagePath', '/uploads/2024/10000.jpg'),
  text(`(${IMAGE})_(file|file_name)`, 'an image file', 'computer.imageName', 'photo-1000.jpg'),
  text(`(${IMAGE})(_url|_uri)?`, 'the address of an image', 'web.imageUrl', 'https://example.com/images/1000.jpg'),
  text('url|uri|link|href|web_site|home_page|referer|referrer|endpoint|webhook', 'a URL', 'web.url', 'https://example.com'),
  text('ip_v_6|ipv_6(_address)?', 'an IP address', 'web.ipv6', '2001:db8:85a3:1f00:42c1:8a2e:370f:7334'),
  text('ip|ip_(address|addr)|ipv_4(_address)?|remote_(addr|address)', 'an IP address', 'web.ipv4', '192.0.2.10'),
  text('mac|mac_(address|addr)', 'a MAC address', 'web.mac', '02:1a:2b:3c:4d:5e'),
  text('domain|domain_name|fqdn', 'a domain', 'web.domain', 'oak.example.com'),
  text('host|host_name|server|(server|node|machine)_name', 'a host name', 'computer.serverName', 'web-prod-01.example'),
  text('browser|browser_name', 'a browser', 'computer.browser', 'Firefox'),
  text('user_agent', 'a user agent', 'computer.userAgent', `Mozilla/5.0 ${'x'.repeat(120)}`),
  text('os|os_name|operating_system|platform', 'an operating system', 'computer.operatingSystem', 'Windows Server'),
  text('protocol|scheme', 'a protocol', 'web.protocol', 'https'),
  text('(mime|content|media)_type|mime|media_type_name', 'a media type', 'computer.mimeType', 'application/json'),
  text('file_(extension|ext|type|format)|^ext', 'a file extension', 'computer.extension', 'json'),
  text('file|(file|attachment|upload|image|photo)_name', 'a file name', 'computer.fileName', 'annual-report.pdf'),
  text('path|directory|dir|folder', 'a path', 'computer.path', '/var/lib/app/annual-report.pdf'),
  text('version|semver', 'a version', 'computer.semver', '1.12.3'),
  text('imei', 'an IMEI', 'phone.imei', '490154203237518'),
  text('imsi', 'an IMSI', 'phone.imsi', '310260123456789'),
  text('iban', 'an IBAN', 'finance.iban', 'FR1420041010050500013M02606'),
  text('swift|bic|swift_code', 'a bank code', 'investment.swiftId', 'DEUTDEFF500'),
  text('card_(number|num|no)|credit_card|cc_number', 'a card number', 'finance.creditCardNumber', '4111111111111111'),
  text('card_(type|brand|network)', 'a card brand', 'finance.creditCardBrand', 'Mastercard'),
  text('account_(number|num|no)', 'an account number', 'finance.accountNumber', '123456789012'),
  text('currency_name', 'a currency', 'finance.currencyName', 'Canadian Dollar'),
  text('currency|currency_(code|iso|iso_code)', 'a currency code', 'finance.currencyCode', 'EUR'),
  text('sku|(product|item|part)_(code|number|no)', 'a stock code', 'commerce.sku', 'ABC-12345-XL'),
  text('ean|gtin|upc|bar_code', 'a bar code', 'commerce.ean', '4006381333931'),
  text('isbn', 'an ISBN', 'commerce.isbn', '9780306406157'),
  text('tracking_(number|no|code|id)', 'a tracking number', 'logistics.trackingNumber', '1Z999AA10123456784'),
  text('ssn|(national|tax)_id(_number)?|social_security_number|passport(_number)?', 'an identity number', 'person.identification', '900123456'),
  masked('vat_(id|number|no)|tax_number', 'a tax number', 'AA000000000'),
  masked('last_4|last_four|pin|^extension|phone_ext(ension)?', 'a few digits', '0000'),
  masked('cvv|cvc', 'a few digits', '000'),
];

// biome-ignore format: a rule on each line reads as a table
const PEOPLE: (TextRule | WordsRule)[] = [
  text('first_name|given_name|forename|fname', 'a first name', 'person.firstName', 'Ana'),
  text('middle_name|middle_initial', 'a middle name', 'person.middleName', 'A', { nulls: 0.4 }),
  text('last_name|surname|family_name|maiden_name|lname', 'a last name', 'person.lastName', 'Ruiz'),
  text('gender|sex', 'a gender', 'person.gender', 'F'),
  text('salutation|honorific|courtesy|name_prefix|person_title|(person|customer|contact|user)_prefix', 'a title of courtesy', 'person.prefix', 'Ms.'),
  text(`name_suffix|(${PERSON})_suffix`, 'a name suffix', 'person.suffix', 'Jr.', { nulls: 0.8 }),
  text(`(${WORKER}|${PERSON})_(title|position)|occupation|profession|designation|^job|title\\.title`, 'a job title', 'person.jobTitle', 'Sales Manager'),
  text(`(${PERSON})_title`, 'a title of courtesy', 'person.prefix', 'Ms.'),
  text(`(${PERSON})_(display_)?name|(full|real|ship|shipping|billing|legal)_name|name_on_card|^(author|owner|contact|composer|director|manager|assignee|reviewer|recipient|sender|customer|cardholder|creator)`, "a person's name", 'person.name', 'Ana Ruiz'),
  text('mobile|cell|(mobile|cell)_(phone|number|no)|msisdn', 'a mobile number', 'phone.mobile', '2125550142'),
  text('fax|fax_number', 'a fax number', 'phone.number', '2125550142', { nulls: 0.5 }),
  text('phone|telephone|tel|(phone|telephone|contact)_(number|num|no)', 'a phone number', 'phone.number', '2125550142'),
  text('(calling|dial|dialing|phone)_(code|prefix)', 'a calling code', 'phone.countryCallingCode', '+44'),
  words('marital_status', 'a marital status', 'married|single|divorced|widowed'),
  words('pronoun', 'pronouns', 'she/her|he/him|they/them', 0.5),
];

// biome-ignore format: a rule on each line reads as a table
const PLACES: (TextRule | WordsRule)[] = [
  text('country(_region)?\\.(iso_3|alpha_3|code_3|iso_code_3)', 'a country code', 'location.countryCode3', 'FRA', ANY_COUNTRY),
  text('country(_region)?\\.(*code|iso|iso_2|alpha_2|id)', 'a country code', 'location.countryCode', 'FR', ANY_COUNTRY),
  text('country(_region)?\\.(name|country|country_name)', 'a country', 'location.country', 'Portugal', ANY_COUNTRY),
  text('country_(code_3|iso_3|alpha_3)', 'a country code', 'location.countryCode3', 'FRA'),
  text('country(_region)?_(code|iso|iso_code|iso_2)', 'a country code', 'location.countryCode', 'FR'),
  text('country|country_name|nationality|citizenship', 'a country', 'location.country', 'FR'),
  text('us_state\\.(*abbr|*code)', 'a state code', 'location.stateCode', 'NY', { inputs: { country: 'US' } }),
  text('us_state\\.(state_)?name', 'a state', 'location.state', 'NY', { inputs: { country: 'US' } }),
  text('(state|province|region)_(code|abbr|abbreviation)', 'a state code', 'location.stateCode', 'NY'),
  words(`state_region|region\\.(region_)?${LABEL}|territory_group`, 'a sales region', 'Northern|Southern|Eastern|Western|Central|Coastal'),
  text('province|region|county|district|prefecture|(state|province|region|district)_name|(billing|shipping|ship|address|home)_state', 'a state or region', 'location.state', 'NY'),
  text(`city|town|locality|municipality|(city|town|territory|location|place|area|branch|warehouse)_name|territory_${LABEL}|^location|birth_place|place_of_birth`, 'a city', 'location.city', 'Boston'),
  text('zip|(zip|post|postal|pin)_code|postal', 'a postal code', 'location.zipCode', '10001'),
  text('(address|addr|street)(_line)?_[23]|address_*line_[23]|apartment|suite', 'a second address line', 'location.secondaryAddress', 'Apt. 4', { nulls: 0.6 }),
  text('(house|building|street)_(number|no)', 'a house number', 'location.buildingNumber', '12'),
  text('street_name', 'a street', 'location.streetName', 'Oak Street'),
  text('address|addr|street|(address|addr)_line|address_*line_1', 'a street address', 'location.street', '12 Oak Street'),
  text('continent|continent_name', 'a continent', 'location.continent', 'North America'),
  text('time_zone|tz|time_zone_name', 'a time zone', 'location.timeZone', 'America/New_York'),
  text('coordinate|lat_lng|lat_lon|geo_location', 'coordinates', 'location.coordinate', '40.71280, -74.00600'),
  text('locale|locale_code|culture|culture_(id|code)', 'a locale', 'language.locale', 'en-US'),
  text('(language|culture|locale)_name', 'a language', 'language.name', 'English'),
  text('language|lang|(language|lang)_(code|iso|iso_code)', 'a language code', 'language.code', 'en'),
];

// biome-ignore format: a rule on each line reads as a table
const THINGS: (TextRule | WordsRule)[] = [
  text(`(${COMPANY})_(display_)?name|^(company|organization|organisation|employer|vendor|supplier|manufacturer|publisher|brand|merchant|carrier|affiliation)`, 'a company', 'company.name', 'Harris and Sons'),
  text('industry|sector|(industry|sector)_name', 'an industry', 'company.industry', 'Manufacturing'),
  text('department|dept|division|^team|^group|(department|dept|division|team|group)_name', 'a department', 'company.department', 'Engineering'),
  text('slogan|tagline|motto', 'a slogan', 'company.catchPhrase', 'Reliable tools for growing teams today'),
  text(`(${PRODUCT})_(name|title|label)|^product`, 'a product', 'commerce.productName', 'Small Steel Chair'),
  text(`(${PRODUCT})_(description|desc)|product_description\\.description`, 'a product description', 'commerce.productDescription', SENTENCE.repeat(7)),
  text('(sub)?category_(description|desc)', 'the goods of a category', 'commerce.categoryDescription', SENTENCE.repeat(5)),
  text('(product|item)_review_(comment|body|content|text)|review\\.(comment|body|content|text|review)', 'a review', 'commerce.review', SENTENCE.repeat(6)),
  text('(film|movie|book|novel|episode)(_text)?_(description|summary|overview)|synopsis|plot', 'a plot', 'media.synopsis', SENTENCE.repeat(4)),
  text('(film|movie)_(genre|category)(_name)?', 'a film genre', 'media.filmGenre', 'Documentary'),
  text('genre|genre_name', 'a genre', 'media.musicGenre', 'Classical'),
  text(`(${PRODUCT}|offer|listing|sale|order|catalog)_(sub)?category`, 'a category', 'commerce.category', 'Electronics'),
  words('^category|(post|article|blog|news|forum|ticket|issue|team|user|event|document)_category_(name|title|label)', 'a category', 'General|Business|Technology|Community|Support|Education|Events|Other'),
  text('category|subcategory|(category|subcategory)_(name|title|label)', 'a category', 'commerce.category', 'Electronics'),
  text('(film|movie|video|episode)(_text)?_(title|name)', 'a film title', 'media.filmTitle', 'The Silent Harbour'),
  text('(album|release|playlist)_(title|name)', 'an album title', 'media.albumTitle', 'The Silent Harbour'),
  text('(track|song|recording)_(title|name)', 'a song title', 'media.songTitle', 'The Silent Harbour'),
  text('(book|novel)_(title|name)', 'a book title', 'media.bookTitle', 'The Silent Harbour'),
  text('artist|band|(artist|band)_name', 'an artist', 'media.artist', 'The Night Owls'),
  text('(hex|background|bg|text|label|tag|theme|border)_(color|colour)|(color|colour)_(hex|code)', 'a colour', 'web.color', '#1a2b3c'),
  text('color|colour|(color|colour)_name', 'a colour', 'commerce.color', 'Magenta'),
  text('size', 'a size', 'commerce.size', 'XL'),
  text('packaging|quantity_per_unit|package_size', 'packaging', 'commerce.packaging', '24 x 330 ml bottles'),
  text('payment_(method|type)(_name)?', 'a way to pay', 'commerce.paymentMethod', 'Bank transfer'),
  text('(ship|shipping|delivery)_method(_name)?', 'a way to ship', 'commerce.shippingMethod', 'Standard delivery'),
  text('error|exception|(error|failure)_(message|reason|msg)', 'an error', 'computer.error', SENTENCE.repeat(4), { nulls: 0.7 }),
];

// biome-ignore format: a rule on each line reads as a table
const FEW_WORDS: WordsRule[] = [
  words('(order|shipment|delivery|shipping)_(status|state)(_name)?', "an order's status", 'delivered|shipped|paid|pending|cancelled|returned'),
  words('(payment|invoice|transaction|charge)_(status|state)(_name)?', "a payment's status", 'paid|pending|failed|refunded'),
  words('(post|article|page|document|comment)_(status|state)', 'a state of publication', 'published|draft|review|archived'),
  words('(ticket|issue|task|request|case)_(status|state)', "a task's status", 'closed|open|in_progress|blocked'),
  words('(job|build|run|import|export|sync)_(status|state)|result|outcome', 'an outcome', 'success|running|queued|failed'),
  words('status|state|status_name|stage|phase', 'a status', 'active|pending|inactive|archived'),
  words('role|role_name|access_level', 'a role', 'member|viewer|editor|admin|owner'),
  words('permission|permission_name|scope|privilege|access', 'a permission', 'read|write|delete|admin'),
  words('priority|urgency|importance|priority_name', 'a priority', 'normal|low|high|urgent'),
  words('severity|log_level', 'a severity', 'info|warning|error|debug|critical'),
  words('visibility|privacy', 'a visibility', 'public|private|internal'),
  words('plan|tier|(plan|tier)_name|level', 'a tier', 'free|basic|pro|business|enterprise'),
  words('action|event|operation|verb|(event|action|activity)_type', 'an action', 'update|create|view|login|delete'),
  words('(http|request)_method', 'an HTTP method', 'GET|POST|PUT|DELETE|PATCH'),
  words('source|channel|medium|origin', 'a channel', 'web|mobile|email|api|import'),
  words('provider|auth_type', 'a provider', 'local|google|github|saml|ldap'),
  words('environment|env|environment_name', 'an environment', 'production|staging|development|test'),
  words('branch|ref', 'a branch', 'main|develop|release|hotfix'),
  words('frequency|interval|period|billing_cycle|recurrence', 'a period', 'monthly|yearly|weekly|daily'),
  words('theme', 'a theme', 'light|dark|system'),
  words('format', 'a format', 'json|csv|html|pdf|xml'),
  words('encoding|charset', 'an encoding', 'utf-8|ascii|latin1'),
  words('arch|architecture', 'an architecture', 'x86_64|arm64|i686'),
  words('direction', 'a direction', 'in|out'),
  words('(unit|measure)_name', 'a unit', 'Piece|Box|Kilogram|Litre|Metre|Pack|Dozen|Pallet|Gram|Case'),
  words('^unit|uom|unit_of_measure', 'a unit', 'pcs|kg|box|l|m'),
  words('shift|shift_name', 'a shift', 'Day|Evening|Night|Weekend'),
  words('(address|phone|phone_number|contact|email)_type(_name)?', 'a kind of contact', 'Home|Work|Main|Billing|Other'),
  words('reason|reason_name', 'a reason', 'Customer request|Price|Quality|Duplicate|Damaged in transit|Out of stock|Other'),
  words('command|command_line|cmd|script', 'a command', 'make test|npm run build|./deploy.sh --dry-run|python manage.py migrate'),
  words('condition|filter|predicate|rule|expression', 'a condition', 'status = active|priority > 2|amount >= 100|country = US'),
  words('regex|regexp|pattern', 'a pattern', '^[a-z]+$|^[0-9]{4}$|.*'),
  words('operator', 'an operator', 'is|contains|is_not|begins_with'),
  words('algorithm|algo', 'an algorithm', 'sha256|ed25519|rsa|hmac-sha256'),
  words('device|device_(type|name)', 'a device', 'phone|laptop|desktop|tablet'),
  words('emoji|reaction|reaction_type', 'a reaction', 'thumbs_up|heart|smile|tada|eyes'),
  words('separator|delimiter', 'a separator', ',|;|:|-'),
  words('^(value|val)|(default|old|new|setting|config|option)_value', "a setting's value", 'true|false|10|auto|default|250'),
  words('type|kind|class|mode|style|variant|method|(type|kind|class)_(name|desc|description)', 'a kind', 'standard|basic|custom|premium|special|other'),
  words('cron|cron_expression|schedule', 'a schedule', '0 * * * *|0 0 * * *|*/15 * * * *|30 6 * * 1'),
  words('json|setting|config|configuration|metadata|meta|option|preference|property|attribute|param|parameter|payload|data|extra', 'JSON', '{"enabled":true}|{"source":"web","version":2}|{"limit":25}|{}'),
];

// biome-ignore format: a rule on each line reads as a table
const GENERAL: TextRule[] = [
  text('body|content|bio|biography|about|^text|abstract|review|synopsis|resume|readme|overview|instruction', 'prose', 'text.paragraph', SENTENCE),
  text('note|remark|memo', 'a note', 'text.sentence', SENTENCE, { nulls: 0.4 }),
  text('description|desc|descr|summary|comment|message|msg|excerpt|detail|explanation|feedback|answer|question|caption|info|hint|help|tooltip|prompt|output', 'a description', 'text.sentence', SENTENCE),
  text('tag|keyword|(tag|label|keyword)_(name|title)|term|word|alias|namespace|topic', 'a word', 'text.word', 'plan'),
  text('title|subtitle|subject|headline|heading', 'a title', 'text.title', 'New Plan'),
  text('name|label|description|desc', 'a name', 'text.label', 'Plan'),
  text('key|identifier', 'a key', 'web.slug', 'new-plan'),
  masked('shelf|aisle|bin|room|gate', 'a place in a building', 'A00'),
  text('year', 'a year', 'time.year', '1999'),
  masked('revision|rev', 'a revision', '0'),
  masked('number|num|no|reference|serial|id', 'a reference number', 'AA-0000000'),
  masked('code|number|num|no|reference|id', 'a code', 'AAA-0000'),
  masked('code|number|num|no|id', 'a code', 'AA000'),
  masked('code|abbr|abbreviation|symbol|ticker', 'a code', 'AAA'),
  masked('code|abbr|initial', 'a code', 'AA'),
];

export const TEXT_RULES: (TextRule | WordsRule)[] = [
  ...TRADE_RULES,
  ...IDENTIFIERS,
  ...PEOPLE,
  ...PLACES,
  ...THINGS,
  ...FEW_WORDS,
  ...GENERAL,
];

/** In a column's own list of values, these are the common ones and the rare ones. */
export const COMMON_VALUES =
  'active|paid|complete|completed|done|delivered|published|success|succeeded|ok|approved|normal|standard|default|' +
  'member|user|customer|public|enabled|confirmed|medium|info|usd|en|us';
export const RARE_VALUES =
  'deleted|cancelled|canceled|failed|failure|error|banned|blocked|suspended|refunded|returned|rejected|expired|' +
  'archived|admin|owner|critical|urgent|unknown|other|disabled|void|spam';
