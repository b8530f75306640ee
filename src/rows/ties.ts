import { columnsOf } from '../expression/walk.ts';
import type { ColumnPlan } from '../plan/plan.ts';
import { type Random, RandomStream, randomBigInt } from '../random/random.ts';
import { type Axis, axisOf, type StepRange, stepRanges } from '../schema/axis.ts';
import { isNumeric } from '../schema/column-type.ts';
import { converterBetween, ValueMismatch } from '../schema/convert.ts';
import type { Domain } from '../schema/domain.ts';
import { SeederError } from '../schema/errors.ts';
import type { Value } from '../schema/value.ts';
import type { TableContext } from './context.ts';
import { compileOverRow } from './guards.ts';
import type { Frame } from './step.ts';

type Adjuster = (frame: Frame, value: Value, attempt: number) => Value;

/** How far beyond its bound a moved value may land, in steps. */
const REACH: Record<string, bigint> = { date: 60n, timestamp: 30n * 86_400n, time: 4n * 3600n };
const LEAST_NUMERIC_REACH = 100n;

const larger = (a: bigint, b: bigint): bigint => (a > b ? a : b);
const smaller = (a: bigint, b: bigint): bigint => (a < b ? a : b);

function moveInto(random: Random, ranges: StepRange[], drawn: bigint, kind: string): bigint {
  const [low, high] = random.pick(ranges);
  const edge = drawn < low ? low : high;
  const reach = REACH[kind] ?? larger(LEAST_NUMERIC_REACH, edge < 0n ? -edge : edge);
  if (drawn < low) return randomBigInt(random, low, smaller(high, low + reach));
  // Below a positive bound, a positive value looks more natural.
  return randomBigInt(random, larger(low, high > 0n && !REACH[kind] ? 0n : high - reach), high);
}

function orderAdjuster(
  table: TableContext,
  column: ColumnPlan,
  domain: Domain,
  axis: Axis,
  scenario: number,
): Adjuster {
  const bounds = tiesOf(column, scenario)
    .filter(({ operator }) => operator !== '=')
    .map(({ operator, expression }) => {
      const { type, evaluate } = compileOverRow(table, expression);
      const convert = isNumeric(column.type) ? (value: Value): Value => value : converterBetween(type, column.type);
      return { operator, read: (frame: Frame) => convert(evaluate(frame)) };
    });
  const allowed = stepRanges(axis, domain);
  const stream = new RandomStream(table.key(column.name, 'tie'));
  return (frame, value, attempt) => {
    let [low, high] = [axis.min, axis.max];
    for (const { operator, read } of bounds) {
      const bound = read(frame);
      if (typeof bound !== 'string' && typeof bound !== 'number') continue;
      if (operator === '>') low = larger(low, axis.toStep(bound, 'down') + 1n);
      else if (operator === '>=') low = larger(low, axis.toStep(bound, 'up'));
      else if (operator === '<') high = smaller(high, axis.toStep(bound, 'up') - 1n);
      else high = smaller(high, axis.toStep(bound, 'down'));
    }
    const drawn = axis.toStep(value as string | number);
    if (drawn >= low && drawn <= high) return value;
    const random = stream.seek(frame.index, attempt);
    if (domain.values) {
      const inside = domain.values.filter((each) => {
        const step = each === null ? low - 1n : axis.toStep(each as string | number);
        return step >= low && step <= high;
      });
      return inside.length > 0 ? random.pick(inside) : value;
    }
    const ranges = allowed
      .map(([from, to]): StepRange => [larger(from, low), smaller(to, high)])
      .filter(([from, to]) => from <= to);
    return ranges.length > 0 ? axis.fromStep(moveInto(random, ranges, drawn, column.type.kind)) : value;
  };
}

function tiesOf(column: ColumnPlan, scenario: number): NonNullable<ColumnPlan['ties']> {
  return (column.ties ?? []).filter((tie) => tie.scenario === undefined || tie.scenario === scenario);
}

/** Fits a drawn value to the column's ties. Where there is no room it stays as it is, for the CHECK's guard to see. */
export function tieAdjuster(
  table: TableContext,
  column: ColumnPlan,
  domain: Domain,
  scenario: number,
): Adjuster | undefined {
  const ties = tiesOf(column, scenario);
  const axis = axisOf(column.type);
  const adjusters: Adjuster[] = [];
  if (axis && ties.some(({ operator }) => operator !== '=')) {
    adjusters.push(orderAdjuster(table, column, domain, axis, scenario));
  }
  const slot = table.slotOf(column.name);
  for (const { expression } of ties.filter(({ operator }) => operator === '=')) {
    const { type, evaluate } = compileOverRow(table, expression);
    const convert = converterBetween(type, column.type);
    const readsItself = columnsOf(expression).includes(column.name);
    adjusters.push((frame, value) => {
      if (readsItself) frame.slots[slot] = value;
      return convert(evaluate(frame)) ?? value;
    });
  }
  if (adjusters.length === 0) return undefined;
  return (frame, value, attempt) => {
    try {
      return adjusters.reduce((current, adjust) => adjust(frame, current, attempt), value);
    } catch (error) {
      if (error instanceof ValueMismatch || (error instanceof SeederError && error.code === 'row')) return value;
      throw error;
    }
  };
}
