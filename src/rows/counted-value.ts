import { ANY_VALUE, type ColumnPlan, type Source } from '../plan/plan.ts';
import { streamKey } from '../random/hash.ts';
import { Permutation } from '../random/permutation.ts';
import { RandomStream } from '../random/random.ts';
import { axisOf, stepRanges } from '../schema/axis.ts';
import { converterFor } from '../schema/convert.ts';
import { integerValue, toUnits } from '../schema/decimal-text.ts';
import type { Value } from '../schema/value.ts';
import type { TableContext } from './context.ts';
import { drawerFor } from './drawing.ts';
import type { Producer } from './inferred-value.ts';
import { once } from './step.ts';

/** The whole numbers of a column's range, upwards from 1 or from past `highest`. */
export function wholeNumbers(
  column: ColumnPlan,
  highest: bigint | undefined,
): { size: number; at(position: number): Value } {
  const axis = axisOf(column.type);
  const unit = axis?.toStep(1) ?? 1n;
  const [low, high] = (axis && stepRanges(axis, column.domain).at(-1)) ?? [
    unit,
    axis ? 0n : BigInt(Number.MAX_SAFE_INTEGER),
  ];
  const last = high / unit;
  const lowest = (low + unit - 1n) / unit;
  const natural = lowest > 1n || last < 1n ? lowest : 1n;
  const first = highest !== undefined && highest >= natural ? highest + 1n : natural;
  const size = Math.max(0, Number(last - first + 1n));
  const start = Number(first);
  const convert = converterFor(column.type);
  if (Math.abs(start) > 2 ** 52) return { size, at: (position) => convert(integerValue(first + BigInt(position))) };
  return {
    size,
    at: column.type.kind === 'integer' ? (position) => start + position : (position) => convert(start + position),
  };
}

export function serialValue(table: TableContext, column: ColumnPlan): Producer {
  const identity = table.plan.table.columns.find(({ name }) => name === column.name)?.identity;
  const stored = table.plan.existing?.highest[column.name];
  const taken = [
    stored === undefined || stored === null ? undefined : toUnits(String(stored), 0, 'up'),
    // An empty table starts afresh, so that it gets the same keys on every run.
    identity?.next === undefined || !table.plan.existing ? undefined : BigInt(identity.next) - 1n,
  ].filter((number) => number !== undefined);
  const numbers = wholeNumbers(column, taken.sort((a, b) => (a < b ? 1 : -1))[0]);
  table.limits.push(() => ({ rows: numbers.size, reason: `${column.name} has only ${numbers.size} numbers left` }));
  return (frame) => numbers.at(frame.position);
}

/** Every table in the pool gets the same values, as the randomness is keyed by the pool alone. */
export function pooledValue(table: TableContext, column: ColumnPlan, source: Source & { kind: 'pooled' }): Producer {
  const target = { name: column.name, table: table.id, type: source.type, allowed: source.domain };
  const drawer = drawerFor(table, {
    address: `${column.name}\0pool`,
    stream: column.name,
    name: ANY_VALUE,
    inputs: {},
    column: target,
  });
  const key = streamKey(table.run.plan.seed, source.pool);
  const values = once(() => {
    const space = drawer.space() ?? { size: 1, at: (): null => null };
    const shuffle = new Permutation(space.size, key);
    const counts = source.type.kind === 'integer';
    return (position: number): Value =>
      space.at(counts ? position % space.size : shuffle.at(position % space.size)) as Value;
  });
  const stream = new RandomStream(table.key(column.name));
  const { size } = source;
  return (frame, attempt) => values()(size ? stream.seek(frame.index, attempt).int(0, size - 1) : frame.index);
}

const SPAN_STRIDE: Record<string, bigint> = { timestamp: 4n * 3600n, date: 4n, time: 60n };

/** Each row has a stretch of the axis to itself, and a span inside it. */
export function spanValue(table: TableContext, column: ColumnPlan, part: 'start' | 'end' | 'whole'): Producer {
  const type = column.type.element ?? column.type;
  const axis = axisOf(type);
  if (!axis) return () => undefined;
  const stride = SPAN_STRIDE[type.kind] ?? axis.toStep(10);
  const [low] = stepRanges(axis, part === 'whole' ? {} : column.domain)[0] ?? [axis.min];
  const isDated = type.kind === 'date' || type.kind === 'timestamp';
  const natural = isDated ? axis.toStep(table.run.plan.now) - 100n * stride : 0n;
  const origin = low > natural ? low : natural;
  return (frame) => {
    const start = origin + BigInt(frame.index + frame.salt * table.total) * stride;
    const end = start + (stride * BigInt(1 + (frame.index % 3))) / 4n;
    if (part !== 'whole') return axis.fromStep(part === 'start' ? start : end);
    const range = `["${axis.fromStep(start)}","${axis.fromStep(end)}")`;
    return column.type.multirange ? `{${range}}` : range;
  };
}
