import { FLAG_NAMES, FLAG_RULES, NUMBER_RULES } from './rules/numbers.ts';
import { GROUPS, LOOKUP } from './rules/subjects.ts';
import { TEXT_RULES } from './rules/text.ts';
import { TIME_NAMES, TIME_RULES } from './rules/times.ts';

/** Words that no rule names, but that run-together names are made of, or that must not be taken apart. */
const OTHER_WORDS =
  'actual additional approval average base bill business catalog change finished header history large latitude leave ' +
  'line list longitude make manufacture material min national offer only online pay planned preferred promotion ' +
  'purchase purchasing receipt received reorder replacement safety salaried scheduled scrap scrapped sell service ' +
  'sick special standard vacation web age entity cart shopping validate mandate timeline station resource bom';

/** These end a name even after a word that is not known. */
const ENDINGS = /^(.{3,}?)(name|date|code|number|type|url|path|count|price|amount|flag|status|description|qty|title)$/;
const IRREGULAR: Record<string, string> = { people: 'person', children: 'child', men: 'man', women: 'woman' };
const UNCHANGED = /(?:ss|us|is|^os|^ms|^ts|^has|^was|^alias|^series|^news|^sms|^dns|^gps|^https)$/;
const LONGEST_WORD = 16;

let vocabulary: Set<string> | undefined;
const known = new Map<string, string[]>();

export function singular(word: string): string {
  if (Object.hasOwn(IRREGULAR, word)) return IRREGULAR[word];
  if (!word.endsWith('s') || UNCHANGED.test(word)) return word;
  if (/^(?:movie|cookie|tie|cache)s$/.test(word)) return word.slice(0, -1);
  if (word.endsWith('ies')) return `${word.slice(0, -3)}y`;
  return /(?:ss|x|ch|sh|tatus|alias|bonus|campus|^bus)es$/.test(word) ? word.slice(0, -2) : word.slice(0, -1);
}

function isWord(word: string): boolean {
  if (!vocabulary) {
    const rules = [...TEXT_RULES, ...NUMBER_RULES, ...FLAG_RULES, ...TIME_RULES].map((rule) => rule.names);
    const sources = [...rules, ...Object.values(GROUPS), LOOKUP, FLAG_NAMES, TIME_NAMES, OTHER_WORDS];
    vocabulary = new Set(sources.join(' ').match(/[a-z]{2,}/g));
  }
  return vocabulary.has(word) || (word.length > 3 && vocabulary.has(singular(word)));
}

/** The fewest known words that spell the text, if any do. */
function cover(run: string): string[] | undefined {
  const best: (string[] | undefined)[] = [[]];
  for (let end = 2; end <= run.length; end++) {
    for (let start = Math.max(0, end - LONGEST_WORD); start <= end - 2; start++) {
      const before = best[start];
      if (!before || before.length + 1 >= (best[end]?.length ?? Infinity)) continue;
      if (isWord(run.slice(start, end))) best[end] = [...before, run.slice(start, end)];
    }
  }
  return best[run.length];
}

function takeApart(run: string): string[] {
  const [, head, ending] = ENDINGS.exec(run) ?? [];
  return cover(run) ?? (ending ? [head, ending] : [run]);
}

/** The singular lower-case words of a name in snake, camel, Pascal or run-together spelling. */
export function wordsOf(name: string): string[] {
  let words = known.get(name);
  if (!words) {
    const runs = name.match(/\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\d+/gu) ?? [];
    words = runs.flatMap((run) => takeApart(run.toLowerCase())).map(singular);
    known.set(name, words);
  }
  return words;
}

export function snakeOf(name: string): string {
  return wordsOf(name).join('_');
}
