import type { LoadResult } from '../load/load.ts';
import type { Plan } from '../plan/plan.ts';
import type { Scope } from './scope.ts';
import { mergeWarnings } from './split/warnings.ts';

export interface TableReport {
  name: string;
  /** The rows that the run added. */
  rows: number;
  created: boolean;
  seconds: number;
  /** Why it did not get all its rows. Only under `keepGoing`, or through a queue. */
  error?: { code: string; message: string; hint?: string };
}

export interface FillReport {
  /** The database, with no password. */
  database: string;
  seed: string;
  /** In the order in which they were filled. */
  tables: TableReport[];
  skipped: { name: string; reason: string }[];
  /** How many of the database's tables the run did not cover, since formats were saved. */
  leftOut: number;
  warnings: string[];
  rows: number;
  seconds: number;
  /** No table has an error. */
  complete: boolean;
}

export function reportOf(
  database: string,
  { plan, scope }: { plan: Plan; scope?: Pick<Scope, 'leftOut'> },
  { tables, notes }: LoadResult,
  started: number,
): FillReport {
  const filled = tables.map(({ plan: { table, create }, rows, seconds, error }): TableReport => {
    const failure = error && { error: { code: error.code, message: error.message, hint: error.hint } };
    return { name: table.id, rows, created: create, seconds, ...failure };
  });
  const parents = tables.filter(({ plan: { role, create } }) => role === 'needed' && !create).length;
  return {
    database,
    seed: plan.seed,
    tables: filled,
    skipped: plan.skipped.map(({ table, reason }) => ({ name: table, reason })),
    leftOut: Math.max(0, (scope?.leftOut ?? 0) - parents),
    warnings: mergeWarnings([...plan.notes, ...notes]),
    rows: filled.reduce((sum, { rows }) => sum + rows, 0),
    seconds: (performance.now() - started) / 1000,
    complete: filled.every(({ error }) => !error),
  };
}
