import type { ColumnType, TypeKind } from '../../src/schema/column-type.ts';
import type { Column } from '../../src/schema/table.ts';
import type { Row } from '../../src/schema/value.ts';
import { escaped, type FieldEncoder, tabSeparated } from '../live/tab-separated.ts';
import { plainTextOf } from '../writing/json.ts';
import { oneOrZero } from '../writing/syntax.ts';

/** Kinds whose values hold nothing to escape. The session's time zone is UTC. */
const VERBATIM: TypeKind[] = ['integer', 'decimal', 'float', 'date', 'time', 'timestamp', 'uuid', 'bit', 'bytes'];

function encoderFor(type: ColumnType): FieldEncoder {
  if (VERBATIM.includes(type.kind)) return undefined;
  if (type.kind === 'text') return escaped;
  if (type.kind === 'boolean') return oneOrZero;
  const text = plainTextOf(type);
  return (value) => escaped(text(value));
}

/** Rows as the lines of a file for LOAD DATA. */
export function encodeRows(columns: Pick<Column, 'type'>[]): (rows: Row[]) => string {
  return tabSeparated(columns.map(({ type }) => encoderFor(type)));
}
