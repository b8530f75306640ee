import type { Random } from '../random/random.ts';
import type { Pattern } from '../schema/domain.ts';
import { charactersOf, sizeOf, writable } from './char-set.ts';
import { determinise } from './determinise.ts';
import { codePointLength } from './domain-test.ts';
import { compilePattern } from './match.ts';
import { type Numbering, numberTexts } from './numbering.ts';
import { parsePattern, patternError, type Tree } from './tree.ts';

/** The readable texts that match a pattern. */
export interface PatternSpace {
  /** At most 2^52. Counted on first use. */
  readonly size: number;
  /** Distinct for distinct positions below `size`. */
  at(position: number): string;
  draw(random: Random): string;
}

type Draw = (random: Random) => string;

/** How far a drawn repetition goes beyond its least count. */
const USUAL_SPREAD = 8;
const COUNTED_SPREAD = 24;
const FREE_DRAWS = 6;

function drawerOf(tree: Tree, repeats = 0): Draw {
  switch (tree.kind) {
    case 'set': {
      const characters = charactersOf(writable(tree.written, true));
      const only = characters[0] ?? '';
      return characters.length > 1 ? (random) => random.pick(characters) : () => only;
    }
    case 'choice': {
      const options = tree.items.map((item) => drawerOf(item, repeats));
      return (random) => random.pick(options)(random);
    }
    case 'sequence': {
      const parts = tree.items.filter((item) => 'items' in item || item.kind === 'set' || item.kind === 'repeat');
      const draws = parts.map((item) => drawerOf(item, repeats));
      return (random) => {
        let text = '';
        for (const draw of draws) text += draw(random);
        return text;
      };
    }
    case 'repeat': {
      const body = drawerOf(tree.body, repeats + (tree.max > 1 && tree.max > tree.min ? 1 : 0));
      const single = tree.body.kind === 'set';
      const usual = !single ? 2 : tree.max - tree.min <= COUNTED_SPREAD ? COUNTED_SPREAD : USUAL_SPREAD;
      const high = Math.min(tree.max, tree.min + (repeats > 1 ? 1 : usual));
      // A long run of letters reads better with a few of them than with none.
      const isRun = tree.body.kind === 'set' && sizeOf(tree.body.set) > 25 && tree.max - tree.min > COUNTED_SPREAD;
      const low = isRun ? Math.min(high, Math.max(tree.min, 3)) : tree.min;
      return (random) => {
        let text = '';
        for (let left = low === high ? low : random.int(low, high); left > 0; left--) text += body(random);
        return text;
      };
    }
    default:
      return () => '';
  }
}

/** Whether every walk through the tree matches: it has no lookaround, and anchors only at its edges. */
function isUnconditional(tree: Tree, first = true, last = true): boolean {
  switch (tree.kind) {
    case 'set':
      return writable(tree.written, true).length > 0;
    case 'choice':
      return tree.items.every((item) => isUnconditional(item, first, last));
    case 'sequence':
      return tree.items.every((item, n) =>
        isUnconditional(item, first && n === 0, last && n === tree.items.length - 1),
      );
    case 'repeat':
      return isUnconditional(tree.body, false, false);
    default:
      return tree.kind === 'start' ? first : tree.kind === 'end' && last;
  }
}

function numberingOf(tree: Tree, source: string, min: number, max: number): Numbering {
  let tooIntricate = false;
  for (const plain of [true, false]) {
    for (const padded of [false, true]) {
      for (const breadth of [Infinity, 3, 1]) {
        const junctions = determinise(tree, { plain, padded, breadth });
        const numbering = junctions && numberTexts(junctions, min, max);
        if (numbering && numbering.size > 0) return numbering;
        if (numbering && breadth === Infinity) break;
        tooIntricate = true;
      }
    }
  }
  if (tooIntricate) {
    throw patternError(source, 'is too intricate to list its texts', 'Use fewer lookarounds or lower counts.');
  }
  const limit = max < Infinity ? ` of ${min} to ${max} characters` : min > 0 ? ` of ${min} characters or more` : '';
  throw patternError(source, `matches no text${limit}`, 'Change the pattern, or the length of its column.');
}

/** Throws if the pattern is invalid or, on first use, if no text of that length matches it. */
export function patternSpace(pattern: Pattern, length: { min?: number; max?: number } = {}): PatternSpace {
  const { min = 0, max = Infinity } = length;
  const tree = parsePattern(pattern);
  const walk = drawerOf(tree);
  const matches = isUnconditional(tree) ? undefined : compilePattern(pattern);
  let known: Numbering | undefined;

  function numbering(): Numbering {
    known ??= numberingOf(tree, pattern.source, min, max);
    return known;
  }

  return {
    get size() {
      return numbering().size;
    },
    at(position) {
      const { size, at } = numbering();
      if (position >= 0 && position < size) return at(position);
      throw patternError(pattern.source, `has ${size} texts, so none at position ${position}`);
    },
    draw(random) {
      for (let tries = 0; tries < FREE_DRAWS; tries++) {
        const text = walk(random);
        const count = min === 0 && text.length <= max ? 0 : codePointLength(text);
        if (count >= min && count <= max && (!matches || matches(text))) return text;
      }
      const { size, at } = numbering();
      return at(random.int(0, size - 1));
    },
  };
}
