import { once } from 'node:events';
import { withQuery } from '../../app/query/query.ts';
import { countFrom } from '../../app/run-options.ts';
import type { Workspace } from '../../app/workspace.ts';
import type { ExportTable } from '../../export/exporter.ts';
import { FORMAT_RULES } from '../../expression/rules.ts';
import { SeederError } from '../../schema/errors.ts';
import { counted } from '../../schema/wording.ts';
import { rowsGrid } from '../grid.ts';
import type { CommonFlags, DatabaseFlags, ValueFlags } from '../options.ts';
import { valuesFrom, workspaceFrom } from '../settings.ts';
import type { Terminal } from '../terminal.ts';
import type { OutputFlags } from './export.ts';

type QueryFlags = CommonFlags & Omit<DatabaseFlags, 'knexfile'> & ValueFlags & OutputFlags & { rows?: string };

const GRID = 'table';
const WIDEST_VALUE = 200;

export async function write(chunk: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
}

/** Each batch is aligned by itself, so that a long result needs no more memory than a short one. */
async function showGrid(table: ExportTable, terminal: Terminal): Promise<void> {
  const names = table.columns.map(({ name }) => name);
  let count = 0;
  for await (const rows of table.batches()) {
    await write(`${count > 0 ? '\n' : ''}${rowsGrid(names, rows, WIDEST_VALUE)}\n`);
    count += rows.length;
  }
  if (count === 0) terminal.print(rowsGrid(names, []));
  terminal.say(`(${counted(count, 'row')})`);
}

async function show(table: ExportTable, workspace: Workspace, flags: QueryFlags, terminal: Terminal): Promise<void> {
  const out = flags.out === '-' ? undefined : flags.out;
  const usual = flags.json ? 'json' : process.stdout.isTTY ? GRID : 'csv';
  const as = flags.as ?? (out === undefined ? usual : undefined);
  if (as === GRID && out === undefined) return showGrid(table, terminal);
  const [{ exportersOf }, { exporterFor }, { exportStream }, { exportToPath }, { exporterInputs }] = await Promise.all([
    import('../../app/export.ts'),
    import('../../export/choose.ts'),
    import('../../export/stream.ts'),
    import('../../export/to-path.ts'),
    import('./export.ts'),
  ]);
  const exporter = exporterFor(exportersOf(workspace), { as, out });
  const source = { tables: [table], rules: FORMAT_RULES, onNote: (note: string) => terminal.warn(note) };
  if (out !== undefined) {
    const files = await exportToPath(source, exporter, exporterInputs(flags), out, terminal.signal);
    terminal.say(`Wrote ${files.join(', ')}.`);
    if (flags.json) terminal.json({ files });
  } else if (exporter.binary && process.stdout.isTTY) {
    throw new SeederError('usage', `${exporter.name} is not for a terminal.`, { hint: 'Give a file with --out.' });
  } else for await (const chunk of exportStream(source, exporter, exporterInputs(flags))) await write(chunk);
}

/** Ctrl-C keeps its usual meaning, since no handler could run while SQLite works. SQLite undoes what was half written. */
export async function queryCommand(terminal: Terminal, flags: QueryFlags, sql: string): Promise<void> {
  if (flags.json && flags.out === undefined && (flags.as ?? 'json') !== 'json')
    throw new SeederError('usage', 'Give --json or --as, not both.');
  const workspace = await workspaceFrom(flags, terminal);
  const options = {
    ...valuesFrom(flags),
    rows: flags.rows === undefined ? undefined : countFrom(flags.rows, '--rows'),
    db: flags.db,
    initSql: flags.initSql,
    onNotice: (message: string) => terminal.say(message),
  };
  await withQuery(workspace, sql, options, async (outcome) => {
    if ('table' in outcome) return show(outcome.table, workspace, flags, terminal);
    if (flags.db === undefined) terminal.warn('Nothing is kept, since no --db is given.');
    terminal.say(outcome.changes > 0 ? `Done: ${counted(outcome.changes, 'row')} changed.` : 'Done.');
    if (flags.json) terminal.json(outcome);
  });
}
