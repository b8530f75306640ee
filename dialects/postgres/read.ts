import type { TypeKind } from '../../src/schema/column-type.ts';
import { type Column, plainColumnsOf, primaryKeyOf, type Table } from '../../src/schema/table.ts';
import type { Row, Value } from '../../src/schema/value.ts';
import type { QueryResult } from '../connection.ts';
import type { Target } from '../dialect.ts';
import { decoded } from '../live/decode.ts';
import { readScalars } from '../live/scalars.ts';
import { readTypes } from './catalog/types.ts';
import { decoderFor } from './decode.ts';
import { syntax } from './literals.ts';
import { ownRows } from './traits.ts';
import type { Transactions } from './transactions.ts';

/** Some types of these kinds have no order of their own. */
const UNORDERED: TypeKind[] = ['json', 'xml', 'array', 'composite', 'spatial', 'special', 'unknown'];

export async function countRows(db: Transactions, tables: Table[]): Promise<number[]> {
  const queries = tables.map((table) => `SELECT count(*) FROM ${ownRows(table)}`);
  return (await readScalars(db, queries)).map(Number);
}

function stored(name: string): string {
  return `stored.${syntax.quote(name)}`;
}

function sortKey({ name, type }: Column): string {
  return UNORDERED.includes(type.kind) || /^[xc]id$/.test(type.declared) ? `${stored(name)}::text` : stored(name);
}

async function readColumns(db: Transactions, { table, columns }: Target, rest: string): Promise<Row[]> {
  const list = columns.map(({ name, type }) => (type.kind === 'spatial' ? `ST_AsText(${stored(name)})` : stored(name)));
  const { rows } = await db.read(`SELECT ${list} FROM ${ownRows(table)} AS stored ${rest}`);
  return decoded(rows, columns, decoderFor);
}

export function readRows(db: Transactions, target: Target, limit?: number): Promise<Row[]> {
  const key = primaryKeyOf(target.table);
  const order = (key && plainColumnsOf(key))?.map(stored) ?? target.columns.map(sortKey);
  const most = Number.isFinite(limit) ? limit : 'ALL';
  return readColumns(db, target, `${order.length > 0 ? `ORDER BY ${order}` : ''} LIMIT ${most}`);
}

/** By sorting, since max() is missing for uuid, boolean and others. */
export async function maxOf(db: Transactions, table: Table, column: Column): Promise<Value> {
  const rest = `WHERE ${stored(column.name)} IS NOT NULL ORDER BY ${sortKey(column)} DESC LIMIT 1`;
  return (await readColumns(db, { table, columns: [column] }, rest))[0]?.[0] ?? null;
}

export async function select(db: Transactions, sql: string): Promise<QueryResult> {
  const { fields, rows } = await db.read(sql);
  if (fields.length === 0) return { columns: [], rows };
  const used = fields.map(({ dataTypeID, dataTypeModifier }) => `(${dataTypeID >>> 0}::oid, ${dataTypeModifier})`);
  const types = await readTypes(db, `VALUES ${used}`);
  const columns = fields.map(({ name, dataTypeID, dataTypeModifier }) => ({
    name,
    type: types.factsOf(`${dataTypeID >>> 0}/${dataTypeModifier}`).type,
  }));
  return { columns, rows: decoded(rows, columns, decoderFor) };
}
