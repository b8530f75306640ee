import type { Domain } from '../../schema/domain.ts';
import type { Value } from '../../schema/value.ts';
import type { Expression } from '../ast.ts';
import { binary, call, string, stringOf } from '../syntax/nodes.ts';
import { childrenOf } from '../walk.ts';
import { pathOf } from './json.ts';
import { type Atom, compiled, constantOf, isConstant, probeOf } from './setting.ts';
import { bare, findNode, isColumn, membershipOf } from './shapes.ts';

// Help for the conditions that cannot be inverted. None of it is a proof, so their rows are still tested.

const DAY = '20[0-2][0-4]-(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])';
const TIME = '(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]';
/** What a text that is read as something else may look like, each with a sample. */
const SPELLINGS: [source: string, sample: string][] = [
  ['[1-9][0-9]{0,3}', '42'],
  [DAY, '2021-03-04'],
  [`${DAY} ${TIME}`, '2021-03-04 05:06:07'],
  [`${DAY}T${TIME}Z`, '2021-03-04T05:06:07Z'],
  [`${DAY}T${TIME}\\.[0-9]{3}Z`, '2021-03-04T05:06:07.891Z'],
  [TIME, '05:06:07'],
  ['[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}', '3f2b8c1e-5a4d-4e6f-9b7a-0c1d2e3f4a5b'],
];
const READS_TIME = /^(date|time|datetime|strftime|julianday|unixepoch)$/;
const IDEMPOTENT =
  /^(date_trunc|date|round|trunc|floor|ceil|abs|lower|upper|[blr]trim|replace|regexp_replace|translate|left)$/;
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

function guessSpelling({ test, want, setting }: Atom): Domain | undefined {
  const rereads = (e: Expression): boolean =>
    !isConstant(e) &&
    (e.kind === 'cast' ? !/^(text|json|bytes)$/.test(e.type.kind) : e.kind === 'call' && READS_TIME.test(e.name));
  const probe = findNode(test, rereads) && probeOf(test, setting);
  const found = probe && SPELLINGS.find(([, sample]) => probe(sample) === want);
  return found && { pattern: { source: `^${found[0]}$` } };
}

/** A domain in which the condition is likelier to hold. */
export function guessDomain(atom: Atom): Domain | undefined {
  const { test, want, type, setting } = atom;
  if (type.kind === 'interval') return { values: [...INTERVALS, ...constantsIn(test, atom)] };
  if (type.kind !== 'text' && type.kind !== 'json') return undefined;
  const key = test.kind === 'is' && test.what === 'null' && !want ? pathOf(test.operand, setting)?.[0] : undefined;
  if (key !== undefined) return { json: { types: ['object'], keys: [key] } };
  return type.kind === 'text' ? guessSpelling(atom) : undefined;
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
