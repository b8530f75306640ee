import { axisOf } from '../../schema/axis.ts';
import { type ColumnType, isNumeric, isTemporal } from '../../schema/column-type.ts';
import type { Comparison, Expression, NodeOf } from '../ast.ts';
import { entryOf } from '../rules.ts';
import type { Tie } from '../scenario.ts';
import { binary, call, string, stringOf } from '../syntax/nodes.ts';
import { castTo } from '../syntax/types.ts';
import { columnsOf } from '../walk.ts';
import type { Relation } from './formula.ts';
import { compiled, constantOf, type Setting, slotOf } from './setting.ts';
import { MIRRORED } from './shapes.ts';

/** `term operator other`, on the way to a term that is just the column. */
interface Equation {
  term: Expression;
  operator: Comparison;
  other: Expression;
}

export const intervalOf = (text: string): Expression => castTo(string(text), 'interval');

const dayAfter = (time: Expression): Expression => binary('+', call('date', time), intervalOf('1 day'));

/** The timestamp column whose date the expression takes. */
export function timeUnderDate(e: Expression, setting: Setting): Expression | undefined {
  const called = e.kind === 'call' && e.name === 'date' && e.args.length === 1 ? e.args[0] : undefined;
  const time = e.kind === 'cast' && e.type.kind === 'date' ? e.operand : called;
  return time?.kind === 'column' && slotOf(setting, time.name).type.kind === 'timestamp' ? time : undefined;
}

const reads = (e: Expression, column: string): boolean => columnsOf(e).includes(column);

/** The functions that count a time in one unit. */
const COUNTERS: Record<string, string> = {
  julianday: 'day',
  to_days: 'day',
  time_to_sec: 'second',
  unixepoch: 'second',
  unix_timestamp: 'second',
};

function countedTime(e: Expression): { time: Expression; unit: string } | undefined {
  if (e.kind !== 'call') return undefined;
  if (e.name === 'extract' && stringOf(e.args[0]) === 'epoch' && e.args[1]) return { time: e.args[1], unit: 'second' };
  const unit = e.args.length === 1 ? entryOf(COUNTERS, e.name) : undefined;
  return unit ? { time: e.args[0], unit } : undefined;
}

/** A count of units between two times, as `later - earlier` and the unit. */
function timeBetween(e: Expression): [later: Expression, earlier: Expression, unit: string] | undefined {
  if (e.kind === 'binary' && e.operator === '-') {
    const [later, earlier] = [countedTime(e.left), countedTime(e.right)];
    return later && later.unit === earlier?.unit ? [later.time, earlier.time, later.unit] : undefined;
  }
  const { time, unit: counted = '' } = countedTime(e) ?? {};
  if (time?.kind === 'binary' && time.operator === '-') return [time.left, time.right, counted];
  if (e.kind !== 'call') return undefined;
  if (e.name === 'datediff' && e.args.length === 2) return [e.args[0], e.args[1], 'day'];
  const unit = stringOf(e.args[0]);
  return e.name === 'timestampdiff' && unit && e.args.length === 3 ? [e.args[2], e.args[1], unit] : undefined;
}

function peelArithmetic(
  { operator: sign, left, right }: NodeOf<'binary'>,
  { operator, other }: Equation,
  column: string,
  setting: Setting,
): Equation | undefined {
  const [term, rest] = reads(left, column) ? [left, right] : [right, left];
  if (sign === '+') return { term, operator, other: binary('-', other, rest) };
  if (sign === '-' && term === left) return { term, operator, other: binary('+', rest, other) };
  if (sign === '-') return { term, operator: MIRRORED[operator], other: binary('-', rest, other) };
  // A product can be undone only where a rounded result will do.
  const factor = Number(constantOf(rest, setting));
  if (operator === '=' || !factor || (sign !== '*' && (sign !== '/' || term !== left))) return undefined;
  const undone = sign === '*' ? binary('/', castTo(other, 'numeric'), rest) : binary('*', other, rest);
  return { term, operator: factor > 0 ? operator : MIRRORED[operator], other: undone };
}

