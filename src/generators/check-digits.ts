// Each function takes an identifier without its check digit and returns it whole.

const ZERO = 48;

function digitAt(text: string, at: number): number {
  return text.charCodeAt(at) - ZERO;
}

/** `weight` is told the position counted from the right, from 0. */
function weightedSum(digits: string, weight: (fromRight: number) => number): number {
  let sum = 0;
  for (let at = 0; at < digits.length; at++) sum += digitAt(digits, at) * weight(digits.length - 1 - at);
  return sum;
}

function toTen(sum: number): number {
  return (10 - (sum % 10)) % 10;
}

/** A is 10 and Z is 35. */
function lettersAsDigits(text: string): string {
  return text.replace(/[A-Z]/g, (letter) => String(Number.parseInt(letter, 36)));
}

function luhnDigit(digits: string): number {
  let sum = 0;
  for (let at = 0; at < digits.length; at++) {
    const value = digitAt(digits, at) * ((digits.length - at) % 2 === 1 ? 2 : 1);
    sum += value > 9 ? value - 9 : value;
  }
  return toTen(sum);
}

export function withLuhnDigit(digits: string): string {
  return digits + luhnDigit(digits);
}

export function withIsinDigit(body: string): string {
  return body + luhnDigit(lettersAsDigits(body));
}

/** EAN, UPC, ISBN-13 and SSCC. */
export function withGs1Digit(digits: string): string {
  return digits + toTen(weightedSum(digits, (fromRight) => (fromRight % 2 === 0 ? 3 : 1)));
}

/** ISBN-10 and ISSN. */
export function withModulo11Digit(digits: string): string {
  return digits + '0123456789X'[(11 - (weightedSum(digits, (fromRight) => fromRight + 2) % 11)) % 11];
}

export function withRoutingDigit(digits: string): string {
  return digits + toTen(weightedSum(digits, (fromRight) => [7, 3, 1][fromRight % 3]));
}

export function withImoDigit(digits: string): string {
  return digits + (weightedSum(digits, (fromRight) => fromRight + 2) % 10);
}

/** `body` is such as `7732-18`. */
export function withCasDigit(body: string): string {
  return `${body}-${weightedSum(body.replace('-', ''), (fromRight) => fromRight + 1) % 10}`;
}

/** `body` is the country's code and the national account number. */
export function withIbanDigits(body: string): string {
  const [country, account] = [body.slice(0, 2), body.slice(2)];
  const digits = `${lettersAsDigits(account + country)}00`;
  let rest = 0;
  for (let at = 0; at < digits.length; at++) rest = (rest * 10 + digitAt(digits, at)) % 97;
  return country + String(98 - rest).padStart(2, '0') + account;
}

/** ISO 6346. Letters count from 10 and skip the multiples of 11. */
export function withContainerDigit(body: string): string {
  let sum = 0;
  for (let at = 0; at < body.length; at++) {
    const value = Number.parseInt(body[at], 36);
    sum += (value > 10 ? value + Math.floor((value - 1) / 10) : value) << at;
  }
  return body + ((sum % 11) % 10);
}

const VIN_LETTERS = '0123456789.ABCDEFGH..JKLMN.P.R..STUVWXYZ';
const VIN_WEIGHTS = [8, 7, 6, 5, 4, 3, 2, 10, 9, 8, 7, 6, 5, 4, 3, 2];

/** The check digit goes in ninth place. */
export function withVinDigit(body: string): string {
  let sum = 0;
  for (let at = 0; at < body.length; at++) sum += (VIN_LETTERS.indexOf(body[at]) % 10) * VIN_WEIGHTS[at];
  return body.slice(0, 8) + '0123456789X'[sum % 11] + body.slice(8);
}

const POSTAL_WEIGHTS = [7, 9, 5, 3, 2, 4, 6, 8];

/** The Universal Postal Union's S10. `body` is two letters, eight digits and a country's code. */
export function withPostalDigit(body: string): string {
  const rest = weightedSum(body.slice(2, 10), (fromRight) => POSTAL_WEIGHTS[fromRight]) % 11;
  return body.slice(0, 10) + (rest === 0 ? 5 : (11 - rest) % 10) + body.slice(10);
}
