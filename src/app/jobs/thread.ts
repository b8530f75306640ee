// The entry of a worker thread. Piscina calls its exports by name.

import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import { loadLocale } from '../../generators/locale.ts';
import { Engine } from '../../rows/engine.ts';
import { warningsSince } from '../split/warnings.ts';
import { openWorkspace } from '../workspace.ts';
import { type Encoders, encodersOf } from './encoders.ts';
import type { ThreadAnswer, ThreadData, ThreadSetup } from './messages.ts';
import { type Batch, makePiece, type Piece } from './piece.ts';

const data: ThreadData = workerData;
const logs: ThreadAnswer['logs'] = [];
const faults: ThreadAnswer['faults'] = [];
const logger = {
  debug: (message: string): void => void logs.push(['debug', message]),
  info: (message: string): void => void logs.push(['info', message]),
  warn: (message: string): void => void logs.push(['warn', message]),
};
const loading = Promise.all([openWorkspace({ ...data.workspace, logger }), loadLocale(data.locale)]);
// `start` reports a failure.
loading.catch(() => undefined);

let engine: Engine;
let encoders: Encoders | undefined;
/** Pieces wait here, so that the next is at hand while the main thread is busy. */
let turn: Promise<unknown> = Promise.resolve();

function answer(batches: Batch[], warnings: string[]): unknown {
  const value: ThreadAnswer = { batches, warnings, faults: faults.splice(0), logs: logs.splice(0) };
  const buffers = batches.flatMap((batch) => (batch instanceof Uint8Array ? [batch.buffer] : []));
  return move({ [transferableSymbol]: buffers, [valueSymbol]: value } as Parameters<typeof move>[0]);
}

export async function start({ plan, fingerprint, lenient, collectsFaults, encoding }: ThreadSetup): Promise<void> {
  const [workspace, locale] = await loading;
  if (workspace.fingerprint !== fingerprint) throw new Error('the plugins have changed since the run began');
  const onRowFault = collectsFaults ? (fault: (typeof faults)[number]): void => void faults.push(fault) : undefined;
  engine = await Engine.start(plan, { registry: workspace.registry, locale, logger, lenient, onRowFault });
  encoders = encoding && (await encodersOf(workspace, engine, encoding));
  // The main thread has met all this in setting up the same tables.
  logs.length = faults.length = 0;
}

async function made(piece: Piece): Promise<unknown> {
  const warnings = (): string[] => engine.newRowsOf(piece.table)?.warnings() ?? [];
  if (piece.encoded && !encoders) throw new Error('the exporter is not loaded in threads');
  const before = warnings();
  const batches = await makePiece(engine, piece, piece.encoded ? encoders?.(piece.table) : undefined);
  return answer(batches, warningsSince(before, warnings()));
}

export function make(piece: Piece): Promise<unknown> {
  const result = turn.then(() => made(piece));
  turn = result.catch(() => undefined);
  return result;
}

export async function dispose(): Promise<unknown> {
  await turn;
  await engine.dispose();
  return answer([], []);
}
