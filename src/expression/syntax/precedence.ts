import { type ExpressionRules, entryOf } from '../rules.ts';

/** How tightly each kind of operator binds. */
export const LEVEL = {
  or: 1,
  xor: 2,
  and: 3,
  not: 4,
  is: 5,
  compare: 6,
  predicate: 7,
  range: 8,
  other: 9,
  bitAnd: 10,
  shift: 11,
  sum: 12,
  product: 13,
  power: 14,
  zone: 15,
  collate: 16,
  sign: 17,
  postfix: 18,
} as const;

function levels(level: number, keys: string): Record<string, number> {
  return Object.fromEntries(keys.split(' ').map((key) => [key, level]));
}

const STANDARD: Record<string, number> = {
  or: LEVEL.or,
  xor: LEVEL.xor,
  and: LEVEL.and,
  ...levels(LEVEL.is, 'is isnull notnull'),
  ...levels(LEVEL.compare, '= == <> != < <= > >= <=>'),
  ...levels(LEVEL.predicate, 'not between in like ilike glob regexp rlike similar overlaps member'),
  '..': LEVEL.range,
  ...levels(LEVEL.other, '|| & | # << >> ~ ~* !~ !~* ~~ ~~* !~~ !~~* -> ->> #> #>> #- @> <@ && ? ?| ?&'),
  ...levels(LEVEL.other, '@@ @? ^@ &< &> -|- <<= >>= <-> ~= operator'),
  ...levels(LEVEL.sum, '+ -'),
  ...levels(LEVEL.product, '* / % div mod'),
  '^': LEVEL.power,
  at: LEVEL.zone,
  collate: LEVEL.collate,
  ...levels(LEVEL.postfix, ':: [ .'),
};

const TABLES: Record<ExpressionRules['precedence'], Record<string, number>> = {
  standard: STANDARD,
  'layered-bits': {
    ...STANDARD,
    '&': LEVEL.bitAnd,
    ...levels(LEVEL.shift, '<< >>'),
    ...levels(LEVEL.postfix, '-> ->>'),
  },
  'tight-concat': {
    ...STANDARD,
    ...levels(LEVEL.compare, 'is isnull notnull not between in like glob regexp'),
    ...levels(LEVEL.predicate, '< <= > >='),
    ...levels(LEVEL.power, '|| -> ->>'),
  },
};

/** Zero for what is not an operator. */
export function levelOf(key: string, rules: ExpressionRules): number {
  return entryOf(TABLES[rules.precedence], key) ?? 0;
}
