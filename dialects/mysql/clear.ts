import { SeederError } from '../../src/schema/errors.ts';
import type { ForeignKey, Table } from '../../src/schema/table.ts';
import { deleteUntilEmpty } from '../live/clear.ts';
import { idsOf, rejectionOf } from '../live/errors.ts';
import { readScalars } from '../live/scalars.ts';
import { referencesTo } from './catalog/references.ts';
import { idOf } from './catalog/tables.ts';
import { provingNoOrphans, unchecked } from './cycles.ts';
import { errorNumberOf } from './errors.ts';
import { syntax } from './literals.ts';
import { OUTSIDE } from './traits.ts';
import type { Transactions } from './transactions.ts';

const { quote, tableName } = syntax;
/** A row is still referred to, or a cascade goes deeper than InnoDB follows. */
const STILL_NEEDED = [1217, 1451, 1296, 1030, 3008];

/** Sets to NULL the references to the table itself, or to one emptied before it. Returns the keys. */
async function loosen(db: Transactions, tables: Table[]): Promise<Set<ForeignKey>> {
  const loosened = new Set<ForeignKey>();
  const places = new Map(tables.map(({ id }, at) => [id, at]));
  for (const [at, table] of tables.entries()) {
    const nullable = new Set(table.columns.filter((c) => c.nullable && c.generated === undefined).map((c) => c.name));
    for (const key of table.foreignKeys) {
      const column = key.columns.find((name) => nullable.has(name));
      if (column === undefined || (places.get(key.table) ?? Infinity) > at) continue;
      const sql = `UPDATE ${tableName(table)} SET ${quote(column)} = NULL WHERE ${quote(column)} IS NOT NULL`;
      try {
        await db.session.query(sql, { written: [table] });
        loosened.add(key);
      } catch (error) {
        // A CHECK or a trigger may refuse, which makes it a NOT NULL cycle.
        if (!rejectionOf(error)) throw error;
      }
    }
  }
  return loosened;
}

async function deleteFrom(db: Transactions, tables: Table[]): Promise<void> {
  const remove = (table: Table): Promise<unknown> =>
    db.session.query(`DELETE FROM ${tableName(table)}`, { written: [table] });
  const loosened = await loosen(db, tables);
  const cycle: Table[] = [];
  for (const [at, table] of tables.entries()) {
    await remove(table).catch((error: unknown) => {
      const keys = [...cycle, ...tables.slice(at)].flatMap(({ foreignKeys }) => foreignKeys);
      const inCycle = keys.some((key) => key.table === table.id && !loosened.has(key));
      if (!inCycle || !STILL_NEEDED.includes(errorNumberOf(error))) throw error;
      cycle.push(table);
    });
  }
  if (cycle.length === 0) return;
  await provingNoOrphans(db, await referencesTo(db.session, cycle), async () => {
    for (const table of cycle) await unchecked(db.session, () => remove(table));
  });
}

/** The catalog lists no children in other databases, and a cascade would take their rows unasked. */
async function refuseOutsideChildren(db: Transactions, tables: Table[]): Promise<void> {
  const { server } = db.session;
  const references = tables.length > 0 ? await referencesTo(db.session, tables) : [];
  for (const { child, columns } of references.filter(({ child }) => idOf(server, child) !== child.name)) {
    const isSet = columns.map((name) => `${quote(name)} IS NOT NULL`).join(' AND ');
    const { rows } = await db.read(`SELECT 1 FROM ${tableName(child)} WHERE ${isSet} LIMIT 1`);
    if (rows.length === 0) continue;
    throw new SeederError('refused', `Rows of ${idOf(server, child)} depend on the rows that --clear would delete.`, {
      hint: 'They are in another database. Empty that table yourself first.',
    });
  }
}

/** By DELETE, since TRUNCATE would commit. */
export async function clear(db: Transactions, tables: Table[]): Promise<void> {
  const outside = tables.filter(({ traits }) => traits?.includes(OUTSIDE));
  if (outside.length > 0) {
    throw new SeederError('refused', `Another database holds ${idsOf(outside)}, which seeder will not empty`, {
      hint: 'Leave them out with --exclude.',
    });
  }
  const probes = tables.map((table) => `SELECT 1 FROM ${tableName(table)} LIMIT 1`);
  const found = await readScalars(db, probes);
  const lasting = tables.filter(({ nonTransactional }, at) => nonTransactional && found[at] !== null);
  if (lasting.length > 0) {
    throw new SeederError('refused', `The rows of ${idsOf(lasting)} could not be brought back if the run failed`, {
      hint: 'Their storage engine cannot roll back. Empty them yourself, or change them to InnoDB.',
    });
  }
  await refuseOutsideChildren(
    db,
    tables.filter((_, at) => found[at] !== null),
  );
  await deleteUntilEmpty(
    tables,
    () => readScalars(db, probes),
    (left) => deleteFrom(db, left),
  );
}
