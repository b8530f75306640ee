import type { Connection } from '../../dialects/connection.ts';
import type { Target } from '../../dialects/dialect.ts';
import { isBookkeeping } from '../plan/inference/bookkeeping.ts';
import { SeederError } from '../schema/errors.ts';
import { type Column, plainColumnsOf, primaryKeyOf, type Table } from '../schema/table.ts';
import type { Row } from '../schema/value.ts';
import { nullableColumnsOf, stepsOf, withDescendants } from './restore-order.ts';

type Content = Target & { rows: Row[] };

/** The rows of every table, but for migration tools' records, by the table's id. */
export type Snapshot = Map<string, Content>;

/** Putting rows back fires triggers, whose work on other tables must then be undone in turn. */
const PASSES = 4;
const BATCH_ROWS = 1000;

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export async function takeSnapshot(connection: Connection): Promise<Snapshot> {
  const snapshot: Snapshot = new Map();
  for (const table of await connection.introspect()) {
    if (isBookkeeping(table)) continue;
    const target = { table, columns: table.columns.filter(({ generated }) => generated === undefined) };
    snapshot.set(table.id, { ...target, rows: await connection.readRows(target) });
  }
  return snapshot;
}

/** Empty where the table has no primary key by which to find a row. */
function keyOf({ table, columns }: Target): Column[] {
  const key = primaryKeyOf(table);
  const names = (key && plainColumnsOf(key)) ?? [];
  const found = columns.filter(({ name }) => names.includes(name));
  return found.length === names.length ? found : [];
}

function cellsOf(content: Content, columns: Column[], rows: Row[]): Row[] {
  const places = columns.map((column) => content.columns.indexOf(column));
  return rows.map((row) => places.map((place) => row[place]));
}

/** `now` holds the same rows in the same order, with other values in some cells. */
async function mend(connection: Connection, content: Content, now: Row[]): Promise<void> {
  const { table, rows } = content;
  const changed = rows.filter((row, at) => !isSame(row, now[at]));
  if (changed.length === 0) return;
  const columns = content.columns.filter((_, place) => rows.some((row, at) => !isSame(row[place], now[at][place])));
  const key = keyOf(content);
  await connection.update({ table, columns }, key, cellsOf(content, [...key, ...columns], changed));
}

async function write(connection: Connection, content: Content, rows: Row[]): Promise<void> {
  async function* batches(): AsyncGenerator<Row[]> {
    for (let at = 0; at < rows.length; at += BATCH_ROWS) yield rows.slice(at, at + BATCH_ROWS);
  }
  if (rows.length > 0) await connection.write(content, batches());
}

/** Leaves NULL the references to rows that are not there yet, and sets them afterwards. */
async function writeInTwoStages(connection: Connection, step: Content[]): Promise<void> {
  const firstRows = step.map((content, at) => {
    const { table, columns, rows } = content;
    const early = table.foreignKeys.filter((key) => step.slice(at).some((later) => later.table.id === key.table));
    const late = keyOf(content).length > 0 ? early.flatMap((key) => nullableColumnsOf(table, key)) : [];
    return rows.map((row) => row.map((value, place) => (late.includes(columns[place].name) ? null : value)));
  });
  for (const [at, content] of step.entries()) await write(connection, content, firstRows[at]);
  for (const [at, content] of step.entries()) await mend(connection, content, firstRows[at]);
}

async function writeStep(connection: Connection, step: Content[]): Promise<void> {
  const asTheyAre = async (): Promise<void> => {
    for (const content of step) await write(connection, content, content.rows);
  };
  if (!step[0].table.foreignKeys.some((key) => step.some(({ table }) => table.id === key.table))) return asTheyAre();
  for (const way of [asTheyAre, () => writeInTwoStages(connection, step)]) {
    try {
      return await connection.savepoint(way);
    } catch (error) {
      if (!connection.rejectionOf(error)) throw error;
    }
  }
  await connection.insertTogether(step.filter(({ rows }) => rows.length > 0));
}

async function rewrite(connection: Connection, snapshot: Snapshot, changed: Table[]): Promise<void> {
  const all = [...snapshot.values()].map(({ table }) => table);
  const steps = stepsOf(withDescendants(changed, all));
  for (const [at, step] of steps.entries()) {
    // A trigger of the step before may have put rows of its own into the tables that are still to come.
    const mayHoldRows = at === 0 || steps[at - 1].some(({ triggers }) => triggers?.length);
    if (mayHoldRows) await connection.clear(steps.slice(at).flat().reverse());
    await writeStep(
      connection,
      step.flatMap(({ id }) => snapshot.get(id) ?? []),
    );
  }
}

/** The tables that differ from the snapshot. With `sameRows`, none of their rows has come or gone. */
async function changesIn(
  connection: Connection,
  snapshot: Snapshot,
): Promise<{ content: Content; now: Row[]; sameRows: boolean }[]> {
  const changes = [];
  for (const content of snapshot.values()) {
    const now = await connection.readRows(content, content.rows.length + 1);
    if (isSame(now, content.rows)) continue;
    const key = keyOf(content);
    const sameRows = key.length > 0 && isSame(cellsOf(content, key, now), cellsOf(content, key, content.rows));
    changes.push({ content, now, sameRows });
  }
  return changes;
}

async function restoreRows(connection: Connection, snapshot: Snapshot): Promise<void> {
  for (let pass = 0; ; pass++) {
    const changes = await changesIn(connection, snapshot);
    if (changes.length === 0) return;
    if (pass === PASSES) {
      // What is left is a value that a trigger sets on every write, such as the time.
      const wrong = changes.filter(({ content, now }) => now.length !== content.rows.length);
      if (wrong.length === 0) return;
      const names = wrong.map(({ content }) => content.table.id).join(', ');
      throw new SeederError('refused', `The rows of ${names} cannot be put back, since a trigger keeps changing them.`);
    }
    // Writing anew is exact where an UPDATE might fire a trigger, so it comes first.
    const mended = changes.filter(({ sameRows }) => sameRows && pass > 0);
    for (const { content, now } of mended) await mend(connection, content, now);
    const others = changes.filter((change) => !mended.includes(change)).map(({ content }) => content.table);
    await rewrite(connection, snapshot, others);
  }
}

/** Puts the snapshot's rows back in one transaction, with every constraint on. Unchanged tables are only read. */
export async function restoreSnapshot(connection: Connection, snapshot: Snapshot): Promise<void> {
  await connection.lock();
  await connection.begin();
  try {
    await restoreRows(connection, snapshot);
    await connection.checkDeferred();
    await connection.commit();
  } catch (cause) {
    await connection.rollback();
    const rejection = connection.rejectionOf(cause);
    if (!rejection) throw cause;
    throw new SeederError('constraint', `The database refused the reset: ${rejection.message}`, { cause });
  }
}
