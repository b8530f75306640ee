import { statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { exporterFor, extensionOf } from '../export/choose.ts';
import type { Exporter, ExportSource } from '../export/exporter.ts';
import { builtInExporters } from '../export/exporters.ts';
import { exportStream } from '../export/stream.ts';
import { exportToPath } from '../export/to-path.ts';
import type { Plan, TablePlan } from '../plan/plan.ts';
import { refuseShortfalls, shortfallNote } from '../rows/counts.ts';
import { type DatabaseOptions, withDatabase } from './database.ts';
import { exportSource } from './export-source.ts';
import { prepare, startEngine } from './prepare.ts';
import type { RunOptions } from './run-options.ts';
import type { Workspace } from './workspace.ts';

export interface ExportOptions extends RunOptions, Omit<DatabaseOptions, 'readOnly'> {
  /** The exporter's name. By default, the one for the extension of `out`, or else SQL. */
  as?: string;
  out?: string;
  /** The exporter's own inputs. */
  options?: Record<string, unknown>;
}

/** An export that is planned and checked. Use it once, and then dispose of it. */
export interface Export {
  exporter: Exporter;
  tables: { name: string; rows: number }[];
  stream(): Readable;
  /** Gives the paths of the files. */
  toPath(path: string): Promise<string[]>;
  /** Whole once the rows are out. */
  warnings(): string[];
  dispose(): Promise<void>;
}

export function exportersOf({ registry }: Workspace): Exporter[] {
  return [...builtInExporters, ...registry.list('exporter').map(({ plugin }) => plugin as Exporter)];
}

/** A script or a folder needs the parents that were filled for a table's sake. One file holds what was asked for. */
function tablesOut({ tables }: Plan, exporter: Exporter, out: string | undefined): TablePlan[] {
  const isFolder =
    out !== undefined && (extensionOf(out) === '' || statSync(out, { throwIfNoEntry: false })?.isDirectory());
  const takesParents = exporter.name === 'sql' || isFolder;
  return tables.filter(
    ({ role, problem }) => problem === undefined && role !== 'parent' && (takesParents || role !== 'needed'),
  );
}

/** Given a database, it only reads, and lets go of it before the first row is made. */
export async function openExport(workspace: Workspace, options: ExportOptions): Promise<Export> {
  const exporter = exporterFor(exportersOf(workspace), options);
  const inputs = { ...options.options };
  const { plan } = await withDatabase({ ...options, readOnly: true }, (connection) => {
    if (connection && exporter.inputs?.dialect) inputs.dialect ??= connection.dialect.name;
    return prepare(workspace, options, connection);
  });
  const { engine, faults } = await startEngine(plan, workspace, options, { tolerant: options.keepGoing });
  try {
    refuseShortfalls(engine, options);
  } catch (error) {
    await engine.dispose();
    throw error;
  }
  const plans = tablesOut(plan, exporter, options.out);
  const notes = [...plan.notes, ...plan.skipped.map(({ table, reason }) => `${table} is left out: ${reason}.`)];
  for (const { table, problem } of plan.tables)
    notes.push(
      ...[problem && `${table.id} is left out: ${problem}`, shortfallNote(engine, table.id)].filter(
        (note) => note !== undefined,
      ),
    );
  const source: ExportSource = {
    ...exportSource(engine, plans, { batchSize: options.batchSize }),
    onNote: (note) => notes.push(note),
  };
  return {
    exporter,
    tables: plans.map(({ table, rows }) => ({ name: table.id, rows })),
    stream: () => exportStream(source, exporter, inputs),
    toPath: (path) => exportToPath(source, exporter, inputs, path, options.signal),
    warnings: () => [...notes, ...engine.warnings(), ...faults.warnings()],
    dispose: () => engine.dispose(),
  };
}
