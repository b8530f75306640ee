import { RandomStream } from '../random/random.ts';
import type { Domain, Pattern } from '../schema/domain.ts';
import { SeederError } from '../schema/errors.ts';
import { type CharSet, complement, LAST_CODE_POINT, sizeOf } from './char-set.ts';
import { patternSpace } from './space.ts';
import { isAnchored, parsePattern, type Tree } from './tree.ts';

export const ANY_CHARACTER = '[\\s\\S]';
export const ANYTHING = `${ANY_CHARACTER}*`;
const MAX_REMEMBERED = 500;

function characterSource(code: number): string {
  const character = String.fromCodePoint(code);
  return /\w/.test(character) ? character : `\\u{${code.toString(16)}}`;
}

function setSource(set: CharSet): string {
  const negated = set.at(-1)?.[1] === LAST_CODE_POINT;
  const members = (negated ? complement(set) : set).map(([low, high]) =>
    low === high ? characterSource(low) : `${characterSource(low)}-${characterSource(high)}`,
  );
  return negated && members.length === 0 ? ANY_CHARACTER : `[${negated ? '^' : ''}${members.join('')}]`;
}

function sourceOf(tree: Tree): string {
  switch (tree.kind) {
    case 'set':
      return setSource(tree.set);
    case 'sequence':
      return tree.items.map(sourceOf).join('');
    case 'choice':
      return `(?:${tree.items.map(sourceOf).join('|')})`;
    case 'repeat':
      return `(?:${sourceOf(tree.body)}){${tree.min},${tree.max === Infinity ? '' : tree.max}}`;
    case 'look':
      return `(?${tree.behind ? '<' : ''}${tree.negated ? '!' : '='}${sourceOf(tree.body)})`;
    default:
      return tree.kind === 'start' ? '^' : '$';
  }
}

/** The same test, spelled from end to end, so that a text drawn from it is more than the part that is searched for. */
export function wholePattern(pattern: Pattern): Pattern {
  const tree = parsePattern(pattern);
  const before = isAnchored(tree, 'start') ? '' : `^${ANYTHING}`;
  const after = isAnchored(tree, 'end') ? '' : `${ANYTHING}$`;
  if (!before && !after) return pattern;
  return { ...pattern, source: before + (tree.kind === 'choice' ? `(?:${pattern.source})` : pattern.source) + after };
}

function isAnything(tree: Tree): boolean {
  if (tree.kind !== 'repeat' || tree.min > 0 || tree.max < Infinity) return false;
  return tree.body.kind === 'set' && sizeOf(tree.body.set) > LAST_CODE_POINT;
}

/** Matches the texts that the pattern does not. */
export function oppositePattern(pattern: Pattern): Pattern {
  const whole = wholePattern(pattern);
  const tree = parsePattern(whole);
  if (tree.kind === 'sequence' && tree.items.length === 5) {
    // "Holds no character of a set" is a run of the other characters, which can be drawn directly.
    const [, before, sought, after] = tree.items;
    const one = sought.kind === 'repeat' && sought.min === 1 ? sought.body : sought;
    if (one.kind === 'set' && isAnything(before) && isAnything(after)) {
      return { source: `^${setSource(complement(one.set))}*$` };
    }
  }
  return { ...whole, source: `^(?!${whole.source})${ANYTHING}$` };
}

/** Matches the texts that both do. */
export function bothPatterns(a: Pattern, b: Pattern): Pattern {
  const sameFlag = !a.ignoreCase === !b.ignoreCase;
  if (sameFlag && a.source === b.source) return a;
  const looseness = ({ source }: Pattern): number => source.split(ANYTHING).length + (source.includes('[^') ? 0.5 : 0);
  // Texts are drawn from the body and only tested against the lookahead, so the stricter pattern is the body.
  const [body, ahead] = [wholePattern(a), wholePattern(b)]
    .sort((x, y) => looseness(x) - looseness(y))
    .map((pattern) => (pattern.ignoreCase && !sameFlag ? sourceOf(parsePattern(pattern)) : pattern.source));
  const source = `^(?=${ahead})(?:${body})`;
  return sameFlag && a.ignoreCase ? { source, ignoreCase: true } : { source };
}

const drawable = new Map<string, boolean>();

/** Whether a text of that length can be drawn from the pattern. */
export function hasText(pattern: Pattern, length: Domain['length']): boolean {
  const key = JSON.stringify([pattern, length]);
  let found = drawable.get(key);
  if (found === undefined) {
    try {
      const space = patternSpace(pattern, length);
      const random = new RandomStream([1, 2]);
      // A lucky draw must not hide that the fallback of later draws would fail.
      for (let draws = 0; draws < 20; draws++) space.draw(random);
      found = true;
    } catch (error) {
      if (!(error instanceof SeederError)) throw error;
      found = false;
    }
    if (drawable.size >= MAX_REMEMBERED) drawable.clear();
    drawable.set(key, found);
  }
  return found;
}
