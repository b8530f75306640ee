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

const INTEGERS = [
  integerName('tinyint', 8, true),
  integerName('smallint', 16),
  integerName('int', 32),
  integerName('bigint', 64),
];

function sized(names: [fixed: string, varying: string], length: number, type: ColumnType, keyed: boolean): string {
  const limit = type.kind === 'bytes' ? 8000 : 4000;
  if (length === 0 || length > limit) return `${names[1]}(${keyed ? KEY_LENGTH : 'max'})`;
  return `${names[type.fixedLength ? 0 : 1]}(${length})`;
}

export function typeName(type: ColumnType, keyed = false): string {
  switch (type.kind) {
    case 'integer':
      return narrowestInteger(type, INTEGERS) ?? `decimal(${integerDigits(type)},0)`;
    case 'decimal':
      return `decimal${decimalSize(type, 38) || '(38,10)'}`;
    case 'float':
      return type.precision === 24 ? 'real' : 'float';
    case 'boolean':
      return 'bit';
    case 'bytes':
      return sized(['binary', 'varbinary'], type.length ?? 0, type, keyed);
    case 'date':
      return 'date';
    case 'time':
      return `time${fractionSize(type, 7)}`;
    case 'timestamp':
      return `${type.withTimeZone ? 'datetimeoffset' : 'datetime2'}${fractionSize(type, 7)}`;
    case 'uuid':
      return 'uniqueidentifier';
    case 'spatial':
      return 'geometry';
    default:
      return type.kind === 'xml' && !keyed ? 'xml' : sized(['nchar', 'nvarchar'], textLength(type) ?? 0, type, keyed);
  }
}
