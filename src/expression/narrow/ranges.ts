import { type Axis, axisOf, type StepRange, stepRanges } from '../../schema/axis.ts';
import { type ColumnType, isTemporal } from '../../schema/column-type.ts';
import { toUnits } from '../../schema/decimal-text.ts';
import type { Domain, ValueRange } from '../../schema/domain.ts';
import type { Value } from '../../schema/value.ts';

type Bound = string | number;

const EXACT_SCALE = 60;

export function compareBounds(type: ColumnType, a: Bound, b: Bound): number {
  const [x, y] = isTemporal(type) ? [a, b] : [toUnits(a, EXACT_SCALE) ?? 0n, toUnits(b, EXACT_SCALE) ?? 0n];
  return x < y ? -1 : x > y ? 1 : 0;
}

function rangeOf(min: Bound | undefined, max: Bound | undefined): ValueRange {
  return { ...(min === undefined ? {} : { min }), ...(max === undefined ? {} : { max }) };
}

export function intersectRanges(type: ColumnType, a: ValueRange[], b: ValueRange[]): ValueRange[] {
  const tighter = (x: Bound | undefined, y: Bound | undefined, sign: number): Bound | undefined =>
    x === undefined || (y !== undefined && compareBounds(type, y, x) === sign) ? y : x;
  return a
    .flatMap((x) => b.map((y) => rangeOf(tighter(x.min, y.min, 1), tighter(x.max, y.max, -1))))
    .filter(({ min, max }) => min === undefined || max === undefined || compareBounds(type, min, max) <= 0);
}

/** Sorts and joins the steps, and leaves an end open where it is the type's own. */
export function domainOfSteps(axis: Axis, steps: StepRange[]): Domain {
  const joined: StepRange[] = [];
  for (const [low, high] of steps.toSorted((a, b) => Number(a[0] - b[0]))) {
    const last = joined.at(-1);
    if (!last || low > last[1] + 1n) joined.push([low, high]);
    else if (high > last[1]) last[1] = high;
  }
  const ranges = joined.map(([low, high]) =>
    rangeOf(low > axis.min ? axis.fromStep(low) : undefined, high < axis.max ? axis.fromStep(high) : undefined),
  );
  return ranges.length === 1 && Object.keys(ranges[0]).length === 0 ? {} : { ranges };
}

export function commonMultiple(a: bigint, b: bigint): bigint {
  let [x, y] = [a, b];
  while (y > 0n) [x, y] = [y, x % y];
  return (a / x) * b;
}

/** The values that the type and the domain's list, ranges and step allow; nothing if there are more than `limit`. */
export function listValues(type: ColumnType, domain: Domain, limit: number): Value[] | undefined {
  const listed = domain.values ?? (type.kind === 'boolean' ? [false, true] : type.kind === 'enum' && type.labels);
  if (listed) return listed.length <= limit ? listed : undefined;
  const axis = axisOf(type);
  if (!axis) return undefined;
  const stride = (domain.multipleOf !== undefined && axis.toStep(domain.multipleOf)) || 1n;
  const values: Value[] = [];
  for (const [low, high] of stepRanges(axis, domain)) {
    const first = low + ((stride - (low % stride)) % stride);
    if (first <= high && (high - first) / stride >= BigInt(limit - values.length)) return undefined;
    for (let step = first; step <= high; step += stride) values.push(axis.fromStep(step));
  }
  return values;
}
