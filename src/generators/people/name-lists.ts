import { type Locale, perLocale } from '../locale.ts';
import { COUNTRY_MIX } from '../places/abroad.ts';
import { COMMON_NAMES, type CommonNames } from './common-names.ts';
import { JAPANESE_NAMES } from './japanese-names.ts';
import { capitalised } from './prose.ts';

/** A name, and how it is spelt in a mail address. */
export interface Name {
  text: string;
  handle?: string;
}

/** First and last names, each for men and then for women. A name is listed as often as it is likely. */
export type Names = Record<'first' | 'last', Name[][]>;

interface BySex {
  female?: readonly string[];
  male?: readonly string[];
  generic?: readonly string[];
}

/** The country whose common names a locale takes. */
// biome-ignore format: short pairs
const NAMED_AS: Record<string, string> = {
  en_US: 'US', en_CA: 'US', en_GB: 'GB', en_IE: 'GB', en_IN: 'IN', de: 'DE', fr: 'FR', es: 'ES', pt_BR: 'BR',
};
/** The first name of a list is this many times as likely as one at its far end. */
const TOP_WEIGHT = 10;
const HALF_AT_RANK = 12;
/** Common names for each one from Faker's longer lists. */
const COMMON_PER_RARE = 4;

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

function ranked({ male, female, family }: CommonNames, nameOf: (entry: string) => Name): Names {
  const [men, women, families] = [male, female, family].map((entries) =>
    entries.split(/\s+/).flatMap((entry, rank) => {
      const weight = Math.ceil((TOP_WEIGHT * HALF_AT_RANK) / (HALF_AT_RANK + rank));
      return new Array<Name>(weight).fill(nameOf(entry));
    }),
  );
  return { first: [men, women], last: [families, families] };
}

function japanese(isNative: boolean): Names {
  return ranked(JAPANESE_NAMES, (entry) => {
    const [written, handle] = entry.split(':');
    return { text: isNative ? written : capitalised(handle), handle };
  });
}

function commonIn(country: string): Names {
  return country === 'JP' ? japanese(false) : ranked(COMMON_NAMES[country], (text) => ({ text, handle: undefined }));
}

function withRare(common: Name[], rare: Name[]): Name[] {
  const copies = Math.ceil((rare.length * COMMON_PER_RARE) / common.length);
  return rare.concat(...new Array<Name[]>(copies).fill(common));
}

function ownNames({ code, data }: Locale): Names {
  if (code === 'ja') return japanese(true);
  const country = NAMED_AS[code];
  // Faker's English lists are full of names that nobody has met.
  if (country === 'US' || country === 'GB') return commonIn(country);
  const rare: Names = { first: named(data.person?.first_name), last: named(data.person?.last_name) };
  if (!country) return rare;
  const common = commonIn(country);
  const mixed = (part: keyof Names): Name[][] => common[part].map((names, sex) => withRare(names, rare[part][sex]));
  return { first: mixed('first'), last: mixed('last') };
}

/** The names of each country in which the locale's people live: in step with COUNTRY_MIX for `en`, else one. */
export const namesByCountry = perLocale((locale): Names[] => {
  if (locale.code !== 'en') return [ownNames(locale)];
  const built = Object.fromEntries([...new Set(COUNTRY_MIX)].map((country) => [country, commonIn(country)]));
  return COUNTRY_MIX.map((country) => built[country]);
});
