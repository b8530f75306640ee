import type { ColumnType } from '../../src/schema/column-type.ts';
import { decimalSize, fractionSize, integerDigits, KEY_LENGTH, textLength } from '../writing/types.ts';

const MAX_VARCHAR = 4000;
/** Of both CHAR and RAW. */
const MAX_FIXED = 2000;
/** Kinds whose values can be of any size. Oracle cannot compare a CLOB, so the rest are kept out of one. */
const LONG_KINDS = ['text', 'json', 'xml', 'array', 'composite', 'spatial'];

function textName(type: ColumnType, keyed: boolean): string {
  const length = textLength(type);
  if (length && length <= MAX_VARCHAR) {
    return `${type.fixedLength && length <= MAX_FIXED ? 'CHAR' : 'VARCHAR2'}(${length} CHAR)`;
  }
  if (keyed) return `VARCHAR2(${KEY_LENGTH} CHAR)`;
  const plainText = /^(text|string|citext|varchar2?|character varying)$/i.test(type.declared);
  return LONG_KINDS.includes(type.kind) && !plainText ? 'CLOB' : `VARCHAR2(${MAX_VARCHAR} CHAR)`;
}

export function typeName(type: ColumnType, keyed = false): string {
  switch (type.kind) {
    case 'integer':
      return `NUMBER(${integerDigits(type)})`;
    case 'decimal':
      return `NUMBER${decimalSize(type, 38)}`;
    case 'float':
      return type.precision === 24 ? 'BINARY_FLOAT' : 'BINARY_DOUBLE';
    case 'boolean':
      return 'NUMBER(1)';
    case 'bytes':
      if (type.length && type.length <= MAX_FIXED) return `RAW(${type.length})`;
      return keyed ? `RAW(${KEY_LENGTH})` : 'BLOB';
    case 'date':
      return 'DATE';
    case 'timestamp':
      // No key may hold a TIMESTAMP WITH TIME ZONE.
      return `TIMESTAMP${fractionSize(type, 9)}${type.withTimeZone ? ` WITH ${keyed ? 'LOCAL ' : ''}TIME ZONE` : ''}`;
    default:
      return textName(type, keyed);
  }
}
