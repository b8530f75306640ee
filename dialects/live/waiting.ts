import { interrupted } from './errors.ts';

/** Stops waiting when the signal comes. */
export function unlessAborted<T>(pending: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(interrupted());
    signal?.addEventListener('abort', abort);
    if (signal?.aborted) abort();
    pending.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}

/**
 * Sends the items one at a time, and makes the next while the server takes this one. `send` calls `sent` once the
 * server has all it needs, since making an item keeps the thread from talking to it.
 */
export async function overlapped<T>(
  items: AsyncIterable<T>,
  send: (item: T, sent: () => void) => Promise<void>,
): Promise<void> {
  let running: Promise<void> | undefined;
  try {
    for await (const item of items) {
      await running;
      await new Promise<void>((resolve, reject) => {
        running = send(item, resolve);
        // A failure after `sent` is taken up when the next item is ready.
        running.then(resolve, reject);
      });
    }
    await running;
  } finally {
    await Promise.allSettled([running]);
  }
}
