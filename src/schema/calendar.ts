// Dates as days and timestamps as seconds since 1970, in UTC. This is on the hot path, hence the tables.

export const SECONDS_PER_DAY = 86_400;

const TWO_DIGITS = Array.from({ length: 100 }, (_, n) => String(n).padStart(2, '0'));
const FIRST_CACHED_DAY = -36_500;
const dateTexts: (string | undefined)[] = new Array(73_000);
const timeTexts: (string | undefined)[] = new Array(SECONDS_PER_DAY);

export function formatDate(days: number): string {
  const slot = days - FIRST_CACHED_DAY;
  const known = dateTexts[slot];
  if (known !== undefined) return known;
  const text = new Date(days * SECONDS_PER_DAY * 1000).toISOString().slice(0, 10);
  if (slot >= 0 && slot < dateTexts.length) dateTexts[slot] = text;
  return text;
}

/** A whole second of the day, 0 to 86,399. */
export function formatTime(second: number): string {
  timeTexts[second] ??= [(second / 3600) | 0, ((second / 60) | 0) % 60, second % 60]
    .map((part) => TWO_DIGITS[part])
    .join(':');
  return timeTexts[second];
}

/** Whole seconds. */
export function formatTimestamp(seconds: number): string {
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  return `${formatDate(days)} ${formatTime(seconds - days * SECONDS_PER_DAY)}`;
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
