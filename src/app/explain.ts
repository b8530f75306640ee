import { type Plan, type TablePlan, writtenColumns } from '../plan/plan.ts';
import { countError, refuseShortfalls, shortfallNote } from '../rows/counts.ts';
import type { Engine } from '../rows/engine.ts';
import type { Row } from '../schema/value.ts';
import { type DatabaseOptions, withDatabase } from './database.ts';
import { prepare, startEngine } from './prepare.ts';
import type { RunOptions } from './run-options.ts';
import type { Workspace } from './workspace.ts';

export interface ExplainOptions extends RunOptions, Omit<DatabaseOptions, 'readOnly'> {
  /** How many rows of each table to show. */
  samples?: number;
}

/** A table's first rows. */
export interface Sample {
  columns: string[];
  rows: Row[];
}

export interface Explanation {
  /** With the final counts. */
  plan: Plan;
  samples: Map<string, Sample>;
  /** How many of the database's tables the run would not cover, since formats are saved. */
  leftOut: number;
}

export async function sampleOf(engine: Engine, plan: TablePlan, count: number): Promise<Sample> {
  const rows: Row[] = [];
  for await (const batch of engine.batches(plan.table.id, { to: count })) rows.push(...batch);
  return { columns: writtenColumns(plan).map(({ name }) => name), rows };
}

/** What `fill` would do. It writes nothing. */
export async function explain(workspace: Workspace, options: ExplainOptions): Promise<Explanation> {
  const { plan, scope } = await withDatabase({ ...options, readOnly: true }, (connection) =>
    prepare(workspace, options, connection),
  );
  const { engine } = await startEngine(plan, workspace, options, { lenient: true, tolerant: options.keepGoing });
  try {
    refuseShortfalls(engine, { keepGoing: true, writes: true });
    const samples = new Map<string, Sample>();
    for (const table of plan.tables.filter(({ role }) => role !== 'parent')) {
      const { id } = table.table;
      const note = countError(engine, id)?.message ?? shortfallNote(engine, id);
      if (note) plan.notes.push(note);
      samples.set(id, await sampleOf(engine, table, options.samples ?? 0));
    }
    return { plan, samples, leftOut: scope.leftOut };
  } finally {
    await engine.dispose();
  }
}
