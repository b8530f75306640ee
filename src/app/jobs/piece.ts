import type { RowEncoder } from '../../export/exporter.ts';
import type { Engine, RowRange } from '../../rows/engine.ts';
import type { Row } from '../../schema/value.ts';

/** A few batches of a table: what a thread makes at a time. */
export interface Piece extends RowRange {
  table: string;
  from: number;
  to: number;
  /** Its batches are wanted as the export's bytes, not as rows. */
  encoded: boolean;
}

export type Batch = Row[] | Uint8Array;

const UTF8 = new TextEncoder();

/** Each encoded batch has a buffer of its own, which can be handed to another thread without a copy. */
export async function makePiece(engine: Engine, piece: Piece, encode: RowEncoder | undefined): Promise<Batch[]> {
  const batches: Batch[] = [];
  for await (const rows of engine.batches(piece.table, piece)) batches.push(encode ? UTF8.encode(encode(rows)) : rows);
  return batches;
}
