import { SeederError } from '../../schema/errors.ts';
import type { Draw, DrawFunction, GeneratorContext, GeneratorPlugin, ValueType } from '../contract.ts';
import { defineGenerator } from '../contract.ts';
import { entityReader } from '../entities.ts';
import { type Locale, perLocale } from '../locale.ts';
import { COUNTRY_MIX, USUAL_HOME } from './abroad.ts';
import { inventedPlaces } from './invented-places.ts';
import { countryOfLocale, homeOf } from './locale-homes.ts';
import type { Place } from './place.ts';
import { COUNTRIES_WITH_CITIES, realPlaces } from './real-places.ts';
import { countryNamed } from './world.ts';

export type PlaceReader = (draw: Draw) => Place;

const atlases = perLocale(() => new Map<string, Place[]>());

const COUNTRY_INPUT = {
  country: {
    type: 'string',
    optional: true,
    description: `${COUNTRIES_WITH_CITIES.join(', ')}; home for the locale's country; any for all of these`,
  },
} as const;

function build(locale: Locale, code: string): Place[] {
  const own = countryOfLocale(locale.code);
  if (COUNTRIES_WITH_CITIES.includes(code)) return realPlaces(code, code === own);
  const home = code === own ? homeOf(code) : undefined;
  if (home) return inventedPlaces(locale, home);
  throw new SeederError('format', `There are no places for the country '${code}'.`, {
    hint: `Use ${COUNTRIES_WITH_CITIES.join(', ')}, home or any, or choose the country's locale with --locale.`,
  });
}

/** One country's places, to pick from evenly. */
export function placesOf(locale: Locale, country: string): Place[] {
  const isHome = country.toLowerCase() === 'home';
  const code = isHome ? (countryOfLocale(locale.code) ?? USUAL_HOME) : countryNamed(country.toLowerCase())?.code;
  const atlas = atlases(locale);
  const key = code ?? country;
  const places = atlas.get(key) ?? build(locale, key);
  atlas.set(key, places);
  return places;
}

/** The row's place, alike for every column of a group that names the same country. */
export function placeReader(context: GeneratorContext, country?: string): PlaceReader {
  const { locale } = context;
  const wanted = country ?? countryOfLocale(locale.code) ?? 'any';
  const countries = (wanted.toLowerCase() === 'any' ? COUNTRY_MIX : [wanted]).map((code) => placesOf(locale, code));
  return entityReader(context, `place ${wanted}`, (random) => random.pick(random.pick(countries)));
}

interface PlaceGenerator {
  name: string;
  description: string;
  aliases?: string[];
  output?: ValueType;
  create(place: PlaceReader, context: GeneratorContext, country?: string): DrawFunction;
}

/** A generator of one fact about the row's place. */
export function placeGenerator({ output = 'string', create, ...facts }: PlaceGenerator): GeneratorPlugin {
  return defineGenerator({
    ...facts,
    examples: [facts.name, `${facts.name}#'FR'`],
    inputs: COUNTRY_INPUT,
    outputs: { value: output },
    create: ({ country }, context) => create(placeReader(context, country), context, country),
  });
}
