import { type FillOptions, fill } from '../../src/app/fill.ts';
import { openWorkspace } from '../../src/app/workspace.ts';
import { type EngineName, engines, type TestDatabase } from '../support/databases.ts';

const workspace = await openWorkspace({});

export const only = (...names: EngineName[]) => engines.filter(({ name }) => names.includes(name));

export const seed = (db: TestDatabase, options: Partial<FillOptions> = {}) =>
  fill(workspace, { db: db.url, ...options });

export async function number(db: TestDatabase, sql: string): Promise<number> {
  return Number(Object.values((await db.query(sql))[0])[0]);
}

export const count = (db: TestDatabase, from: string) => number(db, `SELECT count(*) FROM ${from}`);

export async function distinct(db: TestDatabase, column: string, table: string): Promise<unknown[]> {
  return (await db.query(`SELECT DISTINCT ${column} AS v FROM ${table}`)).map(({ v }) => v).sort();
}

/** A key that the database numbers. */
export const AUTO = {
  postgres: 'serial PRIMARY KEY',
  mysql: 'int AUTO_INCREMENT PRIMARY KEY',
  sqlite: 'integer PRIMARY KEY AUTOINCREMENT',
};
