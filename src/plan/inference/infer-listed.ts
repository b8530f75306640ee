import type { Value } from '../../schema/value.ts';
import { inferFlag } from './infer-number.ts';
import type { Inferred } from './inferred.ts';
import { fits } from './rules/rule.ts';
import { COMMON_VALUES, RARE_VALUES } from './rules/text.ts';
import { because, type Subject, weighted } from './subject.ts';

/** With more values than this, a rare one could be missing from 100 rows. */
const MOST_WEIGHTED = 6;
const REASON = 'one of the values that it allows';

function spelt(values: Value[], pattern: RegExp): string | number | undefined {
  return values.find((value): value is string | number => typeof value !== 'boolean' && pattern.test(String(value)));
}

function likelihood(value: Value): number {
  const word = `.${String(value).toLowerCase()}`;
  return fits(`^(${COMMON_VALUES})`, word) ? 6 : fits(`^(${RARE_VALUES})`, word) ? 2 : 3;
}

/** For a column whose type or CHECK lists its values. */
export function inferListed(subject: Subject, values: Value[]): Inferred | undefined {
  const { kind } = subject.column.type;
  if (values.length === 0 || !['text', 'enum', 'integer'].includes(kind)) return undefined;
  const [female, male] = [spelt(values, /^(?:f|female|w|woman)$/i), spelt(values, /^(?:m|male|man)$/i)];
  if (female !== undefined && male !== undefined && fits('gender|sex', subject.phrase)) {
    const others = values.filter((value) => value !== female && value !== male);
    const inputs = { female, male, ...(others.length > 0 && { others }) };
    return { generator: 'person.gender', inputs, reason: because('a gender') };
  }
  const [on, off] = [spelt(values, /^(?:1|y|yes|t|true|on)$/i), spelt(values, /^(?:0|n|no|f|false|off)$/i)];
  if (values.length === 2 && on !== undefined && off !== undefined) return inferFlag(subject, [on, off]);
  if (values.length > MOST_WEIGHTED || subject.inKey) return { generator: 'type.value', inputs: {}, reason: REASON };
  return weighted(values, likelihood, REASON);
}
