import { toUnits } from '../../schema/decimal-text.ts';
import { defineGenerator, type GeneratorPlugin } from '../contract.ts';
import { type NumberShape, numberDraw, scaleOf, shifted } from '../numbers.ts';

interface Bounds {
  min?: string;
  max?: string;
}

const MOST_DECIMALS = 30;

const RANGE = {
  min: { type: 'decimal', optional: true },
  max: { type: 'decimal', optional: true },
} as const;
const SCALE = { scale: { type: 'integer', optional: true, description: 'Digits after the point' } } as const;
const DISTRIBUTION = {
  distribution: {
    type: 'json',
    optional: true,
    description: 'uniform, normal, lognormal, exponential, poisson, zipf or pareto',
  },
} as const;

/** An end that is left out takes its default, or lies `max - min` beyond the other end if that is past the default. */
function rangeOf(given: Bounds, min: number, max: number): Pick<NumberShape, 'min' | 'max' | 'yields'> {
  return {
    min: given.min ?? (given.max !== undefined && Number(given.max) <= min ? shifted(given.max, min - max) : min),
    max: given.max ?? (given.min !== undefined && Number(given.min) >= max ? shifted(given.min, max - min) : max),
    yields: given.min === undefined && given.max === undefined,
  };
}

function rangeProblems({ min, max }: Bounds, scale: number | undefined): string[] {
  if (scale !== undefined && (scale < 0 || scale > MOST_DECIMALS)) return [`scale must be from 0 to ${MOST_DECIMALS}`];
  if (min === undefined || max === undefined) return [];
  const holdsNone = (at: number): boolean => (toUnits(min, at, 'up') ?? 0n) > (toUnits(max, at, 'down') ?? 0n);
  if (holdsNone(Math.max(scaleOf(min), scaleOf(max)))) return ['min is above max'];
  return scale !== undefined && holdsNone(scale) ? [`no number with ${scale} decimals lies between min and max`] : [];
}

function writtenScale({ min = '', max = '' }: Bounds): number {
  return Math.max(scaleOf(min), scaleOf(max));
}

export const numberGenerators: GeneratorPlugin[] = [
  defineGenerator({
    name: 'core.integer',
    aliases: ['integer'],
    description: 'A whole number, exact at any size; from 0 to 10,000 by default',
    examples: ['core.integer#1, 100', 'core.integer#0, 20, distribution => poisson(3)'],
    inputs: { ...RANGE, ...DISTRIBUTION },
    outputs: { value: 'integer' },
    validate: (inputs) => rangeProblems(inputs, 0),
    create: (inputs, context) =>
      numberDraw({ output: 'integer', ...rangeOf(inputs, 0, 10_000), distribution: inputs.distribution }, context),
  }),
  defineGenerator({
    name: 'core.natural',
    description: 'A whole number that is not negative; from 1 to 10,000 by default',
    examples: ['core.natural', 'core.natural#1, 500, distribution => zipf(1.2)'],
    inputs: { ...RANGE, ...DISTRIBUTION },
    outputs: { value: 'integer' },
    validate: (inputs) =>
      Number(inputs.min) < 0 || Number(inputs.max) < 0
        ? ['min and max must not be negative']
        : rangeProblems(inputs, 0),
    create(inputs, context) {
      const range = rangeOf(inputs, 1, 10_000);
      const min = Number(range.min) < 0 ? 0 : range.min;
      return numberDraw({ output: 'integer', ...range, min, distribution: inputs.distribution }, context);
    },
  }),
  defineGenerator({
    name: 'core.decimal',
    description: "An exact decimal; from 0 to 1,000 by default, with the column's scale or else two decimals",
    examples: ['core.decimal#1, 500, 2', 'core.decimal#1, 5000, distribution => lognormal(40)'],
    inputs: { ...RANGE, ...SCALE, ...DISTRIBUTION },
    outputs: { value: 'decimal' },
    validate: (inputs) => rangeProblems(inputs, inputs.scale),
    create(inputs, context) {
      const scale = inputs.scale ?? Math.max(context.column.type.scale ?? 2, writtenScale(inputs));
      const { distribution } = inputs;
      return numberDraw({ output: 'decimal', ...rangeOf(inputs, 0, 1000), scale, distribution }, context);
    },
  }),
  defineGenerator({
    name: 'core.float',
    description: 'A floating-point number; from 0 to 1 by default, with six decimals',
    examples: ['core.float#-10, 40, 1', 'core.float#150, 200, distribution => normal(172, 8)'],
    inputs: { ...RANGE, ...SCALE, ...DISTRIBUTION },
    outputs: { value: 'number' },
    validate: (inputs) => rangeProblems(inputs, inputs.scale),
    create(inputs, context) {
      const scale = inputs.scale ?? Math.max(6, writtenScale(inputs) + 3);
      return numberDraw(
        { output: 'number', ...rangeOf(inputs, 0, 1), scale, distribution: inputs.distribution },
        context,
      );
    },
  }),
];
