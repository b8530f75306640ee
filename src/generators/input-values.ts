import { parseTimestamp, toIsoInstant } from '../schema/calendar.ts';
import { formatUnits, toUnits } from '../schema/decimal-text.ts';
import type { Json } from '../schema/value.ts';
import type { InputValues, ValueType } from './contract.ts';

/** Stands for the reference time in a date or timestamp input, until the generator is created. */
export const NOW = 'now';

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e([+-]?\d{1,3}))?$/i;
const TIME = /^(\d\d?):([0-5]\d)(?::([0-5]\d)(\.\d+)?)?$/;
const TRUTHS = new Map([
  ...['true', 'yes', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'off', '0'].map((word) => [word, false] as const),
]);

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isRange(value: unknown): value is { min: Json; max: Json } {
  return isRecord(value) && 'min' in value && 'max' in value && Object.keys(value).length === 2;
}

export function isNow(value: unknown): boolean {
  return typeof value === 'string' && /^(now|sysdate|today)$/i.test(value);
}

function toText(raw: unknown): string | undefined {
  return ['string', 'number', 'bigint', 'boolean'].includes(typeof raw) ? String(raw) : undefined;
}

/** Plain digits, with as many decimals as were written. */
export function toDecimal(raw: unknown): string | undefined {
  const text = toText(raw)?.trim() ?? '';
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const scale = Math.max(0, (/\.(\d*)/.exec(text)?.[1].length ?? 0) - Number(match[1] ?? 0));
  return formatUnits(toUnits(text, scale) ?? 0n, scale);
}

function toNumber(raw: unknown): number | undefined {
  const number = Number(toDecimal(raw));
  return Number.isFinite(number) ? number : undefined;
}

function toTimestamp(raw: unknown): string | undefined {
  const text = raw instanceof Date ? raw.toJSON() : raw;
  return typeof text === 'string' ? parseTimestamp(text) : undefined;
}

function toJson(raw: unknown): Json | undefined {
  try {
    return JSON.parse(JSON.stringify(raw, (_, item) => (typeof item === 'bigint' ? String(item) : item)));
  } catch {
    return undefined;
  }
}

function toBytes(raw: unknown): Uint8Array | undefined {
  if (raw instanceof Uint8Array) return raw;
  // Bound inputs travel inside a plan, where JSON has turned the bytes into a Buffer's `data`.
  if (isRecord(raw) && raw.type === 'Buffer' && Array.isArray(raw.data)) return Buffer.from(raw.data);
  const digits = /^(?:0x|\\x)?((?:[0-9a-f]{2})*)$/i.exec(toText(raw) ?? '?')?.[1];
  return digits === undefined ? undefined : Buffer.from(digits, 'hex');
}

interface Reader<T> {
  /** Completes "must be …". */
  expects: string;
  /** Nothing if the value is not of the type. */
  read(raw: unknown): T | undefined;
}

export const READERS: { [T in ValueType]: Reader<InputValues[T]> } = {
  string: { expects: 'text', read: toText },
  integer: { expects: 'a whole number', read: (raw) => [toNumber(raw)].find(Number.isSafeInteger) },
  number: { expects: 'a number', read: toNumber },
  decimal: { expects: 'a number', read: toDecimal },
  boolean: { expects: 'true or false', read: (raw) => TRUTHS.get(toText(raw)?.toLowerCase() ?? '') },
  date: { expects: "a date such as '2020-01-31'", read: (raw) => (isNow(raw) ? NOW : toTimestamp(raw)?.slice(0, 10)) },
  time: {
    expects: "a time such as '17:30:00'",
    read(raw) {
      const [, hour, minute, second = '00', fraction = ''] = TIME.exec(toText(raw) ?? '') ?? [];
      return Number(hour) < 24 ? `${hour.padStart(2, '0')}:${minute}:${second}${fraction}` : undefined;
    },
  },
  timestamp: {
    expects: "a date or a timestamp such as '2020-01-31 17:30:00'",
    read(raw) {
      if (isNow(raw)) return NOW;
      const timestamp = toTimestamp(raw);
      return timestamp && toIsoInstant(timestamp);
    },
  },
  json: { expects: 'a JSON value', read: toJson },
  bytes: { expects: 'pairs of hexadecimal digits', read: toBytes },
  list: { expects: 'a list', read: (raw) => toJson(Array.isArray(raw) ? raw : [raw]) as Json[] | undefined },
};

/** A value as a format would spell it. */
export function spell(value: unknown): string {
  if (typeof value === 'string') return `'${value.replaceAll("'", "''")}'`;
  if (Array.isArray(value)) return `[${value.map(spell).join(', ')}]`;
  if (isRange(value)) return `${spell(value.min)}..${spell(value.max)}`;
  return isRecord(value) ? (JSON.stringify(toJson(value)) ?? 'an object') : String(value);
}
