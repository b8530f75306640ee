import { randomUUID } from 'node:crypto';
import { faultOf, refusal } from './fault.ts';
import { SERVICE_LIMITS } from './limits.ts';
import { Runner } from './runner.ts';
import type { Fill, FillRequest } from './shapes.ts';

/** How long a cancelled fill has to roll back by itself. After that, the lost connection does it. */
const GRACE_MS = 10_000;

/** The fills that were started. One runs at a time, in a process of its own. */
export class Fills {
  private readonly fills = new Map<string, Fill>();
  private current: { id: string; cancel(): Promise<void> } | undefined;

  start(request: FillRequest): Fill {
    if (this.current)
      throw refusal('conflict', 'A fill is running already.', `Wait for /api/fills/${this.current.id}, or cancel it.`);
    const fill: Fill = { id: randomUUID(), status: 'running' };
    this.fills.set(fill.id, fill);
    for (const id of [...this.fills.keys()].slice(0, -SERVICE_LIMITS.rememberedFills)) this.fills.delete(id);
    const runner = new Runner();
    const controller = new AbortController();
    const ended = this.run(fill, request, runner, controller.signal);
    const cancel = async (): Promise<void> => {
      controller.abort();
      const timer = setTimeout(() => runner.stop(), GRACE_MS);
      await ended;
      clearTimeout(timer);
    };
    this.current = { id: fill.id, cancel };
    return fill;
  }

  private async run(fill: Fill, request: FillRequest, runner: Runner, signal: AbortSignal): Promise<void> {
    try {
      fill.report = await runner.call('fill', request, {
        signal,
        onProgress: (progress) => Object.assign(fill, { progress }),
      });
      fill.status = 'done';
    } catch (error) {
      const fault = faultOf(error);
      Object.assign(fill, fault.code === 'interrupted' ? { status: 'cancelled' } : { status: 'failed', error: fault });
    } finally {
      runner.stop();
      this.current = undefined;
    }
  }

  get(id: string): Fill {
    const fill = this.fills.get(id);
    if (!fill) throw refusal('not_found', `There is no fill ${id}.`);
    return fill;
  }

  /** Waits until the fill has ended. */
  async cancel(id: string): Promise<Fill> {
    if (this.current?.id === id) await this.current.cancel();
    return this.get(id);
  }

  async close(): Promise<void> {
    await this.current?.cancel();
  }
}
