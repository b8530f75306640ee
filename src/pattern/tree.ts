import { createRequire } from 'node:module';
import type { AST } from '@eslint-community/regexpp';
import type { Pattern } from '../schema/domain.ts';
import { messageOf, SeederError } from '../schema/errors.ts';
import {
  ANY,
  type CharSet,
  complement,
  DIGIT,
  LINE_BREAK,
  propertySet,
  SPACE,
  unite,
  WORD,
  withBothCases,
} from './char-set.ts';

const require = createRequire(import.meta.url);
/** Loaded on first use, since most runs have no pattern. */
const regexpp = (): typeof import('@eslint-community/regexpp') => require('@eslint-community/regexpp');

const MAX_REPETITION = 10_000;
const MAX_EXPANDED_SIZE = 100_000;
const MAX_SOURCE_LENGTH = 50_000;
const MAX_NESTING = 100;

export type Look = { kind: 'look'; behind: boolean; negated: boolean; body: Tree };

export type Tree =
  /** `written` leaves out what only matches because case is ignored. */
  | { kind: 'set'; set: CharSet; written: CharSet }
  | { kind: 'sequence' | 'choice'; items: Tree[] }
  | { kind: 'repeat'; body: Tree; min: number; max: number; lazy?: boolean }
  /** Where a group starts (an even slot) or ends. Only in a tree that is parsed for its captures. */
  | { kind: 'mark'; slot: number }
  | { kind: 'start' | 'end' }
  | Look;

export const ANY_TEXT: Tree = { kind: 'repeat', body: { kind: 'set', set: ANY, written: ANY }, min: 0, max: Infinity };

export function patternError(source: string, problem: string, hint?: string): SeederError {
  const shown = source.length > 80 ? `${source.slice(0, 77)}...` : source;
  return new SeederError('format', `The pattern ${shown} ${problem}.`, { hint });
}

function wordBoundary(negated: boolean): Tree {
  const body: Tree = { kind: 'set', set: WORD, written: WORD };
  const side = (before: boolean): Tree => ({
    kind: 'sequence',
    items: [
      { kind: 'look', behind: true, negated: !before, body },
      { kind: 'look', behind: false, negated: before !== negated, body },
    ],
  });
  return { kind: 'choice', items: [side(true), side(false)] };
}

function setOf(node: AST.Node, fold: (set: CharSet) => CharSet): CharSet {
  if (node.type === 'Character') return fold([[node.value, node.value]]);
  if (node.type === 'CharacterClassRange') return fold([[node.min.value, node.max.value]]);
  if (node.type === 'CharacterClass') {
    const set = unite(...node.elements.map((element) => setOf(element, fold)));
    return node.negate ? complement(set) : set;
  }
  if (node.type !== 'CharacterSet') return [];
  if (node.kind === 'any') return complement(LINE_BREAK);
  const set =
    node.kind === 'property'
      ? fold(propertySet(node.value ? `${node.key}=${node.value}` : node.key))
      : { digit: DIGIT, space: SPACE, word: WORD }[node.kind];
  return node.negate ? complement(set) : set;
}

function treeOf(node: AST.Node, pattern: Pattern, depth: number, captures?: number[]): Tree {
  if (depth > MAX_NESTING * 3) throw patternError(pattern.source, `nests more than ${MAX_NESTING} groups deep`);
  const list = (kind: 'sequence' | 'choice', nodes: AST.Node[]): Tree => {
    const items = nodes.map((item) => treeOf(item, pattern, depth + 1, captures));
    return items.length === 1 ? items[0] : { kind, items: items.flatMap((it) => (it.kind === kind ? it.items : [it])) };
  };
  switch (node.type) {
    case 'Group':
      if (node.modifiers) throw patternError(pattern.source, 'sets flags inside a group', 'Put (?i) at its start.');
      return list('choice', node.alternatives);
    case 'Pattern':
      return list('choice', node.alternatives);
    case 'CapturingGroup': {
      if (!captures) return list('choice', node.alternatives);
      const slot = 2 * (captures.push(node.start) - 1);
      const body = list('choice', node.alternatives);
      return { kind: 'sequence', items: [{ kind: 'mark', slot }, body, { kind: 'mark', slot: slot + 1 }] };
    }
    case 'Alternative':
      return list('sequence', node.elements);
    case 'Quantifier':
      if ((node.max === Infinity ? node.min : node.max) > MAX_REPETITION) {
        throw patternError(pattern.source, `repeats more than ${MAX_REPETITION} times`, 'Lower the count in braces.');
      }
      return {
        kind: 'repeat',
        body: treeOf(node.element, pattern, depth + 1, captures),
        min: node.min,
        max: node.max,
        lazy: !node.greedy,
      };
    case 'Assertion':
      if (node.kind === 'word') return wordBoundary(node.negate);
      if (!('alternatives' in node)) return { kind: node.kind };
      return {
        kind: 'look',
        behind: node.kind === 'lookbehind',
        negated: node.negate,
        body: list('choice', node.alternatives),
      };
    case 'Backreference':
      throw patternError(pattern.source, `has the back reference ${node.raw}`, 'Write the repeated part out.');
    default: {
      const exact = setOf(node, (set) => set);
      if (!pattern.ignoreCase) return { kind: 'set', set: exact, written: exact };
      const set = setOf(node, withBothCases);
      return { kind: 'set', set, written: 'negate' in node && node.negate ? set : exact };
    }
  }
}

function expandedSize(tree: Tree): number {
  if ('items' in tree) return tree.items.reduce((size, item) => size + expandedSize(item), 1);
  if (tree.kind === 'repeat') return 1 + expandedSize(tree.body) * (tree.max === Infinity ? tree.min + 1 : tree.max);
  return tree.kind === 'look' ? 1 + expandedSize(tree.body) : 1;
}

function readSyntax(source: string): AST.Pattern {
  const read = (unicode: boolean): AST.Pattern =>
    new (regexpp().RegExpParser)().parsePattern(source, 0, source.length, { unicode });
  try {
    return read(true);
  } catch (strictError) {
    try {
      // The lenient syntax allows `\-` and a lone brace, but would misread `\p{…}` and `\u{…}` without a word.
      if (/\\[pPu]\{/.test(source)) throw strictError;
      return read(false);
    } catch (error) {
      if (error instanceof RangeError) throw patternError(source, `nests more than ${MAX_NESTING} groups deep`);
      throw patternError(source, `is not a regular expression: ${messageOf(error).split(': ').at(-1)?.toLowerCase()}`);
    }
  }
}

/** Given `captures`, it marks the groups, and lists there where each starts in the source. */
export function parsePattern(pattern: Pattern, captures?: number[]): Tree {
  const { source } = pattern;
  if (source.length > MAX_SOURCE_LENGTH) throw patternError(source, `is longer than ${MAX_SOURCE_LENGTH} characters`);
  const tree = treeOf(readSyntax(source), pattern, 0, captures);
  if (expandedSize(tree) > MAX_EXPANDED_SIZE) {
    const problem = `has more than ${MAX_EXPANDED_SIZE} parts once its repetitions are written out`;
    throw patternError(source, problem, 'Lower the counts in braces.');
  }
  return tree;
}

/** Whether every match is tied to that end of the text. */
export function isAnchored(tree: Tree, side: 'start' | 'end'): boolean {
  if (tree.kind === 'choice') return tree.items.every((item) => isAnchored(item, side));
  if (tree.kind !== 'sequence') return tree.kind === side;
  const edge = tree.items.at(side === 'start' ? 0 : -1);
  return edge !== undefined && isAnchored(edge, side);
}
