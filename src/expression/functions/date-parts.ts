// The fields of dates, times and intervals.
import { SECONDS_PER_DAY, secondsOf } from '../../schema/calendar.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import { suggest } from '../../schema/suggest.ts';
import { type Builder, checkCount, pure, type Site, UnsupportedExpression, wordOf } from '../evaluate/operation.ts';
import { DATE, DECIMAL, INSTANT, INTEGER, INTERVAL, TIMESTAMP, unlimited } from '../evaluate/types.ts';
import { entryOf } from '../rules.ts';
import { add, rescale, trimScale } from '../values/decimal.ts';
import {
  type Civil,
  civilOf,
  dateAt,
  dayNumber,
  dayOfYear,
  isInfinite,
  isoWeekOf,
  timestampAt,
  weekdayOf,
} from '../values/instant.ts';
import { type Interval, readInterval } from '../values/interval.ts';

const CIVIL_FIELDS: Record<string, (time: Civil) => number> = {
  millennium: ({ year }) => Math.ceil(year / 1000),
  century: ({ year }) => Math.ceil(year / 100),
  decade: ({ year }) => Math.floor(year / 10),
  year: ({ year }) => year,
  isoyear: ({ days }) => isoWeekOf(days).year,
  quarter: ({ month }) => Math.ceil(month / 3),
  month: ({ month }) => month,
  week: ({ days }) => isoWeekOf(days).week,
  day: ({ day }) => day,
  doy: dayOfYear,
  dow: ({ days }) => weekdayOf(days),
  isodow: ({ days }) => weekdayOf(days) || 7,
  hour: ({ hour }) => hour,
  minute: ({ minute }) => minute,
  second: ({ second }) => second,
  microsecond: ({ second, micros }) => second * 1e6 + micros,
};

/** Where MySQL counts differently: its weeks start on the year's first Sunday. */
const LOOSE_FIELDS: Record<string, (time: Civil) => number> = {
  week: (time) => Math.floor((dayOfYear(time) + 6 - weekdayOf(time.days)) / 7),
  microsecond: ({ micros }) => micros,
};

const INTERVAL_FIELDS: Record<string, (interval: Interval) => number> = {
  year: ({ months }) => Math.trunc(months / 12),
  month: ({ months }) => months % 12,
  day: ({ days }) => days,
  hour: ({ seconds }) => Math.trunc(seconds / 3600),
  minute: ({ seconds }) => Math.trunc(seconds / 60) % 60,
  second: ({ seconds }) => seconds % 60,
  epoch: ({ months, days, seconds }) =>
    (Math.trunc(months / 12) * 365.25 + (months % 12) * 30 + days) * SECONDS_PER_DAY + seconds,
};

/** A unit may be written in the plural. */
function unitIn<T>(table: Record<string, T>, unit: string, site: Site): T {
  const found = entryOf(table, unit) ?? entryOf(table, unit.replace(/s$/, ''));
  if (found !== undefined) return found;
  const units = Object.keys(table);
  const hint = suggest(unit, units) ?? `It takes ${units.join(', ')}.`;
  throw new UnsupportedExpression(`${site.name} does not know the unit ${unit} for this type.`, hint);
}

function fieldOf(unit: string, type: ColumnType, site: Site): ReturnType<Builder> {
  const { looseTypes, storedForms } = site.rules;
  const seconds = (digits: string): string => (storedForms ? rescale(digits, 6) : trimScale(digits));
  if (type.kind === 'interval' || (type.kind === 'time' && !looseTypes)) {
    const read = unitIn(INTERVAL_FIELDS, unit, site);
    const whole = !/^(epoch|second)/.test(unit);
    const run = (value: string): number | string => {
      const amount = read(readInterval(value)) + 0;
      return whole ? amount : seconds(amount.toFixed(6));
    };
    return { type: whole ? INTEGER : DECIMAL, params: [INTERVAL], run };
  }
  const params = [type.kind === 'time' ? undefined : TIMESTAMP];
  const civil = (value: string): Civil => civilOf(type.kind === 'time' ? `1970-01-01 ${value}` : value);
  if (unit === 'epoch' || (/^seconds?$/.test(unit) && !looseTypes)) {
    const run = (value: string): string => {
      const { second, micros } = civil(value);
      return seconds(add(unit === 'epoch' ? secondsOf(value) : second, (micros / 1e6).toFixed(6)));
    };
    return { type: DECIMAL, params, run };
  }
  const read = unitIn({ ...CIVIL_FIELDS, ...(looseTypes && LOOSE_FIELDS) }, unit, site);
  return { type: INTEGER, params, run: (value: string) => read(civil(value)) };
}

