import type { ExpressionRules } from '../expression/rules.ts';
import type { InputDeclarations, Inputs, PluginBase } from '../generators/contract.ts';
import type { ColumnType } from '../schema/column-type.ts';
import type { Column, Table } from '../schema/table.ts';
import type { Row } from '../schema/value.ts';

/** One table's rows, on their way out. */
export interface ExportTable {
  table: Table;
  /** What each row holds. */
  columns: Column[];
  count: number;
  /** A script creates the table before it fills it. */
  create: boolean;
  /** The stage `first` leaves the late columns NULL. */
  batches(stage?: 'first'): AsyncIterable<Row[]>;
  /** The same batches, already encoded elsewhere by the exporter's `encoder`. When set, it is used if there is one. */
  encoded?(stage?: 'first'): AsyncIterable<string | Uint8Array>;
  /** Tables with the same number need each other through NOT NULL references. */
  cycle?: number;
  /** References that close a cycle. Each row holds the `key` columns' values, then those of `columns`. */
  late?: { key: Column[]; columns: Column[]; batches(): AsyncIterable<Row[]> };
  /**
   * The tables that can be nested under this one. `indexes` gives the positions of the rows that `nested` gives, so
   * that their own children can be nested in turn.
   */
  children?: { table: ExportTable; nested(parentIndex: number): Row[]; indexes?(parentIndex: number): number[] }[];
}

export interface ExportSource {
  /** Parents first. */
  tables: ExportTable[];
  /** Those that the SQL text of the tables with `create` is written in. */
  rules: ExpressionRules;
  /** Tables that get no rows, but that the others refer to. */
  existing?: Table[];
  /** Told of what the output leaves out. */
  onNote?(note: string): void;
}

export type Chunk = string | Uint8Array;

/** Nothing is written for `undefined`. */
type Output = Chunk | undefined | Promise<Chunk | undefined>;

/** The same object is passed to `begin`, each `batch` and `end` of one table. */
export interface ExportContext<D extends InputDeclarations = InputDeclarations> {
  table: string;
  columns: { name: string; type: ColumnType }[];
  /** All the rows that the table will get. */
  count: number;
  /** The position of the batch's first row, from 0. */
  offset: number;
  inputs: Inputs<D>;
  /** The table's place among those in this output, from 0, and their number. */
  position: number;
  tables: number;
  /** For the exporter's own use. */
  state: Record<string, unknown>;
}

interface ExporterBase<D extends InputDeclarations> extends PluginBase<D> {
  kind: 'exporter';
  /** File name endings that choose it, without the dot. The first is given to new files. By default, its name. */
  extensions?: readonly string[];
  mediaType?: string;
  /** One output can hold several tables. Otherwise each needs a file of its own. */
  severalTables?: boolean;
  /** Not for a terminal. */
  binary?: boolean;
}

/** What a user writes: the output of each table is what the three functions return. */
export interface ExporterPlugin<D extends InputDeclarations = InputDeclarations> extends ExporterBase<D> {
  begin?(context: ExportContext<D>): Output;
  batch(rows: Record<string, unknown>[], context: ExportContext<D>): Output;
  end?(context: ExportContext<D>): Output;
}

export type RowEncoder = (rows: Row[]) => string;

/** An exporter that takes the engine's own rows, for speed and for exact values. */
export interface RawExporter<D extends InputDeclarations = InputDeclarations> extends ExporterBase<D> {
  /** Throws if the source is past one of the format's limits. It runs before anything is written. */
  check?(source: ExportSource, inputs: Inputs<D>): void;
  /** Offered where a batch's text depends on nothing but its rows, so that any thread can encode any range. */
  encoder?(table: Table, columns: Column[], inputs: Inputs<D>): RowEncoder;
  /** With these inputs all the tables go into one file, even where a folder is asked for. */
  oneFile?(inputs: Inputs<D>): boolean;
  write(source: ExportSource, inputs: Inputs<D>): AsyncIterable<Chunk>;
}

export type Exporter = ExporterPlugin | RawExporter;

/** Adds the types that the declarations give to `context.inputs`. */
export function defineExporter<const D extends InputDeclarations>(
  plugin: Omit<ExporterPlugin<D>, 'kind'>,
): ExporterPlugin<D> {
  return { ...plugin, kind: 'exporter' };
}
