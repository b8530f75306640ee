import { availableParallelism } from 'node:os';
import type { RowEncoder } from '../../export/exporter.ts';
import { SMALL_TABLE, type TablePlan } from '../../plan/plan.ts';
import { DEFAULT_BATCH_SIZE, type Engine, type RowRange } from '../../rows/engine.ts';
import { SeederError } from '../../schema/errors.ts';
import type { Row } from '../../schema/value.ts';
import { countFrom, type RunOptions } from '../run-options.ts';
import { orderReason, statefulSource, tablesBehind } from '../split/dependence.ts';
import { mergeWarnings } from '../split/warnings.ts';
import type { Workspace } from '../workspace.ts';
import { inOrder } from './in-order.ts';
import { LANE_DEPTH, Lane } from './lane.ts';
import type { Encoding, ThreadAnswer } from './messages.ts';
import { type Batch, makePiece, type Piece } from './piece.ts';

const MOST_JOBS = 256;
/** Fewer rows are done before a thread has started. */
const FEWEST_THREADED_ROWS = 50_000;
const PIECE_ROWS = 4000;

export interface JobsOptions {
  /** How many threads make rows, the calling one included. It changes no row. */
  jobs?: number;
  /** The same where the user does not say, as far as there are cores. One by default. */
  usualJobs?: number;
}

/** A run's worker threads. Whatever they do not make, the calling thread does, so a failed one costs only time. */
export class Jobs {
  private readonly count: number;
  private readonly workspace: Workspace;
  private readonly options: RunOptions & JobsOptions;
  private lanes: Lane[] = [];
  private readonly threaded = new Set<string>();
  private notes: string[] = [];

  private constructor(count: number, workspace: Workspace, options: RunOptions & JobsOptions) {
    this.count = count;
    this.workspace = workspace;
    this.options = options;
  }

  /** Where the options show that the run is large, the threads start at once, and load while it is planned. */
  static async open(workspace: Workspace, options: RunOptions & JobsOptions): Promise<Jobs> {
    const count = countFrom(options.jobs ?? Math.min(options.usualJobs ?? 1, availableParallelism()), '--jobs', 1);
    if (count > MOST_JOBS) throw new SeederError('usage', `--jobs must be at most ${MOST_JOBS}, not ${count}.`);
    const jobs = new Jobs(count, workspace, options);
    const asked = [options.rows ?? 0, ...Object.values(options.rowsByTable ?? {})];
    if (asked.some((rows) => rows >= FEWEST_THREADED_ROWS)) await jobs.spawn();
    return jobs;
  }

  private async spawn(): Promise<void> {
    if (this.count === 1 || this.lanes.length > 0) return;
    const { Piscina } = await import('piscina');
    const data = { workspace: this.workspace.options, locale: this.options.locale ?? 'en' };
    this.lanes = Array.from({ length: this.count - 1 }, () => new Lane(Piscina, data));
  }

  /** A default that the user never asked for needs no excuse. */
  private keepHere(id: string, reason: string): void {
    this.threaded.delete(id);
    if (this.options.jobs !== undefined)
      this.notes.push(`--jobs cannot split ${id}, as ${reason}. One thread makes it.`);
  }

  /** Sends the threads the part of the plan that they can make. `rows` is how many of each table the run takes. */
  async assign(engine: Engine, tables: { plan: TablePlan; rows: number }[], encoding?: Encoding): Promise<void> {
    const isLarge = (some: typeof tables): boolean =>
      some.reduce((sum, { rows }) => sum + rows, 0) >= FEWEST_THREADED_ROWS;
    if (this.count === 1 || !isLarge(tables)) return this.close();
    const shared = tables.filter(({ plan, rows }) => {
      if (rows <= SMALL_TABLE) return false;
      const reason = orderReason(engine, plan) ?? tablesBehind(engine.plan, [plan]).map(statefulSource).find(Boolean);
      if (reason !== undefined) this.keepHere(plan.table.id, reason);
      return reason === undefined;
    });
    if (!isLarge(shared)) return this.close();
    const plans = shared.map(({ plan }) => plan);
    for (const { table } of plans) this.threaded.add(table.id);
    await this.spawn();
    const { lenient, onRowFault } = engine.environment;
    const plan = { ...engine.plan, tables: tablesBehind(engine.plan, plans) };
    const { fingerprint } = this.workspace;
    for (const lane of this.lanes) lane.start({ plan, fingerprint, lenient, collectsFaults: !!onRowFault, encoding });
  }

