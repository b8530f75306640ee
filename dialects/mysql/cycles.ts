// MySQL checks a foreign key row by row and cannot defer it, so a NOT NULL cycle is the one case where seeder turns
// the check off: for those statements alone, and with a proof by query that they left no orphan.
import type { Row } from '../../src/schema/value.ts';
import type { Target } from '../dialect.ts';
import { RejectedRow } from '../live/errors.ts';
import { readScalars } from '../live/scalars.ts';
import { type Reference, referencesFrom } from './catalog/references.ts';
import { insert } from './insert.ts';
import { syntax } from './literals.ts';
import type { Session } from './session.ts';
import type { Transactions } from './transactions.ts';

const { quote, tableName } = syntax;

function orphansQuery({ child, columns, parent, parentColumns }: Reference): string {
  const present = columns.map((name) => `child.${quote(name)} IS NOT NULL`).join(' AND ');
  const match = columns.map((name, at) => `parent.${quote(parentColumns[at])} = child.${quote(name)}`).join(' AND ');
  return `SELECT count(*) FROM ${tableName(child)} child
    WHERE ${present} AND NOT EXISTS (SELECT 1 FROM ${tableName(parent)} parent WHERE ${match})`;
}

export async function unchecked(session: Session, work: () => Promise<unknown>): Promise<void> {
  await session.query('SET SESSION foreign_key_checks = 0', { cleanup: true });
  try {
    await work();
  } finally {
    await session.query('SET SESSION foreign_key_checks = 1', { cleanup: true });
  }
}

/** Throws if the work adds an orphan. Those that were there before are not its fault. */
export async function provingNoOrphans(
  db: Transactions,
  references: Reference[],
  work: () => Promise<void>,
): Promise<void> {
  const queries = references.map(orphansQuery);
  const before = await readScalars(db, queries);
  await work();
  const after = await readScalars(db, queries);
  const broken = references.find((_, at) => Number(after[at]) > Number(before[at]));
  if (!broken) return;
  const { name, child, columns, parent } = broken;
  const message = `Rows of ${child.name} (${columns.join(', ')}) would refer to no row of ${parent.name}, against ${name}`;
  throw new RejectedRow({ kind: 'foreign key', message, constraint: name, column: columns[0] });
}

export async function insertTogether(db: Transactions, parts: (Target & { rows: Row[] })[]): Promise<void> {
  const { session } = db;
  const early = parts.filter(({ table }, at) =>
    table.foreignKeys.some((key) => parts.slice(at).some((later) => later.table.id === key.table)),
  );
  const references = await Promise.all(early.map(({ table }) => referencesFrom(session, table)));
  await provingNoOrphans(db, references.flat(), async () => {
    for (const part of parts) {
      const store = (): Promise<void> => insert(session, part, part.rows);
      await (early.includes(part) ? unchecked(session, store) : store());
    }
  });
}
