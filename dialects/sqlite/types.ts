import type { ColumnType } from '../../src/schema/column-type.ts';
import { decimalSize, fractionSize, integerName, narrowestInteger, textLength } from '../writing/types.ts';

const INTEGERS = [integerName('smallint', 16), integerName('integer', 32)];

/** SQLite only takes an affinity from a name. These also tell a later reader of the schema what was meant. */
export function typeName(type: ColumnType): string {
  switch (type.kind) {
    case 'integer':
      return narrowestInteger(type, INTEGERS) ?? 'bigint';
    case 'decimal':
      return `decimal${decimalSize(type, 1000)}`;
    case 'float':
      return type.precision === 24 ? 'real' : 'double';
    case 'boolean':
    case 'date':
    case 'uuid':
    case 'json':
      return type.kind;
    case 'time':
      return `time${fractionSize(type, 6)}`;
    case 'timestamp':
      return `datetime${fractionSize(type, 6)}`;
    case 'bytes':
      return 'blob';
    case 'array':
    case 'composite':
      return 'json';
    default: {
      const length = textLength(type);
      const name = length ? `${type.fixedLength ? 'char' : 'varchar'}(${length})` : 'text';
      return type.caseInsensitive ? `${name} COLLATE NOCASE` : name;
    }
  }
}
