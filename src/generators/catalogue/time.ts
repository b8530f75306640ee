import { daysOf, formatTimestamp, SECONDS_PER_DAY, secondOfDay, secondsOf } from '../../schema/calendar.ts';
import type { GeneratorContext, GeneratorPlugin } from '../contract.ts';
import { defineGenerator } from '../contract.ts';
import { rangeGenerator } from '../measures.ts';
import { oneOf, textGenerator } from '../text-forms.ts';
import { clockTimes, dates, moments } from '../times/moments.ts';
import { rhythmicSeconds } from '../times/rhythm.ts';
import { allowedSteps, type Span, within } from '../times/spans.ts';

const USUAL_DAYS = 3 * 365;
const PER_SECOND = { seconds: 1, milliseconds: 1000, microseconds: 1_000_000 };
const DISTRIBUTION = {
  type: 'json',
  optional: true,
  description: 'Left out, times follow the rhythm of the day and the week',
} as const;

function inOrder({ min, max }: { min?: string; max?: string }, read: (text: string) => number): string[] {
  return min !== undefined && max !== undefined && read(min) > read(max) ? ['min is after max'] : [];
}

function notNegative({ days }: { days: number }): string[] {
  return days < 0 ? ['days must not be negative'] : [];
}

/** An end that is left out is the reference time, or `reach` away from the other end. */
function spanOf(min: number | undefined, max: number | undefined, now: number, reach: number): Span {
  const high = max ?? (min === undefined || min <= now ? now : min + reach);
  return [min ?? high - reach, high];
}

/** The days before the reference time if `days` is negative, else those after it. */
function around({ now }: GeneratorContext, days: number): Span {
  const [from, reach] = [secondsOf(now), Math.round(days * SECONDS_PER_DAY)];
  if (reach === 0) return [from, from];
  return reach < 0 ? [from + reach, from - 1] : [from + 1, from + reach];
}

function calendarWords({ locale }: GeneratorContext, part: 'month' | 'weekday', width: 'wide' | 'abbr'): string[] {
  const words = locale.data.date?.[part];
  // Some languages do not shorten these names.
  return words?.[width] ?? words?.wide ?? [];
}

const between = defineGenerator({
  name: 'time.between',
  description: 'A time from min to max, by default in the three years before the reference time',
  aliases: ['time.timestamp', 'time.timeBetween'],
  examples: ['time.between', "time.between#'2024-01-01', '2024-12-31 23:59:59'"],
  inputs: {
    min: { type: 'timestamp', optional: true },
    max: { type: 'timestamp', optional: true },
    distribution: DISTRIBUTION,
  },
  outputs: { value: 'timestamp' },
  validate: (inputs) => inOrder(inputs, secondsOf),
  create({ min, max, distribution }, context) {
    const [low, high] = [min, max].map((end) => (end === undefined ? undefined : secondsOf(end)));
    return moments(context, spanOf(low, high, secondsOf(context.now), USUAL_DAYS * SECONDS_PER_DAY), distribution);
  },
});

const date = defineGenerator({
  name: 'time.date',
  description: 'A date from min to max, by default in the ten years before the reference time',
  aliases: ['time.dateBetween'],
  examples: ['time.date', "time.date#'2020-01-01', '2020-12-31'"],
  inputs: {
    min: { type: 'date', optional: true },
    max: { type: 'date', optional: true },
    distribution: { type: 'json', default: 'uniform' },
  },
  outputs: { value: 'date' },
  validate: (inputs) => inOrder(inputs, daysOf),
  create({ min, max, distribution }, context) {
    const [low, high] = [min, max].map((end) => (end === undefined ? undefined : daysOf(end)));
    return dates(context, spanOf(low, high, daysOf(context.now), 3652), distribution);
  },
});

const dateReference = defineGenerator({
  name: 'time.dateReference',
  description: 'A date at most so many days before or after another',
  examples: ['time.dateReference', "time.dateReference#'2020-06-01', 7"],
  inputs: { reference: { type: 'date', default: 'now' }, days: { type: 'integer', default: 30 } },
  outputs: { value: 'date' },
  validate: notNegative,
  create: ({ reference, days }, context) => dates(context, [daysOf(reference) - days, daysOf(reference) + days]),
});

