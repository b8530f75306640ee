import { createHash } from 'node:crypto';
import { formatDate } from '../../schema/calendar.ts';
import { withIbanDigits, withLuhnDigit, withRoutingDigit } from '../check-digits.ts';
import type { GeneratorContext, GeneratorPlugin } from '../contract.ts';
import { defineGenerator } from '../contract.ts';
import { digitsLike } from '../digits.ts';
import { perLocale } from '../locale.ts';
import {
  checkedGenerator,
  entriesOf,
  fieldsOf,
  like,
  listGenerator,
  recordReader,
  templateGenerator,
} from '../makers.ts';
import { decimalGenerator, rangeGenerator } from '../measures.ts';
import { countryOfLocale } from '../places/locale-homes.ts';
import { fitText, type TextForm, textGenerator } from '../text-forms.ts';

/** The brand, its short name, its numbers before the check digit, and its security code. */
const CARDS = `Visa;Visa;4##############;###*10|Mastercard;MC;5[1,2,3,4,5]#############;###*7
American Express;Amex;3[4,7]############;####*2|Discover;Disc;6011###########;###|JCB;JCB;35[3,4,5,6,7,8]############;###`;

const CURRENCIES = `USD;US Dollar;$*12|EUR;Euro;€*8|GBP;Pound Sterling;£*4|JPY;Yen;¥*3|CAD;Canadian Dollar;$*2
AUD;Australian Dollar;$*2|CHF;Swiss Franc;Fr|CNY;Yuan Renminbi;¥|INR;Indian Rupee;₹|BRL;Brazilian Real;R$
MXN;Mexican Peso;$|SEK;Swedish Krona;kr|NOK;Norwegian Krone;kr|DKK;Danish Krone;kr|PLN;Zloty;zł|CZK;Czech Koruna;Kč
HUF;Forint;Ft|RON;Romanian Leu;lei|TRY;Turkish Lira;₺|ZAR;Rand;R|NGN;Naira;₦|KES;Kenyan Shilling;KSh
EGP;Egyptian Pound;£|AED;UAE Dirham;Dh|SAR;Saudi Riyal;SR|ILS;New Israeli Sheqel;₪|KRW;Won;₩|SGD;Singapore Dollar;$
HKD;Hong Kong Dollar;$|NZD;New Zealand Dollar;$|THB;Baht;฿|IDR;Rupiah;Rp|MYR;Malaysian Ringgit;RM
PHP;Philippine Peso;₱|VND;Dong;₫|ARS;Argentine Peso;$|CLP;Chilean Peso;$|COP;Colombian Peso;$|PEN;Sol;S/|UAH;Hryvnia;₴`;

/** The national part of each country's IBAN. Check digits inside that part are random. */
const ACCOUNTS: Record<string, string> = {
  DE: '!#################',
  GB: '????##############',
  FR: '!######################',
  ES: '####################',
  IT: '?######################',
  NL: '????##########',
  AT: '!###############',
  CH: '#################',
  BE: '############',
  BR: '#######################C1',
  NO: '!##########',
};

const BASE_58 = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';
const USUAL_CURRENCY_WEIGHT = 12;
const MOST_MONTHS_VALID = 48;
const DAY_MILLISECONDS = 86_400_000;

const coinField = fieldsOf(
  'coin',
  'Bitcoin;BTC*4|Ether;ETH*3|Tether;USDT*2|Solana;SOL|Cardano;ADA|Dogecoin;DOGE|Litecoin;LTC|Monero;XMR|Polkadot;DOT',
);

/** The usual currencies, and now and then one of Faker's others, so that a table of currencies has enough. */
const currenciesOf = perLocale(({ data }): string[][] => {
  const usual = entriesOf(CURRENCIES).map((entry) => entry.split(';'));
  const rare = (data.finance?.currency ?? [])
    .filter(({ code, name }) => !code.startsWith('X') && !usual.some((known) => known[0] === code || known[1] === name))
    .map(({ code, name, symbol }) => [code, name, symbol.trim() || code]);
  return rare.concat(...new Array<string[][]>(USUAL_CURRENCY_WEIGHT).fill(usual));
});

function currencyField(name: string, description: string, field: number, aliases?: string[]): GeneratorPlugin {
  const form = ({ entity, locale }: GeneratorContext): TextForm => {
    const [stream, currencies] = [entity('currency'), currenciesOf(locale)];
    return (draw) => stream.seek(draw.index, draw.attempt).pick(currencies)[field];
  };
  return textGenerator(name, description, form, aliases);
}

/** A part of the row's card, which keeps its brand however often it is drawn again. */
function cardPart(context: GeneratorContext, field: number): TextForm {
  const card = recordReader(context, 'card', CARDS);
  return (draw) => digitsLike(card(draw, 0)[field])(draw.random);
}

function cardNumber(context: GeneratorContext): TextForm[] {
  // The second form is for a column that demands sixteen digits.
  return [cardPart(context, 2), like('4##############')].map((body) => (draw) => withLuhnDigit(body(draw)));
}

const iban = defineGenerator({
  name: 'finance.iban',
  description: "An IBAN with its check digits, of the locale's country where that is among the choices",
  examples: ['finance.iban', "finance.iban#'DE'"],
  inputs: { country: { type: 'string', optional: true, choices: Object.keys(ACCOUNTS) } },
  outputs: { value: 'string' },
  create({ country }, context) {
    const formFor = (countries: string[]): TextForm => {
      const body = like(countries.map((code) => code + ACCOUNTS[code]).join('|'));
      return (draw) => withIbanDigits(body(draw));
    };
    if (country) return fitText(context, formFor([country]));
    const [own = '', all] = [countryOfLocale(context.locale.code), Object.keys(ACCOUNTS)];
    return fitText(context, formFor(own in ACCOUNTS ? [own] : all), formFor(all));
  },
});

