// Dates and timestamps in the form of `Value`, with their fractions.
import {
  daysFromCivil,
  daysOf,
  formatDate,
  formatTime,
  formatTimestamp,
  SECONDS_PER_DAY,
  secondOfDay,
  secondsOf,
} from '../../schema/calendar.ts';
import { Fault } from './fault.ts';
import type { Interval } from './interval.ts';

const FIRST_DAY = daysFromCivil(0, 1, 1);
const LAST_DAY = daysFromCivil(9999, 12, 31);

export const isInfinite = (value: string): boolean => value.endsWith('y');

function checked(days: number): number {
  if (!(days >= FIRST_DAY && days <= LAST_DAY)) throw new Fault('the date is outside the years 0 to 9999');
  return days;
}

export const dateAt = (days: number): string => formatDate(checked(days));

export function microsOf(value: string): number {
  const point = value.indexOf('.');
  return point < 0 ? 0 : Math.round(Number(value.slice(point)) * 1e6);
}

function fractionText(micros: number): string {
  return micros === 0 ? '' : `.${String(micros).padStart(6, '0').replace(/0+$/, '')}`;
}

/** The seconds may have a fraction, and the microseconds may be any number. */
export function timestampAt(seconds: number, micros = 0): string {
  const allMicros = Math.round((seconds - Math.floor(seconds)) * 1e6) + micros;
  const carry = Math.floor(allMicros / 1e6);
  const whole = Math.floor(seconds) + carry;
  checked(Math.floor(whole / SECONDS_PER_DAY));
  return formatTimestamp(whole) + fractionText(allMicros - carry * 1e6);
}

export const secondsOfTime = (time: string): number => secondOfDay(time) + microsOf(time) / 1e6;

/** Wraps round midnight. */
export function timeAt(seconds: number): string {
  const day = SECONDS_PER_DAY * 1e6;
  const micros = ((Math.round(seconds * 1e6) % day) + day) % day;
  return formatTime(Math.floor(micros / 1e6)) + fractionText(micros % 1e6);
}

export interface Civil {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  micros: number;
  /** Since 1970. */
  days: number;
}

export function civilOf(value: string): Civil {
  if (isInfinite(value)) throw new Fault('an infinite date has no parts');
  const part = (from: number, to: number): number => Number(value.slice(from, to));
  return {
    year: part(0, 4),
    month: part(5, 7),
    day: part(8, 10),
    hour: part(11, 13),
    minute: part(14, 16),
    second: part(17, 19),
    micros: microsOf(value),
    days: daysOf(value),
  };
}

/** A month or day past its end runs on into the next. */
export function dayNumber(year: number, month: number, day: number): number {
  const years = Math.floor((month - 1) / 12);
  return daysFromCivil(year + years, month - years * 12, day);
}

export const daysInMonth = (year: number, month: number): number =>
  dayNumber(year, month + 1, 1) - dayNumber(year, month, 1);

/** Sunday is 0. */
export const weekdayOf = (days: number): number => (((days + 4) % 7) + 7) % 7;

export const dayOfYear = ({ days, year }: Civil): number => days - daysFromCivil(year, 1, 1) + 1;

export function isoWeekOf(days: number): { year: number; week: number } {
  const thursday = civilOf(dateAt(days - ((weekdayOf(days) + 6) % 7) + 3));
  return { year: thursday.year, week: Math.ceil(dayOfYear(thursday) / 7) };
}

/** Months first, ending on the month's last day at the latest; then days and time. */
export function addInterval(value: string, { months, days, seconds }: Interval, sign = 1): string {
  if (isInfinite(value)) return value;
  let shift = sign * days;
  if (months !== 0) {
    const { year, month, day, days: from } = civilOf(value);
    const target = month + sign * months;
    shift += dayNumber(year, target, Math.min(day, daysInMonth(year, target))) - from;
  }
  const whole = Math.trunc(sign * seconds);
  const micros = microsOf(value) + Math.round((sign * seconds - whole) * 1e6);
  return timestampAt(secondsOf(value) + shift * SECONDS_PER_DAY + whole, micros);
}

/** `a - b` in days and time. */
export function timeBetween(a: string, b: string): Interval {
  if (isInfinite(a) || isInfinite(b)) throw new Fault('infinite dates have no difference');
  const whole = secondsOf(a) - secondsOf(b);
  const fraction = (microsOf(a) - microsOf(b)) / 1e6;
  const days = Math.trunc((whole + Math.sign(fraction) / 2) / SECONDS_PER_DAY) + 0;
  return { months: 0, days, seconds: whole - days * SECONDS_PER_DAY + fraction };
}
