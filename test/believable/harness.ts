import { explain } from '../../src/app/explain.ts';
import { fill } from '../../src/app/fill.ts';
import type { RunOptions } from '../../src/app/run-options.ts';
import { openWorkspace } from '../../src/app/workspace.ts';
import type { Plan } from '../../src/plan/plan.ts';
import { type Engine, engines, type TestDatabase, withDatabase } from '../support/databases.ts';

export type Rows = Record<string, any>[];

const workspace = await openWorkspace({});
const sqlite = engines.find(({ name }) => name === 'sqlite') as Engine;

/** Fills a new database, by default of SQLite, and hands it to `work`. */
export function filled<T>(
  ddl: string,
  options: RunOptions,
  work: (db: TestDatabase) => Promise<T>,
  engine = sqlite,
): Promise<T> {
  return withDatabase(engine, ddl, async (db) => {
    await fill(workspace, { ...options, db: db.url });
    return work(db);
  });
}

export function rowsOf(ddl: string, query: string, options: RunOptions = { rows: 500 }): Promise<Rows> {
  return filled(ddl, options, (db) => db.query(query));
}

export function planOf(ddl: string, options: RunOptions = {}): Promise<Plan> {
  return withDatabase(sqlite, ddl, async ({ url }) => (await explain(workspace, { ...options, db: url })).plan);
}

export async function count(db: TestDatabase, from: string): Promise<number> {
  return Number((await db.query(`select count(*) as n from ${from}`))[0].n);
}

export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The share of the total that the greatest `part` of the counts hold. */
export function topShare(counts: number[], part: number): number {
  return sum(counts.toSorted((a, b) => b - a).slice(0, Math.round(counts.length * part))) / sum(counts);
}
