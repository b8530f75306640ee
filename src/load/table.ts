import { setImmediate } from 'node:timers/promises';
import type { Target } from '../../dialects/dialect.ts';
import { readColumns, readExisting } from '../plan/existing.ts';
import type { TablePlan } from '../plan/plan.ts';
import { countError, shortfallNote, spellRows } from '../rows/counts.ts';
import type { TableRows } from '../rows/table-rows.ts';
import { SeederError } from '../schema/errors.ts';
import type { Row } from '../schema/value.ts';
import { isAboutRoom, Repairer } from './repair.ts';
import type { LoadSession } from './session.ts';
import { rejectionError } from './suspects.ts';

/** What came of one table. */
export interface Loaded {
  plan: TablePlan;
  rows: number;
  seconds: number;
  error?: SeederError;
  /** What its late references need: the rows as drawn, and those that went in otherwise. */
  drawn?: TableRows;
  replaced?: Map<number, Row | null>;
}

/** Failures that belong to one table, and leave the transaction fit for the others. */
const OF_ONE_TABLE = new Set(['constraint', 'capacity', 'row', 'plugin', 'database']);

export async function* reported(
  session: LoadSession,
  { plan, newCount }: Pick<TableRows, 'plan' | 'newCount'>,
  span?: { from: number; to: number },
): AsyncGenerator<Row[]> {
  let sent = 0;
  for await (const rows of session.batches(plan, span)) {
    yield rows;
    sent += rows.length;
    // A synchronous driver would otherwise keep signals from being heard.
    await setImmediate();
    session.report(plan.table.id, sent, newCount);
  }
}

async function countOf(session: LoadSession, plan: TablePlan): Promise<number> {
  const [count] = await session.connection.countRows([session.tableOf(plan)]);
  return count;
}

/** Rows that other tables' triggers put here count towards the number wanted. Gives how many they are. */
async function countTriggersRows(session: LoadSession, plan: TablePlan): Promise<number> {
  const count = plan.writtenByTriggers ? await countOf(session, plan) : 0;
  const gained = count - (plan.existing?.count ?? 0);
  if (gained <= 0) return 0;
  const wanted = plan.counted === 'per' ? plan.wanted : Math.max(0, plan.wanted - gained);
  session.engine.restart(plan.table.id, await readExisting(session.connection, plan, count), wanted);
  return gained;
}

async function settled(session: LoadSession, { table }: TablePlan): Promise<TableRows> {
  const rows = await session.engine.settle(table.id);
  const error = countError(session.engine, table.id);
  if (error || !rows) throw error;
  const note = shortfallNote(session.engine, table.id);
  if (note) session.notes.push(note);
  return rows;
}

async function write(session: LoadSession, drawn: TableRows): Promise<Omit<Loaded, 'plan' | 'seconds'>> {
  const { connection, engine, options } = session;
  const { plan } = drawn;
  const { id, nonTransactional } = plan.table;
  const refused =
    drawn.newCount > 0 &&
    (await session.attempt(() => connection.write(session.targetOf(plan), reported(session, drawn))));
  if (!refused) return { rows: drawn.newCount, drawn };
  if (nonTransactional) {
    session.notes.push(`${id} cannot roll back, so it may keep some of the rows that were sent.`);
    throw rejectionError(plan, refused);
  }
  const repairer = new Repairer(session, drawn);
  const { placed, changed, lost } = await repairer.run(
    engine.batches(id, { batchSize: options.batchSize, open: true }),
  );
  if (changed > 0)
    session.notes.push(
      `${id}: ${spellRows(changed)} had to be changed to get past ${refused.constraint ?? 'the database'}.`,
    );
  const isFull =
    lost !== undefined &&
    isAboutRoom(lost.rejection) &&
    plan.counted !== 'explicit' &&
    placed + (plan.existing?.count ?? 0) > 0;
  if (isFull)
    session.notes.push(`${id} gets ${spellRows(placed)}: ${lost.rejection.constraint ?? 'a key'} allows no more.`);
  const error = lost && !isFull ? rejectionError(plan, lost.rejection, lost.row) : undefined;
  return { rows: placed, error, drawn, replaced: repairer.replaced };
}

/** Where recomputing the rows would lie, children take those that the table really holds. */
async function readBack(session: LoadSession, { plan, error, replaced }: Loaded): Promise<void> {
  if (!plan.readBack && !error && !replaced) return;
  const stored = await readColumns(session.connection, { ...plan, table: session.tableOf(plan) }, plan.exposed);
  session.engine.useStored(plan.table.id, stored);
}

function failed(session: LoadSession, error: unknown): SeederError {
  if (session.options.keepGoing && error instanceof SeederError && OF_ONE_TABLE.has(error.code)) return error;
  throw error;
}

export async function loadTable(session: LoadSession, plan: TablePlan): Promise<Loaded> {
  const started = performance.now();
  const loaded: Loaded = { plan, rows: 0, seconds: 0 };
  try {
    const gained = await countTriggersRows(session, plan);
    const drawn = await settled(session, plan);
    Object.assign(loaded, await write(session, drawn));
    session.notes.push(...drawn.warnings());
    // A trigger may drop rows, or send them elsewhere.
    loaded.rows = plan.table.triggers?.length
      ? Math.max(0, (await countOf(session, plan)) - (plan.existing?.count ?? 0))
      : loaded.rows + gained;
    if (!loaded.error && loaded.rows < drawn.newCount && !loaded.replaced)
      session.notes.push(`${plan.table.id}: its triggers kept ${spellRows(loaded.rows)} of ${drawn.newCount}.`);
    if (loaded.error) throw loaded.error;
  } catch (error) {
    loaded.error = failed(session, error);
  }
  await readBack(session, loaded);
  return { ...loaded, seconds: (performance.now() - started) / 1000 };
}

/** Tables that need each other through NOT NULL references go in together, so their rows are held in memory. */
export async function loadCycle(session: LoadSession, plans: TablePlan[]): Promise<Loaded[]> {
  const started = performance.now();
  let loaded: Loaded[];
  try {
    const members: TableRows[] = [];
    for (const plan of plans) members.push(await settled(session, plan));
    const parts: (Target & { rows: Row[] })[] = [];
    for (const drawn of members) {
      const batches: Row[][] = [];
      for await (const rows of reported(session, drawn)) batches.push(rows);
      parts.push({ ...session.targetOf(drawn.plan), rows: batches.flat() });
    }
    const refused = await session.attempt(() => session.connection.insertTogether(parts));
    const owner = plans.find(({ checks, keys }) =>
      [...checks, ...keys].some(({ name }) => name === refused?.constraint),
    );
    if (refused) throw rejectionError(owner ?? plans[0], refused);
    session.notes.push(...members.flatMap((drawn) => drawn.warnings()));
    loaded = members.map((drawn, at) => ({
      plan: plans[at],
      drawn,
      rows: drawn.newCount,
      seconds: (performance.now() - started) / 1000 / plans.length,
    }));
  } catch (error) {
    loaded = plans.map((plan) => ({ plan, rows: 0, seconds: 0, error: failed(session, error) }));
  }
  for (const each of loaded) await readBack(session, each);
  return loaded;
}
