import type { Encoder } from '../../dialects/writing/syntax.ts';
import { SeederError } from '../schema/errors.ts';
import type { Column, Table } from '../schema/table.ts';
import type { Chunk, ExportTable, RowEncoder } from './exporter.ts';

/** The table's rows as `encode` writes them, taken ready-made where other threads have run the same encoder. */
export async function* encodedRows(table: ExportTable, encode: RowEncoder, stage?: 'first'): AsyncGenerator<Chunk> {
  if (table.encoded) return yield* table.encoded(stage);
  for await (const rows of table.batches(stage)) yield encode(rows);
}

/** Writes each row as its cells between `open` and `close`. The cells' encoders get NULLs too. */
export function rowEncoder(cells: Encoder[], open: string, separator: string, close: string): RowEncoder {
  return (rows) => {
    let text = '';
    for (const row of rows) {
      let line = cells.length === 0 ? open : open + cells[0](row[0]);
      for (let at = 1; at < cells.length; at++) line += separator + cells[at](row[at]);
      text += line + close;
    }
    return text;
  };
}

export function orNull(nullText: string, encode: Encoder): Encoder {
  return (value) => (value === null ? nullText : encode(value));
}

/** For a value that the format has no way to hold. */
export function unwritable(table: Table, column: Column, problem: string): SeederError {
  return new SeederError('row', `${table.id}.${column.name}: ${problem}.`, {
    hint: "Change the column's source, or export in another format.",
  });
}
