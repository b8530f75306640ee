import { fstatSync, writeFileSync } from 'node:fs';
import type { Logger } from '../generators/contract.ts';

export const EXIT = { done: 0, failed: 1, usage: 2, partly: 3, interrupted: 130 };

const STDOUT = 1;
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Node ignores a short write to a file, so a disk that fills up at the last chunk would go unnoticed. */
function writeWhole(chunk: Buffer, _: string, done: (error?: Error) => void): void {
  try {
    writeFileSync(STDOUT, chunk);
  } catch (error) {
    done(error as Error);
    return;
  }
  done();
}

/** A command's way to the user. Results go to stdout; progress, questions and messages to stderr. */
export class Terminal {
  status = EXIT.done;
  quiet = false;
  debug = false;
  /** Takes a progress bar off the screen before a message is written. */
  beforeMessage: (() => void) | undefined;
  private readonly interruption = new AbortController();
  private listening = false;

  constructor() {
    if (fstatSync(STDOUT).isFile()) process.stdout._write = writeWhole;
    process.stdout.on('error', (error: NodeJS.ErrnoException) => {
      // A reader such as `head` has seen enough.
      if (error.code === 'EPIPE') process.exit(this.status);
      this.error(`seeder: The output could not be written: ${error.message}`);
      process.exit(EXIT.failed);
    });
    // The work goes on when nobody reads about it.
    process.stderr.on('error', () => {});
  }

  private readonly interrupt = (): void => {
    if (this.interruption.signal.aborted) process.exit(EXIT.interrupted);
    this.interruption.abort();
  };

  /** The first Ctrl-C aborts it, so that the work can be undone; the second ends the process. */
  get signal(): AbortSignal {
    if (!this.listening) for (const name of SIGNALS) process.on(name, this.interrupt);
    this.listening = true;
    return this.interruption.signal;
  }

  get logger(): Logger {
    return {
      debug: (message) => this.debug && this.say(message),
      info: (message) => this.say(message),
      warn: (message) => this.warn(message),
    };
  }

  print(text: string): void {
    process.stdout.write(`${text}\n`);
  }

  json(value: unknown): void {
    this.print(JSON.stringify(value, null, 2));
  }

  error(text: string): void {
    this.beforeMessage?.();
    process.stderr.write(`${text}\n`);
  }

  say(text: string): void {
    if (!this.quiet) this.error(text);
  }

  warn(text: string): void {
    this.say(`note: ${text}`);
  }

  /** With no terminal to ask at, the answer is no. */
  async confirm(question: string): Promise<boolean> {
    if (!process.stdin.isTTY || !process.stderr.isTTY) {
      this.error(`${question} No, as there is no terminal to ask at.`);
      return false;
    }
    const { createInterface } = await import('node:readline/promises');
    const lines = createInterface({ input: process.stdin, output: process.stderr }).on('SIGINT', this.interrupt);
    const closed = new Promise<string>((resolve) => lines.once('close', () => resolve('')));
    try {
      return /^y(es)?$/i.test(
        (await Promise.race([lines.question(`${question} [y/N] `, { signal: this.signal }), closed])).trim(),
      );
    } finally {
      lines.close();
    }
  }

  close(): void {
    for (const name of SIGNALS) process.off(name, this.interrupt);
  }
}
