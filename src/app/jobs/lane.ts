import { join } from 'node:path';
import type { Piscina } from 'piscina';
import { messageOf } from '../../schema/errors.ts';
import { BUILD_FOLDER } from '../package-root.ts';
import type { ThreadAnswer, ThreadData, ThreadSetup } from './messages.ts';
import type { Piece } from './piece.ts';

/** Pieces that a thread holds at once: enough to keep it busy while the main thread makes one of its own. */
export const LANE_DEPTH = 3;

/** One worker thread. It is a pool of one, since each thread must be sent the plan and told to dispose of it. */
export class Lane {
  /** Why it takes no more work. */
  failure: string | undefined;
  private readonly pool: Piscina;
  private started: Promise<void> | undefined;
  private ready = false;
  private held = 0;

  constructor(Pool: typeof Piscina, workerData: ThreadData) {
    this.pool = new Pool({
      filename: join(BUILD_FOLDER, 'thread.js'),
      // A thread loads this export as it starts, and has no default one.
      name: 'make',
      minThreads: 1,
      maxThreads: 1,
      concurrentTasksPerWorker: LANE_DEPTH + 1,
      // Waiting on atomics would stop the timers and sockets of plugins.
      atomics: 'disabled',
      recordTiming: false,
      workerData,
    });
    this.pool.on('error', (error) => this.fail(error));
  }

  get hasRoom(): boolean {
    return this.ready && this.failure === undefined && this.held < LANE_DEPTH;
  }

  fail(error: unknown): void {
    this.failure ??= messageOf(error);
  }

  start(setup: ThreadSetup): void {
    this.started = this.pool.run(setup, { name: 'start' }).then(
      () => {
        this.ready = true;
      },
      (error) => this.fail(error),
    );
  }

  async make(piece: Piece): Promise<ThreadAnswer> {
    this.held++;
    try {
      return await this.pool.run(piece, { name: 'make' });
    } finally {
      this.held--;
    }
  }

  /** With `disposes`, the thread's plugins get their `dispose` first, and its last words come back. */
  async close(disposes: boolean): Promise<ThreadAnswer | undefined> {
    if (disposes) await this.started;
    const last: ThreadAnswer | undefined =
      disposes && this.ready ? await this.pool.run(null, { name: 'dispose' }).catch(() => undefined) : undefined;
    await this.pool.destroy();
    return last;
  }
}
