import { Fault } from './fault.ts';

const SURROGATE = /[\ud800-\udfff]/;
const MAX_TEXT_LENGTH = 16_777_216;

const isAscii = (text: string): boolean => !/[\u0080-\uffff]/.test(text);

/** Something that is indexed by characters: the text itself, unless some take two code units. */
export const charactersOf = (text: string): string | string[] => (SURROGATE.test(text) ? Array.from(text) : text);

export function sliceText(text: string, from: number, to?: number): string {
  const part = charactersOf(text).slice(from, to);
  return typeof part === 'string' ? part : part.join('');
}

export function checkLength(length: number): void {
  if (length > MAX_TEXT_LENGTH) throw new Fault(`the result would be longer than ${MAX_TEXT_LENGTH} characters`);
}

export function trimSpaces(text: string): string {
  let end = text.length;
  while (text.charCodeAt(end - 1) === 32) end--;
  return text.slice(0, end);
}

export const padTo = (text: string, length: number): string =>
  text + ' '.repeat(Math.max(0, length - charactersOf(text).length));

/** Databases map one character to one, so `ß` stays as it is. */
export function changeCase(text: string, to: 'toUpperCase' | 'toLowerCase', asciiOnly: boolean): string {
  if (isAscii(text)) return text[to]();
  return text.replace(asciiOnly ? /[a-z]/gi : /./gsu, (char) =>
    char[to]().length === char.length ? char[to]() : char,
  );
}

export const stripAccents = (text: string): string =>
  isAscii(text)
    ? text
    : text
        .normalize('NFD')
        .replace(/[\u0300-\u036f]/g, '')
        .normalize();

/** By code points, which is also the order of UTF-8. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  if (SURROGATE.test(a) || SURROGATE.test(b)) return Buffer.compare(Buffer.from(a), Buffer.from(b));
  return a < b ? -1 : 1;
}

export const toHex = (text: string): string => Buffer.from(text).toString('hex');

export const fromHex = (hex: string): string => Buffer.from(hex, 'hex').toString();
