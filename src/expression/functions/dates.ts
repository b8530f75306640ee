// The clock, dates made from parts, and the distance between two dates.
import { SECONDS_PER_DAY, secondOfDay, secondsOf } from '../../schema/calendar.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import { SeederError } from '../../schema/errors.ts';
import {
  type Builder,
  checkCount,
  define,
  paramsOf,
  prepared,
  pure,
  UnsupportedExpression,
  wordOf,
} from '../evaluate/operation.ts';
import { BIGINT, BOOLEAN, DATE, FLOAT, INSTANT, INTEGER, INTERVAL, TEXT, TIME, TIMESTAMP } from '../evaluate/types.ts';
import { Fault } from '../values/fault.ts';
import {
  addInterval,
  civilOf,
  dateAt,
  dayNumber,
  daysInMonth,
  isInfinite,
  microsOf,
  secondsOfTime,
  timeAt,
  timestampAt,
} from '../values/instant.ts';
import { formatInterval, type Interval, scaleInterval, unitInterval } from '../values/interval.ts';

function clock(type: ColumnType, from: number, to?: number): Builder {
  return (args, site) => {
    checkCount(args, site, 0);
    const { storageClasses, storedForms } = site.rules;
    const zoned = type === TIMESTAMP && storedForms;
    return { type: storageClasses ? TEXT : zoned ? INSTANT : type, run: () => site.now.slice(from, to) };
  };
}

function finiteSeconds(value: string): number {
  if (isInfinite(value)) throw new Fault('an infinite date has no distance from another');
  return secondsOf(value);
}

function makeDate(year: number, month: number, day: number): string {
  if (year < 1 || month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) {
    throw new Fault('there is no such date');
  }
  return dateAt(dayNumber(year, month, day));
}

function makeTime(hour: number, minute: number, second: number): string {
  if (Math.min(hour, minute, second) < 0 || hour > 23 || minute > 59 || second >= 60) {
    throw new Fault('there is no such time');
  }
  return timeAt(hour * 3600 + minute * 60 + second);
}

function unitOf(unit: string): Interval {
  const interval = unit === '' ? undefined : unitInterval(unit);
  if (interval) return interval;
  throw new UnsupportedExpression(`${unit} is not a unit of time.`, 'Write second, minute, hour, day, month or year.');
}

const INTERVAL_PARTS = ['years', 'months', 'weeks', 'days', 'hours', 'mins', 'secs'];

const makeInterval: Builder = (args, site) => {
  const { names = [] } = site;
  checkCount(args, site, 0, INTERVAL_PARTS.length);
  const units = [...INTERVAL_PARTS.slice(0, args.length - names.length), ...names].map(unitOf);
  const run = (...amounts: number[]): string => {
    const total = (part: keyof Interval): number => units.reduce((sum, unit, at) => sum + unit[part] * amounts[at], 0);
    return formatInterval(
      scaleInterval({ months: total('months'), days: total('days'), seconds: total('seconds') }, 1),
    );
  };
  return { type: INTERVAL, params: args.map(() => FLOAT), run };
};

/** Field by field, borrowing as on paper; a borrowed month has the length of the earlier date's. */
function age(later: string, earlier: string): Interval {
  if (later < earlier) return scaleInterval(age(earlier, later), -1);
  const [a, b] = [civilOf(later), civilOf(earlier)];
  const seconds = secondsOfTime(later.slice(11)) - secondsOfTime(earlier.slice(11));
  const days = a.day - b.day - Number(seconds < 0);
  return {
    months: (a.year - b.year) * 12 + a.month - b.month - Number(days < 0),
    days: days < 0 ? days + daysInMonth(b.year, b.month) : days,
    seconds: seconds < 0 ? seconds + SECONDS_PER_DAY : seconds,
  };
}

const timestampDiff = define('text timestamp timestamp', BIGINT, (site, [word]) => {
  const unit = unitOf(wordOf(word, site));
  const micros = Math.round((unit.days * SECONDS_PER_DAY + unit.seconds) * 1e6);
  return (_: string, from: string, to: string) => {
    if (unit.months > 0) return Math.trunc(age(to, from).months / unit.months) + 0;
    const apart = BigInt(finiteSeconds(to) - finiteSeconds(from)) * 1_000_000n + BigInt(microsOf(to) - microsOf(from));
    return Number(apart / BigInt(micros));
  };
});

