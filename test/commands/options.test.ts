import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { project } from '../support/cli.ts';
import { contentsOf, countsOf, databaseOn } from '../support/contents.ts';
import { engines } from '../support/databases.ts';
import { LIBRARY, sqlite, TEAMS } from './fixtures.ts';
import { seeder, setUp } from './in-process.ts';

const EVENTS = {
  'seeder/events.format': `id#integer primary key#sequence#1\nwho#varchar(60)#person.name\nborn#date#person.birthday
    seen#timestamp\nstamp#timestamp#sysdate\nsize#integer#=param(size, 3)`,
};

test('--seed, --now, --locale and --set change the rows, and --batch-size does not', async () => {
  const { db, fill } = await setUp(sqlite, undefined, EVENTS);
  const rowsWith = async (options: string) => {
    await fill(`--clear --yes --rows 30 ${options}`);
    return db.query('SELECT * FROM events ORDER BY id');
  };
  const plain = await rowsWith('');
  expect(plain[0]).toMatchObject({ stamp: '2026-01-01 00:00:00', size: 3 });
  expect(await rowsWith('--batch-size 7 --seed 1 --locale en --now 2026-01-01T03:00:00+03:00')).toEqual(plain);
  expect((await rowsWith('--seed 2'))[0].who).not.toBe(plain[0].who);
  expect((await rowsWith('--locale ja'))[0].who).toMatch(/\P{ASCII}/u);
  expect((await rowsWith('--now 1999-05-06 --set size=9'))[0]).toMatchObject({ stamp: '1999-05-06 00:00:00', size: 9 });
  const today = () => `${new Date().toISOString().slice(0, 10)} 00:00:00`;
  const [before, [{ stamp }]] = [today(), await rowsWith('--now today')];
  expect([before, today()]).toContain(stamp);
});

test('--json puts the result or the error on stdout, and --quiet leaves stderr empty', async () => {
  const { fill } = await setUp(sqlite, LIBRARY);
  expect(await fill('visitors --quiet')).toMatchObject({ stdout: '', stderr: '' });
  expect(JSON.parse((await fill('authors --json --rows 3')).stdout)).toMatchObject({
    tables: [{ name: 'authors', rows: 3, created: false }],
    complete: true,
  });
  expect(JSON.parse((await fill('nobody --json', 2)).stdout).error.code).toBe('not_found');
  expect(JSON.parse((await fill('--bogus --json', 2)).stdout).error).toMatchObject({ code: 'usage' });
});

test('plan writes nothing, and makes no file', async () => {
  const { dir, path } = project(TEAMS);
  expect(await seeder(dir, ['plan'])).toMatchObject({ status: 0, stdout: expect.stringContaining('players') });
  expect(existsSync(path('seed.db'))).toBe(false);
});

test.each([
  ['--rows many', '--rows must be'],
  ['--rows -1', '--rows must be'],
  ['--rows teems=3', 'teams'],
  ['--batch-size 0', '--batch-size must be'],
  ['--now soon', 'not a time'],
  ['--now 2026-02-30', 'not a time'],
  ['--locale xx', 'xx'],
  ['--set size', 'NAME=VALUE'],
  ['--all teams', 'takes no names'],
  ['--db oracle://a/b', 'unknown scheme'],
  ['--db postgres://127.0.0.1/a?sslmode=on', 'Write postgres://user:password@host:port/database'],
  ['--db mysql://127.0.0.1/a?ssl-mode=on', 'not DISABLED, PREFERRED'],
  ['--db a.db --knexfile k.js', 'not both'],
  ['--knexfile absent.js', 'no knexfile'],
  ['--dir absent', 'absent'],
  ['--rowz 1', '--rows'],
])('fill %s is wrong usage, and leaves no file', async (line, words) => {
  const { dir, path } = project(TEAMS);
  const ended = await seeder(dir, ['fill', ...line.split(' ')]);
  expect(ended).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
  expect(ended.stderr).not.toMatch(/^\s+at /m);
  expect(existsSync(path('seed.db'))).toBe(false);
});

test('a --dir that is not there does not turn into a fill of the whole database', async () => {
  const { db, fill } = await setUp(sqlite, LIBRARY, { 'mine/visitors.format': 'city##~Ur' });
  await fill('--dir mien', 2);
  await fill('--dir mine --rows 2');
  expect(await countsOf(db)).toMatchObject({ visitors: 2, books: 0 });
});

test('--db beats SEEDER_DB, which beats seed.db, and DATABASE_URL is never used', async () => {
  const { start, path } = project(TEAMS);
  const made = async (args: string[], env: Record<string, string>) => {
    await start(['fill', ...args], { DATABASE_URL: 'url.db', ...env }).ended;
    return ['flag.db', 'env.db', 'seed.db', 'url.db'].filter((name) => existsSync(path(name)));
  };
  expect(await made(['--db', 'sqlite:flag.db'], { SEEDER_DB: 'env.db' })).toEqual(['flag.db']);
  expect(await made([], { SEEDER_DB: 'env.db' })).toEqual(['flag.db', 'env.db']);
  expect(await made([], {})).toEqual(['flag.db', 'env.db', 'seed.db']);
});

describe.each(engines)('on $name', (engine) => {
  test('--knexfile takes the entry that NODE_ENV names', async () => {
    const db = await databaseOn(engine, LIBRARY);
    const client = { postgres: 'pg', mysql: 'mysql2', sqlite: 'better-sqlite3' }[engine.name];
    const entry = { client, connection: engine.name === 'sqlite' ? { filename: db.url } : db.url };
    const { dir } = project({ 'db/knexfile.ts': `export default ${JSON.stringify({ development: {}, test: entry })}` });
    expect(await seeder(dir, ['fill', '--knexfile', 'db/knexfile.ts', '--rows', '3'])).toMatchObject({ status: 0 });
    expect(await countsOf(db)).toMatchObject({ books: 3 });
  });

  test('the time zone and the language of the process change no row', async () => {
    const { db, fill, start } = await setUp(engine, undefined, EVENTS);
    await fill();
    const first = await contentsOf(db);
    const far = { TZ: 'Pacific/Kiritimati', LC_ALL: 'tr_TR.UTF-8', SEEDER_DB: db.url };
    expect(await start(['fill', '--recreate'], far).ended).toMatchObject({ status: 0 });
    expect(await contentsOf(db)).toEqual(first);
  });
});
