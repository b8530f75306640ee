import { type Column, plainColumnsOf, primaryKeyOf, type Table } from '../../src/schema/table.ts';
import type { Row, Value } from '../../src/schema/value.ts';
import type { Target } from '../dialect.ts';
import { decoded } from '../live/decode.ts';
import { readScalars } from '../live/scalars.ts';
import { conversionOf } from './conversions.ts';
import { decoderFor } from './decode.ts';
import { syntax } from './literals.ts';
import type { Transactions } from './transactions.ts';

export async function countRows(db: Transactions, tables: Table[]): Promise<number[]> {
  const queries = tables.map((table) => `SELECT count(*) FROM ${syntax.tableName(table)}`);
  return (await readScalars(db, queries)).map(Number);
}

function stored(name: string): string {
  return `kept.${syntax.quote(name)}`;
}

async function readColumns(db: Transactions, { table, columns }: Target, rest: string): Promise<Row[]> {
  // Numbered, since mysql2 hangs up on a result that has a column called __proto__.
  const list = columns.map(
    ({ name, type }, at) => `${conversionOf(type, db.session.server)?.toText(stored(name)) ?? stored(name)} AS c${at}`,
  );
  const { rows } = await db.read(`SELECT ${list.join() || 1} FROM ${syntax.tableName(table)} AS kept ${rest}`);
  return columns.length === 0 ? rows.map(() => []) : decoded(rows, columns, decoderFor);
}

export function readRows(db: Transactions, target: Target, limit?: number): Promise<Row[]> {
  const key = primaryKeyOf(target.table);
  const order = ((key && plainColumnsOf(key)) ?? target.columns.map(({ name }) => name)).map(stored);
  return readColumns(db, target, `ORDER BY ${order.join() || 1}${Number.isFinite(limit) ? ` LIMIT ${limit}` : ''}`);
}

export async function maxOf(db: Transactions, table: Table, column: Column): Promise<Value> {
  const name = stored(column.name);
  const rest = `WHERE ${name} IS NOT NULL ORDER BY ${name} DESC LIMIT 1`;
  return (await readColumns(db, { table, columns: [column] }, rest))[0]?.[0] ?? null;
}

/** AUTO_INCREMENT moves past a supplied key by itself, but MariaDB's sequences do not. SETVAL never moves one back. */
export async function advanceSequences(db: Transactions, tables: Table[]): Promise<void> {
  for (const table of tables) {
    for (const column of table.columns) {
      const sequence = column.identity?.sequence;
      const highest = sequence ? await maxOf(db, table, column) : null;
      if (highest !== null) await db.session.query(`DO setval(${sequence}, ${highest})`);
    }
  }
}
