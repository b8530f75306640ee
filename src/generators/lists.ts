import type { DrawFunction, TargetColumn } from './contract.ts';
import { fitting } from './fit.ts';
import { listSpace, withSpace } from './spaces.ts';
import { positionOf, runningTotals } from './weights.ts';

export interface Weighted<T> {
  value: T;
  weight: number;
}

function distinctValues(values: readonly unknown[], { type }: TargetColumn): unknown[] {
  const keyOf = (value: unknown): string => {
    const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
    return type.caseInsensitive ? text.toLowerCase() : text;
  };
  return [...new Map(values.map((value) => [keyOf(value), value])).values()];
}

/** Draws the listed values that the column takes, each as often as its weight says. */
export function weightedDraw(items: readonly Weighted<unknown>[], column: TargetColumn): DrawFunction {
  const possible = items.filter(({ weight }) => weight > 0);
  const kept = fitting(possible, column, ({ value }) => value);
  const values = kept.map(({ value }) => value);
  const totals = runningTotals(kept.map(({ weight }) => weight));
  const total = totals[totals.length - 1];
  return withSpace(
    kept.every(({ weight }) => weight === kept[0].weight)
      ? ({ random }) => random.pick(values)
      : ({ random }) => values[positionOf(totals, random.float() * total)],
    () => listSpace(distinctValues(values, column)),
  );
}
