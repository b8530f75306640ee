import { type ColumnType, isNumeric } from '../../schema/column-type.ts';
import type { Value } from '../../schema/value.ts';
import type { Comparison, Expression } from '../ast.ts';
import { childrenOf, mapExpression } from '../walk.ts';
import { isConstant } from './setting.ts';

export const MIRRORED: Record<Comparison, Comparison> = {
  '=': '=',
  '<>': '<>',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};
export const NEGATED: Record<Comparison, Comparison> = {
  '=': '<>',
  '<>': '=',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
};

export const isNull = (operand: Expression): Expression => ({ kind: 'is', operand, what: 'null' });
export const number = (value: number | string): Expression => ({ kind: 'number', text: String(value) });

export function literal(value: Value, type: ColumnType): Expression {
  if (typeof value === 'boolean') return { kind: 'boolean', value };
  if (isNumeric(type)) return number(String(value));
  const text: Expression = { kind: 'string', value: String(value) };
  return type.kind === 'text' ? text : { kind: 'cast', operand: text, type };
}

/** The outermost node that passes. */
export function findNode(e: Expression, test: (node: Expression) => boolean): Expression | undefined {
  if (test(e)) return e;
  for (const child of childrenOf(e)) {
    const found = findNode(child, test);
    if (found) return found;
  }
  return undefined;
}

function isSame(a: unknown, b: unknown): boolean {
  if (a === b || !a || !b || typeof a !== 'object' || typeof b !== 'object') return a === b;
  const [left, right] = [a, b] as Record<string, unknown>[];
  for (const key in left) if (!isSame(left[key], right[key])) return false;
  return Object.keys(left).length === Object.keys(right).length;
}

export function replaceNode(e: Expression, old: Expression, fresh: Expression): Expression {
  return mapExpression(e, (node) => (isSame(node, old) ? fresh : undefined));
}

/** Sees through COLLATE and the casts that keep a value of this type as it is, as PostgreSQL prints many. */
export function bare(e: Expression, type: ColumnType): Expression {
  if (e.kind === 'collate') return bare(e.operand, type);
  if (e.kind !== 'cast' || e.type.length !== undefined || e.type.scale !== undefined) return e;
  const widens = isNumeric(type) && (e.type.kind === 'decimal' || e.type.kind === 'float');
  return e.type.kind === type.kind || widens ? bare(e.operand, type) : e;
}

export const isColumn = (e: Expression | undefined, type: ColumnType): boolean =>
  e !== undefined && bare(e, type).kind === 'column';

/** A comparison with a constant, turned so that the constant is on the right. */
export function comparisonOf(e: Expression): { term: Expression; operator: Comparison; other: Expression } | undefined {
  if (e.kind !== 'compare') return undefined;
  if (isConstant(e.right)) return { term: e.left, operator: e.operator, other: e.right };
  return isConstant(e.left) ? { term: e.right, operator: MIRRORED[e.operator], other: e.left } : undefined;
}

/** `=`, `<>` or IN with constants, as a term that must be, or must not be, in a list. */
export function membershipOf(
  e: Expression,
  want: boolean,
): { term: Expression; list: Expression[]; inside: boolean } | undefined {
  if (e.kind === 'in') return e.list.every(isConstant) ? { term: e.operand, list: e.list, inside: want } : undefined;
  const comparison = comparisonOf(e);
  if (comparison?.operator !== '=' && comparison?.operator !== '<>') return undefined;
  return { term: comparison.term, list: [comparison.other], inside: (comparison.operator === '=') === want };
}
