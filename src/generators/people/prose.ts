import type { Random } from '../../random/random.ts';
import { perLocale } from '../locale.ts';
import { ACTORS, ADJECTIVES, NOUNS, OCCASIONS, VERBS } from './vocabulary.ts';

type Phrase = (random: Random) => string;

/** The words and phrases of one language. */
export interface Prose {
  nouns: readonly string[];
  adjectives: readonly string[];
  sentence: Phrase;
  shortSentence: Phrase;
  title: Phrase;
  label: Phrase;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function english(): Prose {
  const [nouns, adjectives, verbs] = [NOUNS, ADJECTIVES, VERBS].map((words) => words.map(capitalised));
  const thing: Phrase = (r) => `${r.pick(ADJECTIVES)} ${r.pick(NOUNS)}`;
  const label: Phrase = (r) => `${r.pick(adjectives)} ${r.pick(nouns)}`;
  const sentences: Phrase[] = [
    (r) => `${r.pick(ACTORS)} will ${r.pick(VERBS)} the ${thing(r)} ${r.pick(OCCASIONS)}.`,
    (r) => `Please ${r.pick(VERBS)} the ${thing(r)} ${r.pick(OCCASIONS)}.`,
    (r) => `The ${thing(r)} now includes ${thing(r)}s.`,
    (r) => `${capitalised(thing(r))}s make it easier to ${r.pick(VERBS)} each ${r.pick(NOUNS)}.`,
    (r) => `${r.pick(ACTORS)} asked for more ${r.pick(NOUNS)}s in the ${thing(r)}.`,
    (r) => `This ${r.pick(NOUNS)} replaces the ${thing(r)} ${r.pick(OCCASIONS)}.`,
    (r) => `It took a while to ${r.pick(VERBS)} the ${r.pick(NOUNS)}, but the ${thing(r)} is ready.`,
  ];
  const titles: Phrase[] = [
    (r) => `How to ${r.pick(verbs)} Your ${label(r)}`,
    (r) => `${label(r)}s for Every ${r.pick(nouns)}`,
    (r) => `Notes on the ${label(r)}`,
    (r) => `${r.pick(verbs)} the ${label(r)}`,
    (r) => `From ${r.pick(nouns)} to ${label(r)}`,
    (r) => `Why ${label(r)}s Matter`,
  ];
  return {
    nouns: NOUNS,
    adjectives: ADJECTIVES,
    sentence: (r) => r.pick(sentences)(r),
    shortSentence: (r) => `${r.pick(verbs)} the ${r.pick(NOUNS)}.`,
    title: (r) => r.pick(titles)(r),
    label,
  };
}

/** English has sentences that read as such. Other languages have Faker's words in no order. */
export const proseOf = perLocale(({ code, data }): Prose => {
  if (code.startsWith('en')) return english();
  // Chinese inherits the Latin filler, which cannot be written without spaces.
  const filler = (code.startsWith('zh') ? data.word?.noun : data.lorem?.word) ?? NOUNS;
  const [nouns, adjectives] = [data.word?.noun ?? filler, data.word?.adjective ?? filler];
  const [space, stop] = /^(?:ja|zh)/.test(code) ? ['', '。'] : [' ', '.'];
  const run = (random: Random, words: readonly string[], least: number, most: number): string =>
    capitalised(Array.from({ length: random.int(least, most) }, () => random.pick(words)).join(space));
  return {
    nouns,
    adjectives,
    sentence: (random) => run(random, filler, 5, 11) + stop,
    shortSentence: (random) => run(random, filler, 2, 3) + stop,
    title: (random) => run(random, nouns, 2, 4),
    label: (random) => run(random, nouns, 2, 2),
  };
});
