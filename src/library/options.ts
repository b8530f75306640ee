import type { ExporterPlugin } from '../export/exporter.ts';
import type { DistributionPlugin, FunctionPlugin, GeneratorPlugin, TransformerPlugin } from '../generators/contract.ts';
import type { Random } from '../random/random.ts';

/** A URL or a path; a knex instance, transaction or configuration; or a pg, mysql2 or better-sqlite3 handle. */
export type Database = string | object;

/** A whole number, or text such as `10k`. */
type Count = number | `${number}${'' | 'k' | 'm'}`;

export type Plugin = GeneratorPlugin | DistributionPlugin | FunctionPlugin | TransformerPlugin | ExporterPlugin;

/** Gives one cell, or a promise of it. `row` holds the columns that have no function, and those whose functions are listed earlier. */
export type ColumnFunction = (cell: { row: Record<string, unknown>; index: number; random: Random }) => unknown;

export interface Progress {
  table: string;
  /** This table's rows so far, and in all. */
  rows: number;
  total: number;
  /** The same for the whole run. */
  runRows: number;
  runTotal: number;
}

export interface CommonOptions {
  /** The same seed gives the same rows. Default: 1. */
  seed?: string | number;
  /** The reference time: a Date, ISO text, `today` or `now`. Default: 2026-01-01T00:00:00Z. */
  now?: string | Date;
  /** Default: `en`. */
  locale?: string;
  /** The values of formats' `param(name, default)`. */
  params?: Record<string, string | number | boolean>;
  /** A folder of saved formats and plugins. Left out, none is read. */
  dir?: string;
  /** Plugins, or the packages and files that export them. */
  plugins?: readonly (Plugin | string)[];
}

export interface TableOptions {
  /** An exact count: it is met, or the run is refused. */
  rows?: Count;
  /** Governs the columns that it names. A table that does not exist is created from it. */
  format?: string;
  columns?: Record<string, ColumnFunction>;
}

export interface FillOptions extends CommonOptions {
  db: Database;
  /** For each table with no count of its own. Default: 100. */
  rows?: Count;
  /** Adjusts tables. It does not select them. */
  tables?: Record<string, TableOptions>;
  /** Only these tables or formats get rows, whatever they hold, along with the empty parents that they need. */
  only?: readonly string[];
  /** Tables to leave out; `*` is a wildcard. */
  exclude?: readonly string[];
  schemas?: readonly string[];
  /** Also adds to tables that already hold rows. */
  append?: boolean;
  /** First empties the tables in `only`, or with `'all'` the whole database. */
  clear?: boolean | 'all';
  /** Replaces tables that seeder created, after their formats have changed. */
  recreate?: boolean;
  /** Keeps the tables that could be filled. Otherwise a run is all or nothing. */
  keepGoing?: boolean;
  /** False follows only declared foreign keys. */
  guess?: boolean;
  /** How many rows' values may fail: a number, or a share such as `2%`. */
  maxErrors?: number | `${number}%`;
  /** Run on the connection first. */
  initSql?: string;
  batchSize?: Count;
  /** How many threads make rows. It changes no row. */
  jobs?: number;
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

export interface GeneratorOptions extends CommonOptions {
  /** Where the parents of `ref` columns are found. It is only read. */
  db?: Database;
  columns?: Record<string, ColumnFunction>;
  signal?: AbortSignal;
}

export interface SqlOptions {
  /** Default: that of `db`, or else `postgres`. */
  dialect?: 'postgres' | 'mysql' | 'mariadb' | 'sqlite' | 'oracle' | 'mssql';
  /** Default: the format's own count, or else 100. */
  rows?: Count;
  /** False leaves out CREATE TABLE. */
  create?: boolean;
}

export interface TableFunctionOptions extends CommonOptions {
  /** Packages and files that export plugins. */
  plugins?: readonly string[];
  /** Formats that are not saved, by their function's name. */
  formats?: Record<string, string>;
  /** Default: `formats`, with every saved and shipped format. */
  only?: readonly string[];
}
