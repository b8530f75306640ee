import type { ExpressionRules } from '../src/expression/rules.ts';
import type { ColumnType } from '../src/schema/column-type.ts';
import type { Column, Table } from '../src/schema/table.ts';
import type { Row, Value } from '../src/schema/value.ts';

/** The comment on each table that seeder creates. */
export const SEEDER_MARK = 'created by seeder';

export interface CreateOptions {
  /** Tables that exist already, and that the new ones may refer to. */
  existing?: Table[];
  /** Told of each CHECK, key or default that the database has no way to say. The DDL names it in a comment. */
  onOmitted?(note: string): void;
}

/** Columns of one table that get written. */
export interface Target {
  table: Table;
  columns: Column[];
}

/** How one database's SQL is written. No I/O, and no driver is loaded. */
export interface Dialect {
  name: string;
  /** How its catalog's expressions read and behave. */
  rules: ExpressionRules;
  /** DDL rolls back with the transaction. */
  transactionalDdl: boolean;
  quote(identifier: string): string;
  /** Quoted, and qualified where it has a schema. */
  tableName(table: Table): string;
  /** This database's nearest spelling. A `keyed` column is in a key, where some databases need a bounded type. */
  typeName(type: ColumnType, keyed?: boolean): string;
  literal(value: Value, type: ColumnType): string;
  /**
   * Statements, without semicolons, that create the tables (parents come first) with their keys and CHECKs and
   * mark them as seeder's. `from` is the rules that the tables' SQL text is written in. A foreign key to a table
   * later in the list is added when both exist.
   */
  createTables(tables: Table[], from: ExpressionRules, options?: CreateOptions): string[];
  /** Whole INSERT statements, each ending in a semicolon and a line break, within the database's limits. */
  insertScript(target: Target, rows: Row[]): string;
  /** The same for rows that need each other through a cycle of NOT NULL references. */
  insertTogetherScript(parts: (Target & { rows: Row[] })[]): string;
  /** The same for UPDATEs. Each row holds the `key` columns' values, then those of `target.columns`. */
  updateScript(target: Target, key: Column[], rows: Row[]): string;
  /** What a script starts with (encoding, time zone, how strings are read), before any DDL. */
  scriptStart: string;
  /** What stands before and after a script's rows: the transaction, and the sequences moved past the keys. */
  beforeRows(tables: Table[]): string;
  afterRows(tables: Table[]): string;
}
