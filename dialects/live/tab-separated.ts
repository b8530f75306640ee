// The text form that COPY and LOAD DATA share. This is the hot path: it writes bytes at once, since joining strings
// and then encoding them costs about as much as the server needs to store the rows.
import type { Row, Value } from '../../src/schema/value.ts';

/** Gives the text of a value that is not NULL, before escaping. Where there is none, the value is its own text. */
export type FieldEncoder = ((value: Value) => string) | undefined;

const TAB = 0x09;
const LINE_FEED = 0x0a;
const ZERO = 0x30;
const CAPITAL_N = 0x4e;
const BACKSLASH = 0x5c;
const MOST_DIGITS = 10;
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };
const SPECIAL = /[\\\t\n\r]/g;
/** In UTF-8, escaped or not. */
const MOST_BYTES_PER_UNIT = 3;

// Strings come in so many inner shapes that looking the method up on each would cost more than the copy.
const { charCodeAt } = String.prototype;

/** Returns where the text ends in the buffer. */
function writeText(buffer: Buffer, start: number, text: string): number {
  const { length } = text;
  for (let at = 0; at < length; at++) {
    const code = charCodeAt.call(text, at);
    if (code < 0x20 || code > 0x7f || code === BACKSLASH) {
      return (
        start +
        buffer.write(
          text.replace(SPECIAL, (char) => ESCAPES[char]),
          start,
        )
      );
    }
    buffer[start + at] = code;
  }
  return start + length;
}

/** For a whole number from 0 that fits 31 bits. */
function writeDigits(buffer: Buffer, start: number, number: number): number {
  let end = start + 1;
  for (let limit = 10; number >= limit; limit *= 10) end++;
  for (let at = end - 1, rest = number | 0; at >= start; at--, rest = (rest / 10) | 0) buffer[at] = ZERO + (rest % 10);
  return end;
}

function grown(buffer: Buffer, used: number, needed: number): Buffer {
  const larger = Buffer.allocUnsafe(Math.max(needed, 2 * buffer.length));
  buffer.copy(larger, 0, 0, used);
  return larger;
}

export function tabSeparated(encoders: FieldEncoder[]): (rows: Row[]) => Buffer {
  const width = encoders.length;
  let usualSize = 0;
  return (rows) => {
    // A new one each time, since the next batch is encoded while the socket still holds this one.
    let buffer: Buffer = Buffer.allocUnsafe(usualSize);
    let end = 0;
    for (const row of rows) {
      for (let at = 0; at < width; at++) {
        const value = row[at];
        const encode = encoders[at];
        if (
          typeof value === 'number' &&
          !encode &&
          value === (value & 0x7fffffff) &&
          end + MOST_DIGITS < buffer.length
        ) {
          end = writeDigits(buffer, end, value);
          buffer[end++] = TAB;
          continue;
        }
        const text = value === null ? '' : encode ? encode(value) : typeof value === 'string' ? value : `${value}`;
        const needed = end + (text.length + 1) * MOST_BYTES_PER_UNIT;
        if (needed > buffer.length) buffer = grown(buffer, end, needed);
        if (value === null) {
          buffer[end++] = BACKSLASH;
          buffer[end++] = CAPITAL_N;
        } else {
          end = writeText(buffer, end, text);
        }
        buffer[end++] = TAB;
      }
      buffer[end - 1] = LINE_FEED;
    }
    usualSize = end + (end >> 4);
    return buffer.subarray(0, end);
  };
}

const UNESCAPES = Object.fromEntries(Object.entries(ESCAPES).map(([char, pair]) => [pair, char]));

/** The way back, as far as each field's text. */
export function fieldsOf(lines: Buffer): Row[] {
  const textOf = (field: string): Value => (field === '\\N' ? null : field.replace(/\\./g, (pair) => UNESCAPES[pair]));
  return lines
    .toString('utf8', 0, lines.length - 1)
    .split('\n')
    .map((line) => line.split('\t').map(textOf));
}
