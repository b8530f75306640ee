import type { Readable } from 'node:stream';
import { extensionsOf } from '../../export/choose.ts';
import { readOptions } from '../../export/options.ts';
import { SeederError } from '../../schema/errors.ts';
import { type Export, openExport } from '../export.ts';
import { checkFormatName } from '../format-folder.ts';
import type { ServiceContext } from './context.ts';
import type { RowsQuery } from './shapes.ts';
import { checkRowCount, checkUntrusted } from './untrusted.ts';

export interface DownloadHead {
  id: number;
  fileName: string;
  mediaType: string;
}

function paramsFrom(set: string | string[] = []): Record<string, string> {
  const pairs = [set].flat().map((text) => {
    const pair = /^([^=]+)=(.*)$/s.exec(text);
    if (!pair) throw new SeederError('usage', `set takes NAME=VALUE, not ${text}.`);
    return [pair[1], pair[2]];
  });
  return Object.fromEntries(pairs);
}

function fileOf(name: string, { exporter }: Export, options: Record<string, unknown>): Omit<DownloadHead, 'id'> {
  const fileName = `${name}.${extensionsOf(exporter)[0]}`;
  return readOptions(exporter, options).gzip
    ? { fileName: `${fileName}.gz`, mediaType: 'application/gzip' }
    : { fileName, mediaType: exporter.mediaType ?? (exporter.binary ? 'application/octet-stream' : 'text/plain') };
}

/** Downloads make rows only as fast as their pieces are asked for. */
export function downloadTasks({ workspace, database }: ServiceContext) {
  const open = new Map<number, { job: Export; stream: Readable; pieces: AsyncIterator<Uint8Array> }>();
  let lastId = 0;
  return {
    async openDownload({ name, query }: { name: string; query: RowsQuery }): Promise<DownloadHead> {
      const { rows, as, seed, now, locale, set, standalone, ...options } = query;
      const params = paramsFrom(set);
      checkFormatName(name);
      checkUntrusted(workspace, { params });
      // Threads for each download would multiply the memory.
      const run = { names: [name], rows, as, seed, now, locale, params, options, jobs: 1 };
      const job = await openExport(workspace, { ...run, ...(standalone ? {} : database) });
      try {
        for (const table of job.tables) checkRowCount(table.name, table.rows);
        const stream = job.stream();
        open.set(++lastId, { job, stream, pieces: stream[Symbol.asyncIterator]() });
        return { id: lastId, ...fileOf(name, job, options) };
      } catch (error) {
        await job.dispose();
        throw error;
      }
    },
    /** Null at the end. */
    async nextPiece(id: number): Promise<Uint8Array | null> {
      return (await open.get(id)?.pieces.next())?.value ?? null;
    },
    async closeDownload(id: number): Promise<void> {
      const download = open.get(id);
      open.delete(id);
      download?.stream.destroy();
      await download?.job.dispose();
    },
  };
}
