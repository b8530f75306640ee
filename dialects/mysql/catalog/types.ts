import type { ColumnType } from '../../../src/schema/column-type.ts';
import { parseType } from '../../../src/schema/type-spelling.ts';
import { NATIVE_VECTOR } from '../conversions.ts';

const SMALL_OBJECT_BYTES = 65_535;

/** The names that mean something else, or something narrower, than in other databases. */
const OWN_MEANINGS: Record<string, (type: ColumnType) => Partial<ColumnType>> = {
  float: () => ({ precision: 24 }),
  text: () => ({ maxBytes: SMALL_OBJECT_BYTES }),
  blob: () => ({ length: SMALL_OBJECT_BYTES }),
  time: ({ precision = 0 }) => ({ precision }),
  datetime: ({ precision = 0 }) => ({ precision }),
  timestamp: ({ precision = 0 }) => ({
    precision,
    withTimeZone: true,
    min: '1970-01-01 00:00:01',
    max: '2038-01-19 03:14:07',
  }),
  vector: ({ declared }) => ({ declared: declared + NATIVE_VECTOR }),
};

/** Reads a type as the catalog spells it. */
export function typeOfSpelling(declared: string): ColumnType {
  const name = /^\w*/.exec(declared)?.[0].toLowerCase() ?? '';
  if (name === 'point' || name === 'polygon') return { kind: 'spatial', declared, shape: name.toUpperCase() };
  const type = parseType(declared);
  return { ...type, ...OWN_MEANINGS[name]?.(type) };
}

/** Every character set but the Swedish seven-bit one holds ASCII. */
function maxCodePointOf(charset: string): number | undefined {
  if (/^(?:utf8mb4|utf16|utf32|gb18030)/.test(charset)) return undefined;
  return /^(?:utf8|ucs2)/.test(charset) ? 0xffff : charset === 'latin1' ? 0xff : 0x7f;
}

export function withCharset(type: ColumnType, charset: string | null, collation: string | null): ColumnType {
  if (charset === null || type.kind !== 'text') return type;
  const maxCodePoint = maxCodePointOf(charset);
  // The limit is counted in UTF-8, where a character may take fewer bytes than it does here.
  const widening = charset === 'utf32' ? 4 : /^(?:utf16|ucs2)/.test(charset) ? 2 : 1;
  return {
    ...type,
    ...(type.maxBytes && { maxBytes: Math.floor(type.maxBytes / widening) }),
    ...(maxCodePoint && { maxCodePoint }),
    ...(collation?.endsWith('_ci') && { caseInsensitive: true }),
  };
}
