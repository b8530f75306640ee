import { loadLocale } from '../../generators/locale.ts';
import type { ServiceContext } from './context.ts';
import { faultOf } from './fault.ts';
import type { Answer, Order } from './protocol.ts';
import { type Caller, tasksOf } from './tasks.ts';

type Task = (input: unknown, caller: Caller) => unknown;

function answer(message: Answer): void {
  if (process.connected) process.send?.(message);
}

/** Does the server's tasks for as long as the server lives. A failure to open is the answer to each. */
export async function runTasks(open: () => Promise<ServiceContext>): Promise<void> {
  // Ctrl-C reaches the whole process group, and it is the server that ends the work in order.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
  process.on('disconnect', () => process.exit());
  const opening = open().then((context) => tasksOf(context) as unknown as Record<string, Task>);
  // The usual locale is loaded now, so that the first preview is as quick as the rest.
  await Promise.allSettled([opening, loadLocale('en')]);
  const running = new Map<number, AbortController>();
  process.on('message', async (order: Order) => {
    const { id } = order;
    if ('cancel' in order) return running.get(id)?.abort();
    const controller = new AbortController();
    running.set(id, controller);
    try {
      const caller: Caller = { signal: controller.signal, onProgress: (progress) => answer({ id, progress }) };
      answer({ id, result: await (await opening)[order.task](order.input, caller) });
    } catch (error) {
      answer({ id, fault: faultOf(error) });
    } finally {
      running.delete(id);
    }
  });
  answer({ ready: true });
}
