import { onTestFinished } from 'vitest';
import type { Engine, EngineName, TestDatabase } from '../support/databases.ts';

const KEYS: Record<EngineName, string> = {
  postgres: 'serial PRIMARY KEY',
  mysql: 'integer AUTO_INCREMENT PRIMARY KEY',
  sqlite: 'integer PRIMARY KEY',
};

export function shopDdl(engine: EngineName): string {
  return `
    CREATE TABLE roles (id ${KEYS[engine]}, name varchar(20) NOT NULL UNIQUE);
    INSERT INTO roles (name) VALUES ('admin'), ('guest');
    CREATE TABLE users (id ${KEYS[engine]}, role_id integer NOT NULL, last_name varchar(40) NOT NULL,
      login varchar(60) NOT NULL UNIQUE, FOREIGN KEY (role_id) REFERENCES roles (id));
    CREATE TABLE orders (id ${KEYS[engine]}, user_id integer NOT NULL, status varchar(10) NOT NULL,
      total decimal(8,2) NOT NULL CHECK (total >= 0), FOREIGN KEY (user_id) REFERENCES users (id));`;
}

/** A database with two roles, no users and no orders. It is dropped when the test ends. */
export async function shop(engine: Engine): Promise<TestDatabase> {
  const db = await engine.create(shopDdl(engine.name));
  onTestFinished(() => db.drop());
  return db;
}

export async function counts(db: Pick<TestDatabase, 'query'>): Promise<Record<string, number>> {
  const list = ['roles', 'users', 'orders'].map((table) => `(SELECT count(*) FROM ${table}) AS ${table}`);
  const [row] = await db.query(`SELECT ${list}`);
  return Object.fromEntries(Object.entries(row).map(([table, count]) => [table, Number(count)]));
}

export const UNFILLED = { roles: 2, users: 0, orders: 0 };

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

export function knexConfig({ engine, url }: TestDatabase) {
  return engine === 'sqlite'
    ? { client: 'better-sqlite3', connection: { filename: url }, useNullAsDefault: true }
    : { client: engine === 'postgres' ? 'pg' : 'mysql2', connection: url };
}
