import type { ColumnType } from '../../src/schema/column-type.ts';
import { RANGE_ELEMENTS } from '../../src/schema/type-spelling-names.ts';
import { TEXT } from '../writing/json.ts';
import { decimalSize, fractionSize, integerDigits, integerName, narrowestInteger } from '../writing/types.ts';

const INTEGERS = [integerName('smallint', 16), integerName('integer', 32), integerName('bigint', 64)];
const MAX_VARCHAR = 10_485_760;

function rangeName({ element = TEXT, multirange, declared }: ColumnType): string {
  const held = typeName({ ...element, precision: undefined });
  const start = [...RANGE_ELEMENTS].find(([, name]) => name === held)?.[0];
  return start ? `${start}${multirange ? 'multi' : ''}range` : declared;
}

export function typeName(type: ColumnType, keyed = false): string {
  const { length, fixedLength } = type;
  switch (type.kind) {
    case 'integer':
      return narrowestInteger(type, INTEGERS) ?? `numeric(${integerDigits(type)})`;
    case 'decimal':
      return `numeric${decimalSize(type, 1000)}`;
    case 'float':
      return type.precision === 24 ? 'real' : 'double precision';
    case 'text':
      return length && length <= MAX_VARCHAR ? `${fixedLength ? 'char' : 'varchar'}(${length})` : 'text';
    case 'bytes':
      return 'bytea';
    case 'bit':
      return `bit${fixedLength ? '' : ' varying'}${length ? `(${length})` : ''}`;
    case 'time':
    case 'timestamp':
      return `${type.kind}${type.withTimeZone ? 'tz' : ''}${fractionSize(type, 6)}`;
    case 'json':
      // Only jsonb can be compared, and so be in a key.
      return keyed || type.declared.toLowerCase() !== 'json' ? 'jsonb' : 'json';
    case 'enum':
    case 'set':
      return 'text';
    case 'array':
      return `${typeName(type.element ?? TEXT, keyed)}[]`;
    case 'range':
      return rangeName(type);
    case 'spatial':
      return `geometry(${type.shape ?? 'GEOMETRY'}${type.srid ? `,${type.srid}` : ''})`;
    case 'special':
      if (type.special === 'vector' && length) return `vector(${length})`;
      return type.special?.replace(/^inet\d$/, 'inet') ?? type.declared;
    case 'composite':
    case 'unknown':
      return type.declared;
    default:
      return type.kind;
  }
}
