import type { EventEmitter } from 'node:events';
import { SeederError } from '../../src/schema/errors.ts';
import type { Table } from '../../src/schema/table.ts';
import type { ConnectOptions } from '../connection.ts';
import { interrupted, networkWords } from './errors.ts';

export type TextRow = (string | null)[];

export interface StatementOptions {
  /** The tables that it stores rows in, so that a refusal counts as a rejection. Empty where they are not known. */
  written?: Table[];
  /** Runs to its end even after the signal. */
  cleanup?: boolean;
}

/** A connected client, and the way to be done with it. */
export interface Lease<Client> {
  client: Client;
  /** The session goes on after seeder is done. */
  borrowed: boolean;
  release(broken: boolean): Promise<void>;
}

const QUIET_MS = 1000;
const CANCEL_EVERY_MS = 250;
const CANCEL_TRIES = 12;

/** Runs statements one at a time, ends them on the signal, and turns their failures into SeederErrors. */
export abstract class ServerSession<Client extends EventEmitter = EventEmitter> {
  readonly client: Client;
  readonly label: string;
  readonly options: ConnectOptions;
  /** What `end` must do to leave a caller's session as it was. */
  readonly undo: (() => Promise<unknown>)[] = [];
  readonly #lease: Lease<Client>;
  #loss: unknown;
  #ended = false;
  #tidying = 0;
  #last: Promise<unknown> = Promise.resolve();
  readonly #noteLoss = (error: unknown): void => {
    this.#loss ??= error;
  };

  constructor(lease: Lease<Client>, label: string, options: ConnectOptions) {
    this.#lease = lease;
    this.client = lease.client;
    this.label = label;
    this.options = options;
    this.client.on('error', this.#noteLoss);
  }

  abstract query(sql: string, how?: StatementOptions): Promise<unknown>;
  /** Asks the server to end the running statement. Never throws. */
  protected abstract cancel(): Promise<void>;
  protected abstract cutSocket(): void;
  /** Says which lock the running statement waits for, if any. Never throws. */
  protected abstract describeWait(signal: AbortSignal, written?: Table[]): Promise<string | undefined>;
  protected abstract endsSession(error: unknown): boolean;
  protected abstract failureOf(error: unknown, written?: Table[]): SeederError;

  /** `statement` calls `progress` whenever the server shows that it is not held up. */
  run<T>(statement: (progress: () => void) => Promise<T>, how: StatementOptions): Promise<T> {
    const result = this.#last.then(() => this.#runNow(statement, how));
    this.#last = result.catch(() => {});
    return result;
  }

  /** Lets all the work's statements run to their end, even after the signal. */
  async despiteSignal(work: () => Promise<void>): Promise<void> {
    this.#tidying++;
    await work().finally(() => this.#tidying--);
  }

  async #runNow<T>(statement: (progress: () => void) => Promise<T>, how: StatementOptions): Promise<T> {
    const signal = how.cleanup || this.#tidying > 0 ? undefined : this.options.signal;
    if (signal?.aborted) throw interrupted();
    if (this.#ended) throw new SeederError('connection', `The connection to ${this.label} is closed`);
    if (this.#loss) throw this.#lost();
    const watch = this.#watchLocks(how.written);
    const stopCancelling = this.#cancelOn(signal);
    try {
      return await statement(watch.progress);
    } catch (error) {
      if (this.endsSession(error)) this.#loss = error;
      if (signal?.aborted) throw interrupted();
      if (this.#loss) throw this.#lost();
      throw error instanceof SeederError ? error : this.failureOf(error, how.written);
    } finally {
      watch.stop();
      await stopCancelling();
    }
  }

  #lost(): SeederError {
    return new SeederError('connection', `The connection to ${this.label} was lost: ${networkWords(this.#loss)}`, {
      hint: 'The server undoes whatever was not committed. Check the server and the network, and run again.',
      cause: this.#loss,
    });
  }

  /** The returned function waits for the requests under way, so that none can hit the next statement. */
  #cancelOn(signal?: AbortSignal): () => Promise<unknown> {
    const requests: Promise<void>[] = [];
    let timer: NodeJS.Timeout | undefined;
    // A request that overtakes its statement is ignored, hence the repeats. A server that ignores them all is gone.
    const cancel = (): void => {
      if (requests.length === CANCEL_TRIES) return void this.cutSocket();
      requests.push(this.cancel());
      timer = setTimeout(cancel, CANCEL_EVERY_MS);
    };
    signal?.addEventListener('abort', cancel);
    return () => {
      signal?.removeEventListener('abort', cancel);
      clearTimeout(timer);
      return Promise.all(requests);
    };
  }

  /** Looks at a statement that has gone quiet, ever more seldom, and tells each new wait once. */
  #watchLocks(written?: Table[]): { progress(): void; stop(): void } {
    if (!this.options.onNotice) return { progress() {}, stop() {} };
    const done = new AbortController();
    let [delay, told] = [QUIET_MS, ''];
    const look = async (): Promise<void> => {
      const wait = await this.describeWait(done.signal, written);
      if (done.signal.aborted) return;
      if (wait && wait !== told) this.options.onNotice?.(wait);
      told = wait ?? '';
      delay = Math.min(delay * 2, 16 * QUIET_MS);
      timer = setTimeout(look, delay);
    };
    let timer = setTimeout(look, delay);
    return {
      progress: () => void timer.refresh(),
      stop() {
        clearTimeout(timer);
        done.abort();
      },
    };
  }

  async end(): Promise<void> {
    // These fail only if the session is gone, and its locks and settings with it.
    for (const step of this.undo.splice(0)) await step().catch(() => {});
    if (this.#ended) return;
    this.#ended = true;
    // A broken client may emit again, and must then still have a listener.
    if (!this.#loss) this.client.off('error', this.#noteLoss);
    await this.#lease.release(this.#loss !== undefined);
  }
}
