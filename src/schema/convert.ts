import { parseTimestamp, toIsoInstant } from './calendar.ts';
import type { ColumnType } from './column-type.ts';
import { formatUnits, integerValue, toUnits } from './decimal-text.ts';
import type { Value } from './value.ts';

/** A value that cannot stand in a column of the type. The message says what it is not. */
export class ValueMismatch extends Error {}

export type Converter = (raw: unknown) => Value;
type Attempt = (raw: NonNullable<unknown>) => Value | undefined;

const TRUTHS: Record<string, boolean> = { true: true, t: true, yes: true, y: true, 1: true };
const FALSEHOODS: Record<string, boolean> = { false: true, f: true, no: true, n: true, 0: true };
const UUID = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const TIME = /^(\d\d?):([0-5]\d)(?::([0-5]\d)(\.\d+)?)?Z?$/;

function jsonText(raw: unknown): string | undefined {
  return JSON.stringify(raw, (_key, item: unknown) => (typeof item === 'bigint' ? integerValue(item) : item));
}

function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function unitsOf(raw: unknown, scale: number): bigint | undefined {
  return typeof raw === 'object' ? undefined : toUnits(String(typeof raw === 'boolean' ? Number(raw) : raw), scale);
}

const asInteger: Attempt = (raw) => {
  if (Number.isSafeInteger(raw)) return raw as number;
  const units = unitsOf(raw, 0);
  return units === undefined ? undefined : integerValue(units);
};

function asDecimal(scale: number | undefined): Attempt {
  const fraction = scale === undefined ? '(?:\\.\\d+)?' : scale > 0 ? `\\.\\d{${scale}}` : '';
  const ready = new RegExp(`^-?(?:0|[1-9]\\d*)${fraction}$`);
  return (raw) => {
    if (typeof raw === 'string' && ready.test(raw)) return raw;
    const units = unitsOf(raw, scale ?? 20);
    if (units === undefined) return undefined;
    return scale === undefined ? formatUnits(units, 20).replace(/\.?0*$/, '') : formatUnits(units, scale);
  };
}

const asFloat: Attempt = (raw) => {
  const number = typeof raw === 'object' || raw === '' ? Number.NaN : Number(raw);
  return Number.isFinite(number) ? number : undefined;
};

const asBoolean: Attempt = (raw) => {
  if (typeof raw === 'boolean') return raw;
  const word = String(raw).toLowerCase();
  return TRUTHS[word] === true ? true : FALSEHOODS[word] === true ? false : undefined;
};

function asTimestamp(raw: unknown): string | undefined {
  if (raw instanceof Date) return Number.isNaN(raw.getTime()) ? undefined : parseTimestamp(raw.toISOString());
  return typeof raw === 'string' ? parseTimestamp(raw) : undefined;
}

/** Cuts a fraction to what the type keeps, so that every engine and export holds the same instant. */
function cutFraction(value: string | undefined, whole: number, digits = 6): string | undefined {
  if (value === undefined || value.length <= whole) return value;
  return value.slice(0, whole) + value.slice(whole, whole + 1 + digits).replace(/\.?0*$/, '');
}

function asTime(raw: unknown): string | undefined {
  const match = typeof raw === 'string' ? TIME.exec(raw) : null;
  if (!match) return asTimestamp(raw)?.slice(11);
  return +match[1] > 24 ? undefined : `${match[1].padStart(2, '0')}:${match[2]}:${match[3] ?? '00'}${match[4] ?? ''}`;
}

const asText: Attempt = (raw) => {
  if (typeof raw === 'string') return raw;
  if (raw instanceof Date) return asTimestamp(raw);
  if (raw instanceof Uint8Array) return Buffer.from(raw).toString('hex');
  if (raw instanceof Promise || typeof raw === 'function' || Number.isNaN(raw)) return undefined;
  return typeof raw === 'object' ? jsonText(raw) : String(raw);
};

function asBytes(type: ColumnType): Attempt {
  return (raw) => {
    if (raw instanceof Uint8Array) return Buffer.from(raw).toString('hex');
    if (typeof raw !== 'string') return undefined;
    if (/^(?:\\x|0x)(?:[0-9a-f]{2})*$/i.test(raw)) return raw.slice(2).toLowerCase();
    if (type.length === 16 && UUID.test(raw)) return raw.replaceAll('-', '').toLowerCase();
    return Buffer.from(raw).toString('hex');
  };
}

