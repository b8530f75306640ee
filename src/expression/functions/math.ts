import { integerValue } from '../../schema/decimal-text.ts';
import type { Value } from '../../schema/value.ts';
import { arithmetic, finite, numberType } from '../evaluate/arithmetic.ts';
import { type Builder, badInput, checkCount, define, paramsOf, pure } from '../evaluate/operation.ts';
import { BIGINT, DECIMAL, decimalType, FLOAT, INTEGER, scaleOfType } from '../evaluate/types.ts';
import {
  divide,
  type Exact,
  multiply,
  type Rounding,
  rescale,
  roundEven,
  scaleOf,
  toInteger,
  trimScale,
} from '../values/decimal.ts';
import { Fault } from '../values/fault.ts';

function floating(
  list: string,
  compute: (a: number, b: number) => number,
  reason = 'it is outside the domain',
): Builder {
  return define(list, FLOAT, (site) => (a: number, b: number) => {
    const result = compute(a, b);
    return Number.isNaN(result) ? badInput(site, reason) : finite(result);
  });
}

function logarithm(list: string, compute: (a: number, b?: number) => number): Builder {
  return define(list, FLOAT, (site) => (a: number, b?: number) => {
    const result = compute(a, b);
    return a > 0 && Number.isFinite(result)
      ? result + 0
      : badInput(site, 'only a positive number has a logarithm', true);
  });
}

const MAX_EXACT_EXPONENT = 64;

export const power: Builder = (args, site) => {
  checkCount(args, site, 2);
  const [base, exponent] = args.map((arg) => numberType(arg, site).kind);
  const exact = base === 'decimal' || (base === 'integer' && !site.rules.storedForms);
  const times = args[1].constant;
  const small =
    exponent !== 'float' &&
    Number.isInteger(Number(times ?? Number.NaN)) &&
    Number(times) >= 0 &&
    Number(times) <= MAX_EXACT_EXPONENT;
  if (site.rules.looseTypes || !exact || !small) {
    return floating('float float', (a, b) => a ** b, 'a negative number has no such power')(args, site);
  }
  const run = (value: Exact): Value => {
    const product = Array.from({ length: Number(times) }).reduce<string>((soFar) => multiply(soFar, value), '1');
    return base === 'integer' ? toInteger(product) : product;
  };
  return { type: base === 'integer' ? BIGINT : DECIMAL, run };
};

const FLOAT_ROUNDING: Record<Rounding, (value: number) => number> = {
  nearest: roundEven,
  up: Math.ceil,
  down: Math.floor,
  zero: Math.trunc,
};

function rounding(way: Rounding, list: string): Builder {
  return (args, site) => {
    const { rules } = site;
    const params = [undefined, paramsOf(list, args, site)[1]];
    const from = numberType(args[0], site);
    params[0] = from;
    const byDigits = way === 'nearest' && rules.storageClasses;
    if (byDigits || (from.kind === 'float' && !rules.storedForms)) {
      const run = (value: number, digits = 0): number => {
        const exact = byDigits && Math.abs(value) < 1e21 ? value.toFixed(30) : String(value);
        return Number(rescale(exact, byDigits ? Math.min(30, Math.max(0, digits)) : digits, way));
      };
      return { type: FLOAT, params: [FLOAT, params[1]], run };
    }
    // PostgreSQL rounds an integer as a float, unless it is given digits.
    const floats = from.kind === 'integer' && args.length === 1 && rules.integerLimit === 'operands';
    if (from.kind === 'float' || floats) {
      const run = (value: number, digits = 0): number => {
        const unit = 10 ** Math.abs(digits);
        return finite(digits < 0 ? FLOAT_ROUNDING[way](value / unit) * unit : FLOAT_ROUNDING[way](value * unit) / unit);
      };
      return { type: FLOAT, params: [FLOAT, params[1]], run };
    }
    if (from.kind === 'integer' && rules.integerLimit !== 'operands') {
      return {
        type: from.min === '0' ? from : BIGINT,
        params,
        run: (value: Exact, digits = 0) => (digits >= 0 ? value : toInteger(rescale(String(value), digits, way))),
      };
    }
    if (rules.looseTypes && (way === 'up' || way === 'down')) {
      return { type: BIGINT, params, unrounded: true, run: (value: Exact) => toInteger(value, way) };
    }
    const digits = args.length === 1 ? 0 : args[1].constant;
    const type = decimalType(typeof digits === 'number' ? Math.max(0, digits) : undefined);
    return { type, params, unrounded: true, run: (value: Exact, scale = 0) => rescale(String(value), scale, way) };
  };
}

