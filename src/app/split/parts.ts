// What a shard and a queue have in common: a run that goes into the database in several transactions.
import type { Connection } from '../../../dialects/connection.ts';
import { closeCycles } from '../../load/close-cycles.ts';
import { type LoadOptions, LoadSession } from '../../load/session.ts';
import { rejectionError } from '../../load/suspects.ts';
import { reported } from '../../load/table.ts';
import type { TablePlan } from '../../plan/plan.ts';
import type { Engine } from '../../rows/engine.ts';
import { SeederError } from '../../schema/errors.ts';
import { type Database, type DatabaseOptions, withDatabase } from '../database.ts';
import { orderReason } from './dependence.ts';
import type { Span } from './shard.ts';

export function connected<T>(
  options: DatabaseOptions & { db: Database },
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  return withDatabase(options, (connection) => work(connection as Connection));
}

export async function inTransaction<T>(connection: Connection, work: () => Promise<T>): Promise<T> {
  await connection.begin();
  try {
    const result = await work();
    await connection.commit();
    return result;
  } catch (error) {
    await connection.rollback();
    throw error;
  }
}

/** Why parts of the table would not add up to what one process writes. */
export function obstacleOf(plan: TablePlan): string | undefined {
  if (plan.table.nonTransactional) return 'it cannot roll back';
  if (plan.cycle !== undefined) return 'it is in a cycle of NOT NULL references';
  if (plan.readBack) return 'its children need values that the database may give or change';
  if (plan.writtenByTriggers) return "another table's trigger writes to it";
  const isWritten = (column: string): boolean =>
    plan.columns.some(({ name, source }) => name === column && source.kind !== 'database');
  const key = plan.keys.find(({ strategy, columns }) => strategy.method === 'database' && columns.every(isWritten));
  return key && `only the database can tell which rows break ${key.name}`;
}

/** Names every table for which `reasonOf` has a reason. */
export function refuseUnsplittable(
  flag: string,
  plans: TablePlan[],
  reasonOf: (plan: TablePlan) => string | undefined,
): void {
  const lines = plans.flatMap((plan) => {
    const reason = reasonOf(plan);
    return reason === undefined ? [] : [`${flag} cannot split ${plan.table.id}, as ${reason}.`];
  });
  if (lines.length === 0) return;
  throw new SeederError('refused', lines.join('\n'), {
    hint: `Fill such tables first, without ${flag}. Their rows then serve as parents.`,
  });
}

/** Why the table must go in as one part. */
export function wholeReason(engine: Engine, plan: TablePlan): string | undefined {
  const isTree = plan.references.some(({ parent, late }) => parent === plan.table.id && !late);
  return orderReason(engine, plan) ?? (isTree ? 'its rows refer to each other' : undefined);
}

/** Deferred constraints are checked at once, since each part must stand by itself. */
export function partSession(
  connection: Connection,
  engine: Engine,
  options: Omit<LoadOptions, 'clear' | 'recreate'>,
): LoadSession {
  return new LoadSession(connection, engine, { ...options, clear: [], recreate: [] }, new Map(), true);
}

/** A refused row is never mended here: other parts count on the row as it was drawn. */
export async function writeSpan(session: LoadSession, plan: TablePlan, span: Span): Promise<void> {
  if (span.from === span.to) return;
  const batches = reported(session, { plan, newCount: span.to - span.from }, span);
  const refused = await session.attempt(() => session.connection.write(session.targetOf(plan), batches));
  if (!refused) return;
  const { message, hint } = rejectionError(plan, refused);
  const advice = 'A run in parts cannot redraw the rows that the database refuses; one process can.';
  const repeated = refused.kind === 'unique' && 'These rows may have been written before.';
  throw new SeederError('constraint', message, { hint: [repeated, advice, hint].filter(Boolean).join(' ') });
}

/** Sets the late references of `linked`, and moves the sequences of `written`. Doing so twice does no harm. */
export function finishParts(session: LoadSession, written: TablePlan[], linked: TablePlan[]): Promise<void> {
  const { connection, engine } = session;
  return inTransaction(connection, async () => {
    for (const plan of linked)
      await closeCycles(session, { plan, rows: plan.rows, seconds: 0, drawn: engine.newRowsOf(plan.table.id) });
    await connection.advanceSequences(written.map(({ table }) => table));
  });
}
