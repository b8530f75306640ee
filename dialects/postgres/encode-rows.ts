// Rows in COPY's text form. This is the hot path.
import type { ColumnType, TypeKind } from '../../src/schema/column-type.ts';
import type { Column } from '../../src/schema/table.ts';
import type { Row, Value } from '../../src/schema/value.ts';
import { textOf } from './literals.ts';

/** Kinds whose values are input syntax as they stand, and hold nothing to escape. The session's time zone is UTC. */
const VERBATIM = new Set<TypeKind>(
  'integer decimal float boolean date time timestamp uuid bit'.split(' ') as TypeKind[],
);
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };
const SPECIAL = /[\\\t\n\r]/;
const EVERY_SPECIAL = new RegExp(SPECIAL, 'g');

function escaped(text: string): string {
  return SPECIAL.test(text) ? text.replace(EVERY_SPECIAL, (char) => ESCAPES[char]) : text;
}

function encoderFor(type: ColumnType): ((value: Value) => string) | undefined {
  if (VERBATIM.has(type.kind)) return undefined;
  if (type.kind === 'text') return escaped as (value: Value) => string;
  if (type.kind === 'bytes') return (value) => `\\\\x${value}`;
  const text = textOf(type);
  return (value) => escaped(text(value));
}

export function encodeRows(columns: Pick<Column, 'type'>[]): (rows: Row[]) => string {
  const encoders = columns.map(({ type }) => encoderFor(type));
  const last = columns.length - 1;
  return (rows) => {
    let text = '';
    for (const row of rows) {
      for (let at = 0; at <= last; at++) {
        const value = row[at];
        const encode = encoders[at];
        text += value === null ? '\\N' : encode === undefined ? value : encode(value);
        text += at === last ? '\n' : '\t';
      }
    }
    return text;
  };
}
