import type { TypeKind } from '../../src/schema/column-type.ts';
import type { Column } from '../../src/schema/table.ts';
import type { Row } from '../../src/schema/value.ts';
import { tabSeparated } from '../live/tab-separated.ts';
import { textOf } from './literals.ts';

/** Kinds whose values are input syntax as they stand. The session's time zone is UTC. */
const VERBATIM: TypeKind[] = ['text', 'integer', 'decimal', 'float', 'date', 'time', 'timestamp', 'uuid', 'enum'];

/** Rows in COPY's text form. */
export function encodeRows(columns: Pick<Column, 'type'>[]): (rows: Row[]) => Buffer {
  return tabSeparated(columns.map(({ type }) => (VERBATIM.includes(type.kind) ? undefined : textOf(type))));
}
