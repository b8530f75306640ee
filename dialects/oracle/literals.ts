import type { ColumnType } from '../../src/schema/column-type.ts';
import { SeederError } from '../../src/schema/errors.ts';
import { plainTextOf } from '../writing/json.ts';
import { type Encoder, numberOr, oneOrZero, plainString, syntaxOf } from '../writing/syntax.ts';

/** SQL*Plus reads lines of at most 2,499 bytes, and acts on a blank line or a slash even inside a string. */
const PIECES = /[\n\r\0]|[^\n\r\0]{1,500}/gu;
const LONG_PIECE = 100;
const MAX_STRING_BYTES = 4000;
const MAX_RAW_BYTES = 2000;

/** A lower-case name is stored in upper case, so that it can be typed without quotes. */
export function storedName(name: string): string {
  return /^[a-z][a-z0-9_]*$/.test(name) ? name.toUpperCase() : name;
}

function quote(identifier: string): string {
  if (!identifier.includes('"')) return `"${storedName(identifier)}"`;
  throw new SeederError('format', `Oracle allows no double quote in a name, and ${identifier} has one.`, {
    hint: 'Rename it.',
  });
}

export function string(text: string): string {
  const pieces = (text.match(PIECES) ?? ['']).map((piece) =>
    /^[\n\r\0]$/.test(piece) ? `CHR(${piece.charCodeAt(0)})` : plainString(piece),
  );
  if (Buffer.byteLength(text) > MAX_STRING_BYTES) pieces[0] = `TO_CLOB(${pieces[0]})`;
  return text.length > LONG_PIECE ? `\n  ${pieces.join(' ||\n  ')}` : pieces.join(' || ');
}

function raw(hex: string): string {
  if (hex.length <= 2 * MAX_RAW_BYTES) return `HEXTORAW(${string(hex)})`;
  throw new SeederError('row', `An Oracle script cannot hold a binary value of more than ${MAX_RAW_BYTES} bytes.`, {
    hint: `Give the column a type such as raw(${MAX_RAW_BYTES}).`,
  });
}

function encoderFor(type: ColumnType): Encoder {
  switch (type.kind) {
    case 'integer':
    case 'decimal':
      return numberOr(string);
    case 'float': {
      // Without the suffix it is a NUMBER, which ends at 1e126.
      const number = numberOr(string);
      return (value) => (/e/.test(String(value)) && typeof value === 'number' ? `${value}d` : number(value));
    }
    case 'boolean':
      return oneOrZero;
    case 'bytes':
      return (value) => raw(String(value));
    case 'date':
      return (value) => `DATE ${plainString(String(value))}`;
    case 'timestamp':
      return (value) => `TIMESTAMP ${plainString(type.withTimeZone ? `${value} +00:00` : String(value))}`;
    default: {
      const text = plainTextOf(type);
      return (value) => string(text(value));
    }
  }
}

export const syntax = syntaxOf(quote, encoderFor);
