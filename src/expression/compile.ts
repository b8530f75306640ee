import type { ColumnType } from '../schema/column-type.ts';
import { suggest } from '../schema/suggest.ts';
import type { Value } from '../schema/value.ts';
import type { CallNode, Expression, NodeOf } from './ast.ts';
import { apply, constantNode, type Node } from './evaluate/apply.ts';
import { castNode, collateNode, columnNode } from './evaluate/columns.ts';
import { comparison, distinct } from './evaluate/compare.ts';
import { numberNode, settled } from './evaluate/literals.ts';
import { caseNode, coalesceNode, inNode, isNode, junctionNode, pickNode, sharing, truthOf } from './evaluate/logic.ts';
import { matching } from './evaluate/matching.ts';
import { checkCount, pure, type Site, UnsupportedExpression } from './evaluate/operation.ts';
import { binaryNode, unaryNode } from './evaluate/operators.ts';
import { withoutRows } from './evaluate/rows.ts';
import { BOOLEAN, BYTES, LITERAL, NULL_TYPE } from './evaluate/types.ts';
import { arrayConstructor, quantifiedNode } from './functions/arrays.ts';
import { FUNCTIONS } from './functions/index.ts';
import { type ExpressionRules, entryOf } from './rules.ts';
import { operation } from './syntax/operators.ts';
import { asCase, plainerQuantified } from './syntax/rewrites.ts';

export interface Compiled<C> {
  type: ColumnType;
  /** Throws a `row` error where these values have no result. */
  evaluate(context: C): Value;
}

export interface Scope<C> {
  rules: ExpressionRules;
  /** A timestamp value. */
  now: string;
  column(name: string, qualifier?: string): Compiled<C> | undefined;
  /** Asked before the built-in functions. */
  call?(call: CallNode, compile: (e: Expression) => Compiled<C>): Compiled<C> | undefined;
}

export const FUNCTION_NAMES: readonly string[] = [
  ...Object.keys(FUNCTIONS),
  'coalesce',
  'nullif',
  'if',
  'nvl2',
  'decode',
].sort();

const negation = pure('boolean', BOOLEAN, (truth: boolean) => !truth);

const siteOf = <C>({ rules, now }: Scope<C>, name: string): Site => ({ rules, now, name });

function compileColumn<C>(e: NodeOf<'column'>, scope: Scope<C>): Node<C> {
  const column = scope.column(e.name, e.qualifier);
  if (column) return columnNode(column, siteOf(scope, e.name));
  if (e.orString) return constantNode(LITERAL, e.name);
  const name = e.qualifier === undefined ? e.name : `${e.qualifier}.${e.name}`;
  throw new UnsupportedExpression(`There is no column ${name}.`, 'Text goes in single quotes.');
}

function compileCall<C>(e: CallNode, scope: Scope<C>): Node<C> {
  const supplied = scope.call?.(e, (inner) => compileExpression(inner, scope));
  if (supplied) return { type: supplied.type, evaluate: supplied.evaluate.bind(supplied) };
  const site = siteOf(scope, e.name);
  if (!FUNCTION_NAMES.includes(e.name)) {
    throw new UnsupportedExpression(`The function ${e.name} is not known.`, suggest(e.name, FUNCTION_NAMES));
  }
  const builder = entryOf(FUNCTIONS, e.name);
  const plain = builder ? undefined : asCase(e);
  if (plain) return compileNode(plain, scope);
  const names = Object.keys(e.named ?? {});
  if (names.length > 0 && e.name !== 'make_interval')
    throw new UnsupportedExpression(`${e.name} takes no named arguments.`);
  const args = [...e.args, ...Object.values(e.named ?? {})].map((arg) => compileNode(arg, scope));
  if (builder) return apply(builder, args, { ...site, names });
  if (e.name === 'coalesce') {
    checkCount(args, site, 1, Infinity);
    return coalesceNode(args, site);
  }
  checkCount(args, site, e.name === 'nullif' ? 2 : 3);
  return sharing(args[0], (value) => {
    const equal = apply(
      comparison('='),
      [value, args[1]].map((arg) => ({ ...arg, affinity: undefined })),
      site,
    );
    return caseNode([equal], [constantNode(NULL_TYPE, null), value], site);
  });
}

