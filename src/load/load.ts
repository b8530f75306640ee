import type { Connection } from '../../dialects/connection.ts';
import type { Engine } from '../rows/engine.ts';
import { SeederError, throwIfAborted } from '../schema/errors.ts';
import { closeCycles } from './close-cycles.ts';
import { Definitions } from './definitions.ts';
import { type LoadOptions, LoadSession } from './session.ts';
import { type Loaded, loadCycle, loadTable } from './table.ts';

export interface LoadResult {
  tables: Loaded[];
  notes: string[];
}

/** Triggers may have added or removed rows since a table had its turn. */
async function recount(session: LoadSession, tables: Loaded[]): Promise<void> {
  const touched = tables.filter(
    ({ plan }) => plan.writtenByTriggers || plan.table.triggers?.some(({ deferred }) => deferred),
  );
  const counts = await session.connection.countRows(touched.map(({ plan }) => session.tableOf(plan)));
  for (const [at, loaded] of touched.entries())
    loaded.rows = Math.max(0, counts[at] - (loaded.plan.existing?.count ?? 0));
}

async function loadTables(session: LoadSession): Promise<LoadResult> {
  const { connection, engine } = session;
  const plans = engine.plan.tables.filter(({ role }) => role !== 'parent');
  // A trigger may number rows of its own in any table, and must not meet our keys there.
  const hasTriggers = plans.some(({ table }) => table.triggers?.length);
  const tables: Loaded[] = [];
  for (const plan of plans) {
    const cycle = plan.cycle === undefined ? undefined : plans.filter((other) => other.cycle === plan.cycle);
    if (cycle && cycle[0] !== plan) continue;
    tables.push(...(cycle ? await loadCycle(session, cycle) : [await loadTable(session, plan)]));
    if (hasTriggers) await connection.advanceSequences((cycle ?? [plan]).map((each) => session.tableOf(each)));
  }
  for (const loaded of tables) await closeCycles(session, loaded);
  if (!hasTriggers) await connection.advanceSequences(plans.map((plan) => session.tableOf(plan)));
  await connection.checkDeferred();
  if (hasTriggers) await recount(session, tables);
  return { tables, notes: session.notes };
}

/** A deferred trigger may need the row's children, so it first gets to see the whole run. */
async function loadRows(first: LoadSession, strictSession: () => Promise<LoadSession>): Promise<LoadResult> {
  const { connection } = first;
  try {
    return await connection.savepoint(() => loadTables(first));
  } catch (error) {
    if (!connection.rejectionOf(error)) throw error;
  }
  const second = await strictSession();
  try {
    return await loadTables(second);
  } finally {
    await second.engine.dispose();
  }
}

/** Writes a plan's rows in one transaction. `restart` gives a fresh engine, for a second pass. */
export async function load(
  connection: Connection,
  engine: Engine,
  restart: () => Promise<Engine>,
  options: LoadOptions,
): Promise<LoadResult> {
  const definitions = new Definitions(connection, engine.plan, options.recreate);
  const sessionOf = (rows: Engine, strict: boolean): LoadSession =>
    new LoadSession(connection, rows, options, definitions.standIns, strict);
  const { transactionalDdl } = connection.dialect;
  try {
    if (!transactionalDdl) await definitions.create();
    await connection.begin();
    if (options.clear.length > 0) await connection.clear(options.clear);
    if (transactionalDdl) await definitions.create();
    const { tables, notes } = await loadRows(sessionOf(engine, false), async () => sessionOf(await restart(), true));
    // Under --keep-going too, a run in which nothing went in has failed, and must not empty or replace anything.
    const firstError = tables.find(({ error }) => error)?.error;
    if (firstError && tables.every(({ rows }) => rows === 0)) throw firstError;
    throwIfAborted(options.signal);
    await connection.commit();
    await definitions.finish();
    return { tables, notes: [...definitions.notes, ...notes] };
  } catch (error) {
    await connection.rollback();
    await definitions.undo();
    throwIfAborted(options.signal);
    const rejection = connection.rejectionOf(error);
    throw rejection
      ? new SeederError('constraint', `The database refused the run: ${rejection.message}`, { cause: error })
      : error;
  }
}
