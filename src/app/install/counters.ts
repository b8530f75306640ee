import type { FunctionWriter, Sql } from '../../../dialects/function-writer.ts';
import type { ColumnPlan } from '../../plan/plan.ts';
import type { Value } from '../../schema/value.ts';
import { ascending, greatestDivisor, lineOf, numberSql } from './lines.ts';

/** A serial column or a sequence, as a function of the row's position. */
export interface Counter {
  at(index: Sql): Sql;
  distinct: boolean;
  /** How many rows surely stay within the column's type. */
  capacity: number;
}

export function isCounter({ source }: ColumnPlan): boolean {
  return source.kind === 'serial' || (source.kind === 'generator' && source.name === 'sequence');
}

/** How far it has gone by a row. The two steps of each pair add up to `low + high`, so no row needs those before it. */
function distance(writer: FunctionWriter, stream: string, places: bigint[]) {
  const steps = places.slice(1).map((place, at) => place - places[at]);
  const sorted = steps.toSorted(ascending);
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  const unit = steps.reduce(greatestDivisor, 0n) || 1n;
  const by = (index: Sql): Sql => {
    if (low === high) return low === 1n ? index : `${index} * ${numberSql(low)}`;
    const pair = writer.quotient(index, '2');
    const first = `${numberSql(low)} + ${unit} * ${writer.random(stream, pair, String((high - low) / unit + 1n))}`;
    return `${pair} * ${numberSql(low + high)} + mod(${index}, 2) * (${first})`;
  };
  return { by, low, high };
}

/** The start and the steps are read off the first rows, so that they mean what the generator took them to mean. */
export function counterOf(
  writer: FunctionWriter,
  stream: string,
  column: ColumnPlan,
  sample: Value[],
): Counter | undefined {
  const line = isCounter(column) && !sample.includes(null) ? lineOf(writer, column, sample) : undefined;
  if (!line || sample.length < 2) return undefined;
  const { source } = column;
  const [first] = line.steps;
  const inMonths = source.kind === 'generator' && /^(month|quarter|year)/i.test(String(source.inputs.unit));
  if (inMonths) {
    const months = sample.map((value) => BigInt(Number(`${value}`.slice(0, 4)) * 12 + Number(`${value}`.slice(5, 7))));
    const { by, low, high } = distance(writer, stream, months);
    const at = (index: Sql): Sql => writer.monthsAfter(line.valueAt(numberSql(first)), by(index));
    return { at, distinct: low > 0n || high < 0n, capacity: rowsWithin(months[0], [13n, 120_000n], low, high) };
  }
  const { by, low, high } = distance(writer, stream, line.steps);
  return {
    at: (index) => line.valueAt(`${numberSql(first)} + ${by(index)}`),
    distinct: low > 0n || high < 0n,
    capacity: rowsWithin(first, [line.min, line.max], low, high),
  };
}

function rowsWithin(first: bigint, [min, max]: bigint[], low: bigint, high: bigint): number {
  const up = high > 0n ? Number((max - first) / high) : Number.POSITIVE_INFINITY;
  const down = low < 0n ? Number((min - first) / low) : Number.POSITIVE_INFINITY;
  return Math.min(up, down) + 1;
}
