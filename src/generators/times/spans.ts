import { axisOf, stepRanges } from '../../schema/axis.ts';
import { SECONDS_PER_DAY } from '../../schema/calendar.ts';
import type { TargetColumn } from '../contract.ts';

/** Inclusive at both ends. */
export type Span = [number, number];

/** The steps of the column's own axis that it allows: days, seconds or whole numbers. */
export function allowedSteps({ type, allowed }: TargetColumn): Span[] {
  const axis = axisOf(type);
  if (!axis) return [];
  const listed = allowed.values?.filter((value) => typeof value === 'string' || typeof value === 'number');
  const ranges = listed?.map((value) => ({ min: value, max: value })) ?? allowed.ranges;
  return stepRanges(axis, { ranges })
    .map(([low, high]): Span => [Number(low), Number(high)])
    .sort((a, b) => a[0] - b[0]);
}

/** The seconds since 1970 that a date or timestamp column allows. Nothing for a column of another type. */
export function allowedSeconds(column: TargetColumn): Span[] {
  if (column.type.kind === 'timestamp') return allowedSteps(column);
  if (column.type.kind !== 'date') return [];
  return allowedSteps(column).map(([low, high]) => [low * SECONDS_PER_DAY, (high + 1) * SECONDS_PER_DAY - 1]);
}

/** The days whose first second is in the spans. */
export function wholeDays(seconds: Span[]): Span[] {
  return seconds
    .map(([low, high]): Span => [Math.ceil(low / SECONDS_PER_DAY), Math.floor(high / SECONDS_PER_DAY)])
    .filter(([low, high]) => low <= high);
}

/** The parts of `wanted` that are allowed. If there are none, as much again of the nearest that is allowed. */
export function within([min, max]: Span, allowed: Span[]): Span[] {
  if (allowed.length === 0) return [[min, max]];
  const shared = allowed
    .map(([low, high]): Span => [Math.max(low, min), Math.min(high, max)])
    .filter(([low, high]) => low <= high);
  if (shared.length > 0) return shared;
  const reach = max - min;
  const distance = ([low, high]: Span): number => Math.max(low - max, min - high, 0);
  const [low, high] = allowed.reduce((best, span) => (distance(span) < distance(best) ? span : best));
  return [low > min ? [low, Math.min(high, low + reach)] : [Math.max(low, high - reach), high]];
}

export function sizeOf(spans: Span[]): number {
  return spans.reduce((size, [low, high]) => size + high - low + 1, 0);
}

/** The step at a position of the spans laid end to end. */
export function stepAt(spans: Span[], position: number): number {
  let rest = position;
  let at = 0;
  for (; at < spans.length - 1 && rest > spans[at][1] - spans[at][0]; at++) rest -= spans[at][1] - spans[at][0] + 1;
  return spans[at][0] + rest;
}
