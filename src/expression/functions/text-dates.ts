// SQLite's date functions, which take and give text and apply a list of modifiers.
import { SECONDS_PER_DAY, secondsOf } from '../../schema/calendar.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import type { Value } from '../../schema/value.ts';
import { same } from '../evaluate/casts.ts';
import { type Builder, badInput, paramsOf, prepared, UnsupportedExpression } from '../evaluate/operation.ts';
import { isNumberText } from '../evaluate/storage.ts';
import { BIGINT, DATE, FLOAT, TEXT, TIME, TIMESTAMP } from '../evaluate/types.ts';
import { strftimePattern } from '../sql-date-patterns.ts';
import { civilOf, dayNumber, microsOf, timestampAt, weekdayOf } from '../values/instant.ts';
import { unitInterval } from '../values/interval.ts';

const JULIAN_1970 = 2_440_587.5;
const FIRST_SECOND = dayNumber(0, 1, 1) * SECONDS_PER_DAY;
const END_SECOND = dayNumber(10_000, 1, 1) * SECONDS_PER_DAY;
const MOMENT =
  /^(?:(\d{4})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])[\sT]*)?(?:([01]\d|2[0-4]):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?\s*(?:[zZ]|([+-])(\d\d):(\d\d))?\s*)?$/;
const SHIFT = /^([+-]?\d+(?:\.\d+)?)\s+((?:second|minute|hour|day|month|year)s?)$/;
const OTHER_MODIFIERS = /^(start of (day|month|year)|weekday [0-6]|unixepoch|utc)$/;

/** Seconds since 1970; NaN if the text is no time. */
function readMoment(text: string, now: string, unix: boolean): number {
  if (isNumberText(text)) return unix ? Number(text) : (Number(text) - JULIAN_1970) * SECONDS_PER_DAY;
  if (unix || text === '') return Number.NaN;
  const match = MOMENT.exec(text.toLowerCase() === 'now' ? now : text);
  if (!match) return Number.NaN;
  const [, year = 2000, month = 1, day = 1, hour = 0, minute = 0, second = 0, sign, hours = 0, minutes = 0] = match;
  const zone = (sign === '-' ? -1 : 1) * (+hours * 3600 + +minutes * 60);
  return dayNumber(+year, +month, +day) * SECONDS_PER_DAY + +hour * 3600 + +minute * 60 + +second - zone;
}

function modify(seconds: number, modifier: string): number {
  if (!(seconds >= FIRST_SECOND && seconds < END_SECOND)) return Number.NaN;
  const { year, month, day, days } = civilOf(timestampAt(seconds));
  const [, amount, name] = SHIFT.exec(modifier) ?? [];
  const unit = name && unitInterval(name);
  if (unit) {
    const [count, whole] = [Number(amount), Math.trunc(Number(amount))];
    if (unit.months === 0) return seconds + count * (unit.days * SECONDS_PER_DAY + unit.seconds);
    // A day past the month's end runs on into the next month.
    const moved = dayNumber(year, month + whole * unit.months, day) - days;
    return seconds + (moved + (count - whole) * (unit.months === 1 ? 30 : 365)) * SECONDS_PER_DAY;
  }
  if (!OTHER_MODIFIERS.test(modifier)) return Number.NaN;
  if (modifier.startsWith('weekday'))
    return seconds + ((Number(modifier[8]) + 7 - weekdayOf(days)) % 7) * SECONDS_PER_DAY;
  if (!modifier.startsWith('start')) return seconds;
  const start = modifier.endsWith('day') ? days : dayNumber(year, modifier.endsWith('year') ? 1 : month, 1);
  return start * SECONDS_PER_DAY;
}

/** `skipped` arguments come before the time; `write` is given the first of them. */
function onMoment(type: ColumnType, write: (moment: string, first: string) => Value, skipped = 0): Builder {
  return (args, site) => {
    const params = paramsOf(skipped ? 'text text*' : 'text*', args, site);
    for (const { constant } of args.slice(skipped + 1)) {
      const modifier = String(constant).toLowerCase();
      if (constant === undefined || SHIFT.test(modifier) || OTHER_MODIFIERS.test(modifier)) continue;
      throw new UnsupportedExpression(
        `${site.name} does not know the modifier ${modifier}.`,
        "Write one such as '+3 days'.",
      );
    }
    const run = (...values: string[]): Value => {
      const [text = 'now', ...written] = values.slice(skipped);
      const modifiers = written.map((modifier) => modifier.toLowerCase());
      const seconds = modifiers.reduce(modify, readMoment(text, site.now, modifiers[0] === 'unixepoch'));
      if (!(seconds >= FIRST_SECOND && seconds < END_SECOND)) return badInput(site, 'it is not a date or a time');
      // SQLite keeps milliseconds.
      return write(
        timestampAt(Math.floor(seconds), Math.round((seconds - Math.floor(seconds)) * 1000) * 1000),
        values[0],
      );
    };
    return { type: site.rules.storageClasses && type !== FLOAT && type !== BIGINT ? TEXT : type, params, run };
  };
}

/** Elsewhere than in SQLite, with one argument it is a cast. */
function part(type: ColumnType, from: number, to: number): Builder {
  const modified = onMoment(type, (moment) => moment.slice(from, to));
  return (args, site) =>
    args.length === 1 && !site.rules.storageClasses ? { type, params: [type], run: same } : modified(args, site);
}

const julianDay = (moment: string): number =>
  ((secondsOf(moment) + JULIAN_1970 * SECONDS_PER_DAY) * 1000 + microsOf(moment) / 1000) / (SECONDS_PER_DAY * 1000);

const strftime: Builder = (args, site) => {
  const writer = prepared(args[0], strftimePattern);
  return onMoment(TEXT, (moment, pattern) => writer(pattern)(moment), 1)(args, site);
};

export const textDateFunctions: Record<string, Builder> = {
  date: part(DATE, 0, 10),
  time: part(TIME, 11, 19),
  datetime: part(TIMESTAMP, 0, 19),
  julianday: onMoment(FLOAT, julianDay),
  unixepoch: onMoment(BIGINT, secondsOf),
  strftime,
};
