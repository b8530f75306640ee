// Dates as days and timestamps as seconds since 1970, in UTC. This is on the hot path: texts are made
// from their character codes, since a joined string has to be copied again before it can be read.

export const SECONDS_PER_DAY = 86_400;

const [ZERO, DASH, SPACE, COLON] = [48, 45, 32, 58];
const [FIRST_DAY, LAST_DAY] = [-719_528, 2_932_896];

/** The date as the number yyyymmdd. It undoes `daysFromCivil`, for the years 0 to 9999. */
function civilOf(days: number): number {
  const sinceMarch = (days + 719_468 + 146_097) | 0;
  const era = (sinceMarch / 146_097) | 0;
  const dayOfEra = sinceMarch - era * 146_097;
  const years =
    ((dayOfEra - ((dayOfEra / 1460) | 0) + ((dayOfEra / 36_524) | 0) - ((dayOfEra / 146_096) | 0)) / 365) | 0;
  const dayOfYear = dayOfEra - (365 * years + (years >> 2) - ((years / 100) | 0));
  const months = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * months + 2) / 5) | 0) + 1;
  const year = years + (era - 1) * 400;
  return months < 10 ? year * 10_000 + (months + 3) * 100 + day : (year + 1) * 10_000 + (months - 9) * 100 + day;
}

const digit = (number: number, unit: number): number => ZERO + (((number / unit) | 0) % 10);

export function formatDate(days: number): string {
  if (!(days >= FIRST_DAY && days <= LAST_DAY))
    return new Date(days * SECONDS_PER_DAY * 1000).toISOString().slice(0, 10);
  const date = civilOf(days);
  // biome-ignore format: one line for each part
  return String.fromCharCode(
    digit(date, 1e7), digit(date, 1e6), digit(date, 1e5), digit(date, 1e4), DASH,
    digit(date, 1000), digit(date, 100), DASH,
    digit(date, 10), digit(date, 1),
  );
}

/** Whole seconds. */
export function formatTimestamp(seconds: number): string {
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const second = (seconds - days * SECONDS_PER_DAY) | 0;
  if (!(days >= FIRST_DAY && days <= LAST_DAY)) return `${formatDate(days)} ${formatTime(second)}`;
  const date = civilOf(days);
  const time = ((second / 3600) | 0) * 10_000 + (((second / 60) | 0) % 60) * 100 + (second % 60);
  // biome-ignore format: one line for each part
  return String.fromCharCode(
    digit(date, 1e7), digit(date, 1e6), digit(date, 1e5), digit(date, 1e4), DASH,
    digit(date, 1000), digit(date, 100), DASH,
    digit(date, 10), digit(date, 1), SPACE,
    digit(time, 1e5), digit(time, 1e4), COLON,
    digit(time, 1000), digit(time, 100), COLON,
    digit(time, 10), digit(time, 1),
  );
}

/** A whole second of the day, 0 to 86,399; or 86,400 for its end. */
export function formatTime(second: number): string {
  return second === SECONDS_PER_DAY ? '24:00:00' : formatTimestamp(second).slice(11);
}

/** Months count from 1. */
export function daysFromCivil(year: number, month: number, day: number): number {
  // In a year that starts in March the leap day comes last, and the month lengths follow a formula.
  const years = month > 2 ? year : year - 1;
  const dayOfYear = Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + dayOfYear - 719_468;
}

function pairAt(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

/** Reads a date or timestamp value without checking it. */
export function daysOf(value: string): number {
  return daysFromCivil(pairAt(value, 0) * 100 + pairAt(value, 2), pairAt(value, 5), pairAt(value, 8));
}

/** Reads a time value, or the time at `at` in a longer text, without checking it. A fraction is dropped. */
export function secondOfDay(value: string, at = 0): number {
  return pairAt(value, at) * 3600 + pairAt(value, at + 3) * 60 + pairAt(value, at + 6);
}

/** Reads a date or timestamp value without checking it. A fraction is dropped. */
export function secondsOf(value: string): number {
  return daysOf(value) * SECONDS_PER_DAY + (value.length > 10 ? secondOfDay(value, 11) : 0);
}

const ISO_INSTANT =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(\.\d+)?)?)?\s*(?:Z|UTC|([+-])(\d\d):?(\d\d)?(?::\d\d)?)?$/i;

/** Any ISO 8601 date or instant as a timestamp value; nothing if it is not one. With no offset it is UTC. */
export function parseTimestamp(text: string): string | undefined {
  const match = ISO_INSTANT.exec(text.trim());
  if (!match) return undefined;
  const [, year, month, day, hour = 0, minute = 0, second = 0, fraction = '', sign, zoneHour = 0, zoneMinute = 0] =
    match;
  const days = daysFromCivil(+year, +month, +day);
  if (formatDate(days) !== `${year}-${month}-${day}` || +hour > 23 || +minute > 59 || +second > 59) return undefined;
  const offset = (sign === '-' ? -1 : 1) * (+zoneHour * 3600 + +zoneMinute * 60);
  const whole = formatTimestamp(days * SECONDS_PER_DAY + +hour * 3600 + +minute * 60 + +second - offset);
  return whole + fraction.slice(0, 7).replace(/\.?0*$/, '');
}

/** A timestamp value as users' code gets it: `2020-01-31T23:59:00Z`. */
export function toIsoInstant(value: string): string {
  return `${value.slice(0, 10)}T${value.slice(11)}Z`;
}
