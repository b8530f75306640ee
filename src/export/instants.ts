import { secondsOf } from '../schema/calendar.ts';

/** A date or a timestamp value as a count since 1970, in units of which a second has 10^digits. */
export function unitsSinceEpoch(value: string, digits: number): bigint {
  const fraction = value.slice(20, 20 + digits).padEnd(digits, '0');
  return BigInt(secondsOf(value)) * 10n ** BigInt(digits) + BigInt(fraction);
}
