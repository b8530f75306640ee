import type { Connection, Rejection } from '../../dialects/connection.ts';
import type { Target } from '../../dialects/dialect.ts';
import { type TablePlan, writtenColumns } from '../plan/plan.ts';
import type { Engine, RowRange } from '../rows/engine.ts';
import { tableColumns } from '../rows/late.ts';
import { throwIfAborted } from '../schema/errors.ts';
import type { Table } from '../schema/table.ts';
import type { Row } from '../schema/value.ts';

export interface Progress {
  table: string;
  /** Of this table: so far, and in all. */
  rows: number;
  total: number;
  /** The same for the whole run. */
  runRows: number;
  runTotal: number;
}

export interface LoadOptions {
  batchSize?: number;
  keepGoing?: boolean;
  /** Emptied first, inside the transaction. */
  clear: Table[];
  /** Replaced by the plan's tables of the same ids. */
  recreate: Table[];
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
  /** Gives what `engine.batches` would, perhaps from other threads. */
  batches?(engine: Engine, table: string, range: RowRange): AsyncIterable<Row[]>;
}

/** One pass over a plan's tables, inside the run's transaction. */
export class LoadSession {
  readonly connection: Connection;
  readonly engine: Engine;
  readonly options: LoadOptions;
  /** Deferred constraints are checked after each write, so that a refusal can be laid at its table's door. */
  readonly strict: boolean;
  readonly notes: string[] = [];
  private readonly standIns: Map<string, Table>;
  private readonly done = new Map<string, number>();
  private runRows = 0;
  private readonly runTotal: number;

  constructor(
    connection: Connection,
    engine: Engine,
    options: LoadOptions,
    standIns: Map<string, Table>,
    strict: boolean,
  ) {
    this.connection = connection;
    this.engine = engine;
    this.options = options;
    this.standIns = standIns;
    this.strict = strict;
    this.runTotal = engine.plan.tables.reduce((sum, { rows }) => sum + rows, 0);
  }

  /** The table that the rows really go to. */
  tableOf({ table }: TablePlan): Table {
    return this.standIns.get(table.id) ?? table;
  }

  targetOf(plan: TablePlan): Target {
    return { table: this.tableOf(plan), columns: tableColumns(plan, writtenColumns(plan)) };
  }

  /** The table's new rows, or a span of them, with the references that close a cycle left NULL. */
  batches({ table }: TablePlan, span?: Pick<RowRange, 'from' | 'to'>): AsyncIterable<Row[]> {
    const { engine, options } = this;
    const range = { ...span, batchSize: options.batchSize, open: true };
    return options.batches?.(engine, table.id, range) ?? engine.batches(table.id, range);
  }

  /** Does the work, or undoes it and tells why the database refused it. */
  async attempt(work: () => Promise<void>): Promise<Rejection | undefined> {
    const { connection, options } = this;
    throwIfAborted(options.signal);
    try {
      await connection.savepoint(async () => {
        await work();
        if (this.strict) await connection.checkDeferred();
      });
      return undefined;
    } catch (error) {
      const rejection = connection.rejectionOf(error);
      if (!rejection) throw error;
      return rejection;
    }
  }

  report(table: string, rows: number, total: number): void {
    throwIfAborted(this.options.signal);
    this.runRows += rows - (this.done.get(table) ?? 0);
    this.done.set(table, rows);
    this.options.onProgress?.({
      table,
      rows,
      total,
      runRows: this.runRows,
      runTotal: Math.max(this.runRows, this.runTotal),
    });
  }
}
