import type { Random } from '../../random/random.ts';
import type { Draw, DrawFunction, GeneratorContext, GeneratorPlugin } from '../contract.ts';
import { fitNumber, rangeGenerator } from '../measures.ts';
import { CANADIAN_PROVINCES } from '../places/americas.ts';
import { type PlaceReader, placeGenerator, placeReader, placesOf } from '../places/atlas.ts';
import type { Place } from '../places/place.ts';
import { type WorldCountry, worldCountries } from '../places/world.ts';
import { fitText, roomIn, type TextForm, textGenerator } from '../text-forms.ts';

/** How far a point lies from its city's centre at most, in hundred-thousandths of a degree: about 2 km. */
const SCATTER = 2000;
/** Shares no factor with the number of countries, so that stepping by it visits each once. */
const COUNTRY_STRIDE = 101;

type Fact = (place: Place, random: Random) => string;

/** `facts` are the ways to write it, the fullest first. Their randomness is the row's own, named by `part`. */
function textOf(part: string, ...facts: Fact[]): (place: PlaceReader, context: GeneratorContext) => DrawFunction {
  return (place, context) => {
    const stream = context.entity(part);
    const formOf =
      (fact: Fact): TextForm =>
      (draw) =>
        fact(place(draw), stream.seek(draw.index, draw.attempt));
    return fitText(context, ...facts.map(formOf));
  };
}

function degrees(
  place: PlaceReader,
  context: GeneratorContext,
  axis: 'latitude' | 'longitude',
): (draw: Draw) => number {
  const stream = context.entity(axis);
  return (draw) =>
    (Math.round(place(draw)[axis] * 1e5) + stream.seek(draw.index, draw.attempt).int(-SCATTER, SCATTER)) / 1e5;
}

function axisGenerator(axis: 'latitude' | 'longitude', aliases: string[]): GeneratorPlugin {
  return placeGenerator({
    name: `location.${axis}`,
    description: `The ${axis} of a point in the place's city`,
    aliases,
    output: 'number',
    create: (place, context) => fitNumber(context, degrees(place, context, axis)),
  });
}

/** Every country of the world in turn, as a table of countries needs them. */
function worldReader({ entity }: GeneratorContext): (draw: Draw) => WorldCountry {
  const countries = worldCountries();
  const start = entity('world')
    .seek(0)
    .int(0, countries.length - 1);
  return (draw) => countries[(start + (draw.index + draw.attempt) * COUNTRY_STRIDE) % countries.length];
}

function countryGenerator(
  name: string,
  what: string,
  parts: (keyof WorldCountry)[],
  aliases?: string[],
): GeneratorPlugin {
  return placeGenerator({
    name,
    aliases,
    description: `${what} of the place's country. With 'any', of each country of the world in turn`,
    create(place, context, scope) {
      const country = scope?.toLowerCase() === 'any' ? worldReader(context) : (draw: Draw) => place(draw).country;
      const room = roomIn(context.column);
      // A column of names holds no codes, unless it is too short for names.
      const usable = room > 3 ? parts.slice(0, 1) : parts.filter((part) => part !== 'name');
      return fitText(
        context,
        ...usable.map(
          (part): TextForm =>
            (draw) =>
              country(draw)[part],
        ),
      );
    },
  });
}

function regions(context: GeneratorContext, countries: ('US' | 'CA')[]): TextForm[] {
  const states = placesOf(context.locale, 'US').map(({ regionCode, region }) => `${regionCode} ${region}`);
  const lists = { US: [...new Set(states)], CA: CANADIAN_PROVINCES.split('|') };
  const entries = countries.flatMap((country) => lists[country]);
  const names = entries.map((entry) => (roomIn(context.column) > 3 ? entry.slice(3) : entry.slice(0, 2)));
  return [(draw) => draw.random.pick(names)];
}

function state(place: PlaceReader, context: GeneratorContext): DrawFunction {
  return textOf(
    'region',
    ({ region }) => region,
    ({ regionCode }) => regionCode,
  )(place, context);
}

const postalCode = textOf(
  'postal code',
  (place, random) => place.postalCode(random),
  (place, random) => place.postalCode(random).replace(/[ -]/, ''),
);

function american(name: string, description: string, create: typeof state): GeneratorPlugin {
  return {
    name,
    description,
    examples: [name],
    outputs: { value: 'string' },
    create: (_, context) => create(placeReader(context, 'US'), context),
  };
}

