import type { FunctionWriter, Sql } from '../../../dialects/function-writer.ts';
import { scaleOf } from '../../generators/numbers.ts';
import type { ColumnPlan } from '../../plan/plan.ts';
import { type Axis, axisOf, stepRanges } from '../../schema/axis.ts';
import { isNumeric } from '../../schema/column-type.ts';
import { formatUnits, toUnits } from '../../schema/decimal-text.ts';
import type { Value } from '../../schema/value.ts';

/** A column of numbers, dates or timestamps as whole steps, on which SQL can count and draw. */
export interface Line {
  /** Of the sample's values that are not NULL. */
  steps: bigint[];
  /** What the type and the CHECKs allow. */
  min: bigint;
  max: bigint;
  toStep: Axis['toStep'];
  valueAt(steps: Sql): Sql;
}

/** Brackets keep a minus from meeting another, which would start a comment. */
export const numberSql = (number: bigint): Sql => (number < 0n ? `(${number})` : String(number));

function numberAxis({ type }: ColumnPlan, texts: string[]): (Axis & { scale: number }) | undefined {
  if (!texts.every((text) => /^-?\d+(\.\d+)?$/.test(text))) return undefined;
  const scale = texts.reduce((most, text) => Math.max(most, scaleOf(text.replace(/(\.\d*?)0+$/, '$10'))), 0);
  const used = texts.every((text) => !/\.\d*[1-9]/.test(text)) ? 0 : scale;
  const toStep: Axis['toStep'] = (value, rounding = 'down') => toUnits(value, used, rounding) ?? 0n;
  const digits = type.kind === 'decimal' && type.precision ? type.precision - (type.scale ?? 0) : 30;
  const widest = 10n ** BigInt(digits + used) - 1n;
  const [min, max] = [
    type.min === undefined ? -widest : toStep(type.min),
    type.max === undefined ? widest : toStep(type.max),
  ];
  return { min, max, toStep, fromStep: (step) => formatUnits(step, used), scale: used };
}

/** Nothing for another type, or where the CHECKs leave gaps. */
export function lineOf(writer: FunctionWriter, column: ColumnPlan, sample: Value[]): Line | undefined {
  const { type, domain } = column;
  const texts = sample.flatMap((value) => (value === null ? [] : String(value)));
  const numbers = isNumeric(type) ? numberAxis(column, texts) : undefined;
  const axis = numbers ?? (type.kind === 'date' || type.kind === 'timestamp' ? axisOf(type) : undefined);
  if (!axis || texts.length === 0 || domain.values || domain.excluded || domain.multipleOf) return undefined;
  const ranges = stepRanges(axis, domain);
  if (ranges.length !== 1) return undefined;
  const valueAt = (steps: Sql): Sql => {
    if (!numbers) return writer.moment(`(${steps})`, type);
    return numbers.scale === 0 ? `(${steps})` : `((${steps}) * ${numbers.fromStep(1n)})`;
  };
  const [[min, max]] = ranges;
  return { steps: texts.map((text) => axis.toStep(text)), min, max, toStep: axis.toStep, valueAt };
}

export function greatestDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? (a < 0n ? -a : a) : greatestDivisor(b, a % b);
}

export const ascending = (a: bigint, b: bigint): number => Number(a - b);
