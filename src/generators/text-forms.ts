import { domainTest } from '../pattern/domain-test.ts';
import type { Draw, DrawFunction, GeneratorContext, GeneratorPlugin, TargetColumn } from './contract.ts';
import { inLetterCase, lengthsOf } from './fit.ts';

export type TextForm = (draw: Draw) => string;

const MOST_TRIES = 100;
/** Keeps the tries of one attempt apart from those of the next. */
const TRY_STEP = 1009;
const MOST_BYTES_PER_UNIT = 3;

/** The most characters that the column holds. */
export function roomIn({ type, allowed }: TargetColumn): number {
  return type.kind === 'text' ? lengthsOf(type, allowed).max : Infinity;
}

/** Any text up to this length is allowed, so it needs no test. */
export function safeLength({ type, allowed }: Pick<TargetColumn, 'type' | 'allowed'>): number {
  const { values, excluded, pattern, letterCase, length, maxBytes = Infinity } = allowed;
  if (values || excluded?.some((value) => value !== '') || pattern || letterCase || (length?.min ?? 0) > 1) return -1;
  if (type.maxCodePoint !== undefined || type.labels || allowed.json || allowed.ranges) return -1;
  const bytes = Math.min(maxBytes, type.maxBytes ?? Infinity);
  return Math.min(type.length ?? Infinity, length?.max ?? Infinity, bytes / MOST_BYTES_PER_UNIT);
}

/**
 * Draws text that the column allows, whole: the first of the forms that fits, else another value.
 * The later forms are shorter ways to write the same thing.
 */
export function fitText({ column }: GeneratorContext, ...forms: TextForm[]): DrawFunction {
  const [usual] = forms;
  const { type, allowed } = column;
  const safe = safeLength(column);
  if ((type.kind !== 'text' && type.kind !== 'enum') || safe === Infinity) return usual;
  const listed = (allowed.values ?? type.labels)?.filter((value) => value !== null);
  let allows: ((text: string) => boolean) | undefined;
  return (draw) => {
    const first = usual(draw);
    if (first.length <= safe) return first;
    allows ??= domainTest(type, allowed);
    for (let tries = 0, again = draw; tries < MOST_TRIES; tries++) {
      for (const form of forms) {
        const text = inLetterCase(tries === 0 && form === usual ? first : form(again), allowed);
        if (allows(text)) return text;
      }
      if (listed?.length) return draw.random.pick(listed);
      again = { ...draw, attempt: again.attempt + TRY_STEP };
    }
    // Nothing of this kind fits. The engine says so better than a value cut short would.
    return first;
  };
}

/** A generator of text that takes no inputs. */
export function textGenerator(
  name: string,
  description: string,
  forms: (context: GeneratorContext) => TextForm | TextForm[],
  aliases?: string[],
): GeneratorPlugin {
  const create = (_: unknown, context: GeneratorContext): DrawFunction => fitText(context, ...[forms(context)].flat());
  return { name, description, aliases, examples: [name], outputs: { value: 'string' }, create };
}

/** Picks evenly among the words, which are split by `|`. A word that is listed twice is twice as likely. */
export function oneOf(words: string | readonly string[]): TextForm {
  const list = typeof words === 'string' ? words.split('|') : words;
  return (draw) => draw.random.pick(list);
}
