// Exact arithmetic on integers and decimals in the form of `Value`. Small ones never touch a BigInt.
import { formatUnits, integerValue, toUnits } from '../../schema/decimal-text.ts';
import { Fault } from './fault.ts';

export type Exact = string | number;
export type Rounding = 'nearest' | 'up' | 'down' | 'zero';

const SAFE_LENGTH = 15;
export const MAX_DIGITS = 10_000;

export function scaleOf(value: Exact): number {
  const point = typeof value === 'string' ? value.indexOf('.') : -1;
  return point < 0 ? 0 : String(value).length - point - 1;
}

/** NaN where a double might not hold it. */
function smallUnits(value: Exact, scale: number): number {
  if (String(value).length - scaleOf(value) + scale > SAFE_LENGTH) return Number.NaN;
  return Math.round(Number(value) * 10 ** scale);
}

export function unitsOf(value: Exact, scale: number, rounding: Rounding = 'nearest'): bigint {
  const way = rounding === 'zero' ? (Number(value) < 0 ? 'up' : 'down') : rounding;
  const units = String(value).length > MAX_DIGITS ? undefined : toUnits(value, scale, way);
  if (units === undefined) throw new Fault(`it is not a number of at most ${MAX_DIGITS} digits`);
  return units;
}

export function add(a: Exact, b: Exact, sign: 1 | -1 = 1): string {
  const scale = Math.max(scaleOf(a), scaleOf(b));
  const small = smallUnits(a, scale) + sign * smallUnits(b, scale);
  return formatUnits(Number.isNaN(small) ? unitsOf(a, scale) + BigInt(sign) * unitsOf(b, scale) : small, scale);
}

export function multiply(a: Exact, b: Exact): string {
  const left = scaleOf(a);
  const right = scaleOf(b);
  const small = smallUnits(a, left) * smallUnits(b, right);
  return formatUnits(Number.isSafeInteger(small) ? small : unitsOf(a, left) * unitsOf(b, right), left + right);
}

export function divide(a: Exact, b: Exact, scale: number, rounding: 'nearest' | 'zero'): string {
  const common = Math.max(scaleOf(a), scaleOf(b));
  const doubled = (unitsOf(a, common + scale) * 2n) / unitsOf(b, common);
  return formatUnits((rounding === 'zero' ? doubled : doubled + (doubled < 0n ? -1n : 1n)) / 2n, scale);
}

export function remainder(a: Exact, b: Exact): string {
  const scale = Math.max(scaleOf(a), scaleOf(b));
  return formatUnits(unitsOf(a, scale) % unitsOf(b, scale), scale);
}

/** A negative scale rounds to tens, hundreds and so on. */
export function rescale(value: Exact, scale: number, rounding: Rounding = 'nearest'): string {
  if (Math.abs(scale) > MAX_DIGITS) throw new Fault(`a number has at most ${MAX_DIGITS} digits`);
  if (typeof value === 'string' && scaleOf(value) === scale && !value.includes('e')) return value;
  const units = unitsOf(value, scale, rounding);
  return scale < 0 ? String(units * 10n ** BigInt(-scale)) : formatUnits(units, scale);
}

export function toInteger(value: Exact, rounding: Rounding = 'nearest'): Exact {
  return Number.isSafeInteger(value) ? value : integerValue(unitsOf(value, 0, rounding));
}

export function trimScale(value: string): string {
  let end = value.length;
  if (!value.includes('.')) return value;
  while (value[end - 1] === '0') end--;
  return value.slice(0, value[end - 1] === '.' ? end - 1 : end);
}

/** Any spelling of a number, such as `+1.50e1`, as decimal text; nothing if it is none. */
export function parseDecimal(text: string): string | undefined {
  const [, fraction = '', exponent = 0] = /^[+-]?\d*(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i.exec(text.trim()) ?? [];
  const scale = Math.max(0, fraction.length - Number(exponent));
  const units = text.length > MAX_DIGITS ? undefined : toUnits(text, scale);
  return units === undefined ? undefined : formatUnits(units, scale);
}

export function compareExact(a: Exact, b: Exact): number {
  if (a === b) return 0;
  // Rounding to a double keeps the order, so only a tie needs the digits.
  const difference = Number(a) - Number(b);
  if (difference < 0 || difference > 0) return difference;
  if (String(a).length <= SAFE_LENGTH && String(b).length <= SAFE_LENGTH) return 0;
  const scale = Math.max(scaleOf(a), scaleOf(b));
  return Number(unitsOf(a, scale) - unitsOf(b, scale));
}

/** The place and value of the first digit in base 10,000. */
function leadingGroup(value: Exact): [weight: number, group: number] {
  const scale = Math.ceil(scaleOf(value) / 4) * 4;
  const digits = String(unitsOf(value, scale)).replace('-', '');
  const groups = Math.ceil(digits.length / 4);
  return digits === '0' ? [0, 0] : [groups - 1 - scale / 4, Number(digits.slice(0, digits.length - (groups - 1) * 4))];
}

/** The decimals that give a quotient at least 16 significant digits, as PostgreSQL chooses them. */
export function quotientScale(a: Exact, b: Exact): number {
  const [[top, first], [bottom, second]] = [leadingGroup(a), leadingGroup(b)];
  return Math.min(1000, Math.max(16 - 4 * (top - bottom - (first <= second ? 1 : 0)), scaleOf(a), scaleOf(b), 0));
}

/** Halves go to the even neighbour, as the processor rounds. */
export function roundEven(value: number): number {
  const rounded = Math.round(value);
  return (Math.abs(value % 1) === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded) + 0;
}
