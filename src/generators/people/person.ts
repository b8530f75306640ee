import { streamKey } from '../../random/hash.ts';
import { RandomStream } from '../../random/random.ts';
import type { Draw, GeneratorContext } from '../contract.ts';
import { digitsLike } from '../digits.ts';
import { type Locale, perLocale } from '../locale.ts';
import { JAPANESE_NAMES } from './japanese-names.ts';

/** A name, and how it is spelt in a mail address. */
export interface Name {
  text: string;
  handle?: string;
}

export interface Person {
  female: boolean;
  first: Name;
  last: Name;
}

interface BySex {
  female?: readonly string[];
  male?: readonly string[];
  generic?: readonly string[];
}

const TRANSLITERATED = /^[\p{sc=Latn}\p{sc=Cyrl}\p{sc=Grek}\p{sc=Arab}\p{sc=Armn}\p{sc=Hebr}]+$/u;
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  ø: 'o',
  æ: 'ae',
  œ: 'oe',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ə: 'e',
};

/** Lower case, without accents. Letters of other scripts stay. */
export function unaccented(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}+/gu, '')
    .normalize('NFC')
    .replace(/[ßøæœłđðþıə]/g, (letter) => PLAIN_LETTERS[letter]);
}

/** The list for men, then that for women. Words for either sex serve where a sex has none of its own. */
export function bySex(lists: BySex | null | undefined): [readonly string[], readonly string[]] {
  const { female, male, generic } = lists ?? {};
  const first = (...options: (readonly string[] | undefined)[]): readonly string[] =>
    options.find((list) => list?.length) ?? [];
  return [first(male, generic, female), first(female, generic, male)];
}

function named(lists: BySex | null | undefined): Name[][] {
  return bySex(lists).map((list) => list.map((text) => ({ text: text.trim(), handle: undefined })));
}

function withReadings(entries: string): Name[] {
  return entries.split(/\s+/).map((entry) => ({ text: entry.split(':')[0], handle: entry.split(':')[1] }));
}

/** First and last names, each for men and then for women. */
const namesOf = perLocale(({ code, data }): Record<'first' | 'last', Name[][]> => {
  if (code !== 'ja') return { first: named(data.person?.first_name), last: named(data.person?.last_name) };
  const [male, female, family] = Object.values(JAPANESE_NAMES).map(withReadings);
  return { first: [male, female], last: [family, family] };
});

const transliterator = perLocale((locale) => locale.faker('handles').internet);

/** For a script that cannot be transliterated: the same name always gets the same syllables. */
function syllablesFor(name: string): string {
  const syllable = digitsLike('[b,d,h,j,k,l,m,n,r,s,t,w,y][a,e,i,o,u]');
  const random = new RandomStream(streamKey(name));
  return Array.from({ length: random.int(2, 3) }, () => syllable(random)).join('');
}

function inLatinLetters(plain: string, locale: Locale): string {
  if (/^[a-z]+$/.test(plain)) return plain;
  // Faker transliterates only inside its user names, which add nothing but digits and separators to these parts.
  const latin = TRANSLITERATED.test(plain) ? transliterator(locale).username({ firstName: plain, lastName: '0' }) : '';
  return latin.toLowerCase().replace(/[^a-z]/g, '') || syllablesFor(plain);
}

/** The name in lower-case ASCII letters. */
export function handleOf(name: Name, locale: Locale): string {
  name.handle ??= inLatinLetters(unaccented(name.text).replace(/[^\p{L}]/gu, ''), locale);
  return name.handle;
}

/** What comes between the family name and the given name where the family name is written first. */
export const familyFirstJoint = perLocale(({ data }): string | undefined => {
  const patterns = [...(data.person?.name ?? [])].sort((a, b) => b.weight - a.weight);
  return /last_?name[^}]*\}\}(\s?)\{\{person\.first/i.exec(patterns[0]?.value ?? '')?.[1];
});

/** The row's person, alike for every column of a group. The object is reused. */
export function personReader({ entity, locale }: GeneratorContext): (draw: Draw, attempt?: number) => Person {
  const stream = entity('person');
  const { first, last } = namesOf(locale);
  const person: Person = { female: false, first: first[0][0], last: last[0][0] };
  return (draw, attempt = draw.attempt) => {
    const random = stream.seek(draw.index, attempt);
    const sex = random.int(0, 1);
    person.female = sex === 1;
    person.first = random.pick(first[sex]);
    person.last = random.pick(last[sex]);
    return person;
  };
}
