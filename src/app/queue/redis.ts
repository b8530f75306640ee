import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { unlessAborted } from '../../../dialects/live/waiting.ts';
import { redactUrl } from '../../../dialects/redact.ts';
import { messageOf, SeederError } from '../../schema/errors.ts';
import type { Range } from './ledger.ts';

export interface QueueOptions {
  /** The URL of a Redis. */
  queue: string;
  /** What its keys start with. */
  queuePrefix?: string;
}

interface Listeners {
  signal?: AbortSignal;
  onNotice?(message: string): void;
}

const DEFAULT_PREFIX = 'seeder';
const RECONNECT_MS = 500;
const CLEANING_MS = 5000;

/** A Redis, with a set of the runs under way and a BullMQ queue for each. It holds nothing that cannot be put back. */
export class Broker {
  readonly redis: Redis;
  readonly prefix: string;
  readonly label: string;
  private readonly signal: AbortSignal | undefined;

  private constructor(redis: Redis, { queue, queuePrefix = DEFAULT_PREFIX, signal }: QueueOptions & Listeners) {
    this.redis = redis;
    this.prefix = queuePrefix;
    this.label = redactUrl(queue);
    this.signal = signal;
  }

  /** The first connection must succeed. A later loss is waited out. */
  static async open(options: QueueOptions & Listeners): Promise<Broker> {
    const { queue, queuePrefix, onNotice } = options;
    if (!/^rediss?:\/\/./.test(queue) || !URL.canParse(queue))
      throw new SeederError('usage', `--queue takes a redis:// or rediss:// URL, not ${redactUrl(queue)}.`);
    if (queuePrefix === '') throw new SeederError('usage', '--queue-prefix must not be empty.');
    let connected = false;
    let failure: unknown;
    const retryStrategy = (): number | null => (connected ? RECONNECT_MS : null);
    const redis = new Redis(queue, { lazyConnect: true, maxRetriesPerRequest: null, retryStrategy });
    const broker = new Broker(redis, options);
    redis.on('ready', () => {
      failure = undefined;
    });
    redis.on('error', (error) => {
      if (connected && !failure) onNotice?.(`Lost ${broker.label}, and waiting for it: ${messageOf(error)}`);
      failure ??= error;
    });
    try {
      await broker.unlessAborted(redis.connect().then(() => redis.ping()));
    } catch (error) {
      broker.close();
      const cause = failure ?? error;
      throw new SeederError('connection', `${broker.label} cannot be reached: ${messageOf(cause)}`, { cause });
    }
    connected = true;
    return broker;
  }

  /** Commands wait for as long as Redis is away, but not past a signal. */
  unlessAborted<T>(pending: Promise<T>): Promise<T> {
    return unlessAborted(pending, this.signal);
  }

  pause(milliseconds: number): Promise<void> {
    return this.unlessAborted(sleep(milliseconds));
  }

  /** Cleaning up must neither hang nor hide the error that led to it. */
  async briefly(work: () => Promise<unknown>): Promise<void> {
    if (this.redis.status !== 'ready') return;
    await unlessAborted(work(), AbortSignal.timeout(CLEANING_MS)).catch(() => undefined);
  }

  private get runsKey(): string {
    return `${this.prefix}:runs`;
  }

  runs(): Promise<string[]> {
    return this.unlessAborted(this.redis.smembers(this.runsKey));
  }

  async announce(run: string): Promise<void> {
    await this.redis.sadd(this.runsKey, run);
  }

  queueOf(run: string): Queue<Range> {
    // The connection's own listener tells of errors.
    return new Queue<Range>(run, { connection: this.redis, prefix: this.prefix }).on('error', () => undefined);
  }

  /** Removes the run's queue, with the jobs that it still holds. */
  sweep(run: string): Promise<void> {
    return this.briefly(async () => {
      const queue = this.queueOf(run);
      await queue.obliterate({ force: true }).finally(() => queue.close());
    });
  }

  async withdraw(run: string): Promise<void> {
    await this.briefly(() => this.redis.srem(this.runsKey, run));
    await this.sweep(run);
  }

  close(): void {
    this.redis.disconnect();
  }
}
