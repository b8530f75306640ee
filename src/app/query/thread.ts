import { type MessagePort, workerData } from 'node:worker_threads';
import type { ErrorCode, ErrorDetails } from '../../schema/errors.ts';
import type { Answer, Request } from './calls.ts';

export interface Reply {
  answer?: Answer;
  /** An error loses its class and its fields between threads. */
  error?: ErrorDetails & { code?: ErrorCode; message: string };
  warnings: string[];
}

/** A build keeps this module in a file of its own, since it is only ever imported on demand. */
export const threadUrl = import.meta.url;

/** Runs in the thread, and answers each request through `reply`. */
async function serve(port: MessagePort, reply: (message: Reply) => void): Promise<void> {
  const [{ Calls }, { messageOf, SeederError }] = await Promise.all([
    import('./calls.ts'),
    import('../../schema/errors.ts'),
  ]);
  const warnings: string[] = [];
  const calls = new Calls((message) => warnings.push(message));
  port.on('message', async (request: Request) => {
    try {
      reply({ answer: await calls.answer(request), warnings: warnings.splice(0) });
    } catch (error) {
      const { code, hint, position, excerpt }: Partial<Reply['error']> = error instanceof SeederError ? error : {};
      reply({ error: { code, message: messageOf(error), hint, position, excerpt }, warnings: warnings.splice(0) });
    }
  });
}

if (workerData?.url === threadUrl) void serve(workerData.port, workerData.reply);