  /** The threads know only the plan, and nothing that the loader has learnt from the database since. */
  private shares(engine: Engine, id: string): boolean {
    if (!this.threaded.has(id)) return false;
    const own = engine.plan.tables.filter(({ table }) => table.id === id);
    const behind = tablesBehind(engine.plan, own).find((plan) => {
      const rows = engine.newRowsOf(plan.table.id);
      return plan.role !== 'parent' && (!rows || rows.plan.existing !== plan.existing);
    });
    if (behind) this.keepHere(id, `it depends on what the database did to ${behind.table.id}`);
    return !behind;
  }

  private hear({ logs, warnings }: ThreadAnswer): void {
    for (const [level, message] of logs) this.workspace.logger[level](message);
    if (warnings.length > 0) this.notes = mergeWarnings([...this.notes, ...warnings]);
  }

  private shared(engine: Engine, table: string, range: RowRange, encode?: RowEncoder): AsyncGenerator<Batch> {
    const { from = 0, batchSize = DEFAULT_BATCH_SIZE, open } = range;
    const to = range.to ?? engine.newRowsOf(table)?.newCount ?? 0;
    const here = (piece: Piece): Promise<Batch[]> => makePiece(engine, piece, encode);
    const taken = (answer: ThreadAnswer) => async (): Promise<Batch[]> => {
      this.hear(answer);
      for (const fault of answer.faults) engine.environment.onRowFault?.(fault);
      return answer.batches;
    };
    // Made again here, a row's error is just what one thread would have thrown. If there is none, the thread is at fault.
    const redone = (lane: Lane, piece: Piece) => (error: unknown) => async (): Promise<Batch[]> => {
      const batches = await here(piece);
      lane.fail(error);
      return batches;
    };
    // Whole batches, since an exporter may end a statement with each.
    const pieceRows = batchSize * Math.ceil(PIECE_ROWS / batchSize);
    return inOrder({ table, from, to, batchSize, open, encoded: encode !== undefined }, pieceRows, {
      window: 2 * LANE_DEPTH * this.count,
      here,
      elsewhere: (piece) => {
        const lane = this.lanes.find(({ hasRoom }) => hasRoom);
        return lane?.make(piece).then(taken, redone(lane, piece));
      },
    });
  }

  /** What `engine.batches` gives. */
  readonly batches = (engine: Engine, id: string, range: RowRange): AsyncIterable<Row[]> =>
    this.shares(engine, id) ? (this.shared(engine, id, range) as AsyncIterable<Row[]>) : engine.batches(id, range);

  /** Whether `encoded` can be asked for the table. */
  takes(id: string): boolean {
    return this.threaded.has(id);
  }

  /** The same batches as bytes. `encode` is this thread's encoder for the `encoding` that was assigned. */
  encoded(engine: Engine, id: string, range: RowRange, encode: RowEncoder): AsyncIterable<Uint8Array> {
    return this.shared(engine, id, range, encode) as AsyncIterable<Uint8Array>;
  }

  /** To be merged with the engine's own. */
  warnings(): string[] {
    const failures = this.lanes.flatMap(({ failure }) => failure ?? []);
    return [
      ...this.notes,
      ...failures.map((failure) => `A thread was given up, and its rows made without it: ${failure}`),
    ];
  }

  async close(): Promise<void> {
    const hasPlugins = this.workspace.fingerprint !== '';
    const answers = await Promise.all(this.lanes.splice(0).map((lane) => lane.close(hasPlugins)));
    for (const answer of answers) if (answer) this.hear(answer);
  }
}
