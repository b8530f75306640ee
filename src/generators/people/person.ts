import { streamKey } from '../../random/hash.ts';
import { RandomStream } from '../../random/random.ts';
import type { GeneratorContext } from '../contract.ts';
import { digitsLike } from '../digits.ts';
import { type EntityReader, entityReader } from '../entities.ts';
import { type Locale, perLocale } from '../locale.ts';
import { type Name, type Names, namesByCountry } from './name-lists.ts';

export interface Person {
  female: boolean;
  first: Name;
  last: Name;
  /** The lists that the names came from. */
  names: Names;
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
export function personReader(context: GeneratorContext): EntityReader<Person> {
  const countries = namesByCountry(context.locale);
  const [names] = countries;
  const person: Person = { female: false, first: names.first[0][0], last: names.last[0][0], names };
  // These are the numbers that pick the row's place too, so that the name is one of that place's country.
  return entityReader(context, 'person', (random) => {
    person.names = random.pick(countries);
    // The next number picks the city.
    random.bool();
    const sex = random.int(0, 1);
    person.female = sex === 1;
    person.first = random.pick(person.names.first[sex]);
    person.last = random.pick(person.names.last[sex]);
    return person;
  });
}