function relative(name: string, side: 'before' | 'after', usualDays: number): GeneratorPlugin {
  return defineGenerator({
    name,
    description: `A time at most so many days ${side} the reference time`,
    examples: [name, `${name}#30`],
    inputs: { days: { type: 'number', default: usualDays }, distribution: DISTRIBUTION },
    outputs: { value: 'timestamp' },
    validate: notNegative,
    create: ({ days, distribution }, context) =>
      moments(context, around(context, side === 'before' ? -days : days), distribution),
  });
}

const epoch = defineGenerator({
  name: 'time.epoch',
  description: 'A time as the seconds, milliseconds or microseconds since 1970',
  examples: ['time.epoch', 'time.epoch#milliseconds'],
  inputs: {
    unit: { type: 'string', default: 'seconds', choices: Object.keys(PER_SECOND) },
    days: {
      type: 'number',
      default: -USUAL_DAYS,
      description: 'How far from the reference time; negative is before it',
    },
  },
  outputs: { value: 'integer' },
  create({ unit, days }, context) {
    const perSecond = PER_SECOND[unit as keyof typeof PER_SECOND];
    const [low, high] = around(context, days);
    const allowed = context.column.type.kind === 'integer' ? allowedSteps(context.column) : [];
    const spans = within([low * perSecond, (high + 1) * perSecond - 1], allowed);
    const second = rhythmicSeconds(
      spans.map(([from, to]) => [Math.floor(from / perSecond), Math.floor(to / perSecond)]),
    );
    return ({ random }) => {
      const value = second(random) * perSecond + random.int(0, perSecond - 1);
      const [from, to] = spans.find((span) => value <= span[1]) ?? spans[spans.length - 1];
      return Math.min(Math.max(value, from), to);
    };
  },
});

const timeOfDay = defineGenerator({
  name: 'time.timeOfDay',
  description: 'A time of day from min to max',
  aliases: ['time.time'],
  examples: ['time.timeOfDay', "time.timeOfDay#'09:00', '17:30'"],
  inputs: {
    min: { type: 'time', default: '00:00:00' },
    max: { type: 'time', default: '23:59:59' },
    distribution: DISTRIBUTION,
  },
  outputs: { value: 'time' },
  validate: (inputs) => inOrder(inputs, secondOfDay),
  create: ({ min, max, distribution }, context) =>
    clockTimes(context, [secondOfDay(min), secondOfDay(max)], distribution),
});

const now = defineGenerator({
  name: 'time.now',
  description: "The run's reference time",
  examples: ['time.now'],
  outputs: { value: 'timestamp' },
  create(_, context) {
    const value = formatTimestamp(secondsOf(context.now));
    return () => value;
  },
});

export const timeGenerators: GeneratorPlugin[] = [
  now,
  between,
  relative('time.past', 'before', USUAL_DAYS),
  relative('time.future', 'after', 365),
  date,
  dateReference,
  timeOfDay,
  epoch,
  rangeGenerator('time.year', 'A year', [1970, 2025]),
  rangeGenerator('time.month', 'The number of a month', [1, 12]),
  rangeGenerator('time.day', 'A day that every month has', [1, 28]),
  rangeGenerator('time.hour', 'An hour of the day', [0, 23]),
  rangeGenerator('time.minute', 'A minute of the hour', [0, 59]),
  rangeGenerator('time.second', 'A second of the minute', [0, 59]),
  rangeGenerator('time.millisecond', 'A millisecond of the second', [0, 999]),
  textGenerator('time.amPm', 'AM or PM', () => oneOf('AM|PM')),
  textGenerator('time.monthName', 'The name of a month', (context) => [
    oneOf(calendarWords(context, 'month', 'wide')),
    oneOf(calendarWords(context, 'month', 'abbr')),
  ]),
  textGenerator('time.monthAbbreviation', 'The short name of a month', (context) =>
    oneOf(calendarWords(context, 'month', 'abbr')),
  ),
  textGenerator('time.weekday', 'The name of a day of the week', (context) => [
    oneOf(calendarWords(context, 'weekday', 'wide')),
    oneOf(calendarWords(context, 'weekday', 'abbr')),
  ]),
];
