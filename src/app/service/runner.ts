import { type ChildProcess, fork } from 'node:child_process';
import type { Progress } from '../fill.ts';
import { refusal, ServiceError } from './fault.ts';
import { type Answer, type Order, RUNNER_VARIABLE } from './protocol.ts';
import type { Tasks } from './tasks.ts';

export type TaskName = keyof Tasks;
export type InputOf<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type ResultOf<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

export interface CallOptions {
  /** After this long the process is ended, with all that it is doing. */
  seconds?: number;
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

interface Call extends CallOptions {
  resolve(result: unknown): void;
  reject(error: ServiceError): void;
}

/** Rows die young, so collecting early costs little time and saves much memory. */
const THRIFT = ['--max-semi-space-size=8', '--heap-growing-percent=30'];

/**
 * A process that does the server's work: the same command line, started again as node:cluster does it. A thread
 * would be lighter, but one that runs out of memory can take the server with it.
 */
export class Runner {
  private readonly child: ChildProcess;
  private readonly ready: Promise<void>;
  private readonly calls = new Map<number, Call>();
  private lastId = 0;
  private ending: ServiceError | undefined;

  constructor(heapMegabytes?: number) {
    const heap = heapMegabytes === undefined ? [] : [...THRIFT, `--max-old-space-size=${heapMegabytes}`];
    this.child = fork(process.argv[1], process.argv.slice(2), {
      env: { ...process.env, [RUNNER_VARIABLE]: '1' },
      execArgv: [...process.execArgv, ...heap],
      serialization: 'advanced',
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    });
    this.ready = new Promise((resolve) => {
      this.child.on('message', (answer: Answer) => ('ready' in answer ? resolve() : this.take(answer)));
      const lost = (): void => {
        this.stop(refusal('limit', 'The work ended its process, most likely by running out of memory.'));
        resolve();
      };
      this.child.on('exit', lost).on('error', lost);
    });
  }

  get alive(): boolean {
    return this.ending === undefined;
  }

  private take(answer: Exclude<Answer, { ready: true }>): void {
    const call = this.calls.get(answer.id);
    if ('progress' in answer) call?.onProgress?.(answer.progress);
    else if ('fault' in answer) call?.reject(new ServiceError(answer.fault));
    else call?.resolve(answer.result);
  }

  private send(order: Order): void {
    if (this.child.connected) this.child.send(order);
  }

  async call<Name extends TaskName>(task: Name, input: InputOf<Name>, options: CallOptions): Promise<ResultOf<Name>> {
    await this.ready;
    if (this.ending) throw this.ending;
    const id = ++this.lastId;
    const { seconds, signal } = options;
    const overrun = (): void => {
      const hint = 'Simplify the format, or start the server with a higher --time-limit.';
      this.stop(refusal('limit', `The work took more than ${seconds} s, and was stopped.`, hint));
    };
    const timer = seconds === undefined ? undefined : setTimeout(overrun, seconds * 1000);
    const cancel = (): void => this.send({ id, cancel: true });
    try {
      return (await new Promise((resolve, reject) => {
        this.calls.set(id, { ...options, resolve, reject });
        this.send({ id, task, input });
        if (signal?.aborted) cancel();
        signal?.addEventListener('abort', cancel);
      })) as ResultOf<Name>;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
      this.calls.delete(id);
    }
  }

  stop(reason = refusal('interrupted', 'Interrupted.')): void {
    this.ending ??= reason;
    this.child.kill('SIGKILL');
    for (const call of this.calls.values()) call.reject(this.ending);
  }
}
