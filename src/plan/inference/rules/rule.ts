import type { Json } from '../../../schema/value.ts';

/**
 * A rule's `names` are alternatives, split by `|`, for the end of `table.column` in singular snake case:
 * `city` fits `billing_city`, `^title` only a column that is called just that, and `film_title` both
 * the column `film_title` and the column `title` of `films`. The first rule that fits is taken.
 */
export interface Rule {
  names: string;
  /** What such a column holds, for `plan`. */
  meaning: string;
  /** The share of NULLs, where it is not the usual one. */
  nulls?: number;
}

export interface TextRule extends Rule {
  generator: string;
  inputs?: Record<string, Json>;
  /** About the shortest value that it gives. A column that cannot hold this is left to the later rules. */
  sample: string;
}

export interface WordsRule extends Rule {
  /** The likeliest first. */
  words: string[];
}

export interface NumberRule extends Rule {
  min: number;
  max: number;
  /** With a median the values have a long tail; without one they are even. */
  median?: number;
  /** Whole numbers, even in a column that has decimals. */
  whole?: boolean;
  /** For fractions alone, so an integer column is left to the later rules. */
  fraction?: boolean;
}

export function text(
  names: string,
  meaning: string,
  generator: string,
  sample: string,
  more: Pick<TextRule, 'inputs' | 'nulls'> = {},
): TextRule {
  return { names, meaning, generator, sample, ...more };
}

export function words(names: string, meaning: string, list: string, nulls?: number): WordsRule {
  return { names, meaning, words: list.split('|'), nulls };
}

/** `pattern` is in the notation of the `mask` generator. */
export function masked(names: string, meaning: string, pattern: string, nulls?: number): TextRule {
  return text(names, meaning, 'mask', pattern.replaceAll('\\', ''), { inputs: { mask: pattern }, nulls });
}

const compiled = new Map<string, RegExp>();

/** `phrase` is `table.column`, or `.column` alone. */
export function fits(names: string, phrase: string): boolean {
  let pattern = compiled.get(names);
  if (!pattern) {
    const source = names.replaceAll('_', '[_.]?').replaceAll('^', '(?<=\\.)').replaceAll('*', '[a-z0-9_]*');
    pattern = new RegExp(`(?<![a-z0-9])(?:${source})$`);
    compiled.set(names, pattern);
  }
  return pattern.test(phrase);
}

/** Without its words of no meaning, a name is tried again: `title_en`, `body_html`, `phone_2`. */
const EMPTY_TAIL =
  /_(?:\d+|text|txt|str|string|value|val|raw|html|md|markdown|template|en|lower|normalized|cache|cached|utc|gmt|local|(?:of|per|in)_[a-z]+)$/;

/** The rules that fit, the best first. */
export function* matching<R extends Rule>(rules: readonly R[], phrase: string): Generator<R> {
  for (let rest = phrase, last = ''; rest !== last; [last, rest] = [rest, rest.replace(EMPTY_TAIL, '')]) {
    for (const rule of rules) if (fits(rule.names, rest)) yield rule;
  }
}
