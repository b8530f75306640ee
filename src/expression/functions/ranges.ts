import type { ColumnType } from '../../schema/column-type.ts';
import { parseType } from '../../schema/type-spelling.ts';
import type { Value } from '../../schema/value.ts';
import { rangesOf } from '../evaluate/compare.ts';
import { type Builder, checkCount, mismatch, type Operand, type Site } from '../evaluate/operation.ts';
import { BOOLEAN, DECIMAL, isUntyped, TEXT, unlimited } from '../evaluate/types.ts';
import type { Range, RangeAlgebra } from '../values/range.ts';

function rangeType(args: Operand[], site: Site): ColumnType {
  const type = args.find((arg) => arg.type.kind === 'range')?.type;
  if (!type || args.some((arg) => arg.type.multirange)) throw mismatch(args, site);
  return type;
}

const elementOf = (type: ColumnType): ColumnType => unlimited(type.element ?? DECIMAL);

/** A plain value beside a range counts as the range that holds just it. */
function relation(test: (a: Range, b: Range, ranges: RangeAlgebra) => Value, givesRange = false): Builder {
  return (args, site) => {
    const type = rangeType(args, site);
    const ranges = rangesOf(type, site);
    const whole = args.map((arg) => arg.type.kind === 'range' || isUntyped(arg.type));
    const [left, right] = whole.map((is) => (is ? ranges.read : (value: Value) => ranges.make(value, value, '[]')));
    return {
      type: givesRange ? type : BOOLEAN,
      params: whole.map((is) => (is ? type : elementOf(type))),
      run: (a: Value, b: Value) => test(left(a), right(b), ranges),
    };
  };
}

function contains(a: Range, b: Range, { order }: RangeAlgebra): boolean {
  return !b || (!!a && order(a.lower, b.lower) <= 0 && order(a.upper, b.upper) >= 0);
}

function overlap(a: Range, b: Range, { order }: RangeAlgebra): Range {
  if (!a || !b) return undefined;
  const lower = order(a.lower, b.lower) > 0 ? a.lower : b.lower;
  const upper = order(a.upper, b.upper) < 0 ? a.upper : b.upper;
  return order(lower, upper) > 0 ? undefined : { lower, upper };
}

function meets(a: Range, b: Range, { order }: RangeAlgebra): boolean {
  if (!a || !b || a.upper.inclusive === b.lower.inclusive) return false;
  return order({ ...a.upper, inclusive: true }, { ...b.lower, inclusive: true }) === 0;
}

export const rangeOperators: Record<string, Builder> = {
  '@>': relation(contains),
  '<@': relation((a, b, ranges) => contains(b, a, ranges)),
  '&&': relation((a, b, ranges) => overlap(a, b, ranges) !== undefined),
  '<<': relation((a, b, { order }) => !!a && !!b && order(a.upper, b.lower) < 0),
  '>>': relation((a, b, { order }) => !!a && !!b && order(a.lower, b.upper) > 0),
  '&<': relation((a, b, { order }) => !!a && !!b && order(a.upper, b.upper) <= 0),
  '&>': relation((a, b, { order }) => !!a && !!b && order(a.lower, b.lower) >= 0),
  '-|-': relation((a, b, ranges) => meets(a, b, ranges) || meets(b, a, ranges)),
  '*': relation((a, b, ranges) => ranges.write(overlap(a, b, ranges)), true),
};

function property(read: (range: Range) => Value, givesElement = false): Builder {
  return (args, site) => {
    checkCount(args, site, 1);
    const type = rangeType(args, site);
    const ranges = rangesOf(type, site);
    return { type: givesElement ? elementOf(type) : BOOLEAN, run: (value: Value) => read(ranges.read(value)) };
  };
}

export const rangeBound = (side: 'lower' | 'upper'): Builder => property((range) => range?.[side].value ?? null, true);

const construct: Builder = (args, site) => {
  checkCount(args, site, 2, 3);
  const type = parseType(site.name);
  const { make, write } = rangesOf(type, site);
  const run = (from: Value, to: Value, brackets = '[)'): string => write(make(from, to, brackets));
  return { type, params: [elementOf(type), elementOf(type), TEXT], run, takesNull: true };
};

export const rangeFunctions: Record<string, Builder> = {
  ...Object.fromEntries(['int4', 'int8', 'num', 'date', 'ts', 'tstz'].map((start) => [`${start}range`, construct])),
  isempty: property((range) => !range),
  lower_inc: property((range) => range?.lower.inclusive === true),
  upper_inc: property((range) => range?.upper.inclusive === true),
  lower_inf: property((range) => range?.lower.value === null),
  upper_inf: property((range) => range?.upper.value === null),
};
