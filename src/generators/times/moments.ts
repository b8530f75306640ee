import { formatDate, formatTime, formatTimestamp, SECONDS_PER_DAY } from '../../schema/calendar.ts';
import type { Json } from '../../schema/value.ts';
import type { DrawFunction, GeneratorContext } from '../contract.ts';
import { roomIn } from '../text-forms.ts';
import { rhythmicSeconds } from './rhythm.ts';
import { allowedSeconds, allowedSteps, type Span, sizeOf, stepAt, wholeDays, within } from './spans.ts';

const TIMESTAMP_LENGTH = 19;
/** The years 1 to 9999, which every database and the form of our values can hold. */
const ALL_SECONDS: Span = [-62_135_596_800, 253_402_300_799];

function orAll(seconds: Span[]): Span[] {
  return seconds.length > 0 ? seconds : [ALL_SECONDS];
}

function withSpace(draw: DrawFunction, spans: Span[], write: (step: number) => string): DrawFunction {
  draw.space = { size: sizeOf(spans), at: (position) => write(stepAt(spans, position)) };
  return draw;
}

function spread(context: GeneratorContext, spans: Span[], write: (step: number) => string, spec: Json): DrawFunction {
  const [size, quantile] = [sizeOf(spans), context.distribution(spec)];
  const draw: DrawFunction = ({ random }) => write(stepAt(spans, Math.floor(quantile(random.float(), size) * size)));
  return withSpace(draw, spans, write);
}

/** The days of `wanted` that the column allows. */
export function daysIn({ column }: GeneratorContext, wanted: Span): Span[] {
  return within(wanted, wholeDays(orAll(allowedSeconds(column))));
}

/** Dates from one day to another. */
export function dates(context: GeneratorContext, wanted: Span, distribution: Json = 'uniform'): DrawFunction {
  return spread(context, daysIn(context, wanted), formatDate, distribution);
}

/** Times of day, from one second of the day to another. With no distribution they follow the day's rhythm. */
export function clockTimes(context: GeneratorContext, wanted: Span, distribution?: Json): DrawFunction {
  const spans = within(wanted, context.column.type.kind === 'time' ? allowedSteps(context.column) : []);
  if (distribution !== undefined) return spread(context, spans, formatTime, distribution);
  const second = rhythmicSeconds(spans);
  return withSpace((draw) => formatTime(second(draw.random)), spans, formatTime);
}

/**
 * Times from one second to another, in the form that the column holds: timestamps, dates or times of day.
 * With no distribution they follow the rhythm of the day and the week.
 */
export function moments(context: GeneratorContext, wanted: Span, distribution?: Json): DrawFunction {
  const { column } = context;
  if (column.type.kind === 'time') return clockTimes(context, [0, SECONDS_PER_DAY - 1], distribution);
  if (column.type.kind === 'date' || roomIn(column) < TIMESTAMP_LENGTH) {
    const wantedDays: Span = [Math.floor(wanted[0] / SECONDS_PER_DAY), Math.floor(wanted[1] / SECONDS_PER_DAY)];
    if (distribution !== undefined) return dates(context, wantedDays, distribution);
    const days = daysIn(context, wantedDays);
    const second = rhythmicSeconds(
      days.map(([low, high]) => [low * SECONDS_PER_DAY, (high + 1) * SECONDS_PER_DAY - 1]),
    );
    return withSpace((draw) => formatDate(Math.floor(second(draw.random) / SECONDS_PER_DAY)), days, formatDate);
  }
  const spans = within(wanted, orAll(allowedSeconds(column)));
  if (distribution !== undefined) return spread(context, spans, formatTimestamp, distribution);
  const second = rhythmicSeconds(spans);
  return withSpace((draw) => formatTimestamp(second(draw.random)), spans, formatTimestamp);
}
