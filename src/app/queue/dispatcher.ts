import type { Queue } from 'bullmq';
import type { Progress } from '../../load/session.ts';
import type { Loaded } from '../../load/table.ts';
import { type ErrorCode, SeederError } from '../../schema/errors.ts';
import type { Ledger, Range } from './ledger.ts';
import { type QueuedRun, rangeCount, spanOfRange } from './ranges.ts';

/** How a worker words a job's failure. */
export interface Failure {
  code: ErrorCode;
  message: string;
  hint?: string;
}

const MOST_QUEUED = 1000;
/** For deadlocks and lost connections. */
const JOB_OPTIONS = { attempts: 5, backoff: { type: 'exponential', delay: 500 }, removeOnComplete: true };

function errorOf(reason: string): SeederError {
  // BullMQ's own reasons, such as too many stalls, are plain text.
  const failure: Failure = reason.startsWith('{') ? JSON.parse(reason) : { code: 'database', message: reason };
  return new SeederError(failure.code, failure.message, { hint: failure.hint });
}

interface TableState extends Loaded {
  place: number;
  done: boolean;
  opened?: number;
}

/** Keeps the queue supplied with the ranges that may be written now. Only the ledger says what is done. */
export class Dispatcher {
  readonly tables: TableState[];
  private readonly queued: QueuedRun;
  private readonly ledger: Ledger;
  private readonly queue: Queue<Range>;
  private readonly onProgress: ((progress: Progress) => void) | undefined;
  private readonly sent = new Set<string>();

  constructor(queued: QueuedRun, ledger: Ledger, queue: Queue<Range>, onProgress: Dispatcher['onProgress']) {
    this.queued = queued;
    this.ledger = ledger;
    this.queue = queue;
    this.onProgress = onProgress;
    this.tables = queued.plan.tables.flatMap((plan, place) =>
      plan.role === 'parent' ? [] : [{ plan, place, rows: 0, seconds: 0, done: false }],
    );
  }

  private isDue(table: TableState): boolean {
    const isAwaited = (other: TableState): boolean =>
      table.plan.references.some(({ parent, late }) => !late && parent === other.plan.table.id);
    return !table.done && !this.tables.some((other) => other !== table && !other.done && isAwaited(other));
  }

  /** Brings the table up to date, and gives its ranges that have not landed. */
  private async missing(table: TableState): Promise<Range[]> {
    const { place, plan } = table;
    const landed = await this.ledger.landed(place);
    const missing: Range[] = [];
    let rows = 0;
    for (let number = 0; number < rangeCount(this.queued, place); number++) {
      const { from, to } = spanOfRange(this.queued, { place, number });
      if (landed.has(number)) rows += to - from;
      else missing.push({ place, number });
    }
    const gained = rows > table.rows;
    table.opened ??= performance.now();
    Object.assign(table, { rows, done: missing.length === 0, seconds: (performance.now() - table.opened) / 1000 });
    const runRows = this.tables.reduce((sum, each) => sum + each.rows, 0);
    const runTotal = this.tables.reduce((sum, each) => sum + each.plan.rows, 0);
    if (gained) this.onProgress?.({ table: plan.table.id, rows, total: plan.rows, runRows, runTotal });
    return missing;
  }

  /** One round. False once all has landed, or a range has failed for good. */
  async step(): Promise<boolean> {
    const { queue, sent } = this;
    const pending = await queue.getJobCountByTypes('waiting', 'active', 'delayed');
    const failed = await queue.getFailed();
    // Whatever is missing while the queue is idle was lost by Redis.
    if (pending === 0) sent.clear();
    const missing: Range[] = [];
    for (const table of this.tables) if (this.isDue(table)) missing.push(...(await this.missing(table)));
    const idOf = ({ place, number }: Range): string => `range-${place}-${number}`;
    // A job may fail after its commit, as when the answer to it is lost.
    const failure = failed.find(({ id }) => missing.some((range) => idOf(range) === id));
    const table = this.tables.find(({ place }) => place === failure?.data.place);
    if (failure && table) {
      table.error = errorOf(failure.failedReason ?? 'A range failed.');
      return false;
    }
    const fresh = missing.filter((range) => !sent.has(idOf(range))).slice(0, Math.max(0, MOST_QUEUED - pending));
    if (fresh.length > 0)
      await queue.addBulk(fresh.map((data) => ({ name: 'range', data, opts: { ...JOB_OPTIONS, jobId: idOf(data) } })));
    for (const range of fresh) sent.add(idOf(range));
    return missing.length > 0;
  }
}
