import type { Expression } from '../ast.ts';
import { junction, not } from '../syntax/nodes.ts';
import { caseOf, isPredicate, termsOf } from './rewrite.ts';
import { compiled, constantOf, probeOf, type Setting } from './setting.ts';
import { findNode, number, replaceNode } from './shapes.ts';

/** The conditions under which a term of a sum is 0 and 1. */
type Indicator = [off: Expression, on: Expression];

/** Up to this many terms, every subset is tried. */
const FEW_TERMS = 6;
const MAX_SUBSETS = 64;

function indicatorOf(term: Expression, setting: Setting): Indicator | undefined {
  if (term.kind === 'cast') return term.type.kind === 'integer' ? indicatorOf(term.operand, setting) : undefined;
  if (isPredicate(term) || compiled(term, setting)?.type.kind === 'boolean') return [not(term), term];
  const choice = caseOf(term);
  if (choice?.branches.length !== 1) return undefined;
  const [{ when, result }] = choice.branches;
  const otherwise = not({ kind: 'is', operand: when, what: 'true' });
  const results = [result, choice.otherwise].map((e) => constantOf(e, setting)).join();
  return results === '1,0' ? [otherwise, when] : results === '0,1' ? [when, otherwise] : undefined;
}

/** Which terms are 1. For many terms it is a sample, in which each term is 1 in turn. */
function subsetsOf(size: number, counts: number[]): boolean[][] {
  const terms = Array.from({ length: size }, (_, at) => at);
  if (size <= FEW_TERMS) {
    const every = Array.from({ length: 2 ** size }, (_, bits) => terms.map((at) => ((bits >> at) & 1) === 1));
    return every.filter((subset) => counts.includes(subset.filter(Boolean).length));
  }
  const turned = counts.flatMap((count) =>
    (count % size === 0 ? [0] : terms).map((start) => terms.map((at) => (at + start) % size < count)),
  );
  return turned.slice(0, Math.max(MAX_SUBSETS, size + 1));
}

/** For a condition on how many of some conditions hold: the ways to make it come out as `want`. */
export function countedWays(e: Expression, want: boolean, setting: Setting): Expression | undefined {
  const sum = findNode(e, (node) => (node.kind === 'binary' && node.operator === '+') || termsOf(node)[0] !== node);
  const indicators = sum && termsOf(sum).map((term) => indicatorOf(term, setting));
  if (!sum || !indicators?.every((indicator) => indicator !== undefined)) return undefined;
  const counts = Array.from({ length: indicators.length + 1 }, (_, count) => count);
  const tests = counts.map((count) => replaceNode(e, sum, number(count)));
  // Where the count is compared with a column, that comparison is part of each way.
  const decided = tests.map((test) =>
    findNode(test, (node) => node.kind === 'column') ? undefined : probeOf(test, setting)?.(null),
  );
  const possible = counts.filter((count) => decided[count] === undefined || decided[count] === want);
  const ways = subsetsOf(indicators.length, possible).map((subset) => {
    const test = tests[subset.filter(Boolean).length];
    return junction('and', [...subset.map((on, at) => indicators[at][+on]), want ? test : not(test)]);
  });
  return junction('or', ways);
}
