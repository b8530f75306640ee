import { setImmediate } from 'node:timers/promises';
import type { CopyStreamQuery } from 'pg-copy-streams';
import type { Row } from '../../src/schema/value.ts';
import type { Target } from '../dialect.ts';
import { interrupted } from '../live/errors.ts';
import { encodeRows } from './encode-rows.ts';
import { syntax } from './literals.ts';
import type { Session } from './session.ts';

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Drives the stream by hand, because `pipeline` is not safe here: after an error pg-copy-streams drops its
 * connection and throws when it is touched again, and the 'drain' that it waits for never comes from a dead socket.
 */
class CopySink {
  readonly #stream: CopyStreamQuery;
  #failure: Error | undefined;
  #busy = false;
  #wake = (): void => {};
  readonly #done = (): void => {
    this.#busy = false;
    this.#wake();
  };

  constructor(stream: CopyStreamQuery) {
    this.#stream = stream;
    stream.on('error', (error) => {
      this.#failure ??= error;
      this.#wake();
    });
  }

  async #until(condition: () => boolean): Promise<void> {
    while (!this.#failure && !condition()) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
  }

  /** Waits for the chunk before, not for this one, so that the next is made while the server works. */
  async send(chunk: Buffer | undefined): Promise<void> {
    await this.#until(() => !this.#busy);
    if (this.#failure) throw this.#failure;
    this.#busy = true;
    if (chunk) this.#stream.write(chunk, this.#done);
    else this.#stream.end(this.#done);
  }

  async finish(): Promise<void> {
    await this.send(undefined);
    await this.#until(() => !this.#busy);
    if (this.#failure) throw this.#failure;
  }

  /** Has the server fail the statement, and waits until it has. */
  async abandon(): Promise<void> {
    if (!this.#failure) this.#stream.destroy(new Error('seeder gave up the load'));
    await this.#until(() => false);
  }
}

/** pg's native binding and its pipeline mode cannot stream. */
export function canCopy({ client }: Session): boolean {
  return client.connection !== undefined && !Reflect.get(client, 'pipeline');
}

export async function copyRows(
  session: Session,
  { table, columns }: Target,
  batches: AsyncIterable<Row[]>,
): Promise<void> {
  const { default: copyStreams } = await import('pg-copy-streams');
  const sql = `COPY ${syntax.tableName(table)} (${syntax.columnList(columns)}) FROM STDIN`;
  const encode = encodeRows(columns);
  let fromSource: { error: unknown } | undefined;
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      for await (const rows of batches) if (rows.length > 0) yield encode(rows);
    } catch (error) {
      fromSource = { error };
      throw error;
    }
  }
  const copy = async (progress: () => void): Promise<void> => {
    // A caller's query_timeout would walk away from the stream, and leave the server waiting for rows.
    const stream = Object.assign(copyStreams.from(sql), { query_timeout: LONGEST_TIMER_MS });
    const sink = new CopySink(stream);
    session.client.query(stream);
    try {
      for await (const chunk of chunks()) {
        await sink.send(chunk);
        progress();
        // A source that never waits would keep signals and the server's errors from being heard.
        await setImmediate();
        if (session.options.signal?.aborted) throw interrupted();
      }
      await sink.finish();
    } catch (error) {
      await sink.abandon();
      throw error;
    }
  };
  await session.run(copy, { written: [table] }).catch((error: unknown) => {
    throw fromSource ? fromSource.error : error;
  });
}
