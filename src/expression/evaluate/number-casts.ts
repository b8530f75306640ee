import type { ColumnType } from '../../schema/column-type.ts';
import { integerValue } from '../../schema/decimal-text.ts';
import type { Value } from '../../schema/value.ts';
import { compareExact, type Exact, parseDecimal, rescale, roundEven, toInteger } from '../values/decimal.ts';
import { Fault } from '../values/fault.ts';
import { fromHex } from '../values/text.ts';
import type { Site } from './operation.ts';
import { isNumberText, numberPrefix } from './storage.ts';
import { DECIMAL, isTextual } from './types.ts';

/** Whether an integer is inside the type's limits. */
export function limitTest({ min, max }: ColumnType): (value: Exact) => boolean {
  if (min === undefined || max === undefined) return () => true;
  const [low, high] = [Number(min), Number(max)];
  return (value) =>
    typeof value === 'number'
      ? value >= low && value <= high
      : compareExact(value, min) >= 0 && compareExact(value, max) <= 0;
}

function digitsOf(text: string, whole: boolean, { rules }: Site): string {
  const strict = !rules.looseTypes || rules.warningsAreErrors;
  const integral = whole && rules.storedForms;
  if (strict && !(integral ? /^\s*[+-]?\d+\s*$/.test(text) : isNumberText(text))) {
    throw new Fault(`it is not ${integral ? 'an integer' : 'a number'}`);
  }
  return (integral ? /^\s*[+-]?\d+/.exec(text)?.[0] : numberPrefix(text)) ?? '0';
}

/** Gives the value as an exact number, or as the digits of one. */
function numberReader(from: ColumnType, to: ColumnType, site: Site): ((value: Value) => Exact) | undefined {
  const { looseTypes, storageClasses } = site.rules;
  const whole = to.kind === 'integer';
  const read = (text: string, integral = whole): Exact => {
    const digits = digitsOf(to.declared === 'money' ? text.replace(/[$,]/g, '') : text, integral, site);
    const exact = to.kind === 'float' ? digits : parseDecimal(digits);
    if (exact === undefined) throw new Fault('the number is too large');
    return exact;
  };
  if (from.kind === 'integer' || from.kind === 'decimal') return (value) => value as Exact;
  if (from.kind === 'boolean') return Number;
  if (from.kind === 'bit') return (value) => integerValue(BigInt(`0b0${value}`));
  if (from.kind === 'json') return (value) => read(String(value).replace(looseTypes ? /^"|"$/g : /^$/, ''), false);
  if (from.kind === 'bytes' && storageClasses) return (value) => read(fromHex(String(value)));
  // An enum or a set stands for its position there, which its text does not tell.
  if (isTextual(from)) return from.kind === 'text' || !looseTypes ? (value) => read(String(value)) : undefined;
  if (from.kind !== 'float') return undefined;
  if (to.kind === 'float') return (value) => value as number;
  return (value) => {
    const float = value as number;
    if (!Number.isFinite(float)) throw new Fault('it is not a finite number');
    if (whole) return integerValue(BigInt(storageClasses ? Math.trunc(float) : roundEven(float)));
    const digits = looseTypes ? float : Number(float.toPrecision(from.precision === 24 ? 6 : 15));
    return parseDecimal(String(digits)) ?? 0;
  };
}

function integerFitter(to: ColumnType, { rules }: Site): (value: Exact) => Value {
  const fits = limitTest(to);
  return (value) => {
    const integer = toInteger(value, rules.storageClasses ? 'zero' : 'nearest');
    if (fits(integer)) return integer;
    if (!rules.looseTypes || rules.warningsAreErrors) throw new Fault(`it is out of range for ${to.declared}`);
    return toInteger((Number(integer) < 0 ? to.min : to.max) ?? 0);
  };
}

function decimalFitter({ precision, scale, declared }: ColumnType): (value: Exact) => Value {
  if (scale === undefined) return String;
  return (value) => {
    const text = rescale(String(value), scale);
    const wholeDigits = text.replace(/^-?0?|\..*/g, '').length;
    if (precision !== undefined && wholeDigits > precision - scale)
      throw new Fault(`it is out of range for ${declared}`);
    return text;
  };
}

export function numberCast(from: ColumnType, to: ColumnType, site: Site): ((value: Value) => Value) | undefined {
  if (to === DECIMAL && (from.kind === 'decimal' || from.kind === 'integer')) return String;
  const read = numberReader(from, to, site);
  if (!read) return undefined;
  if (to.kind === 'float') {
    const single = to.precision === 24 && site.rules.storedForms;
    return (value) => (single ? Math.fround(Number(read(value))) : Number(read(value)));
  }
  const fit = to.kind === 'integer' ? integerFitter(to, site) : decimalFitter(to);
  return (value) => fit(read(value));
}