const extract: Builder = (args, site) => {
  checkCount(args, site, 2);
  const { type, params = [], run } = fieldOf(wordOf(args[0], site), args[1].type, site);
  // PostgreSQL gives a numeric, so that a quotient of it keeps its fraction.
  const decimal = site.rules.storedForms && !site.rules.looseTypes;
  return {
    type: decimal ? DECIMAL : type,
    params: [undefined, ...params],
    run: (_, value) => (decimal ? String(run(value)) : run(value)),
  };
};

function field(unit: string): Builder {
  return (args, site) => {
    checkCount(args, site, 1);
    const operation = fieldOf(unit, args[0].type, site);
    return { ...operation, type: INTEGER, run: (value) => Math.trunc(Number(operation.run(value))) };
  };
}

const monthStart = (year: number, month: number): number => dayNumber(year, month, 1) * SECONDS_PER_DAY;
const clockStart = (size: number) => (time: Civil) =>
  time.days * SECONDS_PER_DAY + Math.floor((time.hour * 3600 + time.minute * 60 + time.second) / size) * size;

/** The first second of each unit. */
const STARTS: Record<string, (time: Civil) => number> = {
  century: ({ year }) => monthStart(Math.ceil(year / 100) * 100 - 99, 1),
  decade: ({ year }) => monthStart(year - (year % 10), 1),
  year: ({ year }) => monthStart(year, 1),
  quarter: ({ year, month }) => monthStart(year, month - ((month - 1) % 3)),
  month: ({ year, month }) => monthStart(year, month),
  week: ({ days }) => (days - ((weekdayOf(days) + 6) % 7)) * SECONDS_PER_DAY,
  day: clockStart(SECONDS_PER_DAY),
  hour: clockStart(3600),
  minute: clockStart(60),
  second: clockStart(1),
};

const dateTrunc: Builder = (args, site) => {
  checkCount(args, site, 2);
  const startOf = unitIn(STARTS, wordOf(args[0], site), site);
  const from = args[1].type;
  const type = from.kind === 'timestamp' ? unlimited(from) : site.rules.storedForms ? INSTANT : TIMESTAMP;
  const run = (_: string, value: string): string => (isInfinite(value) ? value : timestampAt(startOf(civilOf(value))));
  return { type, params: [undefined, type], run };
};

const onDay = (type: ColumnType, read: (time: Civil) => number | string): Builder =>
  pure('date', type, (date: string) => read(civilOf(date)));

const DAYS_BEFORE_1970 = 719_528;

export const datePartFunctions: Record<string, Builder> = {
  extract,
  date_trunc: dateTrunc,
  ...Object.fromEntries('year quarter month week day hour minute second'.split(' ').map((unit) => [unit, field(unit)])),
  dayofmonth: field('day'),
  dayofyear: field('doy'),
  dayofweek: onDay(INTEGER, ({ days }) => weekdayOf(days) + 1),
  weekday: onDay(INTEGER, ({ days }) => (weekdayOf(days) + 6) % 7),
  weekofyear: onDay(INTEGER, ({ days }) => isoWeekOf(days).week),
  to_days: onDay(INTEGER, ({ days }) => days + DAYS_BEFORE_1970),
  last_day: onDay(DATE, ({ year, month }) => dateAt(dayNumber(year, month + 1, 0))),
};
