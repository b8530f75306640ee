import type { ColumnType } from '../schema/column-type.ts';
import { toUnits } from '../schema/decimal-text.ts';
import type { Domain, JsonType, ValueRange } from '../schema/domain.ts';
import type { Value } from '../schema/value.ts';
import { compilePattern } from './match.ts';

type Test = (value: Value) => boolean;
type Bound = string | number;

const EXACT_SCALE = 60;
const FLOAT_MAX = 3.4028234e38;

export function codePointLength(text: string): number {
  let count = text.length;
  for (let at = 0; at < text.length; at++) if ((text.charCodeAt(at) & 0xfc00) === 0xdc00) count--;
  return count;
}

/** Floats decide all but a tie, where the digits do. */
function compareNumbers(value: Bound, bound: Bound, roughBound: number): number {
  const apart = Number(value) - roughBound;
  if (apart !== 0 || value === bound) return apart;
  return Number((toUnits(value, EXACT_SCALE) ?? 0n) - (toUnits(bound, EXACT_SCALE) ?? 0n));
}

function rangeTest(type: ColumnType, { min, max }: ValueRange): Test {
  if (type.kind === 'date' || type.kind === 'time' || type.kind === 'timestamp') {
    return (value) =>
      (min === undefined || (value as string) >= min) && (max === undefined || (value as string) <= max);
  }
  const low = min === undefined ? -Infinity : Number(min);
  const high = max === undefined ? Infinity : Number(max);
  if (type.kind === 'float') return (value) => (value as number) >= low && (value as number) <= high;
  return (value) => {
    const rough = Number(value);
    if (rough > low && rough < high) return true;
    return (
      (min === undefined || compareNumbers(value as Bound, min, low) >= 0) &&
      (max === undefined || compareNumbers(value as Bound, max, high) <= 0)
    );
  };
}

function digitsTest(precision: number, scale: number): Test {
  const wholeDigits = precision - scale;
  if (wholeDigits <= 0) return (value) => Math.abs(Number(value)) < 10 ** wholeDigits;
  const longest = wholeDigits + (scale > 0 ? scale + 1 : 0);
  return (value) =>
    (value as string).length <= longest || ((value as string).length === longest + 1 && (value as string)[0] === '-');
}

function multipleTest(step: number): Test {
  const units = toUnits(step, EXACT_SCALE) || 1n;
  const whole = Number.isInteger(step);
  return (value) =>
    whole && typeof value === 'number'
      ? value % step === 0
      : (toUnits(value as Bound, EXACT_SCALE) ?? 1n) % units === 0n;
}

function lengthTest(type: ColumnType, domain: Domain): Test | undefined {
  const limited = type.kind === 'text' || type.kind === 'bytes' || type.kind === 'bit';
  const max = Math.min(domain.length?.max ?? Infinity, (limited ? type.length : undefined) ?? Infinity);
  const min = Math.max(domain.length?.min ?? 0, type.kind === 'bit' && type.fixedLength ? (type.length ?? 0) : 0);
  if ((min === 0 && max === Infinity) || type.kind === 'json') return undefined;
  if (type.kind === 'array' || type.kind === 'bit' || type.kind === 'bytes') {
    const width = type.kind === 'bytes' ? 2 : 1;
    return (value) => (value as string).length >= min * width && (value as string).length <= max * width;
  }
  if (min === 0) return (value) => (value as string).length <= max || codePointLength(String(value)) <= max;
  return (value) => {
    const text = String(value);
    if (text.length <= max && text.length >= min * 2 - 1) return true;
    const count = codePointLength(text);
    return count >= min && count <= max;
  };
}

function bytesTest(type: ColumnType, max: number): Test {
  if (type.kind === 'bytes') return (value) => (value as string).length <= max * 2;
  const surelyFits = Math.floor(max / 3);
  return (value) => (value as string).length <= surelyFits || Buffer.byteLength(String(value)) <= max;
}

function codePointTest(highest: number): Test {
  return (value) => {
    const text = value as string;
    for (let at = 0; at < text.length; at++) if ((text.codePointAt(at) ?? 0) > highest) return false;
    return true;
  };
}

