import Sqlite from 'better-sqlite3';
import knexFor from 'knex';
import mysqlWithCallbacks from 'mysql2';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { describe, expect, it, onTestFinished } from 'vitest';
import { fill, plan } from '../../src/index.ts';
import { type EngineName, engines } from '../support/databases.ts';
import { counts, knexConfig, shop, shopDdl, UNFILLED } from './support.ts';

interface Opened {
  handle: object;
  query(sql: string): Promise<any[]>;
  close(): unknown;
}

const viaPg = (handle: pg.Client | pg.Pool): Opened => ({
  handle,
  query: async (sql) => (await handle.query(sql)).rows,
  close: () => handle.end(),
});
const viaMysql = (promised: mysql.Connection, handle: object = promised): Opened => ({
  handle,
  query: async (sql) => (await promised.query<any[]>(sql))[0],
  close: () => promised.end(),
});
function viaSqlite(path: string): Opened {
  const handle = new Sqlite(path);
  const query = async (sql: string) => (/^SELECT/.test(sql) ? handle.prepare(sql).all() : handle.exec(sql) && []);
  return { handle, query, close: () => handle.close() };
}

const HANDLES: Record<EngineName, Record<string, (url: string) => Opened | Promise<Opened>>> = {
  postgres: {
    async client(url) {
      const client = new pg.Client(url);
      await client.connect();
      return viaPg(client);
    },
    pool: (url) => viaPg(new pg.Pool({ connectionString: url, max: 1 })),
  },
  mysql: {
    connection: async (url) => viaMysql(await mysql.createConnection(url)),
    'callback connection'(url) {
      const connection = mysqlWithCallbacks.createConnection(url);
      return viaMysql(connection.promise(), connection);
    },
    pool: (url) => viaMysql(mysql.createPool({ uri: url, connectionLimit: 1 })),
  },
  sqlite: { handle: viaSqlite },
};

const FILLED = { roles: 2, users: 20, orders: 20 };

describe.each(engines)('handles of $name', (engine) => {
  it.each(Object.keys(HANDLES[engine.name]))('fills through a %s, which stays open', async (kind) => {
    const db = await shop(engine);
    const opened = await HANDLES[engine.name][kind](db.url);
    onTestFinished(async () => void (await opened.close()));
    if (kind !== 'pool') {
      await opened.query('BEGIN');
      await fill({ db: opened.handle, rows: 20 });
      expect(await counts(opened)).toEqual(FILLED);
      await opened.query('ROLLBACK');
      expect(await counts(db)).toEqual(UNFILLED);
    }
    expect((await plan({ db: opened.handle, rows: 20 })).rows).toBe(40);
    await fill({ db: opened.handle, rows: 20 });
    expect([await counts(db), await counts(opened)]).toEqual([FILLED, FILLED]);
  });

  it("fills inside a knex transaction, and a failed fill keeps the caller's own work", async () => {
    const db = await shop(engine);
    const knex = knexFor(knexConfig(db));
    onTestFinished(() => knex.destroy());
    const trx = await knex.transaction();
    await trx('roles').insert({ name: 'editor' });
    const tables = { orders: { columns: { total: () => -1 } } };
    await expect(fill({ db: trx, rows: 20, tables })).rejects.toThrow(/total/);
    await fill({ db: trx, rows: 20 });
    expect([(await trx('roles')).length, (await trx('users')).length]).toEqual([3, 20]);
    await trx.rollback();
    expect(await counts(db)).toEqual(UNFILLED);

    await fill({ db: knex, rows: 20 });
    await knex('users').insert({ role_id: 1, last_name: 'Ruiz', login: 'the next key is free' });
    expect(await counts(db)).toEqual({ ...FILLED, users: 21 });
  });
});

it('fills a database in memory', async () => {
  const handle = new Sqlite(':memory:').exec(shopDdl('sqlite'));
  await fill({ db: handle, rows: 20 });
  expect(handle.prepare('SELECT count(*) FROM orders').pluck().get()).toBe(20);
});
