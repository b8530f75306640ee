import { SeederError } from '../schema/errors.ts';
import type { Chunk } from './exporter.ts';

export interface ZipEntry {
  path: string;
  content: Iterable<Chunk> | AsyncIterable<Chunk>;
}

/** Sizes and offsets have 32 bits. */
const MAX_BYTES = 2 ** 32 - 1;

/** A ZIP archive, made only as fast as it is read. The same entries give the same bytes on any day. */
export async function* zipped(entries: ZipEntry[]): AsyncGenerator<Uint8Array> {
  const { Zip, ZipDeflate } = await import('fflate');
  const ready: Uint8Array[] = [];
  let total = 0;
  const archive = new Zip((error, bytes) => {
    if (error) throw error;
    total += bytes.length;
    ready.push(bytes);
  });
  for (const { path, content } of entries) {
    const file = new ZipDeflate(path, { level: 3 });
    // ZIP stores local time.
    file.mtime = new Date(2000, 0, 1, 12);
    archive.add(file);
    for await (const chunk of content) {
      file.push(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
      if (Math.max(file.size, total) > MAX_BYTES) {
        throw new SeederError('file', `${path} in the archive would pass 4 GB.`, { hint: 'Export fewer rows.' });
      }
      yield Buffer.concat(ready.splice(0));
    }
    file.push(new Uint8Array(), true);
  }
  archive.end();
  yield Buffer.concat(ready);
}
