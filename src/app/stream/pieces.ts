import { closeSync, openSync, readSync } from 'node:fs';
import { TextDecoder } from 'node:util';
import { decodeText } from '../../format/decode.ts';
import { SeederError } from '../../schema/errors.ts';
import { onFile } from '../format-folder.ts';

const PIECE_BYTES = 1 << 20;

function* chunksOf(file: string): Generator<Buffer> {
  const descriptor = onFile('read', file, () => openSync(file, 'r'));
  try {
    for (let filled = PIECE_BYTES; filled === PIECE_BYTES; ) {
      const chunk = Buffer.alloc(PIECE_BYTES);
      const read = (): number => readSync(descriptor, chunk, filled, PIECE_BYTES - filled, null);
      filled = 0;
      for (let more = 1; more > 0 && filled < PIECE_BYTES; filled += more) more = onFile('read', file, read);
      yield chunk.subarray(0, filled);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Where the last whole record ends. In CSV a line break between quotes ends none. */
function recordsEnd(text: string, quoted: boolean): number {
  if (!quoted) return text.lastIndexOf('\n') + 1;
  let end = 0;
  let isInside = false;
  for (const { 0: mark, index } of text.matchAll(/["\n]/g)) {
    if (mark === '"') isInside = !isInside;
    else if (!isInside) end = index + 1;
  }
  return end;
}

/** A file's text in pieces of whole records, so that its size does not matter. A file of one piece may be in any encoding. */
export function* piecesOf(file: string, quoted: boolean): Generator<string> {
  let decoder: TextDecoder | undefined;
  let rest = '';
  for (const chunk of chunksOf(file)) {
    const isLast = chunk.length < PIECE_BYTES;
    if (isLast && !decoder) return yield decodeText(chunk, file);
    const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[chunk.toString('hex', 0, 2)];
    decoder ??= new TextDecoder(encoding ?? 'utf-8', { fatal: true });
    try {
      rest += decoder.decode(chunk, { stream: !isLast });
    } catch (cause) {
      throw new SeederError('file', `${file} is neither UTF-8 nor UTF-16.`, { hint: 'Save it as UTF-8 text.', cause });
    }
    const end = isLast ? rest.length : recordsEnd(rest, quoted);
    if (end > 0) yield rest.slice(0, end).replaceAll('\r\n', '\n');
    rest = rest.slice(end);
  }
}
