import type { ColumnType } from '../src/schema/column-type.ts';
import type { Column, Table } from '../src/schema/table.ts';
import type { Row, Value } from '../src/schema/value.ts';
import type { Dialect, Target } from './dialect.ts';

/** The database's refusal of a row's content, as opposed to a fault of the server, the role or the connection. */
export interface Rejection {
  kind: 'check' | 'unique' | 'foreign key' | 'not null' | 'exclusion' | 'value' | 'trigger';
  /** The server's own words, with its detail. */
  message: string;
  constraint?: string;
  column?: string;
}

export interface ConnectOptions {
  /** Nothing may be written, and a file that does not exist is not created. */
  readOnly?: boolean;
  initSql?: string;
  /** Ends a running statement when aborted. */
  signal?: AbortSignal;
  /** Told of what the user should know meanwhile, such as a lock that a statement waits for. */
  onNotice?(message: string): void;
}

export interface QueryResult {
  columns: { name: string; type: ColumnType }[];
  rows: Row[];
}

/**
 * One session with a live database. A refused row throws an error that `rejectionOf` knows; every other failure
 * is a SeederError that names the cause and holds no password. Values go in and come out in the form of `Value`.
 */
export interface Connection {
  readonly dialect: Dialect;
  /** The database as messages name it. */
  readonly label: string;
  /** A file, a socket or a loopback address. */
  readonly local: boolean;
  /** The caller handed it over inside a transaction of their own, so `begin` makes a savepoint. */
  readonly inCallersTransaction: boolean;

  /** The tables of all user schemas, without views, partitions, extensions' tables, or virtual and shadow tables. */
  introspect(): Promise<Table[]>;
  countRows(tables: Table[]): Promise<number[]>;
  /** Ordered by the primary key, or else by these columns, so that it is the same on every run. */
  readRows(target: Target, limit?: number): Promise<Row[]>;
  maxOf(table: Table, column: Column): Promise<Value>;
  /** Runs a user's SELECT so that it cannot write. */
  select(sql: string): Promise<QueryResult>;
  execute(sql: string): Promise<void>;

  /** Waits until no other seeder is filling this database, and keeps the others out until `close`. */
  lock(): Promise<void>;
  begin(): Promise<void>;
  commit(): Promise<void>;
  /** Never throws, so that it cannot hide the error that led to it. */
  rollback(): Promise<void>;
  /** Undoes the work if it throws. May be nested. */
  savepoint<T>(work: () => Promise<T>): Promise<T>;
  /** Runs now the checks and triggers that would wait for the commit. */
  checkDeferred(): Promise<void>;

  /**
   * The bulk path. It pulls the next batch while the database takes this one, and an error from `batches` is
   * thrown as it is. No row is silently dropped or cut short. Supplied identity values are kept.
   * The connection is busy meanwhile, so `batches` must not use it.
   */
  write(target: Target, batches: AsyncIterable<Row[]>): Promise<void>;
  /**
   * Plain INSERTs, for few rows. With no columns, each row takes every default.
   * A `nonTransactional` table keeps the rows before a refused one, here and in `write`.
   */
  insert(target: Target, rows: Row[]): Promise<void>;
  /** Inserts rows that need each other through a cycle of NOT NULL references. */
  insertTogether(parts: (Target & { rows: Row[] })[]): Promise<void>;
  /** Each row holds the `key` columns' values, then those of `target.columns`. Other columns stay as they are. */
  update(target: Target, key: Column[], rows: Row[]): Promise<void>;
  /** Deletes all rows of the tables, which come children first and may form cycles, inside the transaction. */
  clear(tables: Table[]): Promise<void>;
  /** Moves the sequences past the tables' highest keys, and never back. */
  advanceSequences(tables: Table[]): Promise<void>;
  /** Children come first. */
  dropTables(tables: Table[]): Promise<void>;
  /** Where DDL is not transactional: puts each filled `draft` in its `table`'s place at once, and drops the old. */
  swapTables?(swaps: { draft: Table; table: Table }[]): Promise<void>;
  /** Where DDL is not transactional: lets work that tidies up run to its end, even after the signal. */
  despiteSignal?(work: () => Promise<void>): Promise<void>;
  rejectionOf(error: unknown): Rejection | undefined;
  /** Ends what seeder opened. A caller's handle stays open, with its session settings as they were. */
  close(): Promise<void>;
}
