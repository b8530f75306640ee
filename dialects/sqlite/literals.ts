import type { ColumnType } from '../../src/schema/column-type.ts';
import { plainTextOf } from '../writing/json.ts';
import { type Encoder, numberOr, oneOrZero, plainString, quoteWith, syntaxOf } from '../writing/syntax.ts';
import { rules } from './rules.ts';

/** SQLite's strings have no escapes, and its shell drops these characters. */
const LOST_BY_SHELL = /[\r\0]/;

function string(text: string): string {
  return LOST_BY_SHELL.test(text) ? `CAST(X'${Buffer.from(text).toString('hex')}' AS TEXT)` : plainString(text);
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
      return (value) => `X${plainString(String(value))}`;
    default: {
      const text = plainTextOf(type);
      return (value) => string(text(value));
    }
  }
}

export const syntax = syntaxOf(quoteWith(rules.nameQuotes), encoderFor);
