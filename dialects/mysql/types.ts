import type { ColumnType } from '../../src/schema/column-type.ts';
import {
  decimalSize,
  fractionSize,
  integerDigits,
  integerName,
  KEY_LENGTH,
  narrowestInteger,
  textLength,
} from '../writing/types.ts';
import { isNativeBit, string } from './literals.ts';

const INTEGERS = Object.entries({ tinyint: 8, smallint: 16, mediumint: 24, int: 32, bigint: 64 }).flatMap(
  ([name, bits]) => [integerName(name, bits), integerName(`${name} unsigned`, bits, true)],
);
const MAX_FIXED = 255;
/** A row holds 65,535 bytes, and a character takes four. */
const MAX_VARCHAR = 16_000;
const SHAPE = /^(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)$/;

function textName(type: ColumnType, keyed: boolean): string {
  const length = textLength(type) ?? Number.POSITIVE_INFINITY;
  const fixed = (type.fixedLength || type.kind === 'uuid') && length <= MAX_FIXED;
  const unbounded = keyed ? `varchar(${KEY_LENGTH})` : 'longtext';
  const name = length > MAX_VARCHAR ? unbounded : `${fixed ? 'char' : 'varchar'}(${length})`;
  return type.caseInsensitive ? `${name} COLLATE utf8mb4_general_ci` : name;
}

function bytesName({ length, fixedLength }: ColumnType, keyed: boolean): string {
  if (length === undefined || length > MAX_VARCHAR) return keyed ? `varbinary(${KEY_LENGTH})` : 'longblob';
  return `${fixedLength && length <= MAX_FIXED ? 'binary' : 'varbinary'}(${length})`;
}

export function typeName(type: ColumnType, keyed = false): string {
  switch (type.kind) {
    case 'integer':
      if (/^year\b/i.test(type.declared)) return 'year';
      return narrowestInteger(type, INTEGERS) ?? `decimal(${integerDigits(type)})`;
    case 'decimal':
      return `decimal${decimalSize(type, 65, 30) || '(65,20)'}`;
    case 'float':
      return type.precision === 24 ? 'float' : 'double';
    case 'boolean':
    case 'date':
      return type.kind;
    case 'bytes':
      return bytesName(type, keyed);
    case 'bit':
      return isNativeBit(type) ? `bit(${type.length})` : textName(type, keyed);
    case 'time':
      return `time${fractionSize(type, 6)}`;
    case 'timestamp':
      // TIMESTAMP only reaches from 1970 to 2038.
      return `datetime${fractionSize(type, 6)}`;
    case 'enum':
    case 'set':
      return `${type.kind}(${(type.labels ?? []).map(string)})`;
    case 'json':
    case 'array':
    case 'composite':
      return keyed ? textName(type, keyed) : 'json';
    case 'spatial':
      return SHAPE.exec(type.shape ?? '')?.[0].toLowerCase() ?? 'geometry';
    default:
      return textName(type, keyed);
  }
}
