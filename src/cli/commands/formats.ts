import { readFileSync } from 'node:fs';
import { onFile } from '../../app/format-folder.ts';
import { createFormat, dropFormat, findFormats, listFormats } from '../../app/formats.ts';
import { inferredFormat } from '../../app/inferred-format.ts';
import type { Preview, PreviewOptions } from '../../app/preview.ts';
import { countFrom } from '../../app/run-options.ts';
import type { Workspace } from '../../app/workspace.ts';
import { SeederError } from '../../schema/errors.ts';
import { grid, rowsGrid, shortened } from '../grid.ts';
import type { CommonFlags, DatabaseFlags, ValueFlags } from '../options.ts';
import { databaseFrom, valuesFrom, workspaceFrom } from '../settings.ts';
import type { Terminal } from '../terminal.ts';

export interface CreateFlags extends CommonFlags, DatabaseFlags, ValueFlags {
  file?: string;
  fromTable?: string;
  copies?: string;
  delimiter?: string;
  force?: boolean;
}

async function formatText(
  workspace: Workspace,
  name: string,
  format: string | undefined,
  flags: CreateFlags,
  options: PreviewOptions,
): Promise<string> {
  const { file, fromTable, copies, delimiter } = flags;
  if ([format, file, fromTable].filter((given) => given !== undefined).length !== 1) {
    throw new SeederError('usage', 'Give a format, --file or --from-table: one of the three.', {
      hint: 'For example: seeder create people "name#varchar(50)#person.name"',
    });
  }
  if (file === undefined && (copies ?? delimiter) !== undefined)
    throw new SeederError('usage', '--copies and --delimiter go with --file.');
  if (fromTable !== undefined) return inferredFormat(workspace, fromTable, name, options);
  if (file === undefined) return format as string;
  const { formatFromFile } = await import('../../format/from-file.ts');
  const bytes = onFile('read', file, () => readFileSync(file === '-' ? 0 : file));
  return formatFromFile(bytes, file, {
    copies: copies === undefined ? undefined : countFrom(copies, '--copies'),
    delimiter,
  });
}

function previewText({ columns, rows, ddl }: Preview): string {
  return [
    ddl(),
    rowsGrid(
      columns.map(({ name }) => name),
      rows,
    ),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export async function createCommand(
  terminal: Terminal,
  flags: CreateFlags,
  name: string,
  format?: string,
): Promise<void> {
  const workspace = await workspaceFrom(flags, terminal);
  const options = { ...valuesFrom(flags), ...(await databaseFrom(flags, terminal)), force: flags.force };
  const text = await formatText(workspace, name, format, flags, options);
  const { file, preview, warnings } = await createFormat(workspace, name, text, options);
  if (flags.json)
    terminal.json({
      name,
      file,
      columns: preview?.columns.map((column) => column.name),
      rows: preview?.rows,
      ddl: preview?.ddl(),
      warnings,
    });
  else if (preview && !flags.quiet) terminal.print(`${previewText(preview)}\n`);
  for (const warning of warnings) terminal.warn(warning);
  terminal.say(`Saved ${file}.`);
}

export async function listCommand(terminal: Terminal, flags: CommonFlags): Promise<void> {
  const formats = listFormats(await workspaceFrom(flags, terminal));
  if (flags.json) return terminal.json(formats);
  const rows = formats.map(({ name, origin, set, description, columns, error }) => [
    name,
    set ? `${origin}, in ${set}` : origin,
    shortened(error ?? description ?? columns.join(', '), 90),
  ]);
  terminal.print(grid(rows, ['format', 'origin', 'about']));
}

export async function showCommand(terminal: Terminal, flags: CommonFlags, name: string): Promise<void> {
  const formats = findFormats(await workspaceFrom(flags, terminal), name).map(({ name, file, text }) => ({
    name,
    file,
    format: text(),
  }));
  if (flags.json) return terminal.json(formats.length === 1 ? formats[0] : formats);
  terminal.print(
    formats.map(({ file, format }) => `${formats.length > 1 ? `-- ${file}\n` : ''}${format.trimEnd()}`).join('\n\n'),
  );
}

export async function dropCommand(terminal: Terminal, flags: CommonFlags, name: string): Promise<void> {
  const file = dropFormat(await workspaceFrom(flags, terminal), name);
  if (flags.json) terminal.json({ name, file });
  terminal.say(`Removed ${file}. No table was touched.`);
}
