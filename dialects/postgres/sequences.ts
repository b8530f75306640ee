import type { Table } from '../../src/schema/table.ts';
import { readScalars } from '../live/scalars.ts';
import { syntax } from './literals.ts';
import { oidsOf, ownRows } from './traits.ts';
import type { Transactions } from './transactions.ts';

/** The most values that are used up one by one, for a role that may not call setval. */
const MOST_STEPS = 20_000_000n;

/** A numeric column that a sequence numbers. Large integers are text. */
export interface SequenceUse {
  table: string;
  column: string;
  oid: string;
  /** Quoted and qualified. */
  name: string;
  /** Else the column only owns the sequence, and a trigger or the application draws from it. */
  automatic: boolean;
  step: string;
  min: string;
  max: string;
  /** What nextval would give, as far as this role can see. */
  next: string;
  mayRead: boolean;
  maySet: boolean;
}

/** `tables` is an SQL condition on `a.attrelid`. */
export async function readSequenceUses(db: Transactions, tables: string): Promise<SequenceUse[]> {
  const uses = await db.records<SequenceUse>(`
    WITH link AS (
      SELECT adrelid AS relation, adnum::int AS number, refobjid AS sequence, true AS automatic
      FROM pg_attrdef d JOIN pg_depend ON classid = 'pg_attrdef'::regclass AND objid = d.oid
        AND refclassid = 'pg_class'::regclass AND refobjsubid = 0
      WHERE pg_get_expr(adbin, adrelid) ~ '^[(]*nextval[(]''([^'']|'''')+''::regclass[)]+(::[a-z]+)?$'
      UNION ALL
      SELECT refobjid, refobjsubid, objid, deptype = 'i' FROM pg_depend
      WHERE classid = 'pg_class'::regclass AND refclassid = 'pg_class'::regclass AND deptype IN ('a', 'i')
        AND NOT EXISTS (SELECT FROM pg_attrdef WHERE adrelid = refobjid AND adnum = refobjsubid))
    SELECT a.attrelid AS table, a.attname AS column, c.oid, format('%s.%I', c.relnamespace::regnamespace, c.relname) AS name,
      automatic, seqincrement::text AS step, seqmin::text AS min, seqmax::text AS max,
      coalesce(CASE WHEN has_sequence_privilege(seqrelid, 'USAGE') THEN pg_sequence_last_value(seqrelid) END::numeric
        + seqincrement, seqstart)::text AS next,
      has_sequence_privilege(seqrelid, 'SELECT') AND has_schema_privilege(c.relnamespace, 'USAGE') AS "mayRead",
      has_sequence_privilege(seqrelid, 'UPDATE') AS "maySet"
    FROM link JOIN pg_sequence ON seqrelid = sequence JOIN pg_class c ON c.oid = seqrelid
      JOIN pg_attribute a ON (a.attrelid, a.attnum) = (relation, number) JOIN pg_type t ON t.oid = a.atttypid
    WHERE t.typcategory = 'N' AND ${tables}`);
  // Only the sequence itself knows where RESTART WITH has put it.
  const readable = uses.filter(({ mayRead }) => mayRead);
  const nexts = await readScalars(db, readable.map(nextQuery));
  for (const [at, use] of readable.entries()) use.next = nexts[at] ?? use.next;
  return uses;
}

function nextQuery({ name, step }: SequenceUse): string {
  return `SELECT last_value::numeric + CASE WHEN is_called THEN ${step} ELSE 0 END FROM ${name}`;
}

/** The column's furthest value in the sequence's direction. One that the sequence cannot reach is no danger. */
function furthestQuery(table: Table, { column, step, min, max }: SequenceUse): string {
  const name = syntax.quote(column);
  return `SELECT trunc(${BigInt(step) > 0n ? 'max' : 'min'}(${name})::numeric) FROM ${ownRows(table)}
    WHERE ${name} BETWEEN ${min} AND ${max}`;
}

/** Nothing if the sequence is already past `key`. */
function advanceStatement(use: SequenceUse, key: bigint): string | undefined {
  const [step, next] = [BigInt(use.step), BigInt(use.next)];
  if ((key - next) * step < 0n) return undefined;
  const steps = (key - next) / step + 1n;
  if (!use.maySet && steps <= MOST_STEPS) return `SELECT count(nextval(${use.oid})) FROM generate_series(1, ${steps})`;
  // The last value on the sequence's own grid, since sequences with one step and different starts share a key space.
  const last = next + (steps - 1n) * step;
  // Another client may have moved it on since it was read, and setval is not undone by a rollback.
  const behind = use.mayRead ? `(${nextQuery(use)}) ${step > 0n ? '<=' : '>='} ${last}` : 'true';
  return `SELECT setval(${use.oid}, ${last}) WHERE ${behind}`;
}

export async function advanceSequences(db: Transactions, tables: Table[]): Promise<void> {
  if (tables.length === 0) return;
  const { rows } = await db.read(`SELECT unnest(${oidsOf(tables)})`);
  const byOid = new Map(rows.map(([oid], at) => [oid, at]));
  const uses = await readSequenceUses(db, `a.attrelid = ANY (${oidsOf(tables)})`);
  const queries = uses.map((use) => furthestQuery(tables[byOid.get(use.table) ?? -1], use));
  // A sequence that several columns share goes past them all.
  const goals = new Map<string, { use: SequenceUse; key: bigint }>();
  for (const [at, furthest] of (await readScalars(db, queries)).entries()) {
    if (furthest === null) continue;
    const [use, key] = [uses[at], BigInt(furthest)];
    const known = goals.get(use.oid);
    if (!known || (key - known.key) * BigInt(use.step) > 0n) goals.set(use.oid, { use, key });
  }
  const statements = [...goals.values()].flatMap(({ use, key }) => advanceStatement(use, key) ?? []);
  if (statements.length > 0) await db.session.query(statements.join(';\n'));
}