/** A date stays a date when whole days are added. */
function shifted(unit: Interval, { kind }: ColumnType): [ColumnType, (value: string, count: number) => string] {
  const dated = kind === 'date' && unit.seconds === 0;
  const shift = (value: string, count: number): string => addInterval(value, scaleInterval(unit, count));
  return dated ? [DATE, (value, count) => shift(value, count).slice(0, 10)] : [TIMESTAMP, shift];
}

const timestampAdd: Builder = (args, site) => {
  checkCount(args, site, 3);
  const [type, shift] = shifted(unitOf(wordOf(args[0], site)), args[2].type);
  return { type, params: [TEXT, INTEGER, type], run: (_, count, value) => shift(value, count) };
};

const addMonths: Builder = (args, site) => {
  checkCount(args, site, 2);
  const [type, run] = shifted(unitOf('month'), args[0].type);
  return { type, params: [type, INTEGER], run };
};

/** How many seconds the zone is ahead of UTC at an instant. */
function zoneOffsets(zone: string): (seconds: number) => number {
  if (/^(utc|gmt|z)$/i.test(zone)) return () => 0;
  let format: Intl.DateTimeFormat;
  try {
    // A numeric zone has opposite signs in POSIX and in ISO 8601, so only names are read.
    format = new Intl.DateTimeFormat('en', { timeZone: zone.includes('/') ? zone : '', timeZoneName: 'longOffset' });
  } catch {
    throw new SeederError('format', `The time zone ${zone} is not known.`, { hint: 'Name one such as Europe/Paris.' });
  }
  return (seconds) => {
    const [, sign, hours = 0, minutes = 0, rest = 0] =
      /GMT([+-])(\d+):(\d+):?(\d+)?/.exec(format.format(seconds * 1000)) ?? [];
    return (sign === '-' ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(rest));
  };
}

const timezone: Builder = (args, site) => {
  const params = paramsOf('text timestamp', args, site);
  const offsets = prepared(args[0], zoneOffsets);
  // A format's timestamps are all instants.
  const toLocal = args[1].type.withTimeZone || args[1].type.kind === 'date' || !site.rules.storedForms;
  const run = (zone: string, value: string): string => {
    if (isInfinite(value)) return value;
    const [offsetAt, seconds] = [offsets(zone), secondsOf(value)];
    return timestampAt(
      seconds + (toLocal ? offsetAt(seconds) : -offsetAt(seconds - offsetAt(seconds))),
      microsOf(value),
    );
  };
  return { type: toLocal ? TIMESTAMP : INSTANT, params, run };
};

export const dateFunctions: Record<string, Builder> = {
  now: clock(TIMESTAMP, 0),
  current_date: clock(DATE, 0, 10),
  current_time: clock(TIME, 11),
  make_date: pure('int int int', DATE, makeDate),
  make_time: pure('int int float', TIME, makeTime),
  make_timestamp: pure(
    'int int int int int float',
    TIMESTAMP,
    (year: number, month: number, day: number, ...time: Parameters<typeof makeTime>) =>
      `${makeDate(year, month, day)} ${makeTime(...time)}`,
  ),
  make_interval: makeInterval,
  age: define('timestamp timestamp?', INTERVAL, ({ now }) => (a: string, b?: string) => {
    return formatInterval(b === undefined ? age(`${now.slice(0, 10)} 00:00:00`, a) : age(a, b));
  }),
  datediff: pure(
    'date date',
    INTEGER,
    (a: string, b: string) => (finiteSeconds(a) - finiteSeconds(b)) / SECONDS_PER_DAY,
  ),
  timestampdiff: timestampDiff,
  timestampadd: timestampAdd,
  dateadd: timestampAdd,
  add_months: addMonths,
  unix_timestamp: define(
    'timestamp?',
    BIGINT,
    ({ now }) =>
      (value = now) =>
        finiteSeconds(value),
  ),
  time_to_sec: pure('time', INTEGER, (time: string) => secondOfDay(time)),
  from_unixtime: pure('float', TIMESTAMP, (seconds: number) => timestampAt(seconds)),
  to_timestamp: pure('float', INSTANT, (seconds: number) => timestampAt(seconds)),
  timezone,
  isfinite: pure('any', BOOLEAN, (value: string) => !/infinit/.test(value)),
};
