import { Fault } from './fault.ts';

/** Months, days and time do not convert into each other, so each is kept. */
export interface Interval {
  months: number;
  days: number;
  seconds: number;
}

const UNITS: [RegExp, keyof Interval, number][] = [
  [/^(microseconds?|us|usecs?)$/, 'seconds', 1e-6],
  [/^(milliseconds?|ms|msecs?)$/, 'seconds', 1e-3],
  [/^(seconds?|secs?|s|)$/, 'seconds', 1],
  [/^(minutes?|mins?|m)$/, 'seconds', 60],
  [/^(hours?|hrs?|h)$/, 'seconds', 3600],
  [/^(days?|d)$/, 'days', 1],
  [/^(weeks?|w)$/, 'days', 7],
  [/^(months?|mons?)$/, 'months', 1],
  [/^quarters?$/, 'months', 3],
  [/^(years?|yrs?|y)$/, 'months', 12],
  [/^decades?$/, 'months', 120],
  [/^(century|centuries)$/, 'months', 1200],
];
const PART = /\s*(?:([+-]?)(\d+):(\d+)(?::(\d+(?:\.\d+)?))?|([+-]?(?:\d+(?:\.\d*)?|\.\d+))\s*([a-z]*)),?/y;
const ISO =
  /^p(?:([-\d.]+)y)?(?:([-\d.]+)m)?(?:([-\d.]+)w)?(?:([-\d.]+)d)?(?:t(?:([-\d.]+)h)?(?:([-\d.]+)m)?(?:([-\d.]+)s)?)?$/;
const MAX_LENGTH = 200;

const toMicrosecond = (seconds: number): number => Math.round(seconds * 1e6) / 1e6;

/** A fraction of a month spills into days, and one of a day into time. */
export function scaleInterval({ months, days, seconds }: Interval, factor: number): Interval {
  const wholeMonths = Math.trunc(toMicrosecond(months * factor));
  const spilled = toMicrosecond((months * factor - wholeMonths) * 30);
  const allDays = days * factor + spilled;
  const wholeDays = Math.trunc(allDays + Math.sign(allDays) * 1e-12);
  return {
    months: wholeMonths,
    days: wholeDays,
    seconds: toMicrosecond(seconds * factor + (allDays - wholeDays) * 86_400),
  };
}

/** One of a unit such as `hour`; nothing if the word is no unit. */
export function unitInterval(unit: string): Interval | undefined {
  const found = UNITS.find(([pattern]) => pattern.test(unit));
  return found && { months: 0, days: 0, seconds: 0, [found[1]]: found[2] };
}

/** `1 year 2 mons`, `3 days 04:05:06`, `2 hours ago` or `P1DT2H`; nothing if it is none of them. */
export function parseInterval(written: string): Interval | undefined {
  if (written.length > MAX_LENGTH) return undefined;
  let text = written.trim().toLowerCase().replace(/^@/, '');
  const iso = text.length > 2 && ISO.exec(text);
  if (iso) text = ['y', 'mon', 'w', 'd', 'h', 'm', 's'].map((unit, at) => `${iso[at + 1] ?? 0}${unit}`).join(' ');
  const ago = text.endsWith(' ago');
  if (ago) text = text.slice(0, -4);
  const sum = { months: 0, days: 0, seconds: 0 };
  PART.lastIndex = 0;
  do {
    const part = PART.exec(text);
    if (!part) return undefined;
    const [, sign, hours, minutes = 0, seconds = 0, amount, name = ''] = part;
    if (hours !== undefined) sum.seconds += (sign === '-' ? -1 : 1) * (+hours * 3600 + +minutes * 60 + +seconds);
    else {
      const unit = unitInterval(name === '' && text.includes(':', PART.lastIndex) ? 'day' : name);
      if (!unit) return undefined;
      for (const key of ['months', 'days', 'seconds'] as const) sum[key] += unit[key] * Number(amount);
    }
  } while (PART.lastIndex < text.length);
  return scaleInterval(sum, ago ? -1 : 1);
}

const MAX_REMEMBERED = 1000;
const remembered = new Map<string, Interval>();

/** An interval value. The same few come back for every row, so they are remembered. */
export function readInterval(value: string): Interval {
  const interval = remembered.get(value) ?? parseInterval(value);
  if (!interval) throw new Fault(`${value} is not an interval`);
  if (remembered.size >= MAX_REMEMBERED) remembered.clear();
  remembered.set(value, interval);
  return interval;
}

/** Its length with months of 30 days, which is how intervals are ordered. */
export function intervalSeconds({ months, days, seconds }: Interval): number {
  return (months * 30 + days) * 86_400 + seconds;
}

/** As PostgreSQL writes it. */
export function formatInterval({ months, days, seconds }: Interval): string {
  const parts: string[] = [];
  let afterNegative = false;
  for (const [amount, unit] of [
    [Math.trunc(months / 12), 'year'],
    [months % 12, 'mon'],
    [days, 'day'],
  ] as const) {
    if (amount === 0) continue;
    parts.push(`${afterNegative && amount > 0 ? '+' : ''}${amount} ${unit}${amount === 1 ? '' : 's'}`);
    afterNegative = amount < 0;
  }
  if (seconds !== 0 || parts.length === 0) {
    const size = Math.abs(toMicrosecond(seconds));
    const clock = [size / 3600, (size / 60) % 60, size % 60].map((part) => String(Math.floor(part)).padStart(2, '0'));
    const fraction = (size % 1)
      .toFixed(6)
      .slice(1)
      .replace(/\.?0+$/, '');
    parts.push(`${seconds < 0 ? '-' : afterNegative ? '+' : ''}${clock.join(':')}${fraction}`);
  }
  return parts.join(' ');
}
