import { randomBytes } from 'node:crypto';
import { SeederError } from '../../src/schema/errors.ts';
import type { Table } from '../../src/schema/table.ts';
import { ADVICE } from '../live/errors.ts';
import { type Reference, referencesFrom, referencesTo, type TableName, tableKey } from './catalog/references.ts';
import { syntax } from './literals.ts';
import type { Session } from './session.ts';
import type { Transactions } from './transactions.ts';

const { quote, tableName } = syntax;

/** DDL cannot be undone, so what would stop it halfway is looked for first. */
async function refuseDependents(session: Session, tables: TableName[]): Promise<void> {
  const going = new Set(tables.map((table) => tableKey(session.server, table)));
  const staying = (await referencesTo(session, tables)).find(
    ({ child }) => !going.has(tableKey(session.server, child)),
  );
  if (!staying) return;
  const message = `${staying.parent.name} cannot be dropped, since ${staying.child.name} refers to it by ${staying.name}`;
  throw new SeederError('refused', message, { hint: ADVICE.dependents });
}

async function drop(session: Session, tables: TableName[], references: Reference[]): Promise<void> {
  const keys = tables.map((table) => tableKey(session.server, table));
  const place = (table: TableName): number => keys.indexOf(tableKey(session.server, table));
  // MariaDB drops the tables one by one, which a cycle would stop.
  for (const { name, child, parent } of references) {
    if (place(parent) < 0 || place(parent) >= place(child)) continue;
    await session.query(`ALTER TABLE ${tableName(child)} DROP FOREIGN KEY ${quote(name)}`);
  }
  await session.query(`DROP TABLE IF EXISTS ${tables.map(tableName)}`);
}

async function referencesOf(session: Session, tables: TableName[]): Promise<Reference[]> {
  return (await Promise.all(tables.map((table) => referencesFrom(session, table)))).flat();
}

/** It goes on after the signal, since it is also how a failed run tidies up. */
export async function dropTables(db: Transactions, tables: Table[]): Promise<void> {
  if (tables.length === 0) return;
  const { session } = db;
  db.allowDdl();
  await session.despiteSignal(async () => {
    await refuseDependents(session, tables);
    await drop(session, tables, await referencesOf(session, tables));
  });
}

export async function swapTables(db: Transactions, swaps: { draft: Table; table: Table }[]): Promise<void> {
  if (swaps.length === 0) return;
  const { session } = db;
  db.allowDdl();
  // A foreign key follows its parent through a rename, and would be left on the old table.
  await refuseDependents(
    session,
    swaps.map(({ table }) => table),
  );
  const old = swaps.map(({ table }) => ({
    schema: table.schema,
    name: `seeder_old_${randomBytes(6).toString('hex')}`,
  }));
  const moves = [...swaps.map(({ table }, at) => [table, old[at]]), ...swaps.map(({ draft, table }) => [draft, table])];
  await session.query(`RENAME TABLE ${moves.map((pair) => pair.map(tableName).join(' TO '))}`, { written: [] });
  await session.despiteSignal(async () => drop(session, old, await referencesOf(session, old)));
}
