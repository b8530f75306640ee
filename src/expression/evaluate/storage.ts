// Values where the type belongs to the value and not to its column, as in SQLite.
import type { ColumnType } from '../../schema/column-type.ts';
import { integerValue } from '../../schema/decimal-text.ts';
import type { Tagged } from './types.ts';

const NUMBER_PREFIX = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/i;

export type Affinity = 'integer' | 'text' | 'blob' | 'real' | 'numeric';

export function affinityOf({ declared }: ColumnType): Affinity {
  if (/int/i.test(declared)) return 'integer';
  if (/char|clob|text/i.test(declared)) return 'text';
  if (/blob|bytea|^(any)?$/i.test(declared)) return 'blob';
  return /real|floa|doub/i.test(declared) ? 'real' : 'numeric';
}

/** The number at the start of a text, or nothing. */
export const numberPrefix = (text: string): string | undefined => NUMBER_PREFIX.exec(text)?.[0].trim();

export const isNumberText = (text: string): boolean => numberPrefix(text) === text.trim();

/** A number's text as an integer if it is written as one (or, with `preferInteger`, equals one), else as a float. */
export function taggedNumber(digits: string, preferInteger: boolean): Tagged {
  if (/^[+-]?\d+$/.test(digits)) {
    const integer = BigInt(digits);
    if (BigInt.asIntN(64, integer) === integer) return ['integer', integerValue(integer)];
  }
  const number = Number(digits);
  return preferInteger && Number.isSafeInteger(number) ? ['integer', number + 0] : ['float', number];
}
