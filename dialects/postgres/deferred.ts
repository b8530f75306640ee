import type { Table } from '../../src/schema/table.ts';
import { oidsOf } from './traits.ts';
import type { Transactions } from './transactions.ts';

/**
 * The deferrable constraints that start in the given mode, as SET CONSTRAINTS names them. A name stands for every
 * constraint that bears it in the schema, so it is listed only if they all behave alike.
 */
async function constraintNames(db: Transactions, deferred: boolean, filter = 'true'): Promise<string | null> {
  const { rows } = await db.session.query(`
    SELECT string_agg(DISTINCT format('%s.%I', connamespace::regnamespace, conname), ', ')
    FROM pg_constraint c
    WHERE condeferrable AND condeferred = ${deferred} AND ${filter}
      AND has_schema_privilege(connamespace, 'USAGE') AND NOT pg_is_other_temp_schema(connamespace)
      AND NOT EXISTS (
        SELECT FROM pg_constraint twin WHERE (twin.conname, twin.connamespace) = (c.conname, c.connamespace)
          AND (twin.condeferrable, twin.condeferred) <> (true, c.condeferred))`);
  return rows[0][0];
}

export async function checkDeferred(db: Transactions): Promise<void> {
  const run = (sql: string): Promise<unknown> => db.session.query(sql, { written: [] });
  const names = await constraintNames(db, true);
  if (names) await run(`SET CONSTRAINTS ${names} IMMEDIATE; SET CONSTRAINTS ${names} DEFERRED`);
  // For the rest, only a rollback restores the modes. It also makes their checks pending again, so it is not used for all.
  await db.tentatively(() => run('SET CONSTRAINTS ALL IMMEDIATE'));
}

/** Holds the tables' deferrable foreign keys back until the work is done. */
export async function deferring(db: Transactions, tables: Table[], work: () => Promise<void>): Promise<void> {
  const names = await constraintNames(db, false, `contype = 'f' AND conrelid = ANY (${oidsOf(tables)})`);
  if (names) await db.session.query(`SET CONSTRAINTS ${names} DEFERRED`);
  await work();
  if (names) await db.session.query(`SET CONSTRAINTS ${names} IMMEDIATE`, { written: tables });
}
