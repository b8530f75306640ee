import { type Axis, axisOf, type StepRange } from '../../schema/axis.ts';
import { type ColumnType, isNumeric, isTemporal } from '../../schema/column-type.ts';
import type { Expression } from '../ast.ts';
import { stringOf } from '../syntax/nodes.ts';
import { childrenOf } from '../walk.ts';
import { domainOfSteps } from './ranges.ts';
import { type Atom, compiled, constantOf, type Inversion, isConstant, probeOf, type Setting } from './setting.ts';
import { comparisonOf, isColumn, membershipOf } from './shapes.ts';

const MONOTONE_IN_FIRST = new Set(
  'round trunc floor ceil sign sqrt cbrt ln log10 log2 exp date datetime julianday unixepoch unix_timestamp to_days year'.split(
    ' ',
  ),
);
const MONOTONE_IN_ANY = new Set('date_trunc datediff timestampdiff age timezone greatest least'.split(' '));
const ORDERED_FIELD = /^(year|epoch|%[sJ]|%Y(-?%m(-?%d)?)?)$/i;

/** Whether the expression only rises, or only falls, as its one column rises. */
function isMonotone(e: Expression, setting: Setting): boolean {
  if (e.kind === 'column') return true;
  const moving = childrenOf(e).filter((child) => !isConstant(child));
  if (moving.length !== 1 || !isMonotone(moving[0], setting)) return false;
  if (e.kind === 'unary') return e.operator === '-' || e.operator === '+';
  if (e.kind === 'binary') return /^[-+*]$/.test(e.operator) || (/^(\/|div)$/.test(e.operator) && moving[0] === e.left);
  if (e.kind === 'cast') {
    const from = compiled(e.operand, setting)?.type;
    if (!from || !isTemporal(from)) return isNumeric(e.type);
    return e.type.kind === from.kind || e.type.kind === 'date' || e.type.kind === 'timestamp';
  }
  if (e.kind !== 'call') return false;
  if (e.name === 'extract' || e.name === 'strftime') return ORDERED_FIELD.test(stringOf(e.args[0]) ?? '');
  return MONOTONE_IN_ANY.has(e.name) || (MONOTONE_IN_FIRST.has(e.name) && moving[0] === e.args[0]);
}

/** The last step on the way from `from`, which passes, to `to` that still passes. */
function edge(from: bigint, to: bigint, passes: (step: bigint) => boolean): bigint {
  if (passes(to)) return to;
  let [good, bad] = [from, to];
  while (good - bad > 1n || bad - good > 1n) {
    const middle = (good + bad) / 2n;
    if (passes(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** Steps of the type on which most functions can be computed. */
export function usualSteps(axis: Axis, type: ColumnType, now: string): bigint[] {
  const usual = type.kind === 'date' || type.kind === 'timestamp' ? [axis.toStep(now)] : [1n, 1000n, 0n, -1n];
  return [...usual.filter((step) => step >= axis.min && step <= axis.max), axis.min, axis.max];
}

/**
 * The steps on which a comparison of a monotone term comes out right. The evaluator finds the two places where the
 * term reaches and passes the constant, so the dialect's own rounding and coercions decide.
 */
function passingSteps({ test, want, type, setting }: Atom, axis: Axis): StepRange[] | undefined {
  const term = comparisonOf(test)?.term;
  if (test.kind !== 'compare' || !term || !isMonotone(term, setting)) return undefined;
  const [truth, reaches, passes] = [test.operator, '>=' as const, '>' as const].map((operator) => {
    const probe = probeOf({ ...test, operator }, setting);
    return (step: bigint) => probe?.(axis.fromStep(step));
  });
  // Date arithmetic leaves the calendar near its ends, so those are taken to be like their neighbours.
  const margin = term.kind !== 'column' && isTemporal(type) && type.kind !== 'time' && type.min === undefined;
  const inset = margin ? (axis.max - axis.min) / 10n : 0n;
  const defined = (step: bigint): boolean => typeof truth(step) === 'boolean';
  const pivot = usualSteps(axis, type, setting.now).find(defined);
  if (pivot === undefined) return undefined;
  const [low, high] = [edge(pivot, axis.min + inset, defined), edge(pivot, axis.max - inset, defined)];
  const cuts = [reaches, passes].map((probe) => {
    const atLow = probe(low);
    return edge(low, high, (step) => probe(step) === atLow);
  });
  const ends = [...new Set([...cuts, high])].sort((a, b) => Number(a - b));
  return ends
    .map((end, at): StepRange => [at === 0 ? low : ends[at - 1] + 1n, end])
    .filter(([start]) => truth(start) === want)
    .map(([start, end]) => [start === axis.min + inset ? axis.min : start, end === axis.max - inset ? axis.max : end]);
}

/** Comparisons and lists over a number, a date or a time, through any monotone function of it. */
export const invertOrder: Inversion = (atom) => {
  const axis = axisOf(atom.type);
  if (!axis) return undefined;
  const { test } = atom;
  if (test.kind !== 'in') {
    const steps = passingSteps(atom, axis);
    return steps && [domainOfSteps(axis, steps)];
  }
  const each = test.list.map((right) =>
    passingSteps({ ...atom, test: { kind: 'compare', operator: '=', left: test.operand, right }, want: true }, axis),
  );
  if (!atom.want || each.includes(undefined)) return undefined;
  return [
    domainOfSteps(
      axis,
      each.flatMap((steps) => steps ?? []),
    ),
  ];
};

/** `x % 5 = 0`, `x = round(x, 1)` and `x = floor(x)`. */
export const invertMultiple: Inversion = ({ test, want, type, setting }) => {
  const axis = isNumeric(type) ? axisOf(type) : undefined;
  if (!axis) return undefined;
  const member = membershipOf(test, want);
  if (member?.term.kind === 'binary' && member.term.operator === '%' && isColumn(member.term.left, type)) {
    const step = Math.abs(Number(constantOf(member.term.right, setting)));
    const zero = member.list.length === 1 && probeOf(test, setting)?.(axis.fromStep(0n)) === want;
    const exact = step > 0 && axis.toStep(step, 'up') === axis.toStep(step, 'down');
    return member.inside && zero && exact && (type.kind !== 'float' || step % 1 === 0)
      ? [{ multipleOf: step }]
      : undefined;
  }
  if (test.kind !== 'compare' || test.operator !== (want ? '=' : '<>')) return undefined;
  const rounded = isColumn(test.left, type) ? test.right : isColumn(test.right, type) ? test.left : undefined;
  if (rounded?.kind !== 'call' || !/^(round|trunc|floor|ceil)$/.test(rounded.name)) return undefined;
  const digits = rounded.args[1] ? Number(constantOf(rounded.args[1], setting)) : 0;
  if (!isColumn(rounded.args[0], type) || !Number.isInteger(digits)) return undefined;
  if (digits >= (type.kind === 'integer' ? 0 : (type.scale ?? Infinity))) return [{}];
  const multipleOf = Number(`1e${-digits}`);
  return axis.toStep(multipleOf) > 0n && (type.kind !== 'float' || digits <= 0) ? [{ multipleOf }] : undefined;
};
