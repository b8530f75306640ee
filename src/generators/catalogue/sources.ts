import { patternSpace } from '../../pattern/space.ts';
import { maskPattern, toPattern } from '../../pattern/translate.ts';
import type { Pattern } from '../../schema/domain.ts';
import { messageOf } from '../../schema/errors.ts';
import type { Json } from '../../schema/value.ts';
import { type DrawFunction, defineGenerator, type GeneratorPlugin, type TargetColumn } from '../contract.ts';
import { fitTest, lengthsOf } from '../fit.ts';
import { isRecord } from '../input-values.ts';
import { type Weighted, weightedDraw } from '../lists.ts';
import { filtered, withSpace } from '../spaces.ts';
import { countedPattern, patternValues } from '../values/patterned.ts';
import { sequence } from './sequence.ts';

const ANY_LENGTH = { min: 0, max: Infinity };

function weighted(item: Json): Weighted<Json> {
  const hasWeight = isRecord(item) && 'value' in item && 'weight' in item && Object.keys(item).length === 2;
  return hasWeight ? { value: item.value, weight: Number(item.weight) } : { value: item, weight: 1 };
}

function choiceProblems({ values }: { values: Json[] }): string[] {
  const weights = values.map((item) => weighted(item).weight);
  if (values.length === 0) return ['it needs at least one value'];
  if (weights.some((weight) => !Number.isFinite(weight) || weight < 0))
    return ['each weight must be a number from 0 up'];
  return weights.some((weight) => weight > 0) ? [] : ['at least one weight must be above 0'];
}

function patternProblems(read: () => Pattern): string[] {
  try {
    patternSpace(read());
    return [];
  } catch (error) {
    return [messageOf(error)];
  }
}

function patternDraw(pattern: Pattern, column: TargetColumn): DrawFunction {
  const { type, allowed } = column;
  const room = type.kind === 'text' ? lengthsOf(type, allowed) : ANY_LENGTH;
  // A pattern that cannot fit keeps its own lengths, so that the refusal can show a value.
  const lengths = (room.min > 0 || room.max < Infinity) && countedPattern(pattern, room) ? room : ANY_LENGTH;
  const texts = patternSpace(pattern, lengths);
  return withSpace(
    ({ random }) => texts.draw(random),
    () => {
      const all = patternValues(pattern, lengths, type, allowed);
      const kept = filtered(all, fitTest(column), allowed.excluded);
      return kept.size > 0 ? kept : all;
    },
  );
}

export const sourceGenerators: GeneratorPlugin[] = [
  defineGenerator({
    name: 'choice',
    description: 'One of the listed values, each with an optional weight',
    examples: ['choice#gold:1, silver:3'],
    inputs: { values: { type: 'list', rest: true } },
    outputs: { value: 'json' },
    validate: choiceProblems,
    create: ({ values }, { column }) => weightedDraw(values.map(weighted), column),
  }),
  defineGenerator({
    name: 'mask',
    description:
      'Text in which A is an upper-case letter, a a lower-case one and 0 a digit; \\ keeps the next character',
    examples: ["mask#'AA000-A0000'"],
    inputs: { mask: { type: 'string' } },
    outputs: { value: 'string' },
    validate: ({ mask }) => patternProblems(() => maskPattern(mask)),
    create: ({ mask }, { column }) => patternDraw(maskPattern(mask), column),
  }),
  defineGenerator({
    name: 'regex',
    description: 'Text that matches a regular expression',
    examples: ["regex#'[A-Z]{2}-[0-9]{4}'"],
    inputs: { pattern: { type: 'string' } },
    outputs: { value: 'string' },
    validate: ({ pattern }) => patternProblems(() => toPattern('regex', pattern)),
    create: ({ pattern }, { column }) => patternDraw(toPattern('regex', pattern), column),
  }),
  sequence,
];