export const locationGenerators: GeneratorPlugin[] = [
  placeGenerator({
    name: 'location.street',
    description: "A street and house number, written as in the place's country",
    aliases: ['location.streetAddress'],
    create: textOf('street', ({ country }, random) => country.addressLine(random)),
  }),
  placeGenerator({
    name: 'location.streetName',
    description: 'A street without a house number',
    create: textOf('street', ({ country }, random) => country.streetName(random)),
  }),
  placeGenerator({
    name: 'location.buildingNumber',
    description: 'A house number',
    create: textOf('street', ({ country }, random) => country.streetName(random) && country.houseNumber(random)),
  }),
  placeGenerator({
    name: 'location.secondaryAddress',
    description: 'The second line of an address, such as a flat',
    aliases: ['location.address2'],
    create: textOf('flat', ({ country }, random) => country.secondLine(random)),
  }),
  placeGenerator({
    name: 'location.address',
    description: 'A street, city and postal code on one line',
    create(place, context) {
      const [streets, codes] = [context.entity('street'), context.entity('postal code')];
      const street: TextForm = (draw) => place(draw).country.addressLine(streets.seek(draw.index, draw.attempt));
      const withCity: TextForm = (draw) => `${street(draw)}, ${place(draw).city}`;
      const whole: TextForm = (draw) =>
        `${withCity(draw)} ${place(draw).postalCode(codes.seek(draw.index, draw.attempt))}`;
      return fitText(context, whole, withCity, street);
    },
  }),
  placeGenerator({
    name: 'location.city',
    description: "The place's city",
    create: (place, context) => fitText(context, (draw) => place(draw).city),
  }),
  placeGenerator({
    name: 'location.state',
    description: "The city's state or region, as its code in a short column",
    aliases: ['location.region'],
    create: state,
  }),
  placeGenerator({
    name: 'location.stateCode',
    description: "The code of the city's state or region",
    create: textOf('region', ({ regionCode }) => regionCode),
  }),
  placeGenerator({
    name: 'location.zipCode',
    description: 'A postal code of the city',
    aliases: ['location.postalCode', 'location.postcode'],
    create: postalCode,
  }),
  countryGenerator('location.country', 'The name', ['name', 'code3', 'code']),
  countryGenerator('location.countryCode', 'The two-letter ISO code', ['code']),
  countryGenerator('location.countryCode3', 'The three-letter ISO code', ['code3']),
  placeGenerator({
    name: 'location.continent',
    description: "The place's continent",
    create: textOf('continent', ({ country }) => country.continent),
  }),
  axisGenerator('latitude', []),
  axisGenerator('longitude', ['location.longtitude']),
  placeGenerator({
    name: 'location.coordinate',
    description: "The latitude and longitude of a point in the place's city",
    create(place, context) {
      const [latitude, longitude] = [degrees(place, context, 'latitude'), degrees(place, context, 'longitude')];
      const exactTo =
        (digits: number): TextForm =>
        (draw) =>
          `${latitude(draw).toFixed(digits)}, ${longitude(draw).toFixed(digits)}`;
      return fitText(context, exactTo(5), exactTo(2));
    },
  }),
  placeGenerator({
    name: 'location.timeZone',
    description: "The place's IANA time zone",
    create: textOf('time zone', ({ timeZone }) => timeZone),
  }),
  american('location.usZip', 'A five-digit ZIP code of a city of the United States', postalCode),
  american('location.usState', 'A state of the United States, in agreement with location.usZip', state),
  textGenerator('location.canadianProvince', 'A province or territory of Canada', (context) =>
    regions(context, ['CA']),
  ),
  textGenerator('location.northAmericanRegion', 'A state of the United States or a province of Canada', (context) =>
    regions(context, ['US', 'CA']),
  ),
  rangeGenerator('location.altitude', 'Metres above sea level', [0, 8848], 350),
  rangeGenerator('location.depth', 'Metres below sea level', [1, 10_935], 2500),
  rangeGenerator('location.height', 'The height of a building in metres', [3, 300], 12),
  rangeGenerator('location.level', 'The floor of a building', [0, 60], 3),
  rangeGenerator('location.floorSpace', 'The floor space of a home in square metres', [15, 600], 85),
  rangeGenerator('location.roomCount', 'The rooms of a home', [1, 12], 3),
];
