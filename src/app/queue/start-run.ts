import { randomUUID } from 'node:crypto';
import type { Connection } from '../../../dialects/connection.ts';
import { Definitions } from '../../load/definitions.ts';
import { refuseShortfalls, shortfallNote } from '../../rows/counts.ts';
import type { Engine } from '../../rows/engine.ts';
import { SeederError } from '../../schema/errors.ts';
import type { FillOptions } from '../fill.ts';
import { prepare, startEngine } from '../prepare.ts';
import { ensureSafe } from '../safety.ts';
import { fitPlan } from '../split/database-fit.ts';
import { filledTables, statefulSource } from '../split/dependence.ts';
import { decidingOptions } from '../split/options.ts';
import { inTransaction, obstacleOf, refuseUnsplittable, wholeReason } from '../split/parts.ts';
import { checkStamp, stampOf } from '../split/stamp.ts';
import type { Workspace } from '../workspace.ts';
import { Ledger, type RunRecord } from './ledger.ts';
import { TO_GO_ON } from './ledger-name.ts';
import type { QueuedRun } from './ranges.ts';

const DEFAULT_RANGE_SIZE = 50_000;
/** The coordinator reads a table's finished ranges several times a second. */
const MOST_RANGES = 20_000;

function requestOf(options: FillOptions): string {
  return JSON.stringify({ names: options.names, ...decidingOptions(options) });
}

function rangeSizesOf(engine: Engine, { rangeSize = DEFAULT_RANGE_SIZE }: FillOptions): number[] {
  return engine.plan.tables.map((plan) => {
    const size = Math.max(rangeSize, Math.ceil(plan.rows / MOST_RANGES));
    const reason = plan.rows > size ? wholeReason(engine, plan) : undefined;
    if (reason === undefined) return size;
    engine.plan.notes.push(`${plan.table.id} goes to one worker as a single range, as ${reason}.`);
    return plan.rows;
  });
}

async function newRun(connection: Connection, workspace: Workspace, options: FillOptions): Promise<QueuedRun> {
  const prepared = await prepare(workspace, options, connection);
  const { plan, scope } = prepared;
  refuseUnsplittable('--queue', filledTables(plan), (each) => obstacleOf(each) ?? statefulSource(each));
  const { engine } = await startEngine(plan, workspace, options, { lenient: true });
  try {
    refuseShortfalls(engine, {});
    await ensureSafe(connection, prepared, options.confirm);
    plan.notes.push(...plan.tables.flatMap(({ table }) => shortfallNote(engine, table.id) ?? []));
    // Some tables are made whole as an engine starts. Workers tell only of what comes after.
    plan.notes.push(...engine.warnings());
    const run: RunRecord = {
      ...stampOf(workspace),
      id: randomUUID(),
      request: requestOf(options),
      rangeSizes: rangeSizesOf(engine, options),
      batchSize: options.batchSize,
      leftOut: scope.leftOut,
    };
    return { run, plan };
  } finally {
    await engine.dispose();
  }
}

/** The record comes last, so a ledger that has one has its tables too. */
async function record(connection: Connection, { run, plan }: QueuedRun): Promise<void> {
  const ledger = new Ledger(connection);
  const definitions = new Definitions(connection, plan, []);
  const create = async (): Promise<void> => {
    await definitions.create();
    plan.notes.push(...definitions.notes);
    await ledger.create();
  };
  const { transactionalDdl } = connection.dialect;
  try {
    if (!transactionalDdl) await create();
    await inTransaction(connection, async () => {
      if (transactionalDdl) await create();
      await ledger.record(run, plan);
    });
  } catch (error) {
    await definitions.undo();
    throw error;
  }
}

async function resumed(
  connection: Connection,
  workspace: Workspace,
  options: FillOptions,
  run: RunRecord,
): Promise<QueuedRun> {
  const subject = `The unfinished run in ${connection.label}`;
  if (run.request !== requestOf(options))
    throw new SeederError('refused', `${subject} was started with other tables or options.`, { hint: TO_GO_ON });
  checkStamp(run, workspace, subject);
  const plan = await new Ledger(connection).plan();
  // A copy, so that the report still tells which tables the run created.
  await fitPlan(connection, structuredClone(plan));
  options.onNotice?.(`Resuming the unfinished run in ${connection.label}.`);
  return { run, plan };
}

/** Under the database's lock: takes up the run that its ledger holds, or plans and records a new one. */
export async function startRun(connection: Connection, workspace: Workspace, options: FillOptions): Promise<QueuedRun> {
  await connection.lock();
  const ledger = new Ledger(connection);
  if (await ledger.exists()) {
    const run = await ledger.run();
    if (run) return resumed(connection, workspace, options, run);
    // Where DDL is not transactional, a coordinator may have died before it recorded its run.
    await ledger.drop();
  }
  const queued = await newRun(connection, workspace, options);
  await record(connection, queued);
  return queued;
}
