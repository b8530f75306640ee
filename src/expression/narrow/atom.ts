import type { TypeKind } from '../../schema/column-type.ts';
import type { Value } from '../../schema/value.ts';
import type { Expression } from '../ast.ts';
import { childrenOf } from '../walk.ts';
import { invertElements } from './arrays.ts';
import { membersOf } from './documents.ts';
import { all, any, type Formula, first, isNever, type Open } from './formula.ts';
import { cluesIn, constantsIn, guessDomain, guessRepair } from './guesses.ts';
import { invertJson } from './json.ts';
import { invertList } from './lists.ts';
import { invertMeasure } from './measures.ts';
import { invertMultiple, invertOrder } from './ordered.ts';
import { listValues } from './ranges.ts';
import { type Atom, attempt, type Inversion, limit, probeOf } from './setting.ts';
import { invertText } from './text.ts';

/** Values of each storage class that a column of the kind may end up with. */
const STORED_SAMPLES: Partial<Record<TypeKind, Value[]>> = {
  integer: [1],
  decimal: ['1', '1.5'],
  float: [1.5],
  text: ['a'],
  json: ['{}'],
  bytes: ['00'],
  uuid: ['3f2b8c1e-5a4d-4e6f-9b7a-0c1d2e3f4a5b'],
  date: ['2021-03-04'],
  time: ['05:06:07'],
  timestamp: ['2021-03-04 05:06:07'],
};

function readsOnlyClass(e: Expression): boolean {
  if (e.kind === 'call' && e.name === 'typeof' && e.args[0]?.kind === 'column') return true;
  return e.kind !== 'column' && childrenOf(e).every(readsOnlyClass);
}

const invertStorageClass: Inversion = ({ test, want, type, setting }) => {
  const probe = readsOnlyClass(test) ? probeOf(test, setting) : undefined;
  const results = probe && STORED_SAMPLES[type.kind]?.map((sample) => probe(sample) === want);
  return !results || new Set(results).size > 1 ? undefined : results[0] ? [{}] : [];
};

const invertLabels: Inversion = ({ test, want, type, setting }) => {
  const labels = type.kind === 'boolean' || type.kind === 'enum' ? listValues(type, {}, Infinity) : undefined;
  const probe = labels && probeOf(test, setting);
  return probe && [{ values: labels.filter((label) => probe(label) === want) }];
};

const INVERSIONS: Inversion[] = [
  invertLabels,
  invertList,
  invertMultiple,
  invertOrder,
  invertStorageClass,
  invertJson,
  invertMeasure,
  invertText,
  (atom) => invertElements(atom, invert),
];

/** A pattern that cannot be read is one more condition that cannot be inverted. */
const invert: Inversion = (atom) => {
  for (const inversion of INVERSIONS) {
    const domains = attempt(() =>
      inversion(atom)?.filter((domain) => !isNever(limit(atom.setting, atom.column, domain))),
    );
    if (domains) return domains;
  }
  return undefined;
};

/** What makes a condition on one column come out right. With `orNull`, it may also come out as NULL. */
export function atomFormula(atom: Atom, orNull: boolean): Formula {
  const { test, want, column, type, setting } = atom;
  const probe = probeOf(test, setting);
  const accepts = (value: Value): boolean => {
    const truth = probe?.(value);
    return truth === want || (orNull && truth === null);
  };
  // All that is inverted without the evaluator's help gives NULL for NULL.
  const takesNull = probe ? accepts(null) : test.kind === 'is' ? want : orNull;
  const nulls = takesNull ? {} : ({ nulls: 'never' } as const);
  const domains = invert(atom);
  if (domains) {
    const found = any(domains.map((domain) => limit(setting, column, { ...domain, ...nulls })));
    const ways = isNever(found) && takesNull ? limit(setting, column, { nulls: 'always' }) : found;
    // A type with no fixed scale has values between its steps, as in `rate BETWEEN 0.001 AND 0.005`.
    const finer = type.kind === 'float' || (type.kind === 'decimal' && type.scale === undefined);
    const between = finer && constantsIn(test, atom).some((value) => /\.\d{3}|e-/.test(String(value)));
    return between ? first([ways, all([limit(setting, column, nulls), { kind: 'open', columns: [column] }])]) : ways;
  }
  const open: Open = {
    kind: 'open',
    columns: [column],
    accepts: probe && accepts,
    repair: guessRepair(atom),
    members: membersOf(atom),
    constants: cluesIn(test, setting),
  };
  const plain = takesNull || !probe ? open : all([limit(setting, column, nulls), open]);
  const guess = guessDomain(atom);
  return guess ? first([all([limit(setting, column, guess), plain]), plain]) : plain;
}
