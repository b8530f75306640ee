import { Readable } from 'node:stream';
import type { DatabaseOptions } from '../app/database.ts';
import type { RunOptions } from '../app/run-options.ts';
import type { Workspace } from '../app/workspace.ts';
import { SeederError, throwIfAborted } from '../schema/errors.ts';
import { text } from './checks.ts';
import { count, generatorOptions, sqlOptions } from './option-checks.ts';
import type { GeneratorOptions, SqlOptions } from './options.ts';
import type { PlainRow } from './reports.ts';
import { jobsFrom, optionalCount, tablesFrom, valuesFrom, workspaceFrom } from './settings.ts';

/** One table's rows, with no database to put them in. Every call starts again from the first row. */
export interface TableGenerator {
  /** By default, the format's own count, or else 100. */
  rows(count?: SqlOptions['rows']): AsyncIterable<PlainRow>;
  /** A script that creates and fills the table, made as it is read. */
  sql(options?: SqlOptions): Readable;
}

interface Subject {
  name: string;
  format?: string;
  options: GeneratorOptions;
}

async function refuseSet(name: string, workspace: Workspace): Promise<void> {
  const { shippedFormats } = await import('../app/format-folder.ts');
  const members = shippedFormats().filter(({ set }) => set === name.toLowerCase());
  if (members.length === 0 || workspace.saved().some((saved) => saved.name === name)) return;
  throw new SeederError('usage', `${name} is a set of ${members.length} tables, and a generator gives one.`, {
    hint: `Load the set with fill({ db, only: ['${name}'] }).`,
  });
}

async function open(
  { name, format, options }: Subject,
  rows: SqlOptions['rows'],
): Promise<[Workspace, RunOptions & DatabaseOptions]> {
  const { db, signal, columns } = options;
  const workspace = await workspaceFrom(options);
  if (format === undefined && db === undefined) await refuseSet(name, workspace);
  const table = tablesFrom({ [name]: { rows, format, columns } });
  return [workspace, { ...valuesFrom(options), ...table, names: [name], rows: optionalCount(rows), db, signal }];
}

async function* rowsOf(subject: Subject, rows: SqlOptions['rows']): AsyncGenerator<PlainRow> {
  const { eachPlainRow } = await import('../app/plain-rows.ts');
  yield* eachPlainRow(...(await open(subject, rows)));
}

async function* scriptOf(subject: Subject, { rows, ...inputs }: SqlOptions): AsyncGenerator<Uint8Array> {
  const { openExport } = await import('../app/export.ts');
  const [workspace, run] = await open(subject, rows);
  const given = Object.fromEntries(Object.entries(inputs).filter(([, value]) => value !== undefined));
  const script = await openExport(workspace, { ...run, jobs: jobsFrom(subject.options), as: 'sql', options: given });
  try {
    for await (const chunk of script.stream()) {
      throwIfAborted(run.signal);
      yield chunk;
    }
  } finally {
    await script.dispose();
  }
}

/** With no format, the name is that of a format saved in `dir`, a table of `db`, or a shipped format. */
export function generator(name: string, format: string, options?: GeneratorOptions): TableGenerator;
export function generator(name: string, options?: GeneratorOptions): TableGenerator;
export function generator(name: string, second?: string | GeneratorOptions, third?: GeneratorOptions): TableGenerator {
  const hasFormat = typeof second === 'string' || third !== undefined;
  const [format, options = {}] = hasFormat ? [second as string, third] : [undefined, second];
  text(name, 'The name');
  if (hasFormat) text(format, 'The format');
  generatorOptions(options, 'options');
  const subject = { name, format, options };
  return {
    rows(rows) {
      if (rows !== undefined) count(rows, 'The number of rows');
      return rowsOf(subject, rows);
    },
    sql(script = {}) {
      sqlOptions(script, 'options');
      return Readable.from(scriptOf(subject, script), { objectMode: false });
    },
  };
}