function jsonTest({ types, keys }: NonNullable<Domain['json']>, length: Domain['length']): Test {
  return (value) => {
    let parsed: unknown;
    try {
      parsed = JSON.parse(value as string);
    } catch {
      return false;
    }
    const type = (parsed === null ? 'null' : Array.isArray(parsed) ? 'array' : typeof parsed) as JsonType;
    if (types && !types.includes(type)) return false;
    if (Array.isArray(parsed)) return parsed.length >= (length?.min ?? 0) && parsed.length <= (length?.max ?? Infinity);
    return type !== 'object' || !keys || keys.every((key) => Object.hasOwn(parsed as object, key));
  };
}

/** Values that the database takes for equal get the same key. */
function keyReader(type: ColumnType): (value: Value) => unknown {
  if (type.kind === 'decimal') return (value) => toUnits(value as Bound, EXACT_SCALE);
  if (type.kind === 'array' || type.kind === 'composite') return (value) => JSON.stringify(value);
  return (value) => value;
}

function listTest(values: Value[], key: (value: Value) => unknown, wanted: boolean): Test {
  const listed = new Set(values.filter((value) => value !== null).map(key));
  return (value) => listed.has(key(value)) === wanted;
}

function typeTests(type: ColumnType, domain: Domain): (Test | undefined | false)[] {
  const { kind, labels, precision, scale } = type;
  const known = new Set(labels);
  const element = kind === 'array' && type.element && domainTest(type.element, domain.element ?? {});
  const fields = type.fields?.map((field) => domainTest(field.type, {}));
  const gaps = domain.element?.nulls !== 'never';
  return [
    (type.min !== undefined || type.max !== undefined) && rangeTest(type, type),
    kind === 'decimal' && precision !== undefined && digitsTest(precision, scale ?? 0),
    kind === 'float' && precision === 24 && ((value) => !(Math.abs(value as number) > FLOAT_MAX)),
    kind === 'text' && type.maxCodePoint !== undefined && codePointTest(type.maxCodePoint),
    kind === 'enum' && labels && ((value) => known.has(value as string)),
    kind === 'set' &&
      labels &&
      ((value) => value === '' || (value as string).split(',').every((label) => known.has(label))),
    element &&
      function elements(value): boolean {
        const nested = type.element?.kind !== 'array' && type.element?.kind !== 'composite';
        return (value as Value[]).every((item) =>
          item === null ? gaps : nested && Array.isArray(item) ? elements(item) : element(item),
        );
      },
    fields && ((value) => (value as Value[]).every((item, n) => item === null || fields[n]?.(item))),
  ];
}

function domainTests(type: ColumnType, domain: Domain): (Test | undefined | false)[] {
  const ranges = domain.ranges?.map((range) => rangeTest(type, range));
  const matches = domain.pattern && compilePattern(domain.pattern);
  const maxBytes = Math.min(domain.maxBytes ?? Infinity, type.maxBytes ?? Infinity);
  const key = keyReader(type);
  const looseKey = type.caseInsensitive ? (value: Value): string => String(value).toLowerCase().trimEnd() : key;
  return [
    domain.nulls === 'always' && (() => false),
    domain.values && listTest(domain.values, key, true),
    domain.excluded && listTest(domain.excluded, looseKey, false),
    ranges && (ranges.length === 1 ? ranges[0] : (value) => ranges.some((test) => test(value))),
    domain.multipleOf !== undefined && multipleTest(domain.multipleOf),
    lengthTest(type, domain),
    maxBytes < Infinity && bytesTest(type, maxBytes),
    domain.letterCase === 'lower' && ((value) => (value as string).toLowerCase() === value),
    domain.letterCase === 'upper' && ((value) => (value as string).toUpperCase() === value),
    matches && ((value) => matches(String(value))),
    (domain.json || (type.kind === 'json' && domain.length)) &&
      jsonTest(domain.json ?? {}, type.kind === 'json' ? domain.length : undefined),
  ];
}

/** Whether a value that is not NULL fits both the domain and its type's own limits. Only the needed tests run. */
export function domainTest(type: ColumnType, domain: Domain): Test {
  const tests = [...typeTests(type, domain), ...domainTests(type, domain)].filter((test) => !!test);
  if (tests.length === 0) return () => true;
  return tests.reduce((before, test) => (value) => before(value) && test(value));
}
