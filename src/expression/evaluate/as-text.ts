import type { ColumnType } from '../../schema/column-type.ts';
import type { Value } from '../../schema/value.ts';
import type { ExpressionRules } from '../rules.ts';
import { writeArray } from '../values/array-text.ts';
import { parseDecimal } from '../values/decimal.ts';
import { formatInterval, parseInterval } from '../values/interval.ts';
import { parseJson, writeJson } from '../values/json.ts';
import { fromHex } from '../values/text.ts';
import { UnsupportedExpression } from './operation.ts';
import { TEXT } from './types.ts';

/** The fewest digits that give the same 24-bit float. */
function shortestSingle(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(9));
}

function floatText(value: number, single: boolean, rules: ExpressionRules): string {
  if (!rules.storedForms || !Number.isFinite(value)) return String(value);
  const short = single ? shortestSingle(value) : value;
  const [mantissa, power] = short.toExponential().split('e');
  const exponent = Number(power);
  const terse = rules.looseTypes && !rules.storageClasses;
  const pointed = (digits: string): string => (rules.storageClasses && !digits.includes('.') ? `${digits}.0` : digits);
  const plain = exponent >= (terse ? -15 : -4) && exponent < (single && !terse ? 6 : 15);
  if (plain) return pointed(parseDecimal(String(short)) ?? '');
  if (terse) return `${mantissa}e${exponent}`;
  return `${pointed(mantissa)}e${power[0]}${power.slice(1).padStart(2, '0')}`;
}

/** How the database writes a value of the type, which is not NULL, as text. */
export function textWriter(type: ColumnType, rules: ExpressionRules): (value: Value) => string {
  switch (type.kind) {
    case 'boolean':
      return rules.looseTypes ? (value) => (value ? '1' : '0') : String;
    case 'float':
      return (value) => floatText(value as number, type.precision === 24, rules);
    case 'bytes':
      return (value) => (rules.looseTypes ? fromHex(String(value)) : `\\x${value}`);
    case 'time':
    case 'timestamp': {
      const digits = rules.looseTypes ? (type.precision ?? 0) : 0;
      const zone = type.withTimeZone && rules.storedForms && !rules.looseTypes ? '+00' : '';
      if (digits === 0) return (value) => `${value}${zone}`;
      return (value) => {
        const [whole, fraction = ''] = String(value).split('.');
        return `${whole}.${fraction.padEnd(digits, '0')}`;
      };
    }
    case 'interval':
      return (value) => {
        const interval = parseInterval(String(value));
        return interval ? formatInterval(interval) : String(value);
      };
    case 'json':
      if (!/jsonb/i.test(type.declared) || !rules.spacedJson) return String;
      return (value) => writeJson(parseJson(String(value)) ?? null, true, true);
    case 'array': {
      const write = plainWriter(type.element ?? TEXT, rules);
      return (value) => writeArray(value as Value[], write);
    }
    case 'composite':
    case 'spatial':
      throw new UnsupportedExpression(`A value of type ${type.declared} cannot be read as text.`);
    default:
      return String;
  }
}

/** The same inside an array or a `concat`, where PostgreSQL shortens a boolean. */
export function plainWriter(type: ColumnType, rules: ExpressionRules): (value: Value) => string {
  const short = type.kind === 'boolean' && rules.storedForms && !rules.looseTypes;
  return short ? (value) => (value ? 't' : 'f') : textWriter(type, rules);
}
