import { pipeline, Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { createGzip } from 'node:zlib';
import { SeederError } from '../schema/errors.ts';
import type { Chunk, Exporter, ExportSource } from './exporter.ts';
import { readOptions } from './options.ts';
import { pluginOutput } from './plugin.ts';

/** A sink that never makes us wait would otherwise keep signals and other requests from being heard. */
async function* takingTurns(chunks: AsyncIterable<Chunk>): AsyncGenerator<Chunk> {
  for await (const chunk of chunks) {
    if (chunk.length > 0) yield chunk;
    await setImmediate();
  }
}

/**
 * The export as bytes. Wrong options and limits throw here, before any row is made. Rows are made only as the
 * stream is read, and no longer once it is destroyed.
 */
export function exportStream(source: ExportSource, exporter: Exporter, options: Record<string, unknown>): Readable {
  const { inputs, gzip, oneFile } = readOptions(exporter, options);
  if (source.tables.length > 1 && !exporter.severalTables && !oneFile) {
    const problem = `One ${exporter.name} file holds one table, and there are ${source.tables.length}.`;
    throw new SeederError('usage', problem, { hint: 'Name one table, or give a folder: --out data/' });
  }
  if ('write' in exporter) exporter.check?.(source, inputs);
  const chunks = 'write' in exporter ? exporter.write(source, inputs) : pluginOutput(exporter, source, inputs);
  const bytes = Readable.from(takingTurns(chunks), { objectMode: false });
  // The pipeline passes an error on to the stream that is returned, so its callback has nothing to do.
  return gzip ? pipeline(bytes, createGzip(), () => {}) : bytes;
}
