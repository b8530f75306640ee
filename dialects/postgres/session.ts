import type { Client, CustomTypesConfig, QueryArrayResult } from 'pg';
import { SeederError } from '../../src/schema/errors.ts';
import type { Table } from '../../src/schema/table.ts';
import type { ConnectOptions } from '../connection.ts';
import { type Lease, labelOf } from './client.ts';
import { connectionLost, endsSession, interrupted, RejectedRow, statementFailure } from './errors.ts';
import { cancelStatement, describeWait } from './side-channel.ts';

export type TextRow = (string | null)[];
export type TextResult = QueryArrayResult<TextRow>;

export interface StatementOptions {
  /** The tables that it stores rows in, so that a refusal counts as a rejection. Empty where they are not known. */
  written?: Table[];
  /** Runs to its end even after the signal. */
  cleanup?: boolean;
  /** Goes by the extended protocol, which refuses a second statement in the text. */
  single?: boolean;
}

/** Keeps the server's text, whatever parsers the caller has set. */
const AS_TEXT = { getTypeParser: () => String } as CustomTypesConfig;
const QUIET_MS = 1000;
const CANCEL_EVERY_MS = 250;
const CANCEL_TRIES = 12;

/** Runs statements one at a time, ends them on the signal, and turns their failures into SeederErrors. */
export class Session {
  readonly client: Client;
  readonly label: string;
  readonly options: ConnectOptions;
  /** The server's process, once it is known. */
  backend = 0;
  readonly #lease: Lease;
  #loss: unknown;
  #ended = false;
  #last: Promise<unknown> = Promise.resolve();
  readonly #noteLoss = (error: unknown): void => {
    this.#loss ??= error;
  };

  constructor(lease: Lease, options: ConnectOptions) {
    this.#lease = lease;
    this.client = lease.client;
    this.label = labelOf(lease.client);
    this.options = options;
    this.client.on('error', this.#noteLoss);
  }

  /** Of several statements in one text, gives the last one's result. */
  query(text: string, how: StatementOptions = {}): Promise<TextResult> {
    return this.run(async () => {
      // The protocol would end the statement there.
      if (text.includes('\0'))
        throw new RejectedRow({ kind: 'value', message: 'PostgreSQL cannot take a NUL character' });
      const config = { text, rowMode: 'array' as const, types: AS_TEXT, ...(how.single && { queryMode: 'extended' }) };
      const results = [await this.client.query<TextRow>(config)].flat();
      return results[results.length - 1];
    }, how);
  }

  /** `statement` calls `progress` whenever the server shows that it is not held up. */
  run<T>(statement: (progress: () => void) => Promise<T>, how: StatementOptions): Promise<T> {
    const result = this.#last.then(() => this.#runNow(statement, how));
    this.#last = result.catch(() => {});
    return result;
  }

  async #runNow<T>(statement: (progress: () => void) => Promise<T>, how: StatementOptions): Promise<T> {
    const signal = how.cleanup ? undefined : this.options.signal;
    if (signal?.aborted) throw interrupted();
    if (this.#ended) throw new SeederError('connection', `The connection to ${this.label} is closed`);
    if (this.#loss) throw connectionLost(this.#loss, this.label);
    const watch = this.#watchLocks();
    const stopCancelling = this.#cancelOn(signal);
    try {
      return await statement(watch.progress);
    } catch (error) {
      if (endsSession(error)) this.#loss = error;
      if (signal?.aborted) throw interrupted();
      if (this.#loss) throw connectionLost(this.#loss, this.label);
      throw error instanceof SeederError ? error : statementFailure(error, this.label, how.written);
    } finally {
      watch.stop();
      await stopCancelling();
    }
  }

  /** The returned function waits for the requests under way, so that none can hit the next statement. */
  #cancelOn(signal?: AbortSignal): () => Promise<unknown> {
    const requests: Promise<void>[] = [];
    let timer: NodeJS.Timeout | undefined;
    // A request that overtakes its statement is ignored, hence the repeats. A server that ignores them all is gone.
    const cancel = (): void => {
      if (requests.length === CANCEL_TRIES) return void this.client.connection?.stream.destroy();
      requests.push(cancelStatement(this.client));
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
  #watchLocks(): { progress(): void; stop(): void } {
    if (!this.options.onNotice) return { progress() {}, stop() {} };
    const done = new AbortController();
    let [delay, told] = [QUIET_MS, ''];
    const look = async (): Promise<void> => {
      const wait = await describeWait(this.client, this.backend, done.signal);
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
    if (this.#ended) return;
    this.#ended = true;
    // A broken client may emit again, and must then still have a listener.
    if (!this.#loss) this.client.off('error', this.#noteLoss);
    await this.#lease.release(this.#loss !== undefined);
  }
}
