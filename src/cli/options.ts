import type { Command } from 'commander';

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export interface CommonFlags {
  dir?: string;
  plugin?: string[];
  json?: boolean;
  quiet?: boolean;
  debug?: boolean;
}

export interface DatabaseFlags {
  db?: string;
  knexfile?: string;
  initSql?: string;
}

export interface ValueFlags {
  seed?: string;
  now?: string;
  locale?: string;
  set?: string[];
}

export interface RunFlags extends CommonFlags, DatabaseFlags, ValueFlags {
  rows?: string[];
  all?: boolean;
  append?: boolean;
  clear?: boolean;
  recreate?: boolean;
  keepGoing?: boolean;
  schema?: string[];
  exclude?: string[];
  guess?: boolean;
  batchSize?: string;
  maxErrors?: string;
  errors?: string;
}

export function commonOptions(command: Command): Command {
  return command
    .optionsGroup('General:')
    .option('--dir <folder>', 'the folder of formats and plugins (default: seeder)')
    .option('--plugin <package>', 'a package or file of plugins; may be repeated', collect)
    .option('--json', 'print the result as JSON')
    .option('--quiet', 'print no progress, summary or notes')
    .option('--debug', "show stack traces, and plugins' debug messages");
}

export function databaseOptions(command: Command, fallback = '$SEEDER_DB, else seed.db'): Command {
  return command
    .optionsGroup('Database:')
    .option('--db <url>', `postgres://…, mysql://…, mariadb://…, sqlite:PATH or a file (default: ${fallback})`)
    .option('--knexfile <file>', 'take the database from a knexfile; $NODE_ENV chooses the entry')
    .option('--init-sql <sql>', 'SQL to run on each new connection');
}

export function valueOptions(command: Command): Command {
  return command
    .optionsGroup('Values:')
    .option('--seed <seed>', 'the same seed gives the same rows (default: 1)')
    .option('--now <time>', 'the reference time, or today (default: 2026-01-01T00:00:00Z)')
    .option('--locale <code>', 'the language and country of names and places (default: en)')
    .option('--set <name=value>', "the value of a format's param(name, default); may be repeated", collect);
}

function errorOptions(command: Command): Command {
  return command
    .optionsGroup('Errors:')
    .option('--keep-going', 'keep the tables that could be filled (default: all or nothing)')
    .option('--max-errors <n>', 'go on past this many rows whose values fail; a number, or a share such as 2%')
    .option('--errors <file>', 'record each such failure as a line of JSON');
}

/** What plan, fill and export have in common. */
export function runOptions(command: Command): Command {
  command
    .optionsGroup('Tables:')
    .option('--rows <n>', 'rows for each table (default: 100), or TABLE=N for one; 10k and 1m work', collect)
    .option('--all', 'with no names: the saved formats and every table')
    .option('--append', 'also add rows to tables that already hold some')
    .option('--schema <name>', "only this schema's tables; may be repeated", collect)
    .option('--exclude <glob>', 'leave out the tables that match; may be repeated', collect)
    .option('--no-guess', 'follow only declared foreign keys, not names such as user_id')
    .option('--batch-size <n>', 'rows made at a time (default: 1000); changes no row');
  return errorOptions(valueOptions(command));
}

export function yesOption(command: Command): Command {
  return command
    .optionsGroup('Database:')
    .option('-y, --yes', 'answer yes to every question; with no terminal the answer is otherwise no');
}

export function replacingOptions(command: Command): Command {
  return command
    .optionsGroup('Tables:')
    .option('--clear', "first empty the named tables, or the saved formats'; with --all, every table")
    .option('--recreate', 'replace the tables that seeder created, after their formats have changed');
}

export function exportOptions(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .option(
      '--as <format>',
      'sql (default), csv, tsv, json, ndjson, xml, html, markdown, xlsx, parquet, influx, javascript, …',
    )
    .option('--out <path>', 'a file, whose extension chooses the format (.gz compresses), or a folder')
    .option('--dialect <name>', "for sql: postgres (default, or the database's), mysql, sqlite, oracle or mssql")
    .option('--delimiter <text>', 'for csv: what stands between fields')
    .option('--no-header', 'for csv: leave out the line of names')
    .option('--date-format <pattern>', 'for csv: such as dd.MM.yyyy')
    .option('--escape-formulas', 'for csv: guard text that a spreadsheet would run')
    .option('--nest', 'for json: put children under their parents')
    .option('--option <name=value>', 'any other option of the --as format; may be repeated', collect);
}
