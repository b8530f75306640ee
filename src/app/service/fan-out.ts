import type { Connection } from '../../../dialects/connection.ts';
import type { ReferencePlan } from '../../plan/plan.ts';
import type { Engine } from '../../rows/engine.ts';
import { untilReady } from '../../rows/step.ts';
import type { ForeignKey, Table } from '../../schema/table.ts';
import type { Reference } from './shapes.ts';

type FanOut = Reference['fanOut'];

/** A larger table is not worth going through for a chart. */
export const MOST_CHARTED_ROWS = 100_000;

function withChildless(counts: [children: number, parents: number][], allParents: number): FanOut {
  const childless = allParents - counts.reduce((sum, [, parents]) => sum + parents, 0);
  return [[0, childless], ...counts]
    .filter(([, parents]) => parents > 0)
    .map(([children, parents]) => ({ children, parents }))
    .sort((a, b) => a.children - b.children);
}

function tally(values: Iterable<number>): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** Of the rows that a run would add. */
export async function plannedFanOut(engine: Engine, table: string, { name, parent }: ReferencePlan): Promise<FanOut> {
  const rows = engine.newRowsOf(table);
  if (!rows || rows.newCount > MOST_CHARTED_ROWS) return undefined;
  const parentOf = rows.parent(name);
  const parents: number[] = [];
  await untilReady(() => {
    while (parents.length < rows.newCount) parents.push(parentOf(rows.storedCount + parents.length));
  });
  const childCounts = tally(parents.filter((place) => place >= 0)).values();
  return withChildless([...tally(childCounts)], engine.rowsOf(parent).count);
}

/** Of the rows that a table holds. */
export async function storedFanOut(
  connection: Connection,
  table: Table,
  key: ForeignKey,
  allParents: number,
): Promise<FanOut> {
  const { dialect } = connection;
  const columns = key.columns.map((column) => dialect.quote(column));
  const isSet = columns.map((column) => `${column} IS NOT NULL`).join(' AND ');
  const groups = `SELECT count(*) AS n FROM ${dialect.tableName(table)} WHERE ${isSet} GROUP BY ${columns.join(', ')}`;
  const { rows } = await connection.select(`SELECT n, count(*) AS parents FROM (${groups}) per_parent GROUP BY n`);
  return withChildless(
    rows.map(([children, parents]) => [Number(children), Number(parents)]),
    allParents,
  );
}
