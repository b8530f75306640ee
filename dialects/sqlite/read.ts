import type { Database } from 'better-sqlite3';
import type { ColumnType } from '../../src/schema/column-type.ts';
import { converterFor, ValueMismatch } from '../../src/schema/convert.ts';
import { integerValue } from '../../src/schema/decimal-text.ts';
import { SeederError } from '../../src/schema/errors.ts';
import { type Column, plainColumnsOf, primaryKeyOf, type Table } from '../../src/schema/table.ts';
import type { Row, Value } from '../../src/schema/value.ts';
import type { QueryResult } from '../connection.ts';
import type { Target } from '../dialect.ts';
import type { Parameter } from './bind.ts';
import { wordsOf } from './create-text.ts';
import { readDeclaredType } from './declared-type.ts';
import { dialect } from './dialect.ts';

type Reader = (stored: Parameter) => Value;

const asStored: Reader = (stored) => {
  if (typeof stored === 'bigint') return integerValue(stored);
  return Buffer.isBuffer(stored) ? stored.toString('hex') : stored;
};

/** Any column can hold anything here. What does not fit its column's type comes as it is stored. */
function readerFor(type: ColumnType): Reader {
  const convert = converterFor(type);
  return (stored) => {
    if (stored === null) return null;
    if (type.kind === 'json' && typeof stored === 'string') return stored;
    if (type.kind === 'bit' && type.fixedLength) return String(stored).padStart(type.length ?? 0, '0');
    try {
      return convert(type.kind === 'bytes' ? stored : asStored(stored));
    } catch (error) {
      if (error instanceof ValueMismatch) return asStored(stored);
      throw error;
    }
  };
}

/** Keys are compared as they are stored, so another spelling of the same date or UUID would name no row. */
function columnReader(table: Table, { name, type }: Column): Reader {
  const isKey = table.uniqueKeys.some((key) => plainColumnsOf(key)?.includes(name));
  return isKey && ['date', 'time', 'timestamp', 'uuid'].includes(type.kind) ? asStored : readerFor(type);
}

function storedRows(db: Database, sql: string): Parameter[][] {
  return db.prepare<[], Parameter[]>(sql).raw().safeIntegers().all();
}

function qualified(table: Table): string {
  return `main.${dialect.quote(table.name)}`;
}

export function countRows(db: Database, table: Table): number {
  return Number(storedRows(db, `SELECT count(*) FROM ${qualified(table)}`)[0][0]);
}

export function readRows(db: Database, { table, columns }: Target, limit = -1): Row[] {
  const primary = primaryKeyOf(table);
  const names = columns.map(({ name }) => name);
  const list = (items: string[]): string => items.map((name) => dialect.quote(name)).join(', ') || '1';
  const order = list((primary && plainColumnsOf(primary)) ?? names);
  const readers = columns.map((column) => columnReader(table, column));
  const sql = `SELECT ${list(names)} FROM ${qualified(table)} ORDER BY ${order} LIMIT ${limit}`;
  return storedRows(db, sql).map((row) => readers.map((read, at) => read(row[at])));
}

export function maxOf(db: Database, table: Table, column: Column): Value {
  const name = dialect.quote(column.name);
  // Stray text in a column of numbers would sort above them all.
  const filter = column.type.kind === 'integer' ? ` WHERE typeof(${name}) IN ('integer', 'real')` : '';
  return readerFor(column.type)(storedRows(db, `SELECT max(${name}) FROM ${qualified(table)}${filter}`)[0][0]);
}

function spellingOfValues(values: Parameter[]): string {
  const present = values.filter((value) => value !== null);
  if (present.length === 0 || present.some((value) => typeof value === 'string')) return 'text';
  if (present.some((value) => Buffer.isBuffer(value))) return 'blob';
  return present.every((value) => typeof value === 'bigint') ? 'integer' : 'real';
}

export function select(db: Database, sql: string): QueryResult {
  // A PRAGMA acts as soon as it is prepared.
  const statement = ['select', 'with', 'values'].includes(wordsOf(sql)[0])
    ? db.prepare<[], Parameter[]>(sql)
    : undefined;
  if (!statement?.readonly || !statement.reader) {
    throw new SeederError('database', 'The query must be a SELECT that writes nothing.');
  }
  const rows = statement.raw().safeIntegers().all();
  const columns = statement.columns().map(({ name, type }, at) => ({
    name,
    type: readDeclaredType(type || spellingOfValues(rows.map((row) => row[at]))),
  }));
  const readers = columns.map(({ type }) => readerFor(type));
  return { columns, rows: rows.map((row) => readers.map((read, at) => read(row[at]))) };
}
