import { type ColumnType, integerType } from '../../src/schema/column-type.ts';

export interface IntegerName {
  name: string;
  min: bigint;
  max: bigint;
}

/** The length that unbounded text gets in a key, where the database needs one. */
export const KEY_LENGTH = 255;

function limitsOf({ min = '-9223372036854775808', max = '9223372036854775807' }: ColumnType): [bigint, bigint] {
  return [BigInt(min), BigInt(max)];
}

export function integerName(name: string, bits: number, unsigned = false): IntegerName {
  const [min, max] = limitsOf(integerType(bits, name, unsigned));
  return { name, min, max };
}

/** The first of `names` that holds every value of the type. */
export function narrowestInteger(type: ColumnType, names: IntegerName[]): string | undefined {
  const [min, max] = limitsOf(type);
  return names.find((name) => name.min <= min && max <= name.max)?.name;
}

export function integerDigits(type: ColumnType): number {
  return Math.max(...limitsOf(type).map((limit) => String(limit).replace('-', '').length));
}

/** `(10,2)`, cut down to the database's limits; nothing if the type sets no precision. */
export function decimalSize({ precision, scale = 0 }: ColumnType, maxDigits: number, maxScale = maxDigits): string {
  if (precision === undefined) return '';
  return `(${Math.min(Math.max(precision, scale), maxDigits)},${Math.min(scale, maxScale)})`;
}

/** `(3)` for a time that keeps milliseconds; nothing if the type does not say. */
export function fractionSize({ precision }: ColumnType, maxDigits: number): string {
  return precision === undefined ? '' : `(${Math.min(precision, maxDigits)})`;
}

/** The most characters that a value has when it is stored as text, if that is known. */
export function textLength(type: ColumnType): number | undefined {
  const lengths = (type.labels ?? []).map((label) => label.length);
  if (type.kind === 'enum') return Math.max(1, ...lengths);
  if (type.kind === 'set') return lengths.reduce((sum, length) => sum + length + 1, 1);
  if (type.kind === 'uuid') return 36;
  if (type.kind === 'time') return 15;
  return type.kind === 'text' || type.kind === 'bit' ? (type.length ?? type.maxBytes) : undefined;
}