/** One operation less around the column. */
function peel(equation: Equation, column: string, setting: Setting): Equation | undefined {
  const { term, operator, other } = equation;
  const between = timeBetween(term);
  if (between) {
    const [later, earlier, unit] = between;
    const count =
      other.kind === 'number' ? intervalOf(`${other.text} ${unit}`) : binary('*', other, intervalOf(`1 ${unit}`));
    return { term: binary('-', later, earlier), operator, other: count };
  }
  const timed = timeUnderDate(term, setting);
  if (timed && (operator === '>' || operator === '<=')) {
    return { term: timed, operator: operator === '>' ? '>=' : '<', other: dayAfter(other) };
  }
  if (term.kind === 'binary') return peelArithmetic(term, equation, column, setting);
  if (term.kind === 'collate') return { ...equation, term: term.operand };
  if (term.kind === 'unary' && term.operator === '-') {
    return { term: term.operand, operator: MIRRORED[operator], other: { ...term, operand: other } };
  }
  if (term.kind === 'cast') {
    const from = compiled(term.operand, setting)?.type;
    return from && areAlike(from, term.type) ? { ...equation, term: term.operand } : undefined;
  }
  if (term.kind !== 'call' || term.args.length !== 1) return undefined;
  if (term.name === 'date' || term.name === 'datetime') return { ...equation, term: term.args[0] };
  const paired = other.kind === 'call' && other.name === term.name && other.args.length === 1;
  const keepsOrder = operator === '=' || countedTime(term) !== undefined;
  return paired && keepsOrder ? { term: term.args[0], operator, other: other.args[0] } : undefined;
}

function areAlike(a: ColumnType, b: ColumnType): boolean {
  const dated = (type: ColumnType): boolean => isTemporal(type) && type.kind !== 'time';
  return a.kind === b.kind || (isNumeric(a) && isNumeric(b)) || (dated(a) && dated(b));
}

function solveFor(column: string, { left, operator, right }: NodeOf<'compare'>, setting: Setting): Tie | undefined {
  let equation: Equation | undefined = reads(left, column)
    ? { term: left, operator, other: right }
    : { term: right, operator: MIRRORED[operator], other: left };
  while (equation && equation.term.kind !== 'column') equation = peel(equation, column, setting);
  if (!equation || equation.operator === '<>' || reads(equation.other, column)) return undefined;
  const { type } = slotOf(setting, column);
  const result = compiled(equation.other, setting)?.type;
  if (!result || (equation.operator !== '=' && !axisOf(type))) return undefined;
  // In SQLite a date is text, and a decimal is an integer or a float from row to row.
  const source = equation.other.kind === 'column' ? slotOf(setting, equation.other.name).type : undefined;
  const stored = source
    ? areAlike(type, source)
    : isTemporal(type)
      ? result.kind === 'text'
      : isNumeric(type) && result.kind === 'unknown';
  const fits =
    areAlike(type, result) ||
    (setting.rules.storageClasses && stored) ||
    (equation.operator === '=' && type.kind === 'text');
  return fits ? { column, operator: equation.operator, expression: equation.other } : undefined;
}

/** Nothing if the comparison can be solved for none of its columns. */
export function relationOf(comparison: NodeOf<'compare'>, setting: Setting): Relation | undefined {
  const columns = columnsOf(comparison);
  const ties = columns.flatMap((column) => solveFor(column, comparison, setting) ?? []);
  if (ties.length === 0) return undefined;
  // In `total = price + tax` the total is the one to compute.
  const sides = [comparison.left, comparison.right].filter((side) => columnsOf(side).length === 1);
  const result = comparison.operator === '=' && sides.length === 1 ? columnsOf(sides[0])[0] : undefined;
  return { kind: 'relation', columns, ties, result };
}
