import { SeederError } from '../schema/errors.ts';
import { type Civil, civilOf, dayOfYear, isoWeekOf, weekdayOf } from './values/instant.ts';

const MONTH_NAMES = 'January February March April May June July August September October November December'.split(' ');
const DAY_NAMES = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

export const padded = (number: number, width: number): string => String(number).padStart(width, '0');

/** Given how often its letter is repeated. */
type Field = (time: Civil, count: number) => string;

const numeric =
  (read: (time: Civil) => number): Field =>
  (time, count) =>
    padded(read(time), count);
const year =
  (read: (time: Civil) => number): Field =>
  (time, count) =>
    padded(count === 2 ? read(time) % 100 : read(time), count);
const named = (name: string, count: number): string => (count > 3 ? name : name.slice(0, 3));
const month: Field = (time, count) =>
  count > 2 ? named(MONTH_NAMES[time.month - 1], count) : padded(time.month, count);

const FIELDS: Record<string, Field> = {
  G: () => 'AD',
  y: year((time) => time.year),
  u: year((time) => time.year),
  Y: year((time) => isoWeekOf(time.days).year),
  Q: numeric((time) => Math.ceil(time.month / 3)),
  M: month,
  L: month,
  w: numeric((time) => isoWeekOf(time.days).week),
  D: numeric(dayOfYear),
  d: numeric((time) => time.day),
  E: (time, count) => named(DAY_NAMES[weekdayOf(time.days)], count),
  a: (time) => (time.hour < 12 ? 'AM' : 'PM'),
  H: numeric((time) => time.hour),
  k: numeric((time) => time.hour || 24),
  K: numeric((time) => time.hour % 12),
  h: numeric((time) => time.hour % 12 || 12),
  m: numeric((time) => time.minute),
  s: numeric((time) => time.second),
  S: (time, count) => padded(time.micros, 6).slice(0, count).padEnd(count, '0'),
  z: () => 'UTC',
  Z: () => '+0000',
  X: () => 'Z',
  x: (_, count) => ['+00', '+0000'][count - 1] ?? '+00:00',
};

/** Reads one of Java's date patterns, such as `yyyy-MM-dd'T'HH:mm`. Times are in UTC and names in English. */
export function datePattern(pattern: string): (value: string) => string {
  const parts = Array.from(
    pattern.matchAll(/''|'((?:[^']|'')*)'|([a-zA-Z])\2*|[^a-zA-Z']+|'/g),
    ([text, quoted, letter]) => {
      if (text === "'" || (letter && !FIELDS[letter])) {
        const problem = letter
          ? `has the letter ${letter}, which stands for nothing`
          : 'has a quote that is never closed';
        throw new SeederError('format', `The date pattern ${pattern} ${problem}.`, {
          hint: "Put plain text in single quotes, as in yyyy-MM-dd'T'HH:mm:ss.",
        });
      }
      if (letter) return (time: Civil) => FIELDS[letter](time, text.length);
      const plain = (quoted ?? text).replaceAll("''", "'");
      return () => plain;
    },
  );
  return (value) => {
    const time = civilOf(value);
    let text = '';
    for (const part of parts) text += part(time);
    return text;
  };
}

let last: { pattern: string; write: (value: string) => string } | undefined;

/** A date or timestamp value in one of Java's date patterns. Throws a `format` error for a bad pattern. */
export function formatDatePattern(pattern: string, value: string): string {
  if (last?.pattern !== pattern) last = { pattern, write: datePattern(pattern) };
  return last.write(value);
}
