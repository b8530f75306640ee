import type { Random } from '../random/random.ts';
import { axisOf, type StepRange } from '../schema/axis.ts';
import { type ColumnType, isNumeric } from '../schema/column-type.ts';
import { formatUnits, integerValue, toUnits } from '../schema/decimal-text.ts';
import type { ValueRange } from '../schema/domain.ts';
import type { Json } from '../schema/value.ts';
import type { DrawFunction, GeneratorContext, Quantile, TargetColumn } from './contract.ts';
import { withSpace } from './spaces.ts';
import { excludedSteps, greatest, least, type Step, Steps, strideOf } from './steps.ts';

export interface NumberShape {
  /** `integer` and `number` give numbers, `decimal` gives text. A whole number beyond 2^53 is text too. */
  output: 'integer' | 'decimal' | 'number';
  min: string | number;
  max: string | number;
  scale?: number;
  distribution?: Json;
  /** The range is only a default, so the column's own takes over where the two do not meet. */
  yields?: boolean;
}

const HOLE_TRIES = 16;

export function scaleOf(number: string | number): number {
  return /\.(\d+)/.exec(String(number))?.[1].length ?? 0;
}

export function shifted(number: string, by: number): string {
  const scale = scaleOf(number);
  return formatUnits((toUnits(number, scale) ?? 0n) + (toUnits(by, scale) ?? 0n), scale);
}

function typeLimits(type: ColumnType): ValueRange {
  const axis = type.kind === 'decimal' && type.precision !== undefined ? axisOf(type) : undefined;
  return axis ? { min: axis.fromStep(axis.min), max: axis.fromStep(axis.max) } : type;
}

/** The steps of `own` that the column takes. */
function allowedSteps({ type, allowed }: TargetColumn, scale: number, own: StepRange): Steps {
  const toStep = (value: string | number, rounding?: 'up' | 'down'): bigint => toUnits(value, scale, rounding) ?? 0n;
  const cut = ([low, high]: StepRange, { min, max }: ValueRange): StepRange => [
    min === undefined ? low : greatest(low, toStep(min, 'up')),
    max === undefined ? high : least(high, toStep(max, 'down')),
  ];
  if (!isNumeric(type)) {
    const digits = type.kind === 'text' && scale === 0 ? type.length : undefined;
    const fitting = digits && digits < 20 ? { min: 1 - 10 ** (digits - 1), max: '9'.repeat(digits) } : {};
    return new Steps([cut(own, fitting)]);
  }
  const listed = allowed.values?.flatMap((value) => (value === null ? [] : [value as string | number]));
  const ranges = listed?.sort((a, b) => Number(a) - Number(b)).map((value) => ({ min: value, max: value }));
  const inType = cut(own, typeLimits(type));
  return new Steps(
    (ranges ?? allowed.ranges ?? [{}]).map((range) => cut(inType, range)),
    strideOf(allowed.multipleOf, scale),
    excludedSteps(toStep, allowed),
  );
}

/** The curve lies over everything from the first step to the last; a draw that lands in a hole is made again. */
function curvedDraw(steps: Steps, scale: number, quantile: Quantile): (random: Random) => Step {
  const [first, last] = [steps.runs[0][0], steps.runs[steps.runs.length - 1][1]];
  const hull = new Steps([[first, last]], steps.stride);
  const half = Number(steps.stride) / 2;
  const span = { min: (Number(first) - half) / 10 ** scale, max: (Number(last) + half) / 10 ** scale };
  const draw = (random: Random): Step => hull.at(Math.floor(quantile(random.float(), hull.size, span) * hull.size));
  if (steps.runs.length === 1) return draw;
  return (random) => {
    for (let tries = 0; tries < HOLE_TRIES; tries++) {
      const step = draw(random);
      if (steps.has(step)) return step;
    }
    return steps.draw(random);
  };
}

function writerOf(output: NumberShape['output'], scale: number, type: ColumnType): (step: Step) => string | number {
  const divisor = 10 ** scale;
  if (output === 'integer' || (output === 'decimal' && type.kind === 'integer' && scale === 0)) {
    return (step) => (typeof step === 'number' ? step : integerValue(step));
  }
  if (output === 'number' || type.kind === 'float') return (step) => Number(step) / divisor;
  // With the column's own count of decimals, the text needs no conversion.
  const missing = type.kind === 'decimal' ? (type.scale ?? 0) - scale : 0;
  const zeros = missing > 0 ? (scale === 0 ? '.' : '') + '0'.repeat(missing) : '';
  return (step) => formatUnits(step, scale) + zeros;
}

/** Draws numbers of a range, inside what the column allows wherever the two overlap. */
export function numberDraw(shape: NumberShape, context: GeneratorContext): DrawFunction {
  const { column } = context;
  const { type } = column;
  const ownAt = (scale: number): StepRange => [
    toUnits(shape.min, scale, 'up') ?? 0n,
    toUnits(shape.max, scale, 'down') ?? 0n,
  ];
  const wanted = shape.scale ?? 0;
  const kept = type.kind === 'integer' ? 0 : isNumeric(type) ? Math.max(0, type.scale ?? wanted) : wanted;
  let scale = Math.min(wanted, kept);
  let steps = allowedSteps(column, scale, ownAt(scale));
  if (steps.size === 0) {
    if (shape.yields && isNumeric(type)) return context.use('type.value');
    scale = wanted;
    steps = new Steps([ownAt(scale)]);
  }
  const write = writerOf(shape.output, scale, type);
  const space = () => ({ size: steps.size, at: (position: number) => write(steps.at(position)) });
  if (shape.distribution === undefined) return withSpace(({ random }) => write(steps.draw(random)), space);
  const draw = curvedDraw(steps, scale, context.distribution(shape.distribution));
  return withSpace(({ random }) => write(draw(random)), space);
}
