import type { Expression, NodeOf } from '../ast.ts';
import { compare, junction, not } from '../syntax/nodes.ts';
import { operation } from '../syntax/operators.ts';
import { asCase, choose, plainerCall, plainerQuantified } from '../syntax/rewrites.ts';
import { timeUnderDate } from './relation.ts';
import { compiled, constantOf, isConstant, type Setting, slotOf } from './setting.ts';
import { comparisonOf, isNull, literal, number } from './shapes.ts';

const PREDICATES = new Set(['and', 'or', 'not', 'compare', 'distinct', 'is', 'in', 'quantified', 'match']);
const NULL: Expression = { kind: 'null' };

export const isPredicate = (e: Expression): boolean => PREDICATES.has(e.kind);

/** The CASE that a call or a condition used as a value stands for. */
export function caseOf(e: Expression): NodeOf<'case'> | undefined {
  if (e.kind === 'case') return e;
  if (isPredicate(e)) {
    const branches = [true, false].map((value) => ({ when: value ? e : not(e), result: { kind: 'boolean', value } }));
    return { kind: 'case', branches } as NodeOf<'case'>;
  }
  if (e.kind !== 'call' || e.args.length === 0) return undefined;
  const [first, second] = e.args;
  if (e.name === 'coalesce') {
    const branches = e.args.slice(0, -1).map((result) => ({ when: not(isNull(result)), result }));
    return { kind: 'case', branches, otherwise: e.args.at(-1) };
  }
  const negative: Expression = { kind: 'unary', operator: '-', operand: first };
  const chosen =
    e.name === 'nullif' && second
      ? choose(compare('=', first, second), NULL, first)
      : e.name === 'abs'
        ? choose(compare('<', first, number(0)), negative, first)
        : asCase(e);
  return chosen?.kind === 'case' ? chosen : undefined;
}

/** The terms of a sum, with `num_nonnulls` and `num_nulls` written out. */
export function termsOf(e: Expression): Expression[] {
  if (e.kind === 'binary' && e.operator === '+') return [...termsOf(e.left), ...termsOf(e.right)];
  const counted = e.kind === 'call' && /^num_(non)?nulls$/.test(e.name) && plainerCall(e);
  return counted ? termsOf(counted) : [e];
}

function overConstantArray(e: NodeOf<'quantified'>, setting: Setting): Expression | undefined {
  const values = constantOf(e.array, setting);
  const type = compiled(e.array, setting)?.type.element;
  if (!Array.isArray(values) || !type) return undefined;
  const list = values.map((value) => (value === null ? NULL : literal(value, type)));
  if (e.operator === (e.all ? '<>' : '=')) {
    const among: Expression = { kind: 'in', operand: e.left, list };
    return e.all ? not(among) : among;
  }
  return junction(
    e.all ? 'and' : 'or',
    list.map((item) => operation(e.operator, e.left, item)),
  );
}

function overRows(e: NodeOf<'compare'>): Expression | undefined {
  const { operator, left, right } = e;
  if (left.kind !== 'row' || right.kind !== 'row' || left.items.length !== right.items.length) return undefined;
  const equal = left.items.map((item, at) => compare('=', item, right.items[at]));
  if (operator === '=' || operator === '<>')
    return operator === '=' ? junction('and', equal) : not(junction('and', equal));
  const decidedAt = left.items.map((item, at) => {
    const order = at === equal.length - 1 ? operator : operator.startsWith('<') ? '<' : '>';
    return junction('and', [...equal.slice(0, at), compare(order, item, right.items[at])]);
  });
  return junction('or', decidedAt);
}

/** Whether the expression is a truth value, and not just a number that could be read as one. */
function isTruth(e: Expression, setting: Setting): boolean {
  return isPredicate(e) || compiled(e, setting)?.type.kind === 'boolean';
}

function equivalence(left: Expression, right: Expression): Expression {
  return junction('or', [junction('and', [left, right]), junction('and', [not(left), not(right)])]);
}

/** `greatest` or `least` of several columns against a limit, where NULL cannot make a difference. */
function overExtreme(e: NodeOf<'compare'>, setting: Setting): Expression | undefined {
  const { term, operator = '=', other } = comparisonOf(e) ?? {};
  if (term?.kind !== 'call' || !other || !/^(greatest|least)$/.test(term.name) || operator === '=' || operator === '<>')
    return undefined;
  if (!term.args.every((arg) => arg.kind === 'column' && slotOf(setting, arg.name).domain.nulls === 'never'))
    return undefined;
  const each = (term.name === 'greatest') === operator.startsWith('<');
  return junction(
    each ? 'and' : 'or',
    term.args.map((arg) => compare(operator, arg, other)),
  );
}

function plainerComparison(e: NodeOf<'compare'>, setting: Setting): Expression | undefined {
  const extreme = overExtreme(e, setting);
  if (extreme) return extreme;
  if (e.operator !== '=' && e.operator !== '<>') return overRows(e);
  if (e.operator === '=' && timeUnderDate(e.left, setting) && timeUnderDate(e.right, setting)) {
    // Two times on one day need not be the same time.
    return junction('and', [compare('>=', e.left, e.right), compare('<=', e.left, e.right)]);
  }
  for (const [side, other] of [
    [e.left, e.right],
    [e.right, e.left],
  ]) {
    const asked = side.kind === 'call' && /^json_(contains_path|exists)$/.test(side.name);
    const value = isPredicate(side) || asked ? constantOf(other, setting) : undefined;
    if (value === true || value === 1) return e.operator === '=' ? side : not(side);
    if (value === false || value === 0) return e.operator === '=' ? not(side) : side;
  }
  return overRows(e);
}

/** Two truth values that must agree, or must not. The result is the same only where neither is NULL. */
export function agreementOf(e: Expression, setting: Setting): Expression | undefined {
  if (e.kind === 'binary' && e.operator === 'xor') return equivalence(e.left, not(e.right));
  if (e.kind !== 'compare' || !isTruth(e.left, setting) || !isTruth(e.right, setting)) return undefined;
  if (isConstant(e.left) || isConstant(e.right)) return undefined;
  if (e.operator === '=' || e.operator === '<>')
    return equivalence(e.left, e.operator === '=' ? e.right : not(e.right));
  const [lower, higher] = e.operator.startsWith('<') ? [e.left, e.right] : [e.right, e.left];
  return junction(e.operator.endsWith('=') ? 'or' : 'and', [not(lower), higher]);
}

/** The same condition in simpler terms, with the same result for every row. */
export function plainerCondition(e: Expression, setting: Setting): Expression | undefined {
  switch (e.kind) {
    case 'compare':
      return plainerComparison(e, setting);
    case 'quantified':
      return (isConstant(e.array) ? overConstantArray(e, setting) : undefined) ?? plainerQuantified(e);
    case 'distinct': {
      const equal: Expression = { kind: 'is', operand: compare('=', e.left, e.right), what: 'true' };
      return not(junction('or', [equal, junction('and', [isNull(e.left), isNull(e.right)])]));
    }
    case 'in': {
      const listsValues = (item: Expression): boolean => isConstant(item) && constantOf(item, setting) !== null;
      if (e.operand.kind !== 'row' && e.list.every(listsValues)) return undefined;
      return junction(
        'or',
        e.list.map((item) => compare('=', e.operand, item)),
      );
    }
    case 'cast':
      return e.type.kind === 'boolean' && isTruth(e.operand, setting) ? e.operand : undefined;
    default:
      return undefined;
  }
}
