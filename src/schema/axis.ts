import { daysOf, formatDate, formatTime, formatTimestamp, secondOfDay, secondsOf } from './calendar.ts';
import type { ColumnType } from './column-type.ts';
import { formatUnits, integerValue, toUnits } from './decimal-text.ts';
import type { Domain } from './domain.ts';

/** An ordered type as a line of whole steps: ones, units of the last decimal, days or seconds. */
export interface Axis {
  /** The type's own limits. */
  min: bigint;
  max: bigint;
  /** The nearest step in the given direction. The value must be in the form of this type's values. */
  toStep(value: string | number, rounding?: 'up' | 'down'): bigint;
  fromStep(step: bigint): string | number;
}

/** Inclusive at both ends. */
export type StepRange = [bigint, bigint];

const OPEN_SCALE = 2;
const FLOAT_SCALE = 4;
const OPEN_DIGITS = 15;

function numericAxis(digits: number, scale: number, fromStep: Axis['fromStep']): Axis {
  const max = 10n ** BigInt(digits) - 1n;
  return { min: -max, max, toStep: (value, rounding = 'down') => toUnits(value, scale, rounding) ?? 0n, fromStep };
}

function clockAxis(min: string, max: string, read: (text: string) => number, write: (step: number) => string): Axis {
  return {
    min: BigInt(read(min)),
    max: BigInt(read(max)),
    toStep: (value, rounding) => BigInt(read(String(value)) + (rounding === 'up' && /\./.test(String(value)) ? 1 : 0)),
    fromStep: (step) => write(Number(step)),
  };
}

function widestAxis(type: ColumnType): Axis | undefined {
  switch (type.kind) {
    case 'integer':
      return numericAxis(18, 0, integerValue);
    case 'decimal': {
      const scale = type.scale ?? OPEN_SCALE;
      return numericAxis(type.precision ?? OPEN_DIGITS, scale, (step) => formatUnits(step, scale));
    }
    case 'float': {
      const scale = type.scale ?? FLOAT_SCALE;
      return numericAxis(OPEN_DIGITS, scale, (step) => Number(formatUnits(step, scale)));
    }
    case 'date':
      return clockAxis('0001-01-01', '9999-12-31', daysOf, formatDate);
    case 'timestamp':
      return clockAxis('0001-01-01', '9999-12-31 23:59:59', secondsOf, formatTimestamp);
    case 'time':
      return clockAxis('00:00:00', '23:59:59', secondOfDay, formatTime);
    default:
      return undefined;
  }
}

/** Nothing for a type that is not a number, a date or a time. */
export function axisOf(type: ColumnType): Axis | undefined {
  const axis = widestAxis(type);
  if (axis && type.min !== undefined) axis.min = axis.toStep(type.min, 'up');
  if (axis && type.max !== undefined) axis.max = axis.toStep(type.max, 'down');
  return axis;
}

/** The steps that both the type and the domain's ranges allow. */
export function stepRanges(axis: Axis, domain: Domain): StepRange[] {
  return (domain.ranges ?? [{}])
    .map(({ min, max }): StepRange => {
      const low = min === undefined ? axis.min : axis.toStep(min, 'up');
      const high = max === undefined ? axis.max : axis.toStep(max, 'down');
      return [low > axis.min ? low : axis.min, high < axis.max ? high : axis.max];
    })
    .filter(([low, high]) => low <= high);
}
