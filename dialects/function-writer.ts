import type { ColumnType } from '../src/schema/column-type.ts';
import type { Column, Table } from '../src/schema/table.ts';
import type { Value } from '../src/schema/value.ts';
import type { Connection } from './connection.ts';
import type { Dialect } from './dialect.ts';

/** The text of an SQL expression. */
export type Sql = string;

export interface FunctionSource {
  name: string;
  columns: (Column & { sql: Sql })[];
  /** The most rows that it can give, and what it says when asked for more. */
  limit?: { rows: number; message: string };
  defaults: { rows: number; seed: string };
}

/** Writes one function in one database's SQL. */
export interface FunctionWriter {
  readonly dialect: Dialect;
  /** The row's position from 0, and the function's count. */
  readonly index: Sql;
  readonly count: Sql;
  /** A whole number from 0 to below `size` (at most 2^60), decided by the seed, the stream's name and `at`. */
  random(stream: string, at: Sql, size: Sql): Sql;
  quotient(dividend: Sql, divisor: Sql): Sql;
  /** The value at a position from 0. */
  element(values: Value[], type: ColumnType, at: Sql): Sql;
  /** The date so many days, or the timestamp so many seconds, after the start of 1970. */
  moment(steps: Sql, type: ColumnType): Sql;
  monthsAfter(moment: Sql, months: Sql): Sql;
  uuid(stream: string): Sql;
  /** One of the keys that a table holds when the function runs. `choose` gives a position below their count. */
  storedKey?(table: Table, column: Column, choose: (count: Sql) => Sql): Sql;
  /** Fails, and replaces nothing, if the name is taken. */
  script(source: FunctionSource): string;
}

/** What one database can do with seeder's functions. */
export interface FunctionSupport {
  writer(): FunctionWriter;
  /** Both refuse to touch a function that seeder did not make, and tell whether one of seeder's was there. */
  live?: {
    install(connection: Connection, source: FunctionSource): Promise<boolean>;
    remove(connection: Connection, name: string): Promise<boolean>;
  };
}
