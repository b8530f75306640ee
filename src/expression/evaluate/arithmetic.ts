import type { ColumnType } from '../../schema/column-type.ts';
import { integerValue } from '../../schema/decimal-text.ts';
import type { Value } from '../../schema/value.ts';
import {
  add,
  divide,
  type Exact,
  MAX_DIGITS,
  multiply,
  quotientScale,
  remainder,
  scaleOf,
  toInteger,
  trimScale,
} from '../values/decimal.ts';
import { Fault } from '../values/fault.ts';
import { limitTest } from './number-casts.ts';
import { type Builder, badInput, mismatch, type Operand, type Operation, type Site } from './operation.ts';
import {
  BIGINT,
  DECIMAL,
  decimalType,
  FLOAT,
  INTEGER,
  isUntyped,
  NULL_TYPE,
  scaleOfType,
  UNSIGNED,
  widestInteger,
} from './types.ts';

export type Arithmetic = '+' | '-' | '*' | '/' | '%' | 'div';

const ON_NUMBERS: Record<Arithmetic, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  div: (a, b) => (a - (a % b)) / b,
};

const ON_BIGINTS: Record<Arithmetic, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  div: (a, b) => a / b,
};

const MAX_LOOSE_SCALE = 38;

/** The kind of number that a value is in a sum. */
export function numberType(arg: Operand, site: Site): ColumnType {
  const { type } = arg;
  const { looseTypes } = site.rules;
  if (type.kind === 'integer' || type.kind === 'decimal' || type.kind === 'float') return type;
  if (type === NULL_TYPE || type.kind === 'boolean') return INTEGER;
  if (looseTypes && type.kind === 'bit') return UNSIGNED;
  if (looseTypes && (type.kind === 'text' || type.kind === 'json' || type.kind === 'bytes')) return FLOAT;
  if (isUntyped(type)) return /^\s*[+-]?\d{1,18}\s*$/.test(String(arg.constant)) ? BIGINT : DECIMAL;
  if (type.kind === 'text') return DECIMAL;
  throw mismatch([arg], site);
}

export function finite(value: number): number {
  if (!Number.isFinite(value)) throw new Fault('the result is out of range');
  return value + 0;
}

function integerOperation(operator: Arithmetic, types: ColumnType[], { rules }: Site): Operation {
  const unsigned = rules.unsignedBits && (operator === '%' ? types.slice(0, 1) : types).some(({ min }) => min === '0');
  const type = rules.integerLimit === 'operands' ? widestInteger(types) : unsigned ? UNSIGNED : BIGINT;
  const fits =
    rules.integerLimit === 'none' ? (value: Exact): boolean => String(value).length < MAX_DIGITS : limitTest(type);
  const [low, high] = rules.integerLimit === 'none' ? [-Infinity, Infinity] : [Number(type.min), Number(type.max)];
  const small = ON_NUMBERS[operator === '/' ? 'div' : operator];
  const large = ON_BIGINTS[operator];
  const run = (a: Exact, b: Exact): Value => {
    const quick = typeof a === 'number' && typeof b === 'number' ? small(a, b) : Number.NaN;
    if (Number.isSafeInteger(quick) && quick >= low && quick <= high) return quick + 0;
    const result = integerValue(large(BigInt(a), BigInt(b)));
    if (!fits(result)) throw new Fault(`the result is out of range for ${type.declared}`);
    return result;
  };
  return { type, run };
}

/** MySQL divides in groups of nine digits, and keeps them all until the result is shown. */
function carriedScale(a: Exact, b: Exact, extra: number): number {
  const grouped = (digits: number): number => Math.ceil(digits / 9) * 9;
  const [left, right] = [scaleOf(a), scaleOf(b)];
  return Math.max(grouped(left) + grouped(right), grouped(left + right + extra));
}

