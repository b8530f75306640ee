import knex from 'knex';
import mysql from 'mysql2';
import mysqlPromise from 'mysql2/promise';
import pg from 'pg';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { batches, withOpened } from '../support/connections.ts';
import { engines, type TestDatabase } from '../support/databases.ts';

interface Handle {
  given: object;
  ask(sql: string): Promise<any>;
  end(): unknown;
}

const ROW = [1, '2021-03-28 02:30:00', 'é😀\\ :name ?'];

/** Settings that would garble seeder's values if it did not set them aside. */
const ODD_MYSQL = { charset: 'latin1', nestTables: true, namedPlaceholders: true, typeCast: () => 'odd' };
const plainly = (sql: string) => ({ sql, nestTables: false, typeCast: (_: unknown, next: () => unknown) => next() });
const viaMysql = (given: object, promised: any): Handle => ({
  given,
  ask: async (sql) => (await promised.query(plainly(sql)))[0],
  end: () => promised.end(),
});
const viaPg = (given: pg.Client | pg.Pool): Handle => ({
  given,
  ask: async (sql) => (await given.query(sql)).rows,
  end: () => given.end(),
});
const wrapped = (handle: { promise(): object }) => viaMysql(handle, handle.promise());
const direct = (handle: object) => viaMysql(handle, handle);

const HANDLES: Record<string, Record<string, (url: string) => Promise<Handle>>> = {
  postgres: {
    async client(url) {
      const client = new pg.Client({ connectionString: url });
      await client.connect();
      return viaPg(client);
    },
    pool: async (url) => viaPg(new pg.Pool({ connectionString: url, max: 1 })),
  },
  mysql: {
    client: async (uri) => wrapped(mysql.createConnection({ uri, ...ODD_MYSQL })),
    'client with promises': async (uri) =>
      direct(await mysqlPromise.createConnection({ uri, flags: ['-LOCAL_FILES'] })),
    pool: async (uri) => wrapped(mysql.createPool({ uri, connectionLimit: 1 })),
    'pool with promises': async (uri) => direct(mysqlPromise.createPool({ uri, connectionLimit: 1, ...ODD_MYSQL })),
  },
};

const SETTINGS: Record<string, { change: string; show: string }> = {
  postgres: {
    change: "SET TIME ZONE 'Europe/Berlin'; SET DateStyle = 'German'",
    show: 'SELECT name, setting FROM pg_settings ORDER BY name',
  },
  mysql: {
    change:
      "SET time_zone = '+05:30', sql_mode = 'ANSI,NO_BACKSLASH_ESCAPES', sql_select_limit = 1, foreign_key_checks = 0",
    show: `SELECT @@time_zone, @@sql_mode, @@sql_select_limit, @@foreign_key_checks, @@character_set_client,
      @@character_set_results, @@collation_connection, @@autocommit`,
  },
};

describe.each(engines)('$name', (engine) => {
  let db: TestDatabase;
  const count = async () => (await db.query('SELECT count(*) AS n FROM t'))[0].n;
  const fill = (given: object) =>
    withOpened(given, {}, async ({ connection, targets: { t } }) => {
      await connection.lock();
      await connection.begin();
      await connection.write(t, batches([ROW]));
      await connection.commit();
      expect(await connection.readRows(t)).toEqual([ROW]);
      return connection.inCallersTransaction;
    });

  beforeAll(async () => {
    const instant = engine.name === 'postgres' ? 'TIMESTAMPTZ' : 'TIMESTAMP NULL';
    db = await engine.create(`CREATE TABLE t (id INT PRIMARY KEY, seen ${instant}, note TEXT)`);
  });
  beforeEach(() => db.execute('DELETE FROM t'));
  afterAll(() => db.drop());

  test.for(Object.entries(HANDLES[engine.name] ?? {}))('a %s is handed back as it was', async ([kind, create]) => {
    const { given, ask, end } = await create(db.url);
    const { change, show } = SETTINGS[engine.name];
    try {
      await ask(change);
      const before = await ask(show);
      if (kind.startsWith('client')) {
        await ask('BEGIN');
        expect(await fill(given)).toBe(true);
        await ask('ROLLBACK');
        expect(await count()).toBe(0);
      }
      expect(await fill(given)).toBe(false);
      expect(await ask(show)).toEqual(before);
      expect(await db.query('SELECT seen, note FROM t')).toEqual([
        { seen: expect.stringContaining(`${ROW[1]}`), note: ROW[2] },
      ]);
      // The lock is free again.
      await withOpened(db.url, { onNotice: expect.unreachable }, ({ connection }) => connection.lock());
    } finally {
      await end();
    }
  });

  test('knex lends its transaction, its pool and its configuration', async () => {
    const config = {
      client: { postgres: 'pg', mysql: 'mysql2', sqlite: 'better-sqlite3' }[engine.name],
      connection: engine.name === 'sqlite' ? { filename: db.url } : db.url,
      pool: { min: 0, max: 1 },
      useNullAsDefault: true,
    };
    const builder = knex(config);
    try {
      const transaction = await builder.transaction();
      expect(await fill(transaction)).toBe(true);
      expect(await transaction('t').pluck('id')).toEqual([1]);
      await transaction.rollback();
      expect(await count()).toBe(0);
      expect(await fill(builder)).toBe(false);
      expect(await builder('t').delete()).toBe(1);
      await fill(config);
      expect(await count()).toBe(1);
    } finally {
      await builder.destroy();
    }
  });
});
