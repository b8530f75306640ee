// The text form that COPY and LOAD DATA share. This is the hot path.
import type { Row, Value } from '../../src/schema/value.ts';

/** Writes a value that is not NULL. Where there is none, the value is written as it stands. */
export type FieldEncoder = ((value: Value) => string) | undefined;

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };
const SPECIAL = /[\\\t\n\r]/;
const EVERY_SPECIAL = new RegExp(SPECIAL, 'g');

export function escaped(value: Value): string {
  const text = typeof value === 'string' ? value : String(value);
  return SPECIAL.test(text) ? text.replace(EVERY_SPECIAL, (char) => ESCAPES[char]) : text;
}

export function tabSeparated(encoders: FieldEncoder[]): (rows: Row[]) => string {
  const last = encoders.length - 1;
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
