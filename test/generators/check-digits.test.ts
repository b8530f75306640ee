import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { column, type Setting } from './harness.ts';

// Each check reads a whole identifier and shares no code with the generators. A published example vouches for it.
const digitsOf = (text: string) => [...text.replace(/\D/g, '')].map(Number);
const dot = (values: number[], weights: number[]) =>
  values.reduce((sum, value, at) => sum + value * weights[at % weights.length], 0);
const expanded = (text: string) => text.replace(/[A-Z]/g, (letter) => String(letter.charCodeAt(0) - 55));
const sha256 = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest();

const luhn = (text: string) =>
  digitsOf(text)
    .reverse()
    .reduce((sum, digit, at) => sum + (at % 2 ? [0, 2, 4, 6, 8, 1, 3, 5, 7, 9][digit] : digit), 0) %
    10 ===
  0;
const gs1 = (text: string) => dot(digitsOf(text).reverse(), [1, 3]) % 10 === 0;
const iban = (text: string) => BigInt(expanded(text.slice(4) + text.slice(0, 4))) % 97n === 1n;
const isin = (text: string) => luhn(expanded(text));
const routing = (text: string) => dot(digitsOf(text), [3, 7, 1]) % 10 === 0;
const imo = (text: string) => dot(digitsOf(text), [7, 6, 5, 4, 3, 2, -1]) % 10 === 0;

function modulo11(text: string) {
  const values = [...text.replace('-', '')].map((sign) => (sign === 'X' ? 10 : Number(sign)));
  return dot(values.reverse(), [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]) % 11 === 0;
}

function cas(text: string) {
  const [check, ...rest] = digitsOf(text).reverse();
  return dot(rest, [1, 2, 3, 4, 5, 6, 7, 8, 9]) % 10 === check;
}

function vin(text: string) {
  const groups = ['0', '1AJ', '2BKS', '3CLT', '4DMU', '5ENV', '6FW', '7GPX', '8HY', '9RZ'];
  const values = [...text].map((sign) => groups.findIndex((group) => group.includes(sign)));
  const rest = dot(values, [8, 7, 6, 5, 4, 3, 2, 10, 0, 9, 8, 7, 6, 5, 4, 3, 2]) % 11;
  return text[8] === (rest === 10 ? 'X' : String(rest));
}

function container(text: string) {
  const values = [...text.slice(0, 10)].map((sign) => '0123456789A?BCDEFGHIJK?LMNOPQRSTU?VWXYZ'.indexOf(sign));
  return (dot(values, [1, 2, 4, 8, 16, 32, 64, 128, 256, 512]) % 11) % 10 === Number(text[10]);
}

function s10(text: string) {
  const digits = digitsOf(text);
  const check = 11 - (dot(digits, [8, 6, 4, 2, 3, 5, 9, 7, 0]) % 11);
  return digits[8] === (check === 10 ? 0 : check === 11 ? 5 : check);
}

function base58Check(text: string) {
  const alphabet = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';
  const number = [...text].reduce((sum, sign) => sum * 58n + BigInt(alphabet.indexOf(sign)), 0n);
  const bytes = Buffer.from(number.toString(16).padStart(50, '0'), 'hex');
  return sha256(sha256(bytes.subarray(0, 21)))
    .subarray(0, 4)
    .equals(bytes.subarray(21));
}

const CASES: [string, RegExp, (text: string) => boolean, string, Setting?][] = [
  ['finance.creditCardNumber', /^\d{15,16}$/, luhn, '4111111111111111'],
  ['finance.iban', /^[A-Z]{2}\d\d[A-Z\d]{11,25}$/, iban, 'GB82WEST12345698765432'],
  ['finance.routingNumber', /^\d{9}$/, routing, '021000021'],
  ['finance.bitcoinAddress', /^1\w{25,33}$/, base58Check, '1A1zP1eP5QGefi2DMPTfTL5SLmv7DivfNa'],
  ['investment.isin', /^[A-Z]{2}[A-Z\d]{9}\d$/, isin, 'US0378331005'],
  ['phone.imei', /^\d{15}$/, luhn, '490154203237518'],
  ['commerce.isbn', /^978\d{10}$/, gs1, '9780306406157'],
  ['commerce.isbn', /^\d{9}[\dX]$/, modulo11, '0306406152', { type: 'char(10)' }],
  ['commerce.ean', /^\d{13}$/, gs1, '4006381333931'],
  ['commerce.ean', /^\d{8}$/, gs1, '96385074', { type: 'varchar(8)' }],
  ['commerce.upc', /^\d{12}$/, gs1, '036000291452'],
  ['logistics.sscc', /^\d{18}$/, gs1, '106141411234567897'],
  ['media.issn', /^\d{4}-\d{3}[\dX]$/, modulo11, '0378-5955'],
  ['transport.vin', /^[A-HJ-NPR-Z\d]{17}$/, vin, '1HGCM82633A004352'],
  ['transport.imo', /^IMO \d{7}$/, imo, 'IMO 9074729'],
  ['logistics.containerNumber', /^[A-Z]{3}U\d{7}$/, container, 'CSQU3054383'],
  ['logistics.trackingNumber', /^[A-Z]{2}\d{9}[A-Z]{2}$/, s10, 'RB473124829GB'],
  ['science.casNumber', /^[1-9]\d{1,6}-\d\d-\d$/, cas, '7732-18-5'],
];

it.each(CASES)('%s gives %s with a right check digit', (name, shape, isValid, example, setting) => {
  expect(isValid(example)).toBe(true);
  expect(isValid(example.replace(/\d(?=\D*$)/, (digit) => String((Number(digit) + 1) % 10)))).toBe(false);
  const values: string[] = column(name, setting).take(1000);
  expect(values.filter((value) => !shape.test(value) || !isValid(value))).toEqual([]);
  expect(new Set(values).size).toBeGreaterThan(980);
});

it.each(Object.entries({ DE: 22, GB: 22, FR: 27, ES: 24, IT: 27, NL: 18, AT: 20, CH: 21, BE: 16, BR: 29, NO: 15 }))(
  'an IBAN of %s has %i characters',
  (country, length) => {
    const value = column('finance.iban', { args: [country] }).at(0);
    expect([value.slice(0, 2), value.length, iban(value)]).toEqual([country, length, true]);
  },
);
