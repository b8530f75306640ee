import type { Faker, LocaleDefinition } from '@faker-js/faker';
import { streamKey } from '../random/hash.ts';
import { RandomStream } from '../random/random.ts';
import { SeederError } from '../schema/errors.ts';
import { suggest } from '../schema/suggest.ts';

export interface Locale {
  /** Faker's code for it, such as `en` or `pt_BR`. */
  code: string;
  /** Faker's data, with its fallbacks merged in. */
  data: LocaleDefinition;
  /** A new Faker for the locale whose draws depend on `purpose` alone, to fill a table of values once. */
  faker(purpose: string): Faker;
}

/** Faker's root module would tell, but it loads every locale. */
export const LOCALE_CODES = `af_ZA ar az bn_BD cs_CZ cy da de de_AT de_CH dv el en en_AU en_AU_ocker en_BORK en_CA en_GB
en_GH en_HK en_IE en_IN en_NG en_NP en_US en_ZA eo es es_MX fa fi fr fr_BE fr_CA fr_CH fr_LU fr_SN he hr hu hy id_ID it
ja ka_GE ko ku_ckb ku_kmr_latin lv mk mn_MN_cyrl nb_NO ne nl nl_BE pl pt_BR pt_PT ro ro_MD ru sk sl_SI sr_RS_latin sv
ta_IN th tr uk ur uz_UZ_latin vi yo_NG zh_CN zh_TW zu_ZA`.split(/\s/);

const loaded = new Map<string, Locale>();

/** Reads `pt-br` and `de_DE.UTF-8` too. A bare language stands for its first locale, and `fr_FR` for `fr`. */
function knownCode(spelling: string): string {
  const wanted = spelling.trim().replace(/\..*/, '').replaceAll('-', '_').toLowerCase();
  const [language] = wanted.split('_');
  const code =
    LOCALE_CODES.find((known) => known.toLowerCase() === wanted) ??
    LOCALE_CODES.find((known) => known.toLowerCase().startsWith(`${wanted}_`)) ??
    LOCALE_CODES.find((known) => known === language && language !== 'en' && /^[a-z]+_[a-z]{2}$/.test(wanted));
  if (code) return code;
  const hint = [suggest(wanted, LOCALE_CODES), `The locales are ${LOCALE_CODES.join(', ')}.`].filter(Boolean).join(' ');
  throw new SeederError('usage', `There is no locale called '${spelling}'.`, { hint });
}

export async function loadLocale(spelling: string): Promise<Locale> {
  const code = knownCode(spelling);
  const known = loaded.get(code);
  if (known) return known;
  // Held in a variable, the specifier is left alone by bundlers.
  const specifier = `@faker-js/faker/locale/${code}`;
  const { faker }: { faker: Faker } = await import(specifier);
  const data = faker.rawDefinitions;
  const locale: Locale = {
    code,
    data,
    faker(purpose) {
      const random = new RandomStream(streamKey(code, purpose));
      const randomizer = { next: () => random.float(), seed: () => undefined };
      return new (faker.constructor as typeof Faker)({ locale: data, randomizer });
    },
  };
  loaded.set(code, locale);
  return locale;
}

/** Makes `build` run once for each locale, on first use. */
export function perLocale<T>(build: (locale: Locale) => T): (locale: Locale) => T {
  const built = new WeakMap<Locale, T>();
  return (locale) => {
    if (!built.has(locale)) built.set(locale, build(locale));
    return built.get(locale) as T;
  };
}
