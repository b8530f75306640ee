import type { Statement } from 'better-sqlite3';
import { type ColumnType, isNumeric } from '../../src/schema/column-type.ts';
import { converterFor, ValueMismatch } from '../../src/schema/convert.ts';
import { integerValue } from '../../src/schema/decimal-text.ts';
import { parseType } from '../../src/schema/type-spelling.ts';
import { isJson, type Value } from '../../src/schema/value.ts';
import type { Parameter } from './bind.ts';
import { readDeclaredType } from './declared-type.ts';

export type UserStatement = Statement<[], Parameter[]>;

/** Undefined where the type cannot hold the value as it is. */
export type ExactReader = (stored: Parameter) => Value | undefined;

const PIECES = /--[^\n]*|\/\*.*?(?:\*\/|$)|(?:'[^']*')+|(?:"[^"]*")+|(?:`[^`]*`)+|\[[^\]]*\]|[\w$\u0080-\uffff]+|\S/gs;

/** The name that a statement failed to prepare for: one that is unknown, or a table's that was called like a function. */
export function unresolvedName(message: string): { name: string; isTable: boolean } | undefined {
  const table = /^'(.*)' is not a function$/s.exec(message)?.[1];
  const name = table ?? /^no such table: (?:main\.|temp\.)?(.*)$/s.exec(message)?.[1];
  return name === undefined ? undefined : { name, isTable: table !== undefined };
}

/** A table hides the function of its name, except in another schema. So `FROM name(` becomes `FROM temp.name(`. */
export function withCallsQualified(sql: string, name: string): string {
  const pieces = [...sql.matchAll(PIECES)].filter(([text]) => !/^(--|\/\*)/.test(text));
  const calls = pieces.filter(([text], at) => {
    const isName = text.replace(/^["`[]|["`\]]$/g, '').toLowerCase() === name.toLowerCase();
    return isName && pieces[at + 1]?.[0] === '(' && /^(from|join|in|[,(])$/i.test(pieces[at - 1]?.[0] ?? '');
  });
  return calls.reduceRight((text, { index }) => `${text.slice(0, index)}temp.${text.slice(index)}`, sql);
}

function plain(stored: Parameter): Value {
  if (typeof stored === 'bigint') return integerValue(stored);
  return Buffer.isBuffer(stored) ? stored.toString('hex') : stored;
}

/** A result's column can hold anything, whatever it was declared as, and no value may change on its way out. */
export function exactReader(type: ColumnType): ExactReader {
  const convert = converterFor(type);
  const takesNumbers = isNumeric(type) || type.kind === 'boolean';
  return (stored) => {
    const value = plain(stored);
    if (value === null) return null;
    if (type.kind === 'text') return String(value);
    if (Buffer.isBuffer(stored) || type.kind === 'bytes')
      return Buffer.isBuffer(stored) && type.kind === 'bytes' ? value : undefined;
    if (type.kind === 'json') return isJson(String(value)) ? String(value) : undefined;
    try {
      const read = convert(value);
      return read === value || (takesNumbers && Number(read) === Number(value)) ? read : undefined;
    } catch (error) {
      if (error instanceof ValueMismatch) return undefined;
      throw error;
    }
  };
}

function typeOfValues(values: Parameter[]): ColumnType {
  const present = values.filter((value) => value !== null);
  const all = (test: (value: Parameter) => boolean): boolean => present.length > 0 && present.every(test);
  if (all((value) => typeof value === 'bigint')) return parseType('bigint');
  if (all((value) => typeof value === 'bigint' || typeof value === 'number')) return parseType('double precision');
  return parseType(all(Buffer.isBuffer) ? 'blob' : 'text');
}

/** Each column's own type, from its table or from `typeOf` its function, if the first rows bear it out. Else theirs. */
export function resultTypes(
  statement: UserStatement,
  first: Parameter[][],
  typeOf: (table: string, column: string) => ColumnType | undefined,
): ColumnType[] {
  return statement.columns().map(({ table, column, type }, at) => {
    const values = first.map((row) => row[at]);
    const origin = type ? readDeclaredType(type) : table && column ? typeOf(table, column) : undefined;
    // Lists are stored as JSON.
    const own = origin && (origin.kind === 'array' || origin.kind === 'composite' ? parseType('json') : origin);
    return own && !values.map(exactReader(own)).includes(undefined) ? own : typeOfValues(values);
  });
}
