import { refusal } from './fault.ts';
import { SERVICE_LIMITS } from './limits.ts';
import { type InputOf, type ResultOf, Runner, type TaskName } from './runner.ts';

/** Runs each task alone in a process, so that ending one that takes too long harms no other. */
export class ShortTasks {
  private readonly seconds: number;
  private readonly idle: Runner[] = [];
  private readonly busy = new Set<Runner>();
  private readonly waiting: ((runner: Runner) => void)[] = [];

  constructor(seconds: number) {
    this.seconds = seconds;
  }

  private take(): Runner {
    const used = this.idle.pop();
    const runner = used?.alive ? used : new Runner(SERVICE_LIMITS.heapMegabytes);
    this.busy.add(runner);
    return runner;
  }

  private async turn(): Promise<Runner> {
    if (this.busy.size < SERVICE_LIMITS.working) return this.take();
    if (this.waiting.length >= SERVICE_LIMITS.waiting)
      throw refusal('busy', `${SERVICE_LIMITS.waiting} requests are waiting already.`, 'Try again shortly.');
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  /** `patience` multiplies the time limit. */
  async run<Name extends TaskName>(task: Name, input: InputOf<Name>, patience = 1): Promise<ResultOf<Name>> {
    const runner = await this.turn();
    try {
      return await runner.call(task, input, { seconds: this.seconds * patience });
    } finally {
      this.busy.delete(runner);
      if (runner.alive) this.idle.push(runner);
      this.waiting.shift()?.(this.take());
    }
  }

  close(): void {
    this.waiting.length = 0;
    for (const runner of [...this.idle, ...this.busy]) runner.stop();
  }
}
