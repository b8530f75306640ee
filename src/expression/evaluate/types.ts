import { type ColumnType, integerType, isNumeric } from '../../schema/column-type.ts';

export const BOOLEAN: ColumnType = { kind: 'boolean', declared: 'boolean' };
export const INTEGER = integerType(32, 'integer');
export const BIGINT = integerType(64, 'bigint');
export const UNSIGNED = integerType(64, 'bigint unsigned', true);
export const DECIMAL: ColumnType = { kind: 'decimal', declared: 'numeric' };
export const FLOAT: ColumnType = { kind: 'float', declared: 'double precision', precision: 53 };
export const TEXT: ColumnType = { kind: 'text', declared: 'text' };
export const BYTES: ColumnType = { kind: 'bytes', declared: 'bytea' };
export const DATE: ColumnType = { kind: 'date', declared: 'date' };
export const TIME: ColumnType = { kind: 'time', declared: 'time' };
export const TIMESTAMP: ColumnType = { kind: 'timestamp', declared: 'timestamp' };
export const INSTANT: ColumnType = { kind: 'timestamp', declared: 'timestamptz', withTimeZone: true };
export const INTERVAL: ColumnType = { kind: 'interval', declared: 'interval' };
export const JSON_TYPE: ColumnType = { kind: 'json', declared: 'json' };
export const JSONB: ColumnType = { kind: 'json', declared: 'jsonb' };

// These three are told apart by identity, and never leave the compiler.

/** A string literal, which takes the type of what it meets. */
export const LITERAL: ColumnType = { kind: 'text', declared: 'text' };
export const NULL_TYPE: ColumnType = { kind: 'unknown', declared: 'null' };
/** The type is known only for each row, so a value is a pair of its kind and itself. */
export const DYNAMIC: ColumnType = { kind: 'unknown', declared: 'any' };

export const STORAGE_CLASSES = { integer: BIGINT, float: FLOAT, text: TEXT, bytes: BYTES, json: JSON_TYPE };
export type Tagged = [kind: keyof typeof STORAGE_CLASSES, value: string | number];

const WIDE_PRECISION = 38;

export function decimalType(scale: number | undefined): ColumnType {
  if (scale === undefined || scale > WIDE_PRECISION) return DECIMAL;
  return { kind: 'decimal', declared: `numeric(${WIDE_PRECISION},${scale})`, precision: WIDE_PRECISION, scale };
}

export function arrayType(element: ColumnType): ColumnType {
  return { kind: 'array', declared: `${element.declared}[]`, element };
}

export const isUntyped = (type: ColumnType): boolean => type === LITERAL || type === NULL_TYPE;

export const isTextual = ({ kind }: ColumnType): boolean => kind === 'text' || kind === 'enum' || kind === 'set';

export const isDated = ({ kind }: ColumnType): boolean => kind === 'date' || kind === 'timestamp';

export const isCounted = (type: ColumnType): boolean => isNumeric(type) || type.kind === 'boolean';

export const scaleOfType = (type: ColumnType): number | undefined => (type.kind === 'decimal' ? type.scale : 0);

/** The type without the limits that a cast to it would apply. */
export function unlimited(type: ColumnType): ColumnType {
  const { kind, declared, caseInsensitive, withTimeZone, element } = type;
  if (kind === 'integer') return BigInt(type.max ?? 0) > BigInt(BIGINT.max ?? 0) ? DECIMAL : BIGINT;
  if (kind === 'decimal') return DECIMAL;
  if (kind === 'text') return caseInsensitive ? { ...TEXT, caseInsensitive } : TEXT;
  if (kind === 'timestamp') return withTimeZone ? INSTANT : TIMESTAMP;
  if (kind === 'array' && element) return arrayType(unlimited(element));
  return kind === 'bytes' || kind === 'bit' || kind === 'time' ? { kind, declared } : type;
}

export function widestInteger(types: ColumnType[]): ColumnType {
  const sized = types.map((type) => (type.kind === 'integer' ? type : INTEGER));
  return sized.reduce((a, b) => (BigInt(b.max ?? 0) > BigInt(a.max ?? 0) ? b : a));
}
