// Throw-away databases, reached through the drivers alone so that nothing here depends on the code under test.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { findServers, SERVERS_VARIABLE, type Servers } from './servers.ts';

export type EngineName = 'postgres' | 'mysql' | 'sqlite';

export interface TestDatabase {
  /** For SQLite, the file's path. */
  url: string;
  engine: EngineName;
  /** Any number of statements. */
  execute(sql: string): Promise<void>;
  /** Integers (up to 2^53) and floats come as numbers, bytes as Buffers; dates (in UTC), decimals and JSON as text. */
  query(sql: string): Promise<Record<string, any>[]>;
  /** Pipes a script into psql, mariadb or sqlite3 and returns its bare output. Throws at the first error. */
  client(input: string): string;
  drop(): Promise<void>;
}

export interface Engine {
  name: EngineName;
  create(ddl?: string): Promise<TestDatabase>;
}

const found = process.env[SERVERS_VARIABLE];
const servers: Servers = found ? JSON.parse(found) : (await findServers()).servers;

function freshDatabase(server: string): { name: string; url: URL } {
  const name = `seeder_test_${randomBytes(6).toString('hex')}`;
  const url = new URL(server);
  url.pathname = `/${name}`;
  return { name, url };
}

function runClient(command: string, args: string[], input: string, env = {}): string {
  const done = spawnSync(command, args, {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, ...env },
  });
  if (done.status !== 0) throw new Error(`${command} failed: ${done.stderr || done.error?.message}`);
  return done.stdout;
}

function numberIfSafe(integer: string | bigint): number | string {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : String(integer);
}

const { BOOL, BYTEA, INT2, INT4, INT8, OID, FLOAT4, FLOAT8 } = pg.types.builtins;
const PARSED_BY_DRIVER = [BOOL, BYTEA, INT2, INT4, OID, FLOAT4, FLOAT8];

async function postgresClient(url: string): Promise<pg.Client> {
  const getTypeParser = (oid: number) =>
    PARSED_BY_DRIVER.includes(oid) ? pg.types.getTypeParser(oid) : oid === INT8 ? numberIfSafe : String;
  const client = new pg.Client({ connectionString: url, options: '-c TimeZone=UTC', types: { getTypeParser } });
  // A test may end this session on purpose; a later query reports it.
  client.on('error', () => {});
  await client.connect();
  return client;
}

async function createPostgres(server: string): Promise<TestDatabase> {
  const { name, url } = freshDatabase(server);
  const administer = async (sql: string) => {
    const admin = await postgresClient(server);
    await admin.query(sql).finally(() => admin.end());
  };
  await administer(`CREATE DATABASE ${name} TEMPLATE template0 ENCODING 'UTF8'`);
  const client = await postgresClient(url.href);
  return {
    url: url.href,
    engine: 'postgres',
    execute: async (sql) => void (await client.query(sql)),
    query: async (sql) => (await client.query(sql)).rows,
    client: (input) => runClient('psql', ['-XqAt', '-v', 'ON_ERROR_STOP=1', url.href], input),
    async drop() {
      await client.end();
      await administer(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`);
    },
  };
}

async function createMysql(server: string): Promise<TestDatabase> {
  const { name, url } = freshDatabase(server);
  const connection = await mysql.createConnection({
    uri: server,
    charset: 'utf8mb4',
    multipleStatements: true,
    dateStrings: true,
    jsonStrings: true,
    supportBigNumbers: true,
  });
  connection.on('error', () => {});
  await connection.query(`CREATE DATABASE ${name} CHARACTER SET utf8mb4; USE ${name}; SET time_zone = '+00:00'`);
  const login = [`-h${url.hostname}`, `-P${url.port || 3306}`, `-u${decodeURIComponent(url.username)}`];
  const args = [...login, '-NB', '--protocol=tcp', '--local-infile', '--default-character-set=utf8mb4', name];
  return {
    url: url.href,
    engine: 'mysql',
    execute: async (sql) => void (await connection.query(sql)),
    query: async (sql) => (await connection.query(sql))[0] as any[],
    client: (input) => runClient('mariadb', args, input, { MYSQL_PWD: decodeURIComponent(url.password) }),
    async drop() {
      // A session that a failed test left inside a transaction would hold the DROP up for ever.
      const [others] = await connection.query<any[]>(
        `SELECT id FROM information_schema.processlist WHERE db = '${name}' AND id <> connection_id()`,
      );
      for (const { id } of others) await connection.query(`KILL ${id}`).catch(() => {});
      await connection.query(`UNLOCK TABLES; DROP DATABASE IF EXISTS ${name}`).finally(() => connection.end());
    },
  };
}

async function createSqlite(): Promise<TestDatabase> {
  const folder = mkdtempSync(join(tmpdir(), 'seeder-test-'));
  const path = join(folder, 'test.db');
  const handle = new Sqlite(path).defaultSafeIntegers();
  handle.pragma('synchronous = OFF');
  const plain = ([name, value]: [string, unknown]) => [name, typeof value === 'bigint' ? numberIfSafe(value) : value];
  return {
    url: path,
    engine: 'sqlite',
    execute: async (sql) => void handle.exec(sql),
    query: async (sql) =>
      (handle.prepare(sql).all() as object[]).map((row) => Object.fromEntries(Object.entries(row).map(plain))),
    client: (input) => runClient('sqlite3', ['-bail', '-batch', path], input),
    async drop() {
      handle.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

function engine(name: EngineName, createEmpty: () => Promise<TestDatabase>): Engine {
  return {
    name,
    async create(ddl) {
      const db = await createEmpty();
      try {
        if (ddl?.trim()) await db.execute(ddl);
        return db;
      } catch (error) {
        await db.drop();
        throw error;
      }
    },
  };
}

/** An engine on a server that a test has started for itself. */
export function engineAt(name: 'postgres' | 'mysql', server: string): Engine {
  return engine(name, () => (name === 'postgres' ? createPostgres(server) : createMysql(server)));
}

const { postgres: postgresUrl, mysql: mysqlUrl } = servers;

/** The engines that this run can reach. */
export const engines: Engine[] = [
  ...(postgresUrl ? [engineAt('postgres', postgresUrl)] : []),
  ...(mysqlUrl ? [engineAt('mysql', mysqlUrl)] : []),
  engine('sqlite', createSqlite),
];

export async function withDatabase<T>(
  on: Engine,
  ddl: string | undefined,
  work: (db: TestDatabase) => T | Promise<T>,
): Promise<T> {
  const db = await on.create(ddl);
  try {
    return await work(db);
  } finally {
    await db.drop();
  }
}
