import { isNumeric } from '../../schema/column-type.ts';
import type { Domain } from '../../schema/domain.ts';
import type { Table } from '../../schema/table.ts';
import { makeCoherent } from './coherence.ts';
import { inferListed } from './infer-listed.ts';
import { inferFlag, inferNumber, limitsOf } from './infer-number.ts';
import { inferText } from './infer-text.ts';
import { inferTimes } from './infer-time.ts';
import type { Inferred } from './inferred.ts';
import { FLAG_NAMES } from './rules/numbers.ts';
import { fits } from './rules/rule.ts';
import { roomOf, type Subject, subjectsOf } from './subject.ts';

function isFlag(subject: Subject): boolean {
  if (subject.inKey || subject.domain.excluded || !fits(FLAG_NAMES, `.${subject.name}`)) return false;
  const { kind } = subject.column.type;
  if (kind === 'text') return roomOf(subject) === 1 && !subject.domain.pattern && !subject.domain.letterCase;
  const [low, high] = limitsOf(subject);
  return kind === 'integer' && low <= 0 && high >= 1;
}

function byMeaning(subject: Subject, row: Subject[]): Inferred | undefined {
  const { type } = subject.column;
  if (subject.domain.json || subject.domain.nulls === 'always') return undefined;
  if (type.kind === 'boolean')
    return subject.values?.length === 1 || subject.domain.excluded ? undefined : inferFlag(subject);
  if (subject.values) return inferListed(subject, subject.values);
  if (isFlag(subject)) return inferFlag(subject, type.kind === 'text' ? ['Y', 'N'] : [1, 0]);
  if (type.kind === 'text') return inferText(subject, row);
  return isNumeric(type) ? inferNumber(subject) : undefined;
}

function filler({ column }: Subject): Inferred {
  return { generator: 'type.value', inputs: {}, reason: `any value of type ${column.type.declared}`, filler: true };
}

/** What each column's name and type suggest, inside what its domain allows. */
export function inferTable(table: Table, domains: Record<string, Domain>): Record<string, Inferred> {
  const subjects = subjectsOf(table, domains);
  const times = inferTimes(subjects);
  const row = new Map(subjects.map((each) => [each, times.get(each) ?? byMeaning(each, subjects) ?? filler(each)]));
  makeCoherent(row);
  return Object.fromEntries([...row].map(([subject, inferred]) => [subject.column.name, inferred]));
}
