// Three-valued logic, and the forms that evaluate only the operands that they need.
import type { Value } from '../../schema/value.ts';
import { apply, convert, inheritCollation, type Node } from './apply.ts';
import { collationKey } from './collation.ts';
import { commonType } from './common-type.ts';
import { comparison } from './compare.ts';
import type { Site } from './operation.ts';
import { BOOLEAN, isTextual, LITERAL, TEXT } from './types.ts';

export const truthOf = <C>(node: Node<C>, site: Site): Node<C>['evaluate'] => convert(node, BOOLEAN, site).evaluate;

export function junctionNode<C>(kind: 'and' | 'or', operands: Node<C>[], site: Site): Node<C> {
  const tests = operands.map((operand) => truthOf(operand, site));
  const decisive = kind === 'or';
  return {
    type: BOOLEAN,
    evaluate(context) {
      let result: boolean | null = !decisive;
      for (const test of tests) {
        const truth = test(context);
        if (truth === decisive) return decisive;
        if (truth === null) result = null;
      }
      return result;
    },
  };
}

export function isNode<C>(operand: Node<C>, what: 'null' | 'true' | 'false', site: Site): Node<C> {
  const read = what === 'null' ? operand.evaluate : truthOf(operand, site);
  const wanted = what === 'null' ? null : what === 'true';
  return { type: BOOLEAN, evaluate: (context) => read(context) === wanted };
}

/** The nodes in their common type, and a node of that type around what `choose` makes of them. */
function choiceNode<C>(
  nodes: Node<C>[],
  site: Site,
  choose: (reads: Node<C>['evaluate'][]) => Node<C>['evaluate'],
): Node<C> {
  const common = commonType(nodes, site);
  const type = common === LITERAL ? TEXT : common;
  const reads = nodes.map((node) => convert(node, type, site).evaluate);
  const carries = type.kind === 'decimal' && nodes.some((node) => node.unrounded);
  const unrounded = carries ? choose(nodes.map((node, at) => node.unrounded ?? reads[at])) : undefined;
  return inheritCollation({ type, evaluate: choose(reads), unrounded }, nodes, site);
}

/** A result beyond the conditions is the ELSE. */
export function caseNode<C>(conditions: Node<C>[], results: Node<C>[], site: Site): Node<C> {
  const tests = conditions.map((condition) => truthOf(condition, site));
  return choiceNode(results, site, (reads) => (context) => {
    let at = 0;
    while (at < tests.length && tests[at](context) !== true) at++;
    return at < reads.length ? reads[at](context) : null;
  });
}

export function pickNode<C>(nodes: Node<C>[], position: (context: C) => number, site: Site): Node<C> {
  return choiceNode(nodes, site, (reads) => (context) => reads[position(context)](context));
}

export function coalesceNode<C>(nodes: Node<C>[], site: Site): Node<C> {
  return choiceNode(nodes, site, (reads) => (context) => {
    for (const read of reads) {
      const value = read(context);
      if (value !== null) return value;
    }
    return null;
  });
}

/** Evaluates a node once for all that read it, which matters where it draws a random value. */
export function sharing<C>(node: Node<C>, build: (shared: Node<C>) => Node<C>): Node<C> {
  if (node.constant !== undefined) return build(node);
  let current: Value = null;
  const inner = build({ ...node, unrounded: undefined, evaluate: () => current });
  return {
    ...inner,
    evaluate(context) {
      current = node.evaluate(context);
      return inner.evaluate(context);
    },
  };
}

export function inNode<C>(operand: Node<C>, list: Node<C>[], site: Site): Node<C> {
  const words =
    list.length > 0 &&
    list.every((item) => item.type.kind === 'text' && typeof item.constant === 'string' && !item.collation);
  if (words && isTextual(operand.type) && operand.affinity !== 'numeric') {
    const key = collationKey([operand, list[0]], site.rules);
    const keys = new Set(list.map((item) => key(String(item.constant))));
    return apply(() => ({ type: BOOLEAN, run: (text: string) => keys.has(key(text)) }), [operand], site);
  }
  return sharing(operand, (shared) => {
    const tests = list.map((item) => apply(comparison('='), [shared, { ...item, affinity: undefined }], site));
    return junctionNode('or', tests, site);
  });
}