const asJson: Attempt = (raw) => {
  if (raw instanceof Promise) return undefined;
  return typeof raw === 'string' && /^\s*[[{"]/.test(raw) && parsedJson(raw) !== undefined ? raw : jsonText(raw);
};

function listOf(raw: unknown): unknown[] | undefined {
  if (Array.isArray(raw)) return raw;
  if (typeof raw !== 'string') return undefined;
  if (/^\{[^"{}]*\}$/.test(raw)) return raw === '{}' ? [] : raw.slice(1, -1).split(/\s*,\s*/);
  const parsed = parsedJson(raw);
  return Array.isArray(parsed) ? parsed : undefined;
}

function asArray(type: ColumnType): Attempt {
  const element = converterFor(type.element ?? { kind: 'text', declared: 'text' });
  const nests = type.element?.kind !== 'json' && type.element?.kind !== 'composite';
  const convert = (item: unknown): Value => (nests && Array.isArray(item) ? item.map(convert) : element(item));
  return (raw) => listOf(raw)?.map(convert);
}

function asComposite({ fields = [] }: ColumnType): Attempt {
  const converters = fields.map((field) => converterFor(field.type));
  return (raw) => {
    const record = typeof raw === 'string' ? parsedJson(raw) : raw;
    if (typeof record !== 'object' || record === null) return undefined;
    return fields.map(({ name }, at) => converters[at](Reflect.get(record, Array.isArray(record) ? at : name)));
  };
}

function attemptFor(type: ColumnType, trusted: boolean): Attempt {
  switch (type.kind) {
    case 'integer':
      return asInteger;
    case 'decimal':
      return asDecimal(type.scale);
    case 'float':
      return asFloat;
    case 'boolean':
      return asBoolean;
    case 'date':
      return (raw) =>
        trusted && typeof raw === 'string' && raw.length === 10 && raw[4] === '-'
          ? raw
          : asTimestamp(raw)?.slice(0, 10);
    case 'timestamp':
      return (raw) =>
        trusted && typeof raw === 'string' && raw.length === 19
          ? raw
          : cutFraction(asTimestamp(raw), 19, type.precision);
    case 'time':
      return (raw) => cutFraction(asTime(raw), 8, type.precision);
    case 'uuid':
      return (raw) => (typeof raw === 'string' && UUID.test(raw) ? raw.toLowerCase() : undefined);
    case 'bytes':
      return asBytes(type);
    case 'json':
      return asJson;
    case 'array':
      return asArray(type);
    case 'composite':
      return asComposite(type);
    case 'set':
      return (raw) => (Array.isArray(raw) ? raw.join(',') : asText(raw));
    case 'bit':
      return (raw) => (typeof raw === 'boolean' ? String(Number(raw)) : /^[01]*$/.exec(String(raw))?.[0]);
    default:
      return asText;
  }
}

/** A value as a message shows it. */
export function showValue(raw: unknown): string {
  if (raw === null || raw === undefined) return 'NULL';
  const text =
    typeof raw === 'string' ? `'${raw}'` : raw instanceof Promise ? 'a promise' : (asText(raw) ?? String(raw));
  return String(text).length > 80 ? `${String(text).slice(0, 77)}...` : String(text);
}

/** Turns any JavaScript value into the column's form. `trusted` skips the proof that a well-shaped date exists. */
export function converterFor(type: ColumnType, trusted = false): Converter {
  const attempt = attemptFor(type, trusted);
  const takesText = type.kind === 'text';
  return (raw) => {
    if (takesText && typeof raw === 'string') return raw;
    if (raw === null || raw === undefined) return null;
    const value = attempt(raw);
    if (value === undefined) throw new ValueMismatch(`${showValue(raw)} is not a value of type ${type.declared}`);
    return value;
  };
}

/** Turns a value of one column type into one of another. */
export function converterBetween(from: ColumnType, to: ColumnType): (value: Value) => Value {
  const sameForm = from.kind === to.kind && ['json', 'bytes', 'integer', 'text', 'uuid', 'date'].includes(to.kind);
  if (sameForm) return (value) => value;
  const convert = converterFor(to, from.kind === to.kind);
  if (to.kind === 'json' && (from.kind === 'decimal' || from.kind === 'integer')) {
    return (value) => (value === null ? null : String(value));
  }
  return convert;
}

/** A value as users' code gets it. Decimals stay text, so that they stay exact. */
export function toPlain(value: Value, type: ColumnType): unknown {
  if (value === null) return null;
  if (Array.isArray(value)) {
    if (type.fields)
      return Object.fromEntries(type.fields.map((field, at) => [field.name, toPlain(value[at], field.type)]));
    const { element } = type;
    return value.map((item) => toPlain(item, !element || (Array.isArray(item) && !element.fields) ? type : element));
  }
  if (typeof value !== 'string') return value;
  switch (type.kind) {
    case 'integer':
      return /^-?\d+$/.test(value) ? BigInt(value) : value;
    case 'timestamp':
      return toIsoInstant(value);
    case 'bytes':
      return Buffer.from(value, 'hex');
    case 'json': {
      const parsed = parsedJson(value);
      return parsed === undefined ? value : parsed;
    }
    default:
      return value;
  }
}
