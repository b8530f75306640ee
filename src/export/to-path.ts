import { randomBytes } from 'node:crypto';
import type { Stats } from 'node:fs';
import { mkdir, open, realpath, rename, rm, rmdir, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { fileFaultOf, SeederError } from '../schema/errors.ts';
import { extensionOf, extensionsOf, GZIP_ENDING } from './choose.ts';
import type { Exporter, ExportSource } from './exporter.ts';
import { distinctNames } from './names.ts';
import { readOptions } from './options.ts';
import { exportStream } from './stream.ts';

interface Output {
  path: string;
  bytes: Readable;
}

/** What some file system refuses or reads as a path, and a dot that would hide the file. */
const NOT_IN_FILE_NAMES = /[\p{Cc}/\\:*?"<>|]|^\./gu;
const ONE_FILE_NAME = 'seed';

function statOf(path: string): Promise<Stats | undefined> {
  return stat(path).catch(() => undefined);
}

async function outputsOf(
  source: ExportSource,
  exporter: Exporter,
  options: Record<string, unknown>,
  path: string,
): Promise<Output[]> {
  const { gzip, oneFile } = readOptions(exporter, options);
  const existing = await statOf(path);
  const isNewFolder = source.tables.length > 1 && !oneFile && extensionOf(path) === '' && !GZIP_ENDING.test(path);
  if (!/[\\/]$/.test(path) && !(existing ? existing.isDirectory() : isNewFolder)) {
    return [{ path, bytes: exportStream(source, exporter, { ...options, gzip: gzip || GZIP_ENDING.test(path) }) }];
  }
  const parts = oneFile ? [source] : source.tables.map((table) => ({ ...source, tables: [table] }));
  const names = distinctNames(
    parts.map(({ tables }) => (tables.length === 1 ? tables[0].table.id : ONE_FILE_NAME)),
    (name, suffix) => name.replace(NOT_IN_FILE_NAMES, '_') + suffix,
  );
  return parts.map((part, at) => ({
    path: join(path, `${names[at]}.${extensionsOf(exporter)[0]}${gzip ? '.gz' : ''}`),
    bytes: exportStream(part, exporter, options),
  }));
}

/** Writes beside the target, and notes in `drafts` what is to be renamed. A device or a pipe is written directly. */
async function writeDraft({ path, bytes }: Output, drafts: Map<string, string>, signal?: AbortSignal): Promise<void> {
  const existing = await statOf(path);
  if (existing && !existing.isFile()) return pipeline(bytes, (await open(path, 'w')).createWriteStream(), { signal });
  const target = existing ? await realpath(path) : path;
  const draft = join(dirname(target), `.seeder-${randomBytes(6).toString('hex')}.part`);
  const file = await open(draft, 'wx', existing?.mode);
  drafts.set(draft, target);
  await pipeline(bytes, file.createWriteStream(), { signal });
}

async function removeEmptyFolders(innermost: string, outermost: string): Promise<void> {
  for (let folder = resolve(innermost); folder.startsWith(resolve(outermost)); folder = dirname(folder)) {
    await rmdir(folder).catch(() => undefined);
  }
}

function explained(cause: unknown, path: string, signal?: AbortSignal): unknown {
  if (signal?.aborted) return new SeederError('interrupted', `Stopped before ${path} was written.`, { cause });
  if (!(cause instanceof Error && 'syscall' in cause)) return cause;
  const reason = fileFaultOf(cause);
  return new SeederError('file', `${path} could not be written: ${reason}.`, {
    hint: 'Check that the folder can be written to and has room, or give another --out.',
    cause,
  });
}

/** Writes a file, or a file for each table into a folder. None appears until all are whole. Gives their paths. */
export async function exportToPath(
  source: ExportSource,
  exporter: Exporter,
  options: Record<string, unknown>,
  path: string,
  signal?: AbortSignal,
): Promise<string[]> {
  const outputs = await outputsOf(source, exporter, options, path);
  if (outputs.length === 0) return [];
  const folder = dirname(outputs[0].path);
  const drafts = new Map<string, string>();
  let firstMade: string | undefined;
  try {
    firstMade = await mkdir(folder, { recursive: true });
    for (const output of outputs) await writeDraft(output, drafts, signal);
    for (const [draft, target] of drafts) await rename(draft, target);
    return outputs.map((output) => output.path);
  } catch (error) {
    for (const { bytes } of outputs) bytes.destroy();
    await Promise.allSettled([...drafts.keys()].map((draft) => rm(draft, { force: true })));
    if (firstMade) await removeEmptyFolders(folder, firstMade);
    throw explained(error, path, signal);
  }
}
