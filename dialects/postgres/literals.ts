import type { ColumnType } from '../../src/schema/column-type.ts';
import type { Value } from '../../src/schema/value.ts';
import { arrayEncoder, TEXT } from '../writing/json.ts';
import { type Encoder, numberOr, plainString, quoteWith, syntaxOf } from '../writing/syntax.ts';
import { rules } from './rules.ts';

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\0': '\\000' };
const ESCAPED = /[\\\n\r\0]/g;

/** The E form reads the same whatever `standard_conforming_strings` is. */
export function string(text: string): string {
  const escaped = text.replace(ESCAPED, (char) => ESCAPES[char]);
  return escaped === text ? plainString(text) : `E${plainString(escaped)}`;
}

/** An element of an array, or a field of a composite. */
function memberOf(type: ColumnType, absent: string): Encoder {
  const text = textOf(type);
  return (value) => (value === null ? absent : `"${text(value).replace(/["\\]/g, '\\$&')}"`);
}

/** A value that is not NULL in PostgreSQL's input syntax, before any escaping for COPY or for a string. */
export function textOf(type: ColumnType): (value: Value) => string {
  switch (type.kind) {
    case 'boolean':
      return (value) => (value ? 't' : 'f');
    case 'bytes':
      return (value) => `\\x${value}`;
    case 'time':
    case 'timestamp':
      return type.withTimeZone
        ? (value) => (/:\d\d(?:\.\d+)?$/.test(String(value)) ? `${value}+00` : `${value}`)
        : String;
    case 'spatial':
      return type.srid
        ? (value) => (/^[a-z]+[ (]/i.test(`${value}`) ? `SRID=${type.srid};${value}` : `${value}`)
        : String;
    case 'array': {
      const separator = type.element?.special === 'box' ? ';' : ',';
      const list = arrayEncoder(type, memberOf(type.element ?? TEXT, 'NULL'), (items) => `{${items.join(separator)}}`);
      return (value) => (Array.isArray(value) ? list(value) : String(value));
    }
    case 'composite': {
      const fields = (type.fields ?? []).map((field) => memberOf(field.type, ''));
      return (value) => (Array.isArray(value) ? `(${fields.map((field, at) => field(value[at]))})` : String(value));
    }
    default:
      return String;
  }
}

/** All but numbers are written as strings, which take the type of the column that they meet. */
function encoderFor(type: ColumnType): Encoder {
  if (type.kind === 'integer' || type.kind === 'decimal') return numberOr(string);
  if (type.kind === 'boolean') return (value) => (value ? 'TRUE' : 'FALSE');
  if (type.kind === 'float' && type.precision !== 24) return numberOr(string);
  const text = textOf(type);
  return (value) => string(text(value));
}

export const syntax = syntaxOf(quoteWith(rules.nameQuotes), encoderFor);
