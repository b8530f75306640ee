import type { Value } from '../schema/value.ts';
import type { ExistingRows, TablePlan } from './plan.ts';
import type { DatabaseView } from './request.ts';

/** Of a larger table, only the first rows become parents, and the database itself guards the keys of the rest. */
const MOST_READ_ROWS = 500_000;

/** Whole columns of a table, by name. */
export async function readColumns(
  database: DatabaseView,
  { table }: TablePlan,
  names: string[],
  limit?: number,
): Promise<Record<string, Value[]>> {
  const columns = table.columns.filter(({ name }) => names.includes(name));
  const rows = columns.length > 0 ? await database.readRows({ table, columns }, limit) : [];
  return Object.fromEntries(columns.map(({ name }, at) => [name, rows.map((row) => row[at])]));
}

/** What the run needs to know of the `count` rows that a table holds. */
export async function readExisting(database: DatabaseView, plan: TablePlan, count: number): Promise<ExistingRows> {
  const searched = plan.keys.filter(({ strategy }) => strategy.method === 'searched').flatMap(({ columns }) => columns);
  const columns = await readColumns(database, plan, [...plan.exposed, ...searched], MOST_READ_ROWS);
  const highest: [string, Value][] = [];
  for (const column of plan.table.columns) {
    const isSerial = plan.columns.some(({ name, source }) => name === column.name && source.kind === 'serial');
    if (isSerial) highest.push([column.name, await database.maxOf(plan.table, column)]);
  }
  return { count, columns, highest: Object.fromEntries(highest) };
}
