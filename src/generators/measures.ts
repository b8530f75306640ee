// Generators of numbers that have a usual range, which the user may change.
import { isNumeric } from '../schema/column-type.ts';
import type { Draw, DrawFunction, GeneratorContext, GeneratorPlugin } from './contract.ts';
import { fitTest } from './fit.ts';
import { type NumberShape, numberDraw, scaleOf, shifted } from './numbers.ts';

interface Measure {
  min: number;
  max: number;
  scale: number;
  /** A range that does not hold the centre is drawn evenly. */
  curve?: [name: 'normal' | 'lognormal', centre: number, spread: number];
}

interface Ends {
  min?: string;
  max?: string;
}

const USUAL_SPREAD = 0.6;

/** Where the one end that is given lies beyond the usual range, the other follows it, but not below 0 needlessly. */
function endsOf({ min, max }: Ends, usual: Measure): Pick<NumberShape, 'min' | 'max'> {
  const width = Math.ceil(usual.max - usual.min);
  if (max === undefined) {
    return { min: min ?? usual.min, max: min && Number(min) > usual.max ? shifted(min, width) : usual.max };
  }
  if (min !== undefined || Number(max) >= usual.min) return { min: min ?? usual.min, max };
  return { min: Number(max) >= 0 && Number(max) < width ? 0 : shifted(max, -width), max };
}

function measureGenerator(name: string, what: string, output: 'integer' | 'decimal', usual: Measure): GeneratorPlugin {
  return {
    name,
    description: `${what}; from ${usual.min} to ${usual.max} by default`,
    examples: [name],
    inputs: { min: { type: output, optional: true }, max: { type: output, optional: true } },
    outputs: { value: output },
    validate: ({ min, max }) => (Number(min) > Number(max) ? ['min is above max'] : []),
    create(inputs, context) {
      const { min, max } = endsOf({ min: inputs.min?.toString(), max: inputs.max?.toString() }, usual);
      const [curve, centre = 0, spread = 0] = usual.curve ?? [];
      const isCurved = curve && Number(min) < centre && centre < Number(max);
      return numberDraw(
        {
          output,
          min,
          max,
          scale: Math.max(usual.scale, scaleOf(min), scaleOf(max)),
          distribution: isCurved ? { name: curve, args: [centre, spread] } : undefined,
          yields: inputs.min === undefined && inputs.max === undefined,
        },
        context,
      );
    },
  };
}

export function decimalGenerator(name: string, description: string, usual: Measure): GeneratorPlugin {
  return measureGenerator(name, description, 'decimal', usual);
}

/** Whole numbers, with a long tail if they have a median. */
export function rangeGenerator(
  name: string,
  description: string,
  [min, max]: [number, number],
  median?: number,
): GeneratorPlugin {
  const curve: Measure['curve'] = median === undefined ? undefined : ['lognormal', median, USUAL_SPREAD];
  return measureGenerator(name, description, 'integer', { min, max, scale: 0, curve });
}

/** Draws the number, or any that the column allows where it does not allow this one. */
export function fitNumber(context: GeneratorContext, drawNumber: (draw: Draw) => number): DrawFunction {
  const { type, allowed } = context.column;
  const isFree = type.kind === 'float' && type.precision === undefined && Object.keys(allowed).length === 0;
  if (isFree || !isNumeric(type)) return drawNumber;
  const [fits, any] = [fitTest(context.column), context.use('type.value')];
  return (draw) => {
    const value = drawNumber(draw);
    return fits(value) ? value : any(draw);
  };
}
