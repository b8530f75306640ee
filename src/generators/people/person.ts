import type { Draw, GeneratorContext } from '../contract.ts';
import { type Locale, perLocale } from '../locale.ts';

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

const namesOf = perLocale(({ data }) => ({
  first: named(data.person?.first_name),
  last: named(data.person?.last_name),
}));
const transliterator = perLocale((locale) => locale.faker('handles').internet);

/** The name in lower-case ASCII letters. */
export function handleOf(name: Name, locale: Locale): string {
  if (name.handle !== undefined) return name.handle;
  const plain = unaccented(name.text).replace(/[^\p{L}]/gu, '');
  // Faker transliterates only inside its user names, which add nothing but digits and separators to these parts.
  const latin = /^[a-z]+$/.test(plain) ? plain : transliterator(locale).username({ firstName: plain, lastName: '0' });
  name.handle = latin.toLowerCase().replace(/[^a-z]/g, '') || 'user';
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