const abs: Builder = (args, site) => {
  checkCount(args, site, 1);
  const from = numberType(args[0], site);
  const type = from.kind === 'integer' ? BIGINT : from.kind === 'float' ? FLOAT : decimalType(scaleOfType(from));
  const run = (value: Exact): Exact => (typeof value === 'number' ? Math.abs(value) : value.replace('-', ''));
  return {
    type: from.kind === 'integer' && site.rules.integerLimit !== 'none' ? from : type,
    params: [from],
    unrounded: true,
    run,
  };
};

function gcd(a: Exact, b: Exact): bigint {
  let [x, y] = [BigInt(a), BigInt(b)];
  while (y !== 0n) [x, y] = [y, x % y];
  return x < 0n ? -x : x;
}

function widthBucket(value: number, low: number, high: number, count: number): number {
  if (count < 1 || low === high) throw new Fault('it needs a positive count and two different limits');
  return Math.min(count + 1, Math.max(0, Math.floor(((value - low) / (high - low)) * count) + 1));
}

const TRIGONOMETRY = ['sin', 'cos', 'tan', 'asin', 'acos', 'sinh', 'cosh', 'tanh', 'exp', 'cbrt'] as const;
const arcTangent = (y: number, x?: number): number => (x === undefined ? Math.atan(y) : Math.atan2(y, x));

export const mathFunctions: Record<string, Builder> = {
  ...Object.fromEntries(TRIGONOMETRY.map((name) => [name, floating('float', Math[name])])),
  abs,
  power,
  round: rounding('nearest', 'any int?'),
  trunc: rounding('zero', 'any int?'),
  ceil: rounding('up', 'any'),
  floor: rounding('down', 'any'),
  sign: pure('float', INTEGER, (value: number) => Math.sign(value) + 0),
  sqrt: floating('float', Math.sqrt, 'a negative number has no square root'),
  ln: logarithm('float', Math.log),
  log: logarithm('float float?', (a, b) => (b === undefined ? Math.log10(a) : Math.log(b) / Math.log(a))),
  log10: logarithm('float', Math.log10),
  log2: logarithm('float', Math.log2),
  atan: floating('float float?', arcTangent),
  atan2: floating('float float', arcTangent),
  cot: floating('float', (angle) => 1 / Math.tan(angle)),
  degrees: floating('float', (angle) => angle * (180 / Math.PI)),
  radians: floating('float', (angle) => angle * (Math.PI / 180)),
  pi: pure('', FLOAT, () => Math.PI),
  div: (args, site) => {
    checkCount(args, site, 2);
    return arithmetic('div')(args, site);
  },
  gcd: pure('bigint bigint', BIGINT, (a: Exact, b: Exact) => integerValue(gcd(a, b))),
  lcm: pure('bigint bigint', BIGINT, (a: Exact, b: Exact) =>
    a === 0 || b === 0 ? 0 : toInteger(divide(multiply(a, b).replace('-', ''), String(gcd(a, b)), 0, 'zero')),
  ),
  scale: pure('decimal', INTEGER, scaleOf),
  min_scale: pure('decimal', INTEGER, (value: string) => scaleOf(trimScale(value))),
  trim_scale: pure('decimal', DECIMAL, trimScale),
  width_bucket: pure('float float float int', INTEGER, widthBucket),
  bit_count: pure(
    'bigint',
    INTEGER,
    (value: Exact) => BigInt.asUintN(64, BigInt(value)).toString(2).replaceAll('0', '').length,
  ),
};
