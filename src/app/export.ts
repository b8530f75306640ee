import { statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { exporterFor, extensionOf } from '../export/choose.ts';
import type { Exporter, ExportSource } from '../export/exporter.ts';
import { exportStream } from '../export/stream.ts';
import { exportToPath } from '../export/to-path.ts';
import type { Plan, TablePlan } from '../plan/plan.ts';
import { refuseShortfalls, shortfallNote } from '../rows/counts.ts';
import type { Engine } from '../rows/engine.ts';
import { type DatabaseOptions, withDatabase } from './database.ts';
import { exportSource } from './export-source.ts';
import { exportersOf } from './exporters.ts';
import { encodersOf } from './jobs/encoders.ts';
import { Jobs, type JobsOptions } from './jobs/jobs.ts';
import { prepare, startEngine } from './prepare.ts';
import type { RunOptions } from './run-options.ts';
import { orderReason } from './split/dependence.ts';
import { checkSplitOptions, type SplitOptions } from './split/options.ts';
import { shardFrom, spanOf } from './split/shard.ts';
import { mergeWarnings } from './split/warnings.ts';
import type { Workspace } from './workspace.ts';

export { exportersOf };

export interface ExportOptions extends RunOptions, JobsOptions, SplitOptions, Omit<DatabaseOptions, 'readOnly'> {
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

/** A script or a folder needs the parents that were filled for a table's sake. One file holds what was asked for. */
function tablesOut({ tables }: Plan, exporter: Exporter, out: string | undefined): TablePlan[] {
  const isFolder =
    out !== undefined && (extensionOf(out) === '' || statSync(out, { throwIfNoEntry: false })?.isDirectory());
  const takesParents = exporter.name === 'sql' || isFolder;
  return tables.filter(
    ({ role, problem }) => problem === undefined && role !== 'parent' && (takesParents || role !== 'needed'),
  );
}

/** The plan, and those of its tables that go out. `inputs` gets the database's dialect, if it has none. */
async function planned(
  workspace: Workspace,
  options: ExportOptions,
  exporter: Exporter,
  inputs: Record<string, unknown>,
): Promise<{ plan: Plan; named?: TablePlan[] }> {
  const { planFile, names = [] } = options;
  if (planFile !== undefined) {
    const { readPlanFile, tablesNamed } = await import('./split/plan-file.ts');
    const plan = readPlanFile(planFile, workspace);
    return { plan, named: names.length > 0 ? tablesNamed(plan, names) : undefined };
  }
  return withDatabase({ ...options, readOnly: true }, (connection) => {
    if (connection && exporter.inputs?.dialect) inputs.dialect ??= connection.dialect.name;
    return prepare(workspace, options, connection);
  });
}

function notesOf(engine: Engine): string[] {
  const { notes, skipped, tables } = engine.plan;
  return [
    ...notes,
    ...skipped.map(({ table, reason }) => `${table} is left out: ${reason}.`),
    ...tables
      .flatMap(({ table, problem }) => [
        problem && `${table.id} is left out: ${problem}`,
        shortfallNote(engine, table.id),
      ])
      .filter((note) => note !== undefined),
  ];
}

function scriptNotes(plans: TablePlan[]): string[] {
  const linked = plans.some(({ references }) =>
    references.some(({ parent }) => plans.some(({ table }) => table.id === parent)),
  );
  return linked
    ? ["This script's rows refer to those of other shards. To load shards, export one table at a time with --plan."]
    : [];
}

async function openWith(workspace: Workspace, options: ExportOptions, exporter: Exporter, jobs: Jobs): Promise<Export> {
  const shard = shardFrom(options.shard ?? '1/1');
  const inputs = { ...options.options };
  const { plan, named } = await planned(workspace, options, exporter, inputs);
  const { engine, faults } = await startEngine(plan, workspace, options, { tolerant: options.keepGoing });
  try {
    refuseShortfalls(engine, options);
    const plans = named ?? tablesOut(plan, exporter, options.out);
    const notes = [...notesOf(engine), ...(shard.count > 1 && exporter.name === 'sql' ? scriptNotes(plans) : [])];
    const parts = plans.map((each) => {
      const span = spanOf(shard, each, orderReason(engine, each), notes);
      return { plan: each, span, rows: span.to - span.from };
    });
    const encoding = { exporter: exporter.name, options: inputs };
    const encoders = await encodersOf(workspace, engine, encoding);
    await jobs.assign(engine, parts, encoding);
    const spans = new Map(parts.map(({ plan: { table }, span }) => [table.id, span]));
    const source: ExportSource = {
      ...exportSource(engine, plans, { batchSize: options.batchSize }, { spans, jobs, encoders }),
      // Nested rows follow their parents, so a shard cannot tell which of them have none.
      onNote: shard.count > 1 && inputs.nest ? undefined : (note) => notes.push(note),
    };
    if (shard.index > 1) for (const table of source.tables) table.create = false;
    return {
      exporter,
      tables: parts.map(({ plan: { table }, rows }) => ({ name: table.id, rows })),
      stream: () => exportStream(source, exporter, inputs),
      toPath: (path) => exportToPath(source, exporter, inputs, path, options.signal),
      warnings: () => mergeWarnings([...notes, ...engine.warnings(), ...faults.warnings(), ...jobs.warnings()]),
      dispose: async () => void (await Promise.all([jobs.close(), engine.dispose(), exporter.dispose?.()])),
    };
  } catch (error) {
    await Promise.allSettled([engine.dispose(), exporter.dispose?.()]);
    throw error;
  }
}

/** Given a database, it only reads, and lets go of it before the first row is made. */
export async function openExport(workspace: Workspace, options: ExportOptions): Promise<Export> {
  const exporter = exporterFor(exportersOf(workspace), options);
  checkSplitOptions(options, { writes: false });
  const jobs = await Jobs.open(workspace, options);
  try {
    return await openWith(workspace, options, exporter, jobs);
  } catch (error) {
    await jobs.close();
    throw error;
  }
}
