import type { Random } from '../../random/random.ts';
import type { Digits } from '../digits.ts';
import type { WorldCountry } from './world.ts';

export interface Operator {
  mcc: string;
  mnc: string;
  name: string;
}

export interface Country extends WorldCountry {
  continent: string;
  /** With its plus sign. */
  callingCode: string;
  operators: Operator[];
  streetName: Digits;
  houseNumber: Digits;
  /** Draws the street first and the house number second, so that the parts agree with the whole. */
  addressLine(random: Random): string;
  secondLine: Digits;
}

export interface Place {
  country: Country;
  city: string;
  region: string;
  regionCode: string;
  postalCode: Digits;
  latitude: number;
  longitude: number;
  timeZone: string;
  /** In international form. */
  phone: Digits;
  mobile: Digits;
}
