import { appendFileSync, existsSync, writeFileSync } from 'node:fs';
import type { DatabaseOptions } from '../app/database.ts';
import { onFile } from '../app/format-folder.ts';
import { countFrom, type RunOptions } from '../app/run-options.ts';
import { openWorkspace, type Workspace } from '../app/workspace.ts';
import { SeederError } from '../schema/errors.ts';
import type { CommonFlags, DatabaseFlags, RunFlags, ValueFlags } from './options.ts';
import type { Terminal } from './terminal.ts';

const DEFAULT_DIR = 'seeder';
const DEFAULT_DATABASE = 'seed.db';

export function workspaceFrom(flags: CommonFlags, terminal: Terminal): Promise<Workspace> {
  return openWorkspace({ dir: flags.dir ?? DEFAULT_DIR, plugins: flags.plugin, logger: terminal.logger });
}

/** Only what the flags name. */
export async function givenDatabase(
  { db, knexfile, initSql }: DatabaseFlags,
  terminal: Terminal,
): Promise<DatabaseOptions> {
  if (db !== undefined && knexfile !== undefined) throw new SeederError('usage', 'Give --db or --knexfile, not both.');
  const config = knexfile === undefined ? undefined : await (await import('../app/knexfile.ts')).readKnexfile(knexfile);
  return { db: config ?? db, initSql, signal: terminal.signal, onNotice: (message) => terminal.say(message) };
}

export async function databaseFrom(
  flags: DatabaseFlags,
  terminal: Terminal,
): Promise<DatabaseOptions & { db: string | object }> {
  const given = await givenDatabase(flags, terminal);
  return { ...given, db: given.db ?? (process.env.SEEDER_DB || DEFAULT_DATABASE) };
}

export function pairsFrom(texts: string[] = [], flag: string): Record<string, string> {
  const pairs = texts.map((text) => {
    const at = text.indexOf('=');
    if (at < 1) throw new SeederError('usage', `${flag} takes NAME=VALUE, not ${text}.`);
    return [text.slice(0, at), text.slice(at + 1)];
  });
  return Object.fromEntries(pairs);
}

export function valuesFrom({
  seed,
  now,
  locale,
  set,
}: ValueFlags): Pick<RunOptions, 'seed' | 'now' | 'locale' | 'params'> {
  return { seed, now, locale, params: pairsFrom(set, '--set') };
}

function countsFrom(texts: string[] = []): Pick<RunOptions, 'rows' | 'rowsByTable'> {
  // A comma may separate tables, and thousands too.
  const parts = texts.flatMap((text) => text.split(/,(?=[^,]*=)/));
  const general = parts.findLast((text) => !text.includes('='));
  const own = Object.entries(
    pairsFrom(
      parts.filter((text) => text.includes('=')),
      '--rows',
    ),
  );
  return {
    rows: general === undefined ? undefined : countFrom(general, '--rows'),
    rowsByTable: Object.fromEntries(own.map(([table, count]) => [table, countFrom(count, `--rows ${table}`)])),
  };
}

function faultRecorder(file: string): RunOptions['onRowFault'] {
  onFile('written', file, () => writeFileSync(file, ''));
  const asText = (_: string, value: unknown): unknown => (typeof value === 'bigint' ? String(value) : value);
  return (fault) => onFile('written', file, () => appendFileSync(file, `${JSON.stringify(fault, asText)}\n`));
}

export function runFrom(names: string[], flags: RunFlags): RunOptions {
  const { all, append, clear, recreate, keepGoing, schema, exclude, guess, batchSize, maxErrors, errors } = flags;
  if (all && names.length > 0) throw new SeederError('usage', '--all stands for every table, so it takes no names.');
  // With no formats to go by, a slip of the finger would fill the whole database.
  if (flags.dir !== undefined && !existsSync(flags.dir))
    throw new SeederError('usage', `--dir names the folder ${flags.dir}, which does not exist.`);
  return {
    ...valuesFrom(flags),
    ...countsFrom(flags.rows),
    names,
    all,
    append,
    clear,
    recreate,
    keepGoing,
    schemas: schema,
    exclude,
    guess,
    batchSize: batchSize === undefined ? undefined : countFrom(batchSize, '--batch-size', 1),
    maxErrors,
    onRowFault: errors === undefined ? undefined : faultRecorder(errors),
  };
}
