import type { Connection } from '../../dialects/connection.ts';
import { load } from '../load/load.ts';
import type { Progress } from '../load/session.ts';
import { refuseShortfalls } from '../rows/counts.ts';
import { throwIfAborted } from '../schema/errors.ts';
import type { Table } from '../schema/table.ts';
import { type Database, type DatabaseOptions, withDatabase } from './database.ts';
import { type FillReport, reportOf } from './fill-report.ts';
import { Jobs, type JobsOptions } from './jobs/jobs.ts';
import { type Prepared, prepare, startEngine } from './prepare.ts';
import { refuseUnfinishedRun } from './queue/ledger-name.ts';
import type { QueueOptions } from './queue/redis.ts';
import type { RunOptions } from './run-options.ts';
import { type Confirm, ensureSafe } from './safety.ts';
import { checkSplitOptions, type SplitOptions } from './split/options.ts';
import type { Workspace } from './workspace.ts';

export type { FillReport, Progress };

export interface FillOptions
  extends RunOptions,
    JobsOptions,
    SplitOptions,
    Partial<QueueOptions>,
    Omit<DatabaseOptions, 'readOnly'> {
  db: Database;
  /** How many rows a queue's worker writes in one transaction. */
  rangeSize?: number;
  /** Left out, nothing is asked. */
  confirm?: Confirm;
  onProgress?(progress: Progress): void;
}

/** Children first, as far as the plan orders them. */
function inClearingOrder(tables: Table[], { plan }: Prepared): Table[] {
  const place = ({ id }: Table): number => plan.tables.findIndex(({ table }) => table.id === id);
  return tables.toSorted((a, b) => place(b) - place(a));
}

async function fillWhole(
  connection: Connection,
  workspace: Workspace,
  options: FillOptions,
  jobs: Jobs,
): Promise<FillReport> {
  const started = performance.now();
  const { keepGoing, batchSize, signal, onProgress } = options;
  await connection.lock();
  const prepared =
    options.planFile === undefined
      ? await prepare(workspace, options, connection)
      : await (await import('./split/fill-shard.ts')).prepareWhole(connection, workspace, options.planFile);
  refuseUnfinishedRun(prepared.catalog, connection.label);
  const start = () => startEngine(prepared.plan, workspace, options, { lenient: true, tolerant: keepGoing });
  const { engine, faults } = await start();
  try {
    refuseShortfalls(engine, { keepGoing, writes: true });
    await ensureSafe(connection, prepared, options.confirm);
    await jobs.assign(
      engine,
      prepared.plan.tables.map((plan) => ({ plan, rows: plan.rows })),
    );
    const [clear, recreate] = [prepared.emptied, prepared.recreated].map((tables) => inClearingOrder(tables, prepared));
    const restart = async () => (await start()).engine;
    const result = await load(connection, engine, restart, {
      clear,
      recreate,
      keepGoing,
      batchSize,
      signal,
      onProgress,
      batches: jobs.batches,
    });
    result.notes.push(...faults.warnings(), ...jobs.warnings());
    return reportOf(connection.label, prepared, result, started);
  } finally {
    await engine.dispose();
  }
}

async function fillHere(workspace: Workspace, options: FillOptions): Promise<FillReport> {
  const { planFile, shard, names = [] } = options;
  const jobs = await Jobs.open(workspace, options);
  try {
    if (planFile !== undefined && (shard !== undefined || names.length > 0))
      return await (await import('./split/fill-shard.ts')).fillShard(workspace, { ...options, planFile }, jobs);
    return await withDatabase(options, (connection) => fillWhole(connection as Connection, workspace, options, jobs));
  } finally {
    await jobs.close();
  }
}

/** Creates the missing tables and loads the rows. It is all or nothing, except with `keepGoing`, `shard` or `queue`. */
export async function fill(workspace: Workspace, options: FillOptions): Promise<FillReport> {
  throwIfAborted(options.signal);
  checkSplitOptions(options, { writes: true });
  const { queue } = options;
  try {
    if (queue === undefined) return await fillHere(workspace, options);
    return await (await import('./queue/coordinator.ts')).fillByQueue(workspace, { ...options, queue });
  } catch (error) {
    throwIfAborted(options.signal);
    throw error;
  }
}