function decimalOperation(operator: Arithmetic, types: ColumnType[], { rules }: Site): Operation {
  const [left, right] = types.map((type) => scaleOfType(type) ?? Number.NaN);
  const scaled = (scale: number): ColumnType =>
    Number.isNaN(scale) ? DECIMAL : decimalType(rules.looseTypes ? Math.min(scale, MAX_LOOSE_SCALE) : scale);
  const extra = rules.divisionDecimals;
  if (operator === '*') return { type: scaled(left + right), run: multiply };
  if (operator === 'div') return { type: BIGINT, run: (a: Exact, b: Exact) => toInteger(divide(a, b, 0, 'zero')) };
  if (operator !== '/') {
    const run = operator === '%' ? remainder : operator === '+' ? add : (a: Exact, b: Exact) => add(a, b, -1);
    return { type: scaled(Math.max(left, right)), run };
  }
  if (extra !== undefined) {
    return { type: scaled(left + extra), run: (a: Exact, b: Exact) => divide(a, b, carriedScale(a, b, extra), 'zero') };
  }
  const quotient = (a: Exact, b: Exact): string => divide(a, b, quotientScale(a, b), 'nearest');
  return { type: DECIMAL, run: rules.integerDivision ? quotient : (a: Exact, b: Exact) => trimScale(quotient(a, b)) };
}

function floatOperation(operator: Arithmetic, types: ColumnType[], site: Site): Operation {
  const params = [FLOAT, FLOAT];
  const compute = ON_NUMBERS[operator];
  if (operator === 'div')
    return { ...decimalOperation(operator, [DECIMAL, DECIMAL], site), params: [DECIMAL, DECIMAL] };
  if (operator === '%' && site.rules.storageClasses) {
    return { type: FLOAT, params: [BIGINT, BIGINT], run: (a: Exact, b: Exact) => Number(BigInt(a) % BigInt(b)) };
  }
  const single =
    site.rules.storedForms &&
    !site.rules.looseTypes &&
    types.every((type) => type.kind === 'float' && type.precision === 24);
  if (single) return { type: types[0], run: (a: number, b: number) => finite(Math.fround(compute(a, b))) };
  return { type: FLOAT, params, run: (a: number, b: number) => finite(compute(a, b)) };
}

export function arithmetic(operator: Arithmetic): Builder {
  return (args, site) => {
    const types = args.map((arg) => numberType(arg, site));
    const whole = types.every(({ kind }) => kind === 'integer') && (operator !== '/' || site.rules.integerDivision);
    const build = types.some(({ kind }) => kind === 'float')
      ? floatOperation
      : whole
        ? integerOperation
        : decimalOperation;
    const operation = { params: types, unrounded: true, ...build(operator, types, site) };
    if (operator === '+' || operator === '-' || operator === '*') return operation;
    const run = operation.run as (a: Exact, b: Exact) => Value;
    const guarded = (a: Exact, b: Exact): Value =>
      Number(b) === 0 ? badInput(site, 'division by zero', true) : run(a, b);
    return { ...operation, run: guarded };
  };
}

const ON_BITS: Record<string, (a: bigint, b: bigint) => bigint> = {
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '#': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '~': (a) => ~a,
};

export function bitwise(operator: string): Builder {
  return (args, site) => {
    const { rules } = site;
    const compute = ON_BITS[operator];
    const types = args.map((arg) => numberType(arg, site));
    if (!rules.looseTypes && types.some(({ kind }) => kind !== 'integer')) throw mismatch(args, site);
    const shifts = operator === '<<' || operator === '>>';
    const narrow = rules.integerLimit === 'operands' ? widestInteger(shifts ? [types[0]] : types) : BIGINT;
    const type = rules.unsignedBits ? UNSIGNED : narrow;
    const bits = rules.unsignedBits ? 64 : BigInt(type.max ?? 0).toString(2).length + 1;
    const wrap = (value: bigint): bigint =>
      rules.unsignedBits ? BigInt.asUintN(64, value) : BigInt.asIntN(bits, value);
    const count = (by: bigint): bigint =>
      rules.looseTypes ? (by > 64n ? 64n : by < -64n ? -64n : by) : by & BigInt(Math.max(32, bits) - 1);
    const run = (a: Exact, b: Exact = 0): Value => {
      const right = rules.unsignedBits || !shifts ? wrap(BigInt(b)) : BigInt(b);
      return integerValue(wrap(compute(wrap(BigInt(a)), shifts ? count(right) : right)));
    };
    return { type, params: types.map((from) => (from.kind === 'integer' ? from : BIGINT)), run };
  };
}
