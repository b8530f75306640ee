import { errorAt } from '../schema/errors.ts';
import type { Expression } from './ast.ts';
import type { ExpressionRules } from './rules.ts';
import { Cursor, MAX_HEIGHT, SPLIT_HINT } from './syntax/cursor.ts';
import { readExpression } from './syntax/operators.ts';
import { childrenOf, mapExpression } from './walk.ts';

const MAX_LENGTH = 1_000_000;
const MAX_NODES = 100_000;

/** BETWEEN and a simple CASE repeat their operand, so a short text can stand for a vast tree. */
function checkSize(root: Expression, text: string): void {
  let nodes = 0;
  const visit = (node: Expression, height: number): void => {
    if (height > MAX_HEIGHT) {
      throw errorAt(text, 0, text.length, `The expression is more than ${MAX_HEIGHT} operations deep.`, SPLIT_HINT);
    }
    if (++nodes > MAX_NODES) {
      throw errorAt(text, 0, text.length, `The expression has more than ${MAX_NODES} parts.`, SPLIT_HINT);
    }
    for (const child of childrenOf(node)) visit(child, height + 1);
  };
  visit(root, 0);
}

/** Gives each name its column's own spelling, and makes a string of a `"word"` that names no column. */
function resolveNames(root: Expression, columns: readonly string[]): Expression {
  const spellings = new Map(columns.map((name) => [name.toLowerCase(), name]));
  return mapExpression(root, (node) => {
    if (node.kind !== 'column' || node.qualifier !== undefined) return undefined;
    const name = columns.includes(node.name) ? node.name : spellings.get(node.name.toLowerCase());
    if (name !== undefined) return { kind: 'column', name };
    return node.orString ? { kind: 'string', value: node.name } : node;
  });
}

/** Errors point into `text`. Given the table's `columns`, names are matched to them in any letter case. */
export function parseExpression(text: string, rules: ExpressionRules, columns?: readonly string[]): Expression {
  if (text.length > MAX_LENGTH) {
    throw errorAt(text, MAX_LENGTH, 1, `The expression is longer than ${MAX_LENGTH} characters.`, SPLIT_HINT);
  }
  const cursor = new Cursor(text, rules, readExpression);
  const root = cursor.expression();
  if (cursor.peek().key === ')') throw cursor.error('This parenthesis closes nothing.');
  if (cursor.peek().kind !== 'end') throw cursor.unexpected('an operator');
  checkSize(root, text);
  return columns ? resolveNames(root, columns) : root;
}
