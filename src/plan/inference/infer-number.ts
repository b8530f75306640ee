import { axisOf, stepRanges } from '../../schema/axis.ts';
import type { Json } from '../../schema/value.ts';
import type { Inferred } from './inferred.ts';
import { FLAG_RULES, NUMBER_RULES } from './rules/numbers.ts';
import { fits, matching, type NumberRule } from './rules/rule.ts';
import { because, type Subject, weighted } from './subject.ts';

/** Numbers that belong to the row's person or place, with the span that the column must be able to hold. */
const COHERENT = [
  { names: '^age|(person|user|customer|patient)_age', generator: 'person.age', meaning: 'an age', min: 18, max: 65 },
  { names: 'lat|latitude', generator: 'location.latitude', meaning: 'a latitude', min: -60, max: 70 },
  { names: 'lng|lon|long|longitude', generator: 'location.longitude', meaning: 'a longitude', min: -150, max: 150 },
];

/** A CHECK that closes a range at most this wide is a scale, such as 1 to 10, and all of it is used. */
const WIDEST_SCALE = 100;

/** The least and the greatest number that a numeric column holds. */
export function limitsOf({ column, domain }: Subject): [number, number] {
  const axis = axisOf(column.type);
  const ranges = axis ? stepRanges(axis, domain) : [];
  if (!axis || ranges.length === 0) return [Infinity, -Infinity];
  return [Number(axis.fromStep(ranges[0][0])), Number(axis.fromStep(ranges[ranges.length - 1][1]))];
}

function fromRule(subject: Subject, rule: NumberRule): Inferred | undefined {
  const { kind, scale } = subject.column.type;
  const isInteger = kind === 'integer' || scale === 0;
  if (rule.fraction && isInteger) return undefined;
  const [low, high] = limitsOf(subject);
  const isScale = subject.domain.ranges !== undefined && high - low <= WIDEST_SCALE && rule.median === undefined;
  let [min, max] = isScale && !rule.fraction ? [low, high] : [Math.max(low, rule.min), Math.min(high, rule.max)];
  const whole = isInteger || (rule.whole && max - min >= 2);
  if (whole) [min, max] = [Math.ceil(min), Math.floor(max)];
  if (!(max - min >= 0.001)) return undefined;
  const inputs: Record<string, Json> = { min, max };
  if (!whole) inputs.scale = Math.min(scale ?? Infinity, max - min < 0.1 ? 4 : 2);
  if (rule.median !== undefined) {
    const median = rule.median > min && rule.median < max ? rule.median : min + (max - min) / 4;
    // The top of the range lies three deviations out, so a narrow range has a narrow bell.
    const sigma = median > 0 ? Math.round((10 * Math.log(max / median)) / 3) / 10 : 1;
    inputs.distribution = { name: 'lognormal', args: sigma > 0 && sigma < 0.8 ? [median, sigma] : [median] };
  }
  return {
    generator: whole ? 'core.integer' : 'core.decimal',
    inputs,
    reason: because(rule.meaning),
    nulls: rule.nulls,
  };
}

export function inferNumber(subject: Subject): Inferred | undefined {
  if (subject.inKey || subject.domain.multipleOf !== undefined) return undefined;
  const [low, high] = limitsOf(subject);
  const coherent = COHERENT.find(({ names, min, max }) => fits(names, subject.phrase) && low <= min && high >= max);
  if (coherent) return { generator: coherent.generator, inputs: {}, reason: because(coherent.meaning) };
  for (const rule of matching(NUMBER_RULES, subject.phrase)) {
    const inferred = fromRule(subject, rule);
    if (inferred) return inferred;
  }
  return undefined;
}

/** `on` and `off` are how a column that is not boolean spells the two. */
export function inferFlag(subject: Subject, spelling?: [on: string | number, off: string | number]): Inferred {
  const [rule] = matching(FLAG_RULES, subject.phrase.replace(/_(?:flag|bool|yn|status)$/, ''));
  const negated = /(?:^|_)(?:not|no|non)_/.test(subject.name);
  const probability = rule && !negated ? rule.probability : 0.5;
  const reason = rule && !negated ? because(rule.meaning) : 'a flag';
  if (!spelling) return { generator: 'core.bool', inputs: { probability }, reason };
  return weighted(spelling, (_, at) => Math.round(100 * (at === 0 ? probability : 1 - probability)), reason);
}
