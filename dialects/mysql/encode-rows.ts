import type { ColumnType, TypeKind } from '../../src/schema/column-type.ts';
import type { Column } from '../../src/schema/table.ts';
import type { Row } from '../../src/schema/value.ts';
import { type FieldEncoder, tabSeparated } from '../live/tab-separated.ts';
import { plainTextOf, TEXT } from '../writing/json.ts';
import { oneOrZero } from '../writing/syntax.ts';

/** Kinds whose values are input syntax as they stand. The session's time zone is UTC. */
const VERBATIM: TypeKind[] = ['text', 'integer', 'decimal', 'float', 'date', 'time', 'timestamp', 'bit', 'bytes'];

function encoderFor(type: ColumnType): FieldEncoder {
  if (VERBATIM.includes(type.kind)) return undefined;
  return type.kind === 'boolean' ? oneOrZero : plainTextOf(type);
}

/** Rows as the lines of a file for LOAD DATA. */
export function encodeRows(columns: Pick<Column, 'type'>[]): (rows: Row[]) => Buffer {
  return tabSeparated(columns.map(({ type }) => encoderFor(type)));
}

/** The columns as they take the fields of those lines, which are text already. */
export function takingText(columns: Column[]): Column[] {
  return columns.map((column) =>
    ['boolean', 'array', 'composite'].includes(column.type.kind) ? { ...column, type: TEXT } : column,
  );
}
