import type { Random } from '../../random/random.ts';
import { positionOf, runningTotals } from '../weights.ts';
import type { Span } from './spans.ts';

/** How busy each hour of the day is, from midnight: quiet nights, with peaks before noon and in the afternoon. */
const HOURS = [3, 2, 1, 1, 1, 2, 4, 8, 14, 19, 21, 21, 18, 19, 21, 20, 18, 16, 14, 14, 13, 11, 8, 5];
/** From Thursday, as 1970 began on one. */
const WEEKDAYS = [10, 9, 6, 5, 10, 10, 10];
const HOUR = 3600;
const WEEK = 168 * HOUR;

interface Week {
  /** The activity in each hour. */
  weights: number[];
  totals: Float64Array;
  total: number;
}

let cached: Week | undefined;

function week(): Week {
  if (!cached) {
    const weights = WEEKDAYS.flatMap((day) => HOURS.map((hour) => day * hour));
    const totals = runningTotals(weights);
    cached = { weights, totals, total: totals[totals.length - 1] };
  }
  return cached;
}

/** All the activity from 1970 up to a second. */
function activityBefore(second: number): number {
  const { weights, totals, total } = week();
  const weeks = Math.floor(second / WEEK);
  const hours = (second - weeks * WEEK) / HOUR;
  const hour = Math.floor(hours);
  return weeks * total + totals[hour] - (hour + 1 - hours) * weights[hour];
}

/** Draws seconds from the spans, the busy hours and days more often. */
export function rhythmicSeconds(spans: Span[]): (random: Random) => number {
  const { weights, totals, total } = week();
  const ends = spans.map(([, high]) => activityBefore(high + 1));
  const reached = runningTotals(spans.map(([low], at) => ends[at] - activityBefore(low)));
  const all = reached[reached.length - 1];
  return (random) => {
    const target = random.float() * all;
    const at = positionOf(reached, target);
    const activity = ends[at] - (reached[at] - target);
    const weeks = Math.floor(activity / total);
    const rest = activity - weeks * total;
    const hour = positionOf(totals, rest);
    const second = weeks * WEEK + Math.floor((hour + 1 - (totals[hour] - rest) / weights[hour]) * HOUR);
    return Math.min(Math.max(second, spans[at][0]), spans[at][1]);
  };
}
