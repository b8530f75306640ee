import { setImmediate } from 'node:timers/promises';
import { type TablePlan, writtenColumns } from '../plan/plan.ts';
import { refuseShortfalls } from '../rows/counts.ts';
import { toPlain } from '../schema/convert.ts';
import { throwIfAborted } from '../schema/errors.ts';
import type { Row } from '../schema/value.ts';
import { type DatabaseOptions, withDatabase } from './database.ts';
import { prepare, startEngine } from './prepare.ts';
import type { RunOptions } from './run-options.ts';
import type { Workspace } from './workspace.ts';

/** A table's rows as objects of ordinary JavaScript values. */
export function plainRows(plan: TablePlan, rows: Row[]): Record<string, unknown>[] {
  const columns = writtenColumns(plan);
  return rows.map((row) => Object.fromEntries(columns.map(({ name, type }, at) => [name, toPlain(row[at], type)])));
}

/** The rows of the first table in `names`, made as they are asked for. A database is only read. */
export async function* eachPlainRow(
  workspace: Workspace,
  options: RunOptions & DatabaseOptions,
): AsyncGenerator<Record<string, unknown>> {
  const { plan, scope } = await withDatabase({ ...options, readOnly: true }, (connection) =>
    prepare(workspace, options, connection),
  );
  const { engine } = await startEngine(plan, workspace, options);
  try {
    refuseShortfalls(engine, options);
    const [id] = scope.named;
    for await (const batch of engine.batches(id)) {
      for (const row of plainRows(engine.planOf(id), batch)) {
        throwIfAborted(options.signal);
        yield row;
      }
      // A reader that never waits would otherwise keep timers, and so timeouts, from firing.
      await setImmediate();
    }
  } finally {
    await engine.dispose();
  }
}
