import type { CallNode, Comparison, Expression } from '../ast.ts';

export const not = (operand: Expression): Expression => ({ kind: 'not', operand });

export const string = (value: string): Expression => ({ kind: 'string', value });

export const call = (name: string, ...args: Expression[]): CallNode => ({ kind: 'call', name, args });

export function binary(operator: string, left: Expression, right: Expression): Expression {
  return { kind: 'binary', operator, left, right };
}

export function compare(operator: Comparison, left: Expression, right: Expression): Expression {
  return { kind: 'compare', operator, left, right };
}

/** `a AND (b AND c)` is one AND of three. */
export function junction(kind: 'and' | 'or', operands: Expression[]): Expression {
  return { kind, operands: operands.flatMap((operand) => (operand.kind === kind ? operand.operands : [operand])) };
}

/** The text of a string literal, seen through casts to text. */
export function stringOf(e: Expression | undefined): string | undefined {
  if (e?.kind === 'cast' && e.type.kind === 'text' && e.type.length === undefined) return stringOf(e.operand);
  return e?.kind === 'string' ? e.value : undefined;
}
