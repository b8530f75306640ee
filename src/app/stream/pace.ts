import { setImmediate, setTimeout } from 'node:timers/promises';
import { parseCount } from '../../format/count.ts';
import { SeederError } from '../../schema/errors.ts';

export interface Timer {
  /** Milliseconds, which never go back. */
  now(): number;
  /** Ends early if the signal is aborted. */
  sleep(milliseconds: number, signal?: AbortSignal): Promise<void>;
}

const UNITS: Record<string, number> = {
  ms: 1,
  s: 1000,
  sec: 1000,
  m: 60_000,
  min: 60_000,
  h: 3_600_000,
  d: 86_400_000,
};
const DEFAULT_PERIOD = 1000;
const LARGEST_BURST = 1000;
/** Node's timers overflow after 24 days. */
const LONGEST_SLEEP = 86_400_000;

const REAL_TIMER: Timer = {
  now: () => performance.now(),
  sleep: (milliseconds, signal) =>
    milliseconds > 0 ? setTimeout(milliseconds, undefined, { signal }).catch(() => undefined) : setImmediate(),
};

/** The milliseconds from one row to the next. */
export function periodOf({ every, rate }: { every?: string; rate?: string }): number {
  if (every !== undefined && rate !== undefined) throw new SeederError('usage', 'Give --every or --rate, not both.');
  if (rate !== undefined) {
    const perSecond = parseCount(rate) ?? Number(rate);
    if (perSecond > 0 && Number.isFinite(perSecond)) return 1000 / perSecond;
    throw new SeederError('usage', `--rate must be a number of rows a second above 0, not ${rate}.`);
  }
  if (every === undefined) return DEFAULT_PERIOD;
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([a-z]*)$/.exec(every.toLowerCase()) ?? [];
  if (Number(amount) === 0 && unit === '') return 0;
  if (Object.hasOwn(UNITS, unit)) return Number(amount) * UNITS[unit];
  throw new SeederError('usage', `--every must be a time with its unit, not ${every}.`, {
    hint: 'Write it like 200ms, 1.5s, 5m or 1h.',
  });
}

/**
 * Gives the number of rows that are due, whenever some are. Row n is due n periods after the first, however late
 * those before it were, so delays never add up.
 */
export async function* dueRows(
  period: number,
  count: number,
  signal?: AbortSignal,
  timer = REAL_TIMER,
): AsyncGenerator<number> {
  const start = timer.now();
  for (let sent = 0; sent < count; ) {
    await timer.sleep(Math.min(start + sent * period - timer.now(), LONGEST_SLEEP), signal);
    if (signal?.aborted) return;
    const reached = period === 0 ? count : Math.floor((timer.now() - start) / period) + 1;
    const due = Math.min(reached - sent, count - sent, LARGEST_BURST);
    if (due <= 0) continue;
    sent += due;
    yield due;
  }
}
