export type TypeKind =
  | 'integer'
  | 'decimal'
  | 'float'
  | 'boolean'
  | 'text'
  | 'bytes'
  | 'bit'
  | 'date'
  | 'time'
  | 'timestamp'
  | 'interval'
  | 'uuid'
  | 'json'
  | 'xml'
  | 'enum'
  | 'set'
  | 'array'
  | 'composite'
  | 'range'
  | 'spatial'
  | 'special'
  | 'unknown';

/** Types whose values are text in a syntax of their own. */
export type SpecialType =
  | 'inet'
  | 'inet4'
  | 'inet6'
  | 'cidr'
  | 'macaddr'
  | 'macaddr8'
  | 'tsvector'
  | 'tsquery'
  | 'hstore'
  | 'ltree'
  | 'vector'
  | 'cube'
  | 'point'
  | 'line'
  | 'lseg'
  | 'box'
  | 'path'
  | 'polygon'
  | 'circle'
  | 'jsonpath'
  | 'pg_lsn';

export interface ColumnType {
  kind: TypeKind;
  /** The spelling that the catalog or the format gave. */
  declared: string;
  /** Inclusive limits, in the value's own form. Always set for integers; for others only where the type is narrow. */
  min?: string;
  max?: string;
  /** All digits of a decimal; mantissa bits of a float (24 or 53); fraction digits of a time. */
  precision?: number;
  scale?: number;
  /** The most characters, bytes or bits; a vector's dimensions. */
  length?: number;
  /** `char(n)`, `binary(n)`, `bit(n)`: the database pads a shorter value or refuses it. */
  fixedLength?: boolean;
  /** A text type whose limit is in bytes. */
  maxBytes?: number;
  /** The highest code point that the character set is sure to hold, where it does not hold them all. */
  maxCodePoint?: number;
  /** Equality ignores letter case and, on some databases, accents and trailing spaces. */
  caseInsensitive?: boolean;
  withTimeZone?: boolean;
  /** The labels of an enum or a set, in order. */
  labels?: string[];
  /** What an array or a range holds. */
  element?: ColumnType;
  multirange?: boolean;
  fields?: { name: string; type: ColumnType }[];
  special?: SpecialType;
  /** A spatial type's shape in upper case (`POINT`, `POLYGON`), or `GEOMETRY` for any. */
  shape?: string;
  srid?: number;
}

export function integerType(bits: number, declared: string, unsigned = false): ColumnType {
  const span = 1n << BigInt(bits);
  const min = unsigned ? 0n : -span / 2n;
  return { kind: 'integer', declared, min: String(min), max: String(min + span - 1n) };
}

export function isNumeric(type: ColumnType): boolean {
  return type.kind === 'integer' || type.kind === 'decimal' || type.kind === 'float';
}

export function isTemporal(type: ColumnType): boolean {
  return type.kind === 'date' || type.kind === 'time' || type.kind === 'timestamp';
}
