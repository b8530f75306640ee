/** How the places of one country are written down. Templates are in the notation of `digitsLike`. */
export interface CountryData {
  code: string;
  /** Its name in its own language, for the locales that speak it. */
  nativeName?: string;
  continent: string;
  callingCode: string;
  timeZone: string;
  /** An address line: `{n}` is the house number and `{s}` the street. */
  addressLine: string;
  highestHouseNumber: number;
  secondLine: string;
  /** A template of all the street names. */
  streets: string;
  /** Left out, mobile numbers look like the city's other numbers. */
  mobile?: string;
  /** `MCC MNC name`, split by `|`. */
  operators: string;
  /**
   * A line for each city: weight, name, region, region's code, postal code, latitude, longitude, phone number
   * without the calling code and, where it is not the country's, the time zone. `a/b` is a name in Latin letters and
   * in the country's own script.
   */
  cities: string;
  /** What differs when the country's own script is used. */
  native?: Pick<CountryData, 'addressLine' | 'secondLine' | 'streets'>;
}
