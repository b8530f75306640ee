import type { Domain } from '../../schema/domain.ts';
import type { Value } from '../../schema/value.ts';
import type { Expression } from '../ast.ts';
import { binary, call, string, stringOf } from '../syntax/nodes.ts';
import { childrenOf } from '../walk.ts';
import { pathOf } from './json.ts';
import { type Atom, compiled, constantOf, isConstant, type Setting } from './setting.ts';
import { bare, isColumn, membershipOf } from './shapes.ts';

// Help for the conditions that cannot be inverted. None of it is a proof, so their rows are still tested.

const IDEMPOTENT =
  /^(date_trunc|date|last_day|initcap|round|trunc|floor|ceil|abs|lower|upper|[blr]trim|replace|regexp_replace|translate|left)$/;
const INTERVALS = ['second', 'minute', 'hour', 'day', 'mon', 'year'].flatMap((unit) =>
  [1, 2, 3, 5, 10, 15, 20, 30, 45].map((count) => `${count} ${unit}${count > 1 ? 's' : ''}`),
);
/** The unit to cut a time to so that a field of it is at its lowest, and that lowest value. */
const FIELD_STARTS = new Map([
  ['second', ['minute', 0]],
  ['minute', ['hour', 0]],
  ['hour', ['day', 0]],
  ['day', ['month', 1]],
  ['dow', ['week', 1]],
  ['isodow', ['week', 1]],
]);

/** The constants of a condition, as values of its column. */
export function constantsIn(e: Expression, atom: Atom): Value[] {
  if (!isConstant(e)) return childrenOf(e).flatMap((child) => constantsIn(child, atom));
  const value = constantOf(e, atom.setting, atom.type);
  return value === undefined || value === null ? [] : [value];
}

/** The constants of a condition, as they are written. */
export function cluesIn(e: Expression, setting: Setting): Value[] {
  const value = constantOf(e, setting);
  if (value === undefined) return childrenOf(e).flatMap((child) => cluesIn(child, setting));
  return value === null ? [] : [value];
}

/** A domain in which the condition is likelier to hold. */
export function guessDomain(atom: Atom): Domain | undefined {
  const { test, want, type, setting } = atom;
  if (type.kind === 'interval') return { values: [...INTERVALS, ...constantsIn(test, atom)] };
  if (type.kind !== 'text' && type.kind !== 'json') return undefined;
  const key = test.kind === 'is' && test.what === 'null' && !want ? pathOf(test.operand, setting)?.[0] : undefined;
  return key === undefined ? undefined : { json: { types: ['object'], keys: [key] } };
}

function repairOf({ test, want, type, column, setting }: Atom): Expression | undefined {
  const self: Expression = { kind: 'column', name: column };
  if (test.kind === 'compare' && test.operator === (want ? '=' : '<>')) {
    const other = isColumn(test.left, type) ? test.right : isColumn(test.right, type) ? test.left : undefined;
    const applied = other?.kind === 'cast' && other.operand.kind === 'call' ? other.operand : other;
    if (applied?.kind === 'call' && IDEMPOTENT.test(applied.name) && !isConstant(applied)) return other;
  }
  const member = membershipOf(test, want);
  if (!member?.inside || member.list.length !== 1) return undefined;
  const term = bare(member.term, type);
  if (term.kind === 'binary' && term.operator === '%' && isColumn(term.left, type) && isConstant(term.right)) {
    return binary('+', binary('-', self, term), member.list[0]);
  }
  if (term.kind !== 'call' || term.name !== 'extract' || !isColumn(term.args[1], type)) return undefined;
  const [unit, start] = FIELD_STARTS.get(stringOf(term.args[0])?.toLowerCase() ?? '') ?? [];
  const atStart = unit && Number(constantOf(member.list[0], setting)) === start;
  return atStart ? call('date_trunc', string(String(unit)), self) : undefined;
}

/** An expression of the column that turns a drawn value into one that passes. */
export function guessRepair(atom: Atom): Expression | undefined {
  const repair = repairOf(atom);
  return repair && compiled(repair, atom.setting) ? repair : undefined;
}
