import type { Connection } from '../../dialects/connection.ts';
import { type LoadResult, load } from '../load/load.ts';
import { type Progress, throwIfAborted } from '../load/session.ts';
import { refuseShortfalls } from '../rows/counts.ts';
import type { Table } from '../schema/table.ts';
import { type Database, type DatabaseOptions, withDatabase } from './database.ts';
import { type Prepared, prepare, startEngine } from './prepare.ts';
import type { RunOptions } from './run-options.ts';
import { type Confirm, ensureSafe } from './safety.ts';
import type { Workspace } from './workspace.ts';

export type { Progress };

export interface FillOptions extends RunOptions, Omit<DatabaseOptions, 'readOnly'> {
  db: Database;
  /** Left out, nothing is asked. */
  confirm?: Confirm;
  onProgress?(progress: Progress): void;
}

export interface TableReport {
  name: string;
  /** The rows that the run added. */
  rows: number;
  created: boolean;
  seconds: number;
  /** Why it did not get all its rows. Only under `keepGoing`. */
  error?: { code: string; message: string; hint?: string };
}

export interface FillReport {
  /** The database, with no password. */
  database: string;
  seed: string;
  /** In the order in which they were filled. */
  tables: TableReport[];
  skipped: { name: string; reason: string }[];
  /** How many of the database's tables the run did not cover, since formats were saved. */
  leftOut: number;
  warnings: string[];
  rows: number;
  seconds: number;
  /** No table has an error. */
  complete: boolean;
}

/** Children first, as far as the plan orders them. */
function inClearingOrder(tables: Table[], { plan }: Prepared): Table[] {
  const place = ({ id }: Table): number => plan.tables.findIndex(({ table }) => table.id === id);
  return tables.toSorted((a, b) => place(b) - place(a));
}

function reportOf(
  connection: Connection,
  { plan, scope }: Prepared,
  { tables, notes }: LoadResult,
  started: number,
): FillReport {
  const filled = tables.map(({ plan: { table, create }, rows, seconds, error }): TableReport => {
    const failure = error && { error: { code: error.code, message: error.message, hint: error.hint } };
    return { name: table.id, rows, created: create, seconds, ...failure };
  });
  const parents = tables.filter(({ plan: { role, create } }) => role === 'needed' && !create).length;
  return {
    database: connection.label,
    seed: plan.seed,
    tables: filled,
    skipped: plan.skipped.map(({ table, reason }) => ({ name: table, reason })),
    leftOut: Math.max(0, scope.leftOut - parents),
    warnings: [...plan.notes, ...notes],
    rows: filled.reduce((sum, { rows }) => sum + rows, 0),
    seconds: (performance.now() - started) / 1000,
    complete: filled.every(({ error }) => !error),
  };
}

async function fillConnected(connection: Connection, workspace: Workspace, options: FillOptions): Promise<FillReport> {
  const started = performance.now();
  const { keepGoing, batchSize, signal, onProgress } = options;
  await connection.lock();
  const prepared = await prepare(workspace, options, connection);
  const start = () => startEngine(prepared.plan, workspace, options, { lenient: true, tolerant: keepGoing });
  const { engine, faults } = await start();
  try {
    refuseShortfalls(engine, { keepGoing, writes: true });
    await ensureSafe(connection, prepared, options.confirm);
    const [clear, recreate] = [prepared.emptied, prepared.recreated].map((tables) => inClearingOrder(tables, prepared));
    const restart = async () => (await start()).engine;
    const result = await load(connection, engine, restart, {
      clear,
      recreate,
      keepGoing,
      batchSize,
      signal,
      onProgress,
    });
    result.notes.push(...faults.warnings());
    return reportOf(connection, prepared, result, started);
  } finally {
    await engine.dispose();
  }
}

/** Creates the missing tables and loads the rows. Without `keepGoing` it is all or nothing. */
export async function fill(workspace: Workspace, options: FillOptions): Promise<FillReport> {
  throwIfAborted(options.signal);
  try {
    return await withDatabase(options, (connection) => fillConnected(connection as Connection, workspace, options));
  } catch (error) {
    throwIfAborted(options.signal);
    throw error;
  }
}