function compileQuantified<C>(e: NodeOf<'quantified'>, scope: Scope<C>): Node<C> {
  const plain = e.array.kind === 'array' && plainerQuantified(e);
  if (plain) return compileNode(plain, scope);
  const [left, right] = ['left', 'right'].map((name): Expression => ({ kind: 'column', name }));
  return sharing(compileNode(e.left, scope), (shared) =>
    quantifiedNode(compileNode(e.array, scope), e.all, siteOf(scope, e.all ? 'ALL' : 'ANY'), (item) =>
      compileNode(operation(e.operator, left, right), {
        ...scope,
        column: (name) => (name === 'left' ? shared : item),
      }),
    ),
  );
}

function compileNode<C>(e: Expression, scope: Scope<C>): Node<C> {
  const plain = withoutRows(e);
  if (plain) return compileNode(plain, scope);
  const all = (...list: Expression[]): Node<C>[] => list.map((item) => compileNode(item, scope));
  const site = siteOf(
    scope,
    'operator' in e ? e.operator : e.kind === 'match' ? e.syntax.toUpperCase() : e.kind.toUpperCase(),
  );
  switch (e.kind) {
    case 'null':
      return constantNode(NULL_TYPE, null);
    case 'boolean':
      return constantNode(BOOLEAN, e.value);
    case 'number':
      return numberNode(e.text, scope.rules);
    case 'string':
      return constantNode(LITERAL, e.value);
    case 'bytes':
      return constantNode(BYTES, e.hex);
    case 'column':
      return compileColumn(e, scope);
    case 'and':
    case 'or':
      return junctionNode(e.kind, all(...e.operands), site);
    case 'not':
      return apply(negation, all(e.operand), site);
    case 'compare':
      return apply(comparison(e.operator), all(e.left, e.right), site);
    case 'distinct':
      return apply(distinct, all(e.left, e.right), site);
    case 'is':
      return isNode(compileNode(e.operand, scope), e.what, site);
    case 'in':
      return inNode(
        compileNode(e.operand, scope),
        e.list.map((item) => compileNode(item, scope)),
        site,
      );
    case 'quantified':
      return compileQuantified(e, scope);
    case 'match':
      return apply(matching(e), all(e.operand, e.pattern), site);
    case 'binary':
      if (e.operator === '..')
        throw new UnsupportedExpression("A range such as 1..5 can only be a generator's argument.");
      return binaryNode(all(e.left, e.right), site);
    case 'unary':
      return unaryNode(compileNode(e.operand, scope), site);
    case 'case': {
      const results = [...e.branches.map(({ result }) => result), ...(e.otherwise ? [e.otherwise] : [])];
      return caseNode(all(...e.branches.map(({ when }) => when)), all(...results), site);
    }
    case 'cast':
      return castNode(compileNode(e.operand, scope), e.type, site);
    case 'collate':
      return collateNode(compileNode(e.operand, scope), e.collation, site);
    case 'array':
      return apply(arrayConstructor, all(...e.items), site);
    case 'row':
      throw new UnsupportedExpression('A row of values can only be compared with another of the same length.');
    case 'call':
      return compileCall(e, scope);
  }
}

/** Closures that give what the database of `scope.rules` would. Throws `UnsupportedExpression` where they could not. */
export function compileExpression<C>(e: Expression, scope: Scope<C>): Compiled<C> {
  return settled(compileNode(e, scope));
}

/** One of several expressions, by its position from 0, in the type that they have in common. */
export function compilePick<C>(call: CallNode, position: (context: C) => number, scope: Scope<C>): Compiled<C> {
  const items = call.args.map((item) => compileNode(item, scope));
  return settled(pickNode(items, position, siteOf(scope, call.name)));
}

/** The same as `compileExpression`, for a CHECK or a predicate. A CHECK passes unless this gives `false`. */
export function compileCondition<C>(e: Expression, scope: Scope<C>): (context: C) => boolean | null {
  return truthOf(compileNode(e, scope), siteOf(scope, 'CHECK')) as (context: C) => boolean | null;
}
