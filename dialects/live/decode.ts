import type { ColumnType } from '../../src/schema/column-type.ts';
import { integerValue } from '../../src/schema/decimal-text.ts';
import type { Row, Value } from '../../src/schema/value.ts';

/** From the server's text for a value that is not NULL. */
export type Decoder = (text: string) => Value;

export const decodeInteger: Decoder = (text) => (text.length < 16 ? Number(text) : integerValue(BigInt(text)));

/** In place, since there may be millions. */
export function decoded(
  rows: Row[],
  columns: { type: ColumnType }[],
  decoderFor: (type: ColumnType) => Decoder,
): Row[] {
  const decoders = columns.map(({ type }) => decoderFor(type));
  for (const row of rows) {
    for (let at = 0; at < decoders.length; at++) if (row[at] !== null) row[at] = decoders[at](row[at] as string);
  }
  return rows;
}
