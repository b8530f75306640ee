import { onTestFinished } from 'vitest';
import type { Engine, TestDatabase } from './databases.ts';

const TABLE_LISTS = {
  postgres: "SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'",
  mysql: `SELECT table_name AS name FROM information_schema.tables
    WHERE table_schema = database() AND table_type = 'BASE TABLE'`,
  sqlite: "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'",
};

/** A database that is dropped when the test ends. */
export async function databaseOn(engine: Engine, ddl?: string): Promise<TestDatabase> {
  const db = await engine.create(ddl);
  onTestFinished(db.drop);
  return db;
}

export function quoted({ engine }: Pick<TestDatabase, 'engine'>, name: string): string {
  const mark = engine === 'mysql' ? '`' : '"';
  return mark + name.replaceAll(mark, mark + mark) + mark;
}

async function byTable<T>(db: TestDatabase, read: (table: string) => Promise<T>): Promise<Record<string, T>> {
  const found: [string, T][] = [];
  for (const { name } of await db.query(TABLE_LISTS[db.engine])) found.push([name, await read(quoted(db, name))]);
  return Object.fromEntries(found);
}

/** Every table's rows, each as JSON, sorted. */
export function contentsOf(db: TestDatabase): Promise<Record<string, string[]>> {
  return byTable(db, async (table) =>
    (await db.query(`SELECT * FROM ${table}`)).map((row) => JSON.stringify(row)).sort(),
  );
}

export function countsOf(db: TestDatabase): Promise<Record<string, number>> {
  return byTable(db, async (table) => (await db.query(`SELECT count(*) AS n FROM ${table}`))[0].n);
}
