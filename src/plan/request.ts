import type { ExpressionRules } from '../expression/rules.ts';
import type { FormatDefinition } from '../format/definition.ts';
import type { Logger } from '../generators/contract.ts';
import type { Locale } from '../generators/locale.ts';
import type { Registry } from '../generators/registry.ts';
import type { ColumnType } from '../schema/column-type.ts';
import type { Column, Table } from '../schema/table.ts';
import type { Row, Value } from '../schema/value.ts';

/** What the planner reads of a database. */
export interface DatabaseView {
  countRows(tables: Table[]): Promise<number[]>;
  readRows(target: { table: Table; columns: Column[] }, limit?: number): Promise<Row[]>;
  maxOf(table: Table, column: Column): Promise<Value>;
  select(sql: string): Promise<{ columns: { name: string; type: ColumnType }[]; rows: Row[] }>;
}

export interface NamedFormat {
  /** Reading it throws if the format is broken, so that one matters only when it is used. */
  readonly definition: FormatDefinition;
  /** The file, as messages name it. */
  file?: string;
}

/** Tables are named by their ids. One that only a format describes has the format's name. */
export interface PlanRequest {
  catalog: Table[];
  /** Those of the catalog's SQL text. */
  rules: ExpressionRules;
  database?: DatabaseView;
  formats: Map<string, NamedFormat>;
  /** They get rows, whatever they hold. */
  named: string[];
  /** They get rows if they are empty, or with `append`. */
  included: string[];
  append: boolean;
  /** Tables that count as empty, since the run empties them first. */
  emptied: Set<string>;
  /** Tables that are made anew from their formats. */
  recreated: Set<string>;
  /** Why a table may get no rows, even as a parent. */
  offLimits(table: Table): string | undefined;
  rows: number;
  rowsByTable: Map<string, number>;
  /** For each table, the columns that a caller's function fills. */
  functions: Map<string, string[]>;
  /** Follow references that only names suggest. */
  guess: boolean;
  params: Record<string, string>;
  seed: string;
  /** Timestamp values: the reference time, and the real one. */
  now: string;
  clock: string;
  registry: Registry;
  locale: Locale;
  logger: Logger;
  /** The file of a `from` source. */
  readFile(path: string): Uint8Array;
}
