// Each engine through its own client: throw-away databases, and the script that loads ready-made CSV files.
import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { timed } from './measure.mjs';

const PURGE_WAIT_MS = 30_000;

function psql(address, input, cwd) {
  const url = new URL(address);
  const env = url.password ? { PGPASSWORD: decodeURIComponent(url.password) } : {};
  url.password = '';
  return timed('psql', ['-XqAtw', '-v', 'ON_ERROR_STOP=1', url.href], { input, cwd, env });
}

function mariadb(address, input, cwd) {
  const { hostname, port, username, password, pathname } = new URL(address);
  const login = [`--host=${hostname}`, `--port=${port || 3306}`, `--user=${decodeURIComponent(username)}`];
  const args = [
    '--no-defaults',
    '--protocol=tcp',
    ...login,
    '--local-infile',
    '--default-character-set=utf8mb4',
    '-BN',
  ];
  if (pathname.length > 1) args.push(pathname.slice(1));
  return timed('mariadb', args, { input, cwd, env: password ? { MYSQL_PWD: decodeURIComponent(password) } : {} });
}

function server(client, address, dropOptions = '') {
  return {
    client,
    address,
    async create(name) {
      await client(address, `create database ${name};`);
      const url = new URL(address);
      url.pathname = `/${name}`;
      return url.href;
    },
    drop: (name) => client(address, `drop database ${name} ${dropOptions};`),
  };
}

export const ENGINES = {
  postgres: {
    ...server(psql, process.env.SEEDER_TEST_POSTGRES || 'postgres://root@127.0.0.1:5432/postgres', 'with (force)'),
    title: 'PostgreSQL',
    versionSql: 'show server_version;',
    loadScript: (tables) => ['begin;', ...tables.map((table) => `\\copy ${table} from '${table}.csv' csv`), 'commit;'],
    settle() {
      return psql(this.address, 'checkpoint;');
    },
  },
  mariadb: {
    ...server(mariadb, process.env.SEEDER_TEST_MYSQL || 'mysql://root@127.0.0.1:3306'),
    title: 'MariaDB',
    versionSql: 'select version();',
    loadScript: (tables) => [
      "set time_zone = '+00:00', foreign_key_checks = 1, unique_checks = 1;",
      'begin;',
      ...tables.map(
        (table) => `load data local infile '${table}.csv' into table ${table} character set utf8mb4
          fields terminated by ',' optionally enclosed by '"' escaped by '';`,
      ),
      'commit;',
    ],
    // The last run's pages went with its database; its undo records are purged in the background.
    async settle() {
      for (const deadline = Date.now() + PURGE_WAIT_MS; Date.now() < deadline; await sleep(100)) {
        const { stdout } = await mariadb(this.address, 'show engine innodb status;');
        if (/History list length 0\b/.test(stdout)) return;
      }
      console.error('MariaDB is still purging old rows, which may slow the next run.');
    },
  },
  sqlite: {
    title: 'SQLite',
    address: ':memory:',
    versionSql: 'select sqlite_version();',
    client: (path, input, cwd) => timed('sqlite3', ['-bail', '-batch', '-list', '-noheader', path], { input, cwd }),
    create: (name, folder) => join(folder, `${name}.db`),
    drop: (name, folder) => rmSync(join(folder, `${name}.db`), { force: true }),
    loadScript: (tables) => [
      'pragma foreign_keys = on;',
      'begin;',
      ...tables.map((table) => `.import --csv ${table}.csv ${table}`),
      'commit;',
    ],
    settle() {},
  },
};

/** Calls `use` with a fresh database, once the server and the disk have finished all earlier work; then drops it. */
export async function withDatabase(engine, ddl, folder, use) {
  const name = `seeder_bench_${randomBytes(6).toString('hex')}`;
  const url = await engine.create(name, folder);
  const sql = (input) => engine.client(url, input, folder);
  try {
    await sql(ddl);
    await engine.settle();
    if (process.platform !== 'win32') await timed('sync', []);
    return await use({ url, sql });
  } finally {
    await engine.drop(name, folder);
  }
}
