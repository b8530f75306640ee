import { Readable } from 'node:stream';
import type { DownloadHead } from './download-tasks.ts';
import { refusal } from './fault.ts';
import { SERVICE_LIMITS } from './limits.ts';
import { Runner } from './runner.ts';
import type { RowsQuery } from './shapes.ts';

/** All downloads take turns in one process, which keeps memory low and leaves a core for the previews. */
export class Downloads {
  private readonly seconds: number;
  private readonly warn: (message: string) => void;
  private runner: Runner | undefined;
  private count = 0;

  /** `seconds` is the longest that one step of a download may take. */
  constructor(seconds: number, warn: (message: string) => void) {
    this.warn = warn;
    this.seconds = seconds;
  }

  /** The first piece is made here, so that most failures come before the response has begun. */
  async open(name: string, query: RowsQuery): Promise<DownloadHead & { stream: Readable }> {
    if (this.count >= SERVICE_LIMITS.downloads)
      throw refusal('busy', `${SERVICE_LIMITS.downloads} downloads are running already.`, 'Try again shortly.');
    if (!this.runner?.alive) this.runner = new Runner(SERVICE_LIMITS.heapMegabytes);
    const { runner, seconds } = this;
    let id: number | undefined;
    const release = (): void => {
      this.count--;
      // The client has its answer, and a process that has ended holds nothing.
      if (id !== undefined) runner.call('closeDownload', id, {}).catch(() => {});
    };
    this.count++;
    try {
      const head = await runner.call('openDownload', { name, query }, { seconds });
      id = head.id;
      const next = (): Promise<Uint8Array | null> => runner.call('nextPiece', head.id, { seconds });
      const first = await next();
      const stream = new Readable({
        read: () =>
          void next().then(
            (piece) => stream.push(piece),
            (error) => stream.destroy(error),
          ),
      });
      stream.push(first);
      // By now the client can only be cut off, so the reason goes to whoever runs the server.
      stream.on('error', ({ message }) => this.warn(`The download of ${name} was cut off. ${message}`));
      return { ...head, stream: stream.once('close', release) };
    } catch (error) {
      release();
      throw error;
    }
  }

  close(): void {
    this.runner?.stop();
  }
}
