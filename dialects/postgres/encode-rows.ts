import type { ColumnType, TypeKind } from '../../src/schema/column-type.ts';
import type { Column } from '../../src/schema/table.ts';
import type { Row } from '../../src/schema/value.ts';
import { escaped, type FieldEncoder, tabSeparated } from '../live/tab-separated.ts';
import { textOf } from './literals.ts';

/** Kinds whose values are input syntax as they stand, and hold nothing to escape. The session's time zone is UTC. */
const VERBATIM: TypeKind[] = ['integer', 'decimal', 'float', 'boolean', 'date', 'time', 'timestamp', 'uuid', 'bit'];

function encoderFor(type: ColumnType): FieldEncoder {
  if (VERBATIM.includes(type.kind)) return undefined;
  if (type.kind === 'text') return escaped;
  if (type.kind === 'bytes') return (value) => `\\\\x${value}`;
  const text = textOf(type);
  return (value) => escaped(text(value));
}

/** Rows in COPY's text form. */
export function encodeRows(columns: Pick<Column, 'type'>[]): (rows: Row[]) => string {
  return tabSeparated(columns.map(({ type }) => encoderFor(type)));
}
