import { digitsLike, everyValueLike } from '../digits.ts';
import { BRAZIL, UNITED_STATES } from './americas.ts';
import { INDIA, JAPAN } from './asia.ts';
import type { CountryData } from './country.ts';
import { FRANCE, GERMANY, SPAIN, UNITED_KINGDOM } from './europe.ts';
import type { Country, Place } from './place.ts';
import { countryWithCode } from './world.ts';

const COUNTRIES = [UNITED_STATES, UNITED_KINGDOM, GERMANY, FRANCE, SPAIN, BRAZIL, INDIA, JAPAN];

export const COUNTRIES_WITH_CITIES = COUNTRIES.map(({ code }) => code);

function countryFrom(data: CountryData, native: boolean): Country {
  const { addressLine, secondLine, streets } = (native && data.native) || data;
  const world = countryWithCode(data.code);
  const names = everyValueLike(streets);
  const numberFirst = addressLine.startsWith('{n}');
  const joint = addressLine.slice('{n}'.length, -'{s}'.length);
  const joined = names.map((name) => (numberFirst ? [joint, name] : [name, joint]).join(''));
  const numbers = Array.from({ length: data.highestHouseNumber }, (_, at) => String(at + 1));
  return {
    ...world,
    name: (native && data.nativeName) || world.name,
    continent: data.continent,
    callingCode: `+${data.callingCode}`,
    operators: data.operators.split('|').map((entry) => {
      const [mcc, mnc, ...name] = entry.split(' ');
      return { mcc, mnc, name: name.join(' ') };
    }),
    streetName: (random) => random.pick(names),
    houseNumber: (random) => random.pick(numbers),
    addressLine(random) {
      const street = random.pick(joined);
      return numberFirst ? random.pick(numbers) + street : street + random.pick(numbers);
    },
    secondLine: digitsLike(secondLine),
  };
}

/** A country's cities, each as often as its weight says. `native` asks for the country's own language and script. */
export function realPlaces(code: string, native: boolean): Place[] {
  const data = COUNTRIES[COUNTRIES_WITH_CITIES.indexOf(code)];
  const country = countryFrom(data, native);
  const spelt = (names: string): string => names.split('/').at(native ? -1 : 0) ?? names;
  return data.cities.split('\n').flatMap((line) => {
    const [weight, city, region, regionCode, postalCode, latitude, longitude, phone, timeZone] = line.split('|');
    const place: Place = {
      country,
      city: spelt(city),
      region: spelt(region),
      regionCode,
      postalCode: digitsLike(postalCode),
      latitude: Number(latitude),
      longitude: Number(longitude),
      timeZone: timeZone ?? data.timeZone,
      phone: digitsLike(`${country.callingCode} ${phone}`),
      mobile: digitsLike(`${country.callingCode} ${data.mobile ?? phone}`),
    };
    return new Array<Place>(Number(weight)).fill(place);
  });
}
