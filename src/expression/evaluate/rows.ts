import type { Comparison, Expression } from '../ast.ts';
import { call, compare, junction, not } from '../syntax/nodes.ts';
import { choose } from '../syntax/rewrites.ts';

type Pair = [Expression, Expression];

const isNull = (operand: Expression): Expression => ({ kind: 'is', operand, what: 'null' });

function pairsOf(left: Expression, right: Expression): Pair[] | undefined {
  if (left.kind !== 'row' || right.kind !== 'row' || left.items.length !== right.items.length) return undefined;
  return left.items.length === 0 ? undefined : left.items.map((item, at) => [item, right.items[at]]);
}

/** The first pair that is not equal decides. */
function compareRows(operator: Comparison, pairs: Pair[]): Expression {
  if (operator === '=' || operator === '<>') {
    return junction(
      operator === '=' ? 'and' : 'or',
      pairs.map(([a, b]) => compare(operator, a, b)),
    );
  }
  const branches = pairs.map(([a, b]) => ({
    when: not({ kind: 'is', operand: compare('=', a, b), what: 'true' }),
    result: compare(operator, a, b),
  }));
  return { kind: 'case', branches, otherwise: { kind: 'boolean', value: operator.endsWith('=') } };
}

/** Two periods overlap if they start together, or each starts before the other ends. An end may be missing. */
function overlaps([[a, c], [b, d]]: Pair[]): Expression {
  const end = (from: Expression, to: Expression): Expression =>
    choose(junction('or', [isNull(from), isNull(to)]), { kind: 'null' }, call('greatest', from, to));
  const [first, second] = [call('least', a, b), call('least', c, d)];
  const together = junction('and', [compare('=', first, second), not(isNull(end(a, b))), not(isNull(end(c, d)))]);
  const [firstEnds, secondEnds] = [compare('<', second, end(a, b)), compare('<', first, end(c, d))];
  const branches = [
    { when: compare('<', first, second), result: firstEnds },
    { when: compare('>', first, second), result: secondEnds },
    { when: together, result: together },
  ];
  return { kind: 'case', branches };
}

/** An operation on rows such as `(a, b) < (c, d)`, said with their items alone; nothing if it is none. */
export function withoutRows(e: Expression): Expression | undefined {
  if (e.kind === 'not' && e.operand.kind === 'is' && e.operand.what === 'null' && e.operand.operand.kind === 'row') {
    return junction(
      'and',
      e.operand.operand.items.map((item) => not(isNull(item))),
    );
  }
  if (e.kind === 'is' && e.what === 'null' && e.operand.kind === 'row')
    return junction('and', e.operand.items.map(isNull));
  if (e.kind === 'in' && e.operand.kind === 'row')
    return junction(
      'or',
      e.list.map((row) => compare('=', e.operand, row)),
    );
  const pairs = (e.kind === 'compare' || e.kind === 'distinct' || e.kind === 'binary') && pairsOf(e.left, e.right);
  if (!pairs) return undefined;
  if (e.kind === 'compare') return compareRows(e.operator, pairs);
  if (e.kind === 'distinct')
    return junction(
      'or',
      pairs.map(([left, right]) => ({ kind: 'distinct', left, right })),
    );
  return e.operator === 'overlaps' && pairs.length === 2 ? overlaps(pairs) : undefined;
}
