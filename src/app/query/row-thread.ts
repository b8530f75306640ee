import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Logger } from '../../generators/contract.ts';
import { SeederError } from '../../schema/errors.ts';
import type { Answer, Request } from './calls.ts';
import type { Reply } from './thread.ts';

/** The caller is blocked and hears no events, so the thread itself reports a failure to start, and its own end. */
const BOOTSTRAP = `
const { workerData } = require('node:worker_threads');
const { url, port, bell } = workerData;
workerData.reply = (message) => {
  port.postMessage(message);
  Atomics.store(bell, 0, 1);
  Atomics.notify(bell, 0);
};
let cause = 'it was told to exit';
process.on('uncaughtException', (error) => {
  cause = String(error?.message ?? error);
  process.exit(1);
});
process.on('exit', () => workerData.reply({ ended: cause }));
if (url.endsWith('.ts')) require('node:module').createRequire(url)('jiti').createJiti(url).import(url);
else import(url);
`;

interface Line {
  port: MessagePort;
  bell: Int32Array;
}

let line: Line | undefined;

function openLine(url: string): Line {
  const { port1, port2 } = new MessageChannel();
  const bell = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const workerData = { url, port: port2, bell };
  new Worker(BOOTSTRAP, { eval: true, execArgv: [], workerData, transferList: [port2] }).unref();
  return { port: port1, bell };
}

function exchange({ port, bell }: Line, request: Request): Reply | { ended: string } {
  port.postMessage(request);
  for (;;) {
    Atomics.store(bell, 0, 0);
    const received = receiveMessageOnPort(port);
    if (received) return received.message;
    Atomics.wait(bell, 0, 0);
  }
}

export type Ask = (request: Request) => Answer;

/**
 * SQLite pulls a function's rows synchronously, and only then tells their count, while planning for a count and
 * users' plugins are asynchronous. So one thread, shared by all handles, makes the rows while the caller waits.
 */
export async function rowThread(logger: Logger): Promise<Ask> {
  const { threadUrl } = await import('./thread.ts');
  return (request) => {
    if (!line && request.ask === 'release') return undefined;
    line ??= openLine(threadUrl);
    const reply = exchange(line, request);
    if ('ended' in reply) {
      line = undefined;
      throw new SeederError('plugin', `The thread that makes the functions' rows has ended: ${reply.ended}.`);
    }
    for (const warning of reply.warnings) logger.warn(warning);
    if (!reply.error) return reply.answer;
    const { code, message, ...details } = reply.error;
    throw code === undefined ? new Error(message) : new SeederError(code, message, details);
  };
}
