import type { ColumnType } from '../../src/schema/column-type.ts';
import { plainTextOf } from '../writing/json.ts';
import { type Encoder, numberOr, oneOrZero, quoteWith, syntaxOf } from '../writing/syntax.ts';
import { rules } from './rules.ts';

// A doubled quote, unlike an escaped one, cannot end the string in any SQL mode.
const ESCAPES: Record<string, string> = { "'": "''", '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\0': '\\0' };
const ESCAPED = /['\\\n\r\0]/g;
const MAX_BITS = 64;

/** For a session without NO_BACKSLASH_ESCAPES. */
export function string(text: string): string {
  return `'${text.replace(ESCAPED, (char) => ESCAPES[char])}'`;
}

/** Other strings of bits are stored as text, since BIT would pad them. */
export function isNativeBit({ length, fixedLength }: ColumnType): boolean {
  return fixedLength === true && length !== undefined && length <= MAX_BITS;
}

function encoderFor(type: ColumnType): Encoder {
  switch (type.kind) {
    case 'integer':
    case 'decimal':
    case 'float':
      return numberOr(string);
    case 'boolean':
      return oneOrZero;
    case 'bytes':
      return (value) => `X${string(String(value))}`;
    case 'bit': {
      const prefix = isNativeBit(type) || /^bit\(/i.test(type.declared) ? 'b' : '';
      return (value) => prefix + string(String(value));
    }
    case 'spatial':
      return (value) => `ST_GeomFromText(${string(String(value))}${type.srid ? `, ${type.srid}` : ''})`;
    default: {
      const text = plainTextOf(type);
      return (value) => string(text(value));
    }
  }
}

export const syntax = syntaxOf(quoteWith(rules.nameQuotes), encoderFor);