const expiryDate = defineGenerator({
  name: 'finance.expiryDate',
  description: "A card's expiry in the next four years: MM/YY, or the month's last day in a column of dates",
  examples: ['finance.expiryDate'],
  outputs: { value: 'string' },
  create(_, context) {
    const now = new Date(context.now);
    const days = Array.from({ length: MOST_MONTHS_VALID }, (_item, ahead) =>
      formatDate(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + ahead + 2, 0) / DAY_MILLISECONDS),
    );
    const { kind } = context.column.type;
    if (kind === 'date' || kind === 'timestamp') return ({ random }) => random.pick(days);
    const forms = ['/', ''].map((joint): TextForm => {
      const months = days.map((day) => day.slice(5, 7) + joint + day.slice(2, 4));
      return ({ random }) => random.pick(months);
    });
    return fitText(context, ...forms);
  },
});

function sha256(bytes: Uint8Array): Buffer {
  return createHash('sha256').update(bytes).digest();
}

const bitcoinAddress: TextForm = ({ random }) => {
  // A zero byte is written as a leading 1, so the only one at the start is the version.
  const payload = Buffer.from(
    Array.from({ length: 21 }, (_, at) => (at === 0 ? 0 : random.int(at === 1 ? 1 : 0, 255))),
  );
  let rest = BigInt(`0x${payload.toString('hex')}${sha256(sha256(payload)).toString('hex', 0, 4)}`);
  let text = '';
  for (; rest > 0n; rest /= 58n) text = BASE_58[Number(rest % 58n)] + text;
  return `1${text}`;
};

function currencyPair(): TextForm[] {
  const majors = entriesOf('EUR|GBP|AUD|NZD|USD|CAD|CHF|JPY');
  return ['/', ''].map((joint) => {
    const pairs = majors.flatMap((base, at) => majors.slice(at + 1).map((quote) => base + joint + quote));
    return ({ random }) => random.pick(pairs);
  });
}

export const financeGenerators: GeneratorPlugin[] = [
  decimalGenerator('finance.amount', 'A sum of money, most often a small one', {
    min: 1,
    max: 5000,
    scale: 2,
    curve: ['lognormal', 45, 1.1],
  }),
  decimalGenerator('finance.accountBalance', "An account's balance", {
    min: 0,
    max: 250_000,
    scale: 2,
    curve: ['lognormal', 2400, 1.4],
  }),
  templateGenerator('finance.accountNumber', 'A bank account number', ['!#########', '!#######', '!#####']),
  listGenerator('finance.accountType', 'A kind of account', 'Checking*6|Savings*4|Credit*3|Loan|Mortgage|Brokerage'),
  listGenerator(
    'finance.accountTransaction',
    'A kind of movement on an account',
    'payment*8|transfer*4|deposit*3|withdrawal*3|direct debit*2|fee|interest|refund',
  ),
  iban,
  checkedGenerator(
    'finance.routingNumber',
    'A US routing number with its check digit',
    '[01,02,03,04,05,06,07,08,09,10,11,12]######',
    withRoutingDigit,
  ),
  templateGenerator(
    'finance.bankName',
    'An invented bank',
    '[Alder,Bayside,Copperfield,Elmgate,Fernhill,Lakemont,Northbrook,Stonehaven] [Bank,Savings,Trust,Credit Union]',
  ),
  textGenerator(
    'finance.creditCardNumber',
    "The card's number, with its brand's prefix and a check digit",
    cardNumber,
    ['finance.creditCardNum'],
  ),
  fieldsOf('card', CARDS)('finance.creditCardBrand', "The card's brand", [0, 1], ['finance.creditCard']),
  textGenerator('finance.creditCardCvv', "The card's security code", (context) => [cardPart(context, 3), like('###')]),
  listGenerator(
    'finance.creditCardTransactionType',
    'A kind of card transaction',
    'purchase*16|authorization*3|refund*2|cash advance|reversal|chargeback',
    ['finance.creditCardTxType'],
  ),
  expiryDate,
  currencyField('finance.currencyCode', "The currency's ISO 4217 code", 0, ['finance.currency']),
  currencyField('finance.currencyName', "The currency's name", 1),
  currencyField('finance.currencySymbol', "The currency's sign", 2),
  textGenerator('finance.currencyPair', 'Two major currencies, in the order of the market', currencyPair),
  coinField('finance.cryptocurrency', "A cryptocurrency's name", [0, 1]),
  coinField('finance.cryptocurrencyCode', "The cryptocurrency's ticker", 1),
  textGenerator(
    'finance.bitcoinAddress',
    'A Bitcoin address with its checksum; no key is known',
    () => bitcoinAddress,
    ['finance.bitcoin'],
  ),
  listGenerator(
    'finance.exchange',
    'A stock exchange',
    'NYSE*4|NASDAQ*4|LSE*2|Euronext*2|Xetra|SIX|TSX|JPX|HKEX|SSE|NSE|ASX|B3|KRX',
  ),
  templateGenerator('finance.invoiceNumber', "An invoice's number", ['INV-!######', '!#####']),
  rangeGenerator('finance.creditScore', 'A credit score', [550, 850]),
];
