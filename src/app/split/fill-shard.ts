import type { Connection } from '../../../dialects/connection.ts';
import { Definitions } from '../../load/definitions.ts';
import type { Loaded } from '../../load/table.ts';
import type { Plan, TablePlan } from '../../plan/plan.ts';
import { refuseShortfalls } from '../../rows/counts.ts';
import type { Engine } from '../../rows/engine.ts';
import { SeederError } from '../../schema/errors.ts';
import type { FillOptions } from '../fill.ts';
import { type FillReport, reportOf } from '../fill-report.ts';
import type { Jobs } from '../jobs/jobs.ts';
import { type Prepared, startEngine } from '../prepare.ts';
import { refuseUnfinishedRun } from '../queue/ledger-name.ts';
import { ensureSafe } from '../safety.ts';
import { Scope } from '../scope.ts';
import type { Workspace } from '../workspace.ts';
import { checkCounts, fitPlan, isComplete } from './database-fit.ts';
import { filledTables, tablesBehind } from './dependence.ts';
import {
  connected,
  finishParts,
  inTransaction,
  obstacleOf,
  partSession,
  refuseUnsplittable,
  wholeReason,
  writeSpan,
} from './parts.ts';
import { readPlanFile, tablesNamed } from './plan-file.ts';
import { type Span, shardFrom, spanOf } from './shard.ts';

interface Part {
  plan: TablePlan;
  span: Span;
  rows: number;
}

async function preparedFrom(
  connection: Connection,
  plan: Plan,
  parts: Pick<Part, 'plan' | 'rows'>[],
): Promise<Prepared> {
  const catalog = await fitPlan(connection, plan);
  refuseUnfinishedRun(catalog, connection.label);
  await checkCounts(connection, plan, parts);
  return { plan, catalog, scope: new Scope([], [], {}), emptied: [], recreated: [] };
}

/** For an ordinary run of all that a plan file holds. */
export function prepareWhole(connection: Connection, workspace: Workspace, file: string): Promise<Prepared> {
  const plan = readPlanFile(file, workspace);
  return preparedFrom(
    connection,
    plan,
    filledTables(plan).map((each) => ({ plan: each, rows: each.rows })),
  );
}

/** Shards do not wait for each other, so a table and its parent cannot be in one command. */
function refuseRelatives(plans: TablePlan[]): void {
  const stages = new Map<string, number>();
  for (const { table, references } of plans) {
    const after = references.map(({ parent, late }) => (late ? 0 : (stages.get(parent) ?? 0)));
    stages.set(table.id, 1 + Math.max(0, ...after));
  }
  const count = Math.max(...stages.values());
  if (count <= 1) return;
  const names = (stage: number): string => [...stages.keys()].filter((id) => stages.get(id) === stage).join(' ');
  const steps = Array.from({ length: count }, (_, at) => names(at + 1));
  throw new SeederError('usage', 'A sharded fill goes table by table, and some of these tables refer to others.', {
    hint: `Name the tables of one step, and let all its shards finish before the next: ${steps.join('; then ')}.`,
  });
}

/** Under the lock, the first shard to come creates all the plan's missing tables. Gives the database's name. */
function setUp(options: FillOptions, plan: Plan, parts: Part[], notes: string[]): Promise<string> {
  return connected(options, async (connection) => {
    await connection.lock();
    await ensureSafe(connection, await preparedFrom(connection, plan, parts), options.confirm);
    const definitions = new Definitions(connection, plan, []);
    const create = (): Promise<void> => definitions.create();
    try {
      await (connection.dialect.transactionalDdl ? inTransaction(connection, create) : create());
    } catch (error) {
      await definitions.undo();
      throw error;
    }
    notes.push(...definitions.notes);
    return connection.label;
  });
}

function write(options: FillOptions, engine: Engine, parts: Part[], jobs: Jobs): Promise<Loaded[]> {
  const { batchSize, signal, onProgress } = options;
  const runTotal = parts.reduce((sum, { rows }) => sum + rows, 0);
  return connected(options, (connection) => {
    const session = partSession(connection, engine, {
      batchSize,
      signal,
      batches: jobs.batches,
      onProgress: (progress) => onProgress?.({ ...progress, runTotal }),
    });
    return inTransaction(connection, async () => {
      const tables: Loaded[] = [];
      for (const { plan, span, rows } of parts) {
        const started = performance.now();
        await writeSpan(session, plan, span);
        tables.push({ plan, rows, seconds: (performance.now() - started) / 1000 });
      }
      return tables;
    });
  });
}

/** Each shard looks after its own commit, so the last to commit is sure to see all the rows. */
function finish(options: FillOptions, engine: Engine, written: TablePlan[]): Promise<string[]> {
  return connected(options, async (connection) => {
    await connection.lock();
    const linked: TablePlan[] = [];
    for (const plan of filledTables(engine.plan)) {
      const parents = plan.references.filter(({ late }) => late).map(({ parent }) => engine.planOf(parent));
      const concerned = [plan, ...parents];
      let isDue = parents.length > 0 && concerned.some((each) => written.includes(each));
      for (const each of concerned) isDue &&= await isComplete(connection, { ...each, create: false });
      if (isDue) linked.push(plan);
    }
    const session = partSession(connection, engine, { signal: options.signal });
    await finishParts(session, written, linked);
    return session.notes;
  });
}

/** Writes one shard's part of some of a plan file's tables, in one transaction and without the lock. */
export async function fillShard(
  workspace: Workspace,
  options: FillOptions & { planFile: string },
  jobs: Jobs,
): Promise<FillReport> {
  const started = performance.now();
  const shard = shardFrom(options.shard ?? '1/1');
  const plan = readPlanFile(options.planFile, workspace);
  const plans = tablesNamed(plan, options.names ?? []);
  const behind = tablesBehind(plan, plans).filter(({ role }) => role !== 'parent');
  refuseUnsplittable('--shard', behind, obstacleOf);
  if (shard.count > 1) refuseRelatives(plans);
  const { engine } = await startEngine(plan, workspace, options, { lenient: true });
  try {
    refuseShortfalls(engine, {});
    const notes: string[] = [];
    const parts = plans.map((each): Part => {
      const span = spanOf(shard, each, wholeReason(engine, each), notes);
      return { plan: each, span, rows: span.to - span.from };
    });
    await jobs.assign(engine, parts);
    const database = await setUp(options, plan, parts, notes);
    const tables = await write(options, engine, parts, jobs);
    notes.push(...engine.warnings(), ...jobs.warnings(), ...(await finish(options, engine, plans)));
    return reportOf(database, { plan }, { tables, notes }, started);
  } finally {
    await engine.dispose();
  }
}
