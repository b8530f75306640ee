import { daysOf } from '../../schema/calendar.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import type { Value } from '../../schema/value.ts';
import { add, type Exact, toInteger } from './decimal.ts';
import { Fault } from './fault.ts';
import { dateAt, isInfinite } from './instant.ts';

/** A NULL value is no limit. */
export interface Bound {
  value: Value;
  inclusive: boolean;
  side: -1 | 1;
}

/** Nothing is the empty range. */
export type Range = { lower: Bound; upper: Bound } | undefined;

export interface RangeAlgebra {
  /** `brackets` is `[)` or the like. */
  make(lower: Value, upper: Value, brackets: string): Range;
  read(value: Value): Range;
  write(range: Range): string;
  order(a: Bound, b: Bound): number;
  equal(a: Range, b: Range): boolean;
}

const RANGE = /^\s*([[(])"?([^",]*)"?,"?([^",]*)"?([\])])\s*$/;

export function rangeAlgebra(
  element: ColumnType,
  readBound: (text: string) => Value,
  orderValues: (a: Value, b: Value) => number,
): RangeAlgebra {
  const discrete = element.kind === 'integer' || element.kind === 'date';
  const after = (value: Value): Value =>
    element.kind === 'date' ? dateAt(daysOf(String(value)) + 1) : toInteger(add(value as Exact, 1));

  /** A range of whole steps is kept as `[a,b)`. */
  function bound(value: Value, inclusive: boolean, side: -1 | 1): Bound {
    if (value === null) return { value, inclusive: false, side };
    if (!discrete || inclusive === side < 0 || isInfinite(String(value))) return { value, inclusive, side };
    return { value: after(value), inclusive: side < 0, side };
  }

  function order(a: Bound, b: Bound): number {
    if (a.value === null || b.value === null) return (a.value === null ? a.side : 0) - (b.value === null ? b.side : 0);
    return orderValues(a.value, b.value) || (a.inclusive ? 0 : -a.side) - (b.inclusive ? 0 : -b.side);
  }

  function make(from: Value, to: Value, brackets: string): Range {
    if (!/^[[(][\])]$/.test(brackets)) throw new Fault('the bounds must be [), [], (] or ()');
    if (from !== null && to !== null && orderValues(from, to) > 0) throw new Fault('the range starts after its end');
    const [lower, upper] = [bound(from, brackets[0] === '[', -1), bound(to, brackets[1] === ']', 1)];
    return order(lower, upper) > 0 ? undefined : { lower, upper };
  }

  const quoted = ({ value }: Bound): string => (String(value).includes(' ') ? `"${value}"` : String(value ?? ''));
  return {
    make,
    order,
    read(value) {
      if (/^\s*empty\s*$/i.test(String(value))) return undefined;
      const match = RANGE.exec(String(value));
      if (!match) throw new Fault(`${value} is not a range`);
      const [, open, from, to, close] = match;
      return make(from === '' ? null : readBound(from), to === '' ? null : readBound(to), open + close);
    },
    write(range) {
      if (!range) return 'empty';
      const { lower, upper } = range;
      return `${lower.inclusive ? '[' : '('}${quoted(lower)},${quoted(upper)}${upper.inclusive ? ']' : ')'}`;
    },
    equal: (a, b) => (a && b ? order(a.lower, b.lower) === 0 && order(a.upper, b.upper) === 0 : a === b),
  };
}
