import type { Table } from '../../src/schema/table.ts';
import { deleteUntilEmpty } from '../live/clear.ts';
import { readScalars } from '../live/scalars.ts';
import { sqlStateOf } from './errors.ts';
import { oidsOf, ownRows } from './traits.ts';
import type { Transactions } from './transactions.ts';

/** Below this DELETE is quick, and it lets other clients go on reading. */
const TRUNCATE_FROM_BYTES = 512 * 1024;
/** Another table refers to one, a privilege is missing, checks are pending, or the server is out of locks. */
const TRUNCATE_REFUSALS = ['0A000', '42501', '55006', '53200'];

/**
 * DELETE searches the children once for each parent, which takes for ever on large tables whose references have no
 * index. TRUNCATE does the same job wherever no trigger, rule or policy can tell the two apart.
 */
async function truncated(db: Transactions, tables: Table[]): Promise<boolean> {
  const { rows } = await db.read(`
    SELECT sum(pg_relation_size(c.oid)) >= ${TRUNCATE_FROM_BYTES} AND NOT bool_or(row_security_active(c.oid)
      OR EXISTS (SELECT FROM pg_rewrite WHERE ev_class = c.oid AND ev_type = '4')
      OR EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND NOT tgisinternal AND tgtype & (8 | 32) <> 0))
    FROM pg_class c WHERE coalesce(pg_partition_root(c.oid)::oid, c.oid) = ANY (${oidsOf(tables)})`);
  if (rows[0][0] !== 't') return false;
  try {
    await db.savepoint(() => db.session.query(`TRUNCATE ${tables.map(ownRows)}`));
    return true;
  } catch (error) {
    if (TRUNCATE_REFUSALS.includes(sqlStateOf(error) ?? '')) return false;
    throw error;
  }
}

/** Cuts the list into runs, so that no table is emptied before one that refers to it. */
function* runsOf(tables: Table[]): Generator<Table[]> {
  const lastChild = new Map(tables.flatMap(({ foreignKeys }, at) => foreignKeys.map(({ table }) => [table, at])));
  let [start, end] = [0, 0];
  for (const [at, { id }] of tables.entries()) {
    end = Math.max(end, at, lastChild.get(id) ?? 0);
    if (at < end) continue;
    yield tables.slice(start, at + 1);
    start = at + 1;
  }
}

/** Foreign keys are checked when the statement ends, so one statement can empty a whole cycle. */
function deleteStatement(run: Table[]): string {
  const [last, ...others] = run.map((table) => `DELETE FROM ${ownRows(table)}`).reverse();
  return others.length === 0 ? last : `WITH ${others.map((other, at) => `step_${at} AS (${other})`)} ${last}`;
}

export async function clear(db: Transactions, tables: Table[]): Promise<void> {
  if (tables.length === 0 || (await truncated(db, tables))) return;
  const probes = tables.map((table) => `SELECT 1 FROM ${ownRows(table)} LIMIT 1`);
  const deleteFrom = async (left: Table[]): Promise<void> => {
    for (const run of runsOf(left)) await db.session.query(deleteStatement(run));
  };
  await deleteUntilEmpty(tables, () => readScalars(db, probes), deleteFrom);
}
