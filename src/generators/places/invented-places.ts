import { type Digits, digitsLike } from '../digits.ts';
import type { Locale } from '../locale.ts';
import type { Home } from './locale-homes.ts';
import type { Country, Place } from './place.ts';
import { countryWithCode } from './world.ts';

const PLACES = 120;
const STREETS = 500;
const MOST_DEGREES_AWAY = 0.2;
/** Ranges that are set aside for fiction. */
const FICTIONAL_PHONES: Record<string, string> = {
  AU: '+61 [2,3,7,8] 5550 ####',
  CA: '+1 [416,514,604,613,403,902] 555 01##',
  IE: '+353 20 91# ####',
  SE: '+46 8 465 004 ##',
};

/** Faker throws where a locale says that it has no such thing, as Hong Kong has no postal codes. */
function orElse(draw: () => string, fallback: string): string {
  try {
    return draw().trim() || fallback;
  } catch {
    return fallback;
  }
}

/** A locale with no regions of its own inherits the states of the United States. */
function isInherited(regions: readonly string[] | null | undefined): boolean {
  return ['Wyoming', 'WY'].includes(regions?.at(-1) ?? '');
}

function phoneOf({ data }: Locale, { code, callingCode }: Home): Digits {
  const own = data.phone_number?.format?.international?.filter((format) => format.startsWith(`+${callingCode}`));
  const formats = own?.length ? own : [`+${callingCode}!########`];
  const templates = (FICTIONAL_PHONES[code] ? [FICTIONAL_PHONES[code]] : formats).map(digitsLike);
  return (random) => random.pick(templates)(random);
}

/**
 * Places from Faker's data for a locale. Each city keeps one region and postal code, and the country, phone prefix
 * and time zone are true, but the places are not real and all lie near the capital.
 */
export function inventedPlaces(locale: Locale, home: Home): Place[] {
  const { location, number } = locale.faker('places');
  const pool = (draw: () => string, fallback: string): Digits => {
    const values = Array.from({ length: STREETS }, () => orElse(draw, fallback));
    return (random) => random.pick(values);
  };
  const country: Country = {
    ...countryWithCode(home.code),
    continent: home.continent,
    callingCode: `+${home.callingCode}`,
    operators: ['01', '02', '03'].map((mnc) => ({ mcc: home.mobileCountryCode, mnc, name: `Network ${mnc}` })),
    streetName: pool(location.street, 'Main Street'),
    houseNumber: pool(location.buildingNumber, '1'),
    addressLine: pool(location.streetAddress, '1 Main Street'),
    secondLine: pool(location.secondaryAddress, '1'),
  };
  const phone = phoneOf(locale, home);
  const near = (degrees: number): number => degrees + number.float({ min: -MOST_DEGREES_AWAY, max: MOST_DEGREES_AWAY });
  const { state, state_abbr: codes } = locale.data.location ?? {};
  const cities = new Set(Array.from({ length: PLACES }, () => orElse(location.city, country.name)));
  return [...cities].map((city) => {
    const region = isInherited(state) ? city : orElse(location.state, city);
    const paired =
      !isInherited(codes) && state?.length === codes?.length ? codes?.[state?.indexOf(region) ?? -1] : undefined;
    const postalCode = orElse(location.zipCode, '00000');
    return {
      country,
      city,
      region,
      regionCode: paired ?? region.slice(0, 2).toUpperCase(),
      postalCode: () => postalCode,
      latitude: near(home.latitude),
      longitude: near(home.longitude),
      timeZone: home.timeZone,
      phone,
      mobile: phone,
    };
  });
}
