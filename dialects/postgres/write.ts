import type { Column } from '../../src/schema/table.ts';
import type { Row } from '../../src/schema/value.ts';
import type { Target } from '../dialect.ts';
import { overlapped } from '../live/waiting.ts';
import { canCopy, copyRows } from './copy.ts';
import { deferring } from './deferred.ts';
import { dialect } from './dialect.ts';
import { string, syntax, textOf } from './literals.ts';
import { hasTrait, ownRows } from './traits.ts';
import type { Transactions } from './transactions.ts';

const UPDATE_ROWS = 10_000;

export async function insert(db: Transactions, target: Target, rows: Row[]): Promise<void> {
  if (rows.length > 0) await db.session.query(dialect.insertScript(target, rows), { written: [target.table] });
}

export async function write(db: Transactions, target: Target, batches: AsyncIterable<Row[]>): Promise<void> {
  const { table, columns } = target;
  // COPY passes rules by, and is refused under row-level security.
  if (canCopy(db.session) && columns.length > 0 && !hasTrait(table, 'rules') && !hasTrait(table, 'row security')) {
    return copyRows(db.session, target, batches);
  }
  await overlapped(batches, (rows, sent) => {
    setImmediate(sent);
    return insert(db, target, rows);
  });
}

export async function insertTogether(db: Transactions, parts: (Target & { rows: Row[] })[]): Promise<void> {
  const tables = parts.map(({ table }) => table);
  // Rules cannot act inside a WITH clause.
  if (tables.some((table) => hasTrait(table, 'rules'))) {
    return deferring(db, tables, async () => {
      for (const part of parts) await insert(db, part, part.rows);
    });
  }
  await db.session.query(dialect.insertTogetherScript(parts), { written: tables });
}

export async function update(db: Transactions, { table, columns }: Target, key: Column[], rows: Row[]): Promise<void> {
  if (columns.length === 0) return;
  const all = [...key, ...columns];
  const texts = all.map(({ type }) => textOf(type));
  const tuple = (row: Row): string =>
    `(${texts.map((text, at) => (row[at] === null ? 'NULL' : string(text(row[at]))))})`;
  // This first row matches nothing. It gives each column of the list its exact type.
  const typed = all.map(({ name }) => `(SELECT ${syntax.quote(name)} FROM ${ownRows(table)} WHERE false)`);
  const pairs = all.map(({ name }, at) => `${syntax.quote(name)} = given.column${at + 1}`);
  const matches = pairs.slice(0, key.length).map((pair) => `stored.${pair}`);
  for (let start = 0; start < rows.length; start += UPDATE_ROWS) {
    const sql = `UPDATE ${ownRows(table)} AS stored SET ${pairs.slice(key.length)}
      FROM (VALUES (${typed}), ${rows.slice(start, start + UPDATE_ROWS).map(tuple)}) AS given
      WHERE ${matches.join(' AND ')}`;
    await db.session.query(sql, { written: [table] });
  }
}
