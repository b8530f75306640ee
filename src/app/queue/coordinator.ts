import type { Connection } from '../../../dialects/connection.ts';
import type { Loaded } from '../../load/table.ts';
import { SeederError } from '../../schema/errors.ts';
import type { FillOptions } from '../fill.ts';
import { type FillReport, reportOf } from '../fill-report.ts';
import { startEngine } from '../prepare.ts';
import { filledTables } from '../split/dependence.ts';
import { connected, finishParts, inTransaction, partSession } from '../split/parts.ts';
import type { Workspace } from '../workspace.ts';
import { Dispatcher } from './dispatcher.ts';
import { Ledger } from './ledger.ts';
import { TO_GO_ON } from './ledger-name.ts';
import type { QueuedRun } from './ranges.ts';
import { Broker, type QueueOptions } from './redis.ts';
import { startRun } from './start-run.ts';

const POLL_MS = 200;
const KEPT = `The ranges that have landed stay. ${TO_GO_ON}`;

async function dispatch(
  connection: Connection,
  broker: Broker,
  queued: QueuedRun,
  { onNotice, onProgress }: FillOptions,
): Promise<Loaded[]> {
  const { id } = queued.run;
  const queue = broker.queueOf(id);
  const dispatcher = new Dispatcher(queued, new Ledger(connection), queue, onProgress);
  onNotice?.(`Handing ranges to the workers of ${connection.label}. Each range is atomic; the run as a whole is not.`);
  try {
    // An earlier coordinator of this run may have been killed before it had cleaned up.
    await broker.unlessAborted(Promise.all([queue.clean(0, 0, 'failed'), queue.resume()]));
    while (await broker.unlessAborted(dispatcher.step())) {
      await broker.unlessAborted(broker.announce(id));
      await broker.pause(POLL_MS);
    }
    return dispatcher.tables;
  } finally {
    await broker.briefly(() => queue.close());
    await broker.withdraw(id);
  }
}

/** Sets the late references, moves the sequences and drops the ledger. Gives the run's warnings. */
async function finish(
  connection: Connection,
  workspace: Workspace,
  { plan }: QueuedRun,
  options: FillOptions,
): Promise<string[]> {
  await connection.lock();
  const ledger = new Ledger(connection);
  const warnings = await ledger.warnings();
  const { engine } = await startEngine(plan, workspace, options, { lenient: true });
  try {
    const session = partSession(connection, engine, { signal: options.signal });
    await finishParts(session, filledTables(plan), filledTables(plan));
    const drop = (): Promise<void> => ledger.drop();
    await (connection.dialect.transactionalDdl ? inTransaction(connection, drop) : drop());
    return [...warnings, ...session.notes];
  } finally {
    await engine.dispose();
  }
}

/** Has workers write the rows, range by range, and waits for them. Run again, it resumes. */
export async function fillByQueue(workspace: Workspace, options: FillOptions & QueueOptions): Promise<FillReport> {
  const started = performance.now();
  const broker = await Broker.open(options);
  try {
    const queued = await connected(options, (connection) => startRun(connection, workspace, options));
    return await connected(options, async (connection) => {
      const tables = await dispatch(connection, broker, queued, options).catch((error: unknown) => {
        options.onNotice?.(KEPT);
        throw error;
      });
      const failed = tables.find(({ error }) => error);
      if (failed?.error) {
        const { code, message, hint } = failed.error;
        failed.error = new SeederError(code, message, { hint: [hint, KEPT].filter(Boolean).join('\n') });
      }
      const notes = failed ? [] : await finish(connection, workspace, queued, options);
      return reportOf(connection.label, { plan: queued.plan, scope: queued.run }, { tables, notes }, started);
    });
  } finally {
    broker.close();
  }
}
