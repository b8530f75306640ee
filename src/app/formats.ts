import { inFile } from '../format/in-file.ts';
import { parseFormat } from '../format/parse.ts';
import { SeederError } from '../schema/errors.ts';
import { suggest } from '../schema/suggest.ts';
import { findByName } from '../schema/table.ts';
import { withDatabase } from './database.ts';
import { checkFormatName, type FormatFile, shippedFormats } from './format-folder.ts';
import { prepare } from './prepare.ts';
import { type Preview, type PreviewOptions, preview } from './preview.ts';
import type { Workspace } from './workspace.ts';

export interface FormatEntry {
  name: string;
  origin: 'saved' | 'shipped';
  file: string;
  set?: string;
  /** Its first comment. */
  description?: string;
  columns: string[];
  /** Why it cannot be read. */
  error?: string;
}

function entryOf({ name, file, set, text }: FormatFile, origin: FormatEntry['origin']): FormatEntry {
  try {
    const source = text();
    const columns = inFile(file, () => parseFormat(source)).columns.map((column) => column.name);
    return { name, origin, file, set, description: /^\s*--\s*(.+)/.exec(source)?.[1], columns };
  } catch (error) {
    if (!(error instanceof SeederError)) throw error;
    return { name, origin, file, set, columns: [], error: error.message };
  }
}

export function listFormats(workspace: Workspace): FormatEntry[] {
  return [
    ...workspace.saved().map((file) => entryOf(file, 'saved')),
    ...shippedFormats().map((file) => entryOf(file, 'shipped')),
  ];
}

function missing(name: string, known: FormatFile[]): SeederError {
  return new SeederError('not_found', `There is no format called ${name}.`, {
    hint:
      suggest(
        name,
        known.map((file) => file.name),
      ) ?? 'seeder list shows them.',
  });
}

/** A saved format, or else a shipped one, or all those of a shipped set. */
export function findFormats(workspace: Workspace, name: string): FormatFile[] {
  const known = [...workspace.saved(), ...shippedFormats()];
  const one = findByName(known, name);
  const found = one ? [one] : known.filter(({ set }) => set === name);
  if (found.length === 0) throw missing(name, known);
  return found;
}

/** Removes the file, never a table. Gives the file's name. */
export function dropFormat(workspace: Workspace, name: string): string {
  const saved = workspace.saved();
  const format = findByName(saved, name);
  if (!format && findByName(shippedFormats(), name))
    throw new SeederError('usage', `${name} comes with seeder, so it cannot be dropped.`);
  if (!format) throw missing(name, saved);
  workspace.folder?.remove(format);
  return format.file;
}

export interface Created {
  file: string;
  /** Nothing if the format needs a table that is not there yet. */
  preview?: Preview;
  warnings: string[];
}

/** What `fill` would say of the table that an earlier version of the format made. */
async function mismatchWith(workspace: Workspace, name: string, options: PreviewOptions): Promise<string[]> {
  try {
    await withDatabase({ ...options, readOnly: true }, (connection) =>
      prepare(workspace, { ...options, names: [name] }, connection),
    );
    return [];
  } catch (error) {
    if (!(error instanceof SeederError)) throw error;
    return [`${error.message} ${error.hint ?? ''}`.trim()];
  }
}

/** Checks a format and saves it. */
export async function createFormat(
  workspace: Workspace,
  name: string,
  text: string,
  options: PreviewOptions & { force?: boolean },
): Promise<Created> {
  checkFormatName(name);
  const { folder } = workspace;
  if (!folder) throw new SeederError('usage', 'There is no folder to save formats in.');
  const earlier = findByName(workspace.saved(), name);
  if (earlier && !options.force)
    throw new SeederError('usage', `${earlier.file} exists already.`, { hint: 'Replace it with --force.' });
  const checked = await preview(workspace, name, text, options).catch((error: unknown) => {
    // Formats may refer to each other, and one of them has to be saved first.
    if (error instanceof SeederError && error.code === 'not_found') return error;
    throw error;
  });
  const file = folder.save(earlier?.name ?? name, parseFormat(text).text);
  if (checked instanceof SeederError) {
    const slip = checked.hint?.endsWith('?') ? ` ${checked.hint}` : '';
    return {
      file,
      warnings: [`${checked.message}${slip} The format is saved, and is checked in full when it is used.`],
    };
  }
  const stale = checked.hasOldTable ? await mismatchWith(workspace, name, options) : [];
  return { file, preview: checked, warnings: [...checked.warnings, ...stale] };
}
