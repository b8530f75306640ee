import { UnrecoverableError, Worker } from 'bullmq';
import type { Connection } from '../../../dialects/connection.ts';
import { redactUrl } from '../../../dialects/redact.ts';
import type { Engine } from '../../rows/engine.ts';
import { messageOf, SeederError } from '../../schema/errors.ts';
import { spellNumber } from '../../schema/wording.ts';
import type { Database, DatabaseOptions } from '../database.ts';
import { startEngine } from '../prepare.ts';
import { connected, inTransaction, partSession, writeSpan } from '../split/parts.ts';
import { checkStamp } from '../split/stamp.ts';
import { warningsSince } from '../split/warnings.ts';
import type { Workspace } from '../workspace.ts';
import type { Failure } from './dispatcher.ts';
import { Ledger, type Range } from './ledger.ts';
import { type QueuedRun, spanOfRange } from './ranges.ts';
import { Broker, type QueueOptions } from './redis.ts';

export interface WorkerOptions extends QueueOptions, Omit<DatabaseOptions, 'readOnly'> {
  db: Database;
  /** End when the first run ends. */
  once?: boolean;
  /** The seconds for which a worker that has gone silent keeps its range. */
  lease?: number;
}

/** What this worker wrote. */
export interface WorkerReport {
  ranges: number;
  rows: number;
}

const POLL_MS = 200;
const RETRY_MS = 2000;
const DEFAULT_LEASE = 30;
/** A range that has outlived this many workers is taken to be what kills them. */
const MOST_STALLS = 20;
const PASSING_FAULTS = ['connection', 'database', 'interrupted'];

/** The ledger's row and the range's rows commit together. False if the range had landed before. */
function land(
  connection: Connection,
  engine: Engine,
  queued: QueuedRun,
  range: Range,
  signal?: AbortSignal,
): Promise<boolean> {
  const ledger = new Ledger(connection);
  const plan = queued.plan.tables[range.place];
  const warnings = (): string[] => engine.newRowsOf(plan.table.id)?.warnings() ?? [];
  return inTransaction(connection, async () => {
    if (!(await ledger.claim(range))) return false;
    if ((await ledger.run())?.id !== queued.run.id) throw new SeederError('refused', 'The run has been given up.');
    const before = warnings();
    const session = partSession(connection, engine, { batchSize: queued.run.batchSize, signal });
    await writeSpan(session, plan, spanOfRange(queued, range));
    await ledger.noteWarnings(range, warningsSince(before, warnings()));
    return true;
  });
}

function jobError(error: unknown): Error {
  const known = error instanceof SeederError ? error : undefined;
  const failure: Failure = { code: known?.code ?? 'database', message: redactUrl(messageOf(error)), hint: known?.hint };
  return new (PASSING_FAULTS.includes(failure.code) ? Error : UnrecoverableError)(JSON.stringify(failure));
}

/** Takes one run's jobs until the function that it gives is called. */
async function serve(
  broker: Broker,
  workspace: Workspace,
  queued: QueuedRun,
  options: WorkerOptions,
  report: WorkerReport,
): Promise<() => Promise<void>> {
  const { signal, onNotice, lease = DEFAULT_LEASE } = options;
  const { engine } = await startEngine(queued.plan, workspace, {}, { lenient: true });
  let current: Promise<unknown> | undefined;
  const take = async (range: Range): Promise<void> => {
    const { from, to } = spanOfRange(queued, range);
    const subject = `${queued.plan.tables[range.place].table.id}: rows ${spellNumber(from + 1)} to ${spellNumber(to)}`;
    try {
      // A connection for each range, so that a lost one costs only an attempt.
      const isNew = await connected(options, (connection) => land(connection, engine, queued, range, signal));
      if (isNew) Object.assign(report, { ranges: report.ranges + 1, rows: report.rows + to - from });
      onNotice?.(`${subject} ${isNew ? 'written' : 'had landed already'}.`);
    } catch (error) {
      onNotice?.(`${subject} failed: ${redactUrl(messageOf(error))}`);
      throw jobError(error);
    }
  };
  const worker = new Worker<Range>(
    queued.run.id,
    ({ data }) => {
      current = take(data);
      return current;
    },
    {
      connection: broker.redis,
      prefix: broker.prefix,
      lockDuration: lease * 1000,
      stalledInterval: lease * 500,
      maxStalledCount: MOST_STALLS,
    },
  );
  // A lost lease or a job that is gone does no harm, since the ledger decides.
  worker.on('error', (error) => workspace.logger.debug(`The queue said: ${messageOf(error)}`));
  return async () => {
    // Without Redis, a graceful close would wait for ever to acknowledge its job.
    await worker.close(broker.redis.status !== 'ready');
    await Promise.allSettled([current]);
    await engine.dispose();
  };
}

/** The run in this worker's own database, if it is among `wanted`. */
function ownRun(workspace: Workspace, options: WorkerOptions, wanted: string[]): Promise<QueuedRun | undefined> {
  return connected({ ...options, readOnly: true }, async (connection) => {
    const ledger = new Ledger(connection);
    const run = (await ledger.exists()) ? await ledger.run() : undefined;
    if (!run || !wanted.includes(run.id)) return undefined;
    checkStamp(run, workspace, `The run in ${connection.label}`);
    return { run, plan: await ledger.plan() };
  });
}

/** Writes the ranges of each run that its database holds, until it is interrupted. */
export async function work(workspace: Workspace, options: WorkerOptions): Promise<WorkerReport> {
  const report = { ranges: 0, rows: 0 };
  const database = await connected({ ...options, readOnly: true }, async ({ label }) => label);
  const broker = await Broker.open(options);
  options.onNotice?.(`Waiting for runs in ${database}, on ${broker.label}.`);
  let serving: { id: string; stop(): Promise<void> } | undefined;
  let known: string[] = [];
  try {
    for (; ; await broker.pause(POLL_MS)) {
      const runs = await broker.runs();
      const fresh = runs.filter((id) => !known.includes(id));
      known = runs;
      const lookAgain = async (error: unknown): Promise<undefined> => {
        if (!(error instanceof SeederError && ['connection', 'database'].includes(error.code))) throw error;
        options.onNotice?.(`Could not look for a run, and will try again: ${error.message}`);
        known = runs.filter((id) => !fresh.includes(id));
        await broker.pause(RETRY_MS);
      };
      const next = fresh.length > 0 ? await ownRun(workspace, options, fresh).catch(lookAgain) : undefined;
      if (serving && (next || !runs.includes(serving.id))) {
        const { id, stop } = serving;
        serving = undefined;
        await stop();
        // Waiting on the queue may have brought some of its keys back.
        await broker.sweep(id);
        if (options.once) return report;
      }
      if (next) serving = { id: next.run.id, stop: await serve(broker, workspace, next, options, report) };
    }
  } finally {
    await serving?.stop();
    broker.close();
  }
}
