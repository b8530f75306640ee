import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { project } from '../support/cli.ts';
import { VISITS } from './samples.ts';

const FILES = { 'seeder/visits.format': VISITS, 'seeder/broken.format': 'a#int#no.such' };

test('it counts 500 rows, and stops a billion at the LIMIT', async () => {
  const sql =
    'select (select count(*) from visits(500)) as n, count(*) as shown from (select * from visits(1000000000) limit 5)';
  expect((await project(FILES).ok('query', sql, '--as', 'table')).stdout).toBe('  n  shown\n---  -----\n500      5\n');
});

test('with --db it creates a table, and joins it with the function of the same name', async () => {
  const { ok, path } = project(FILES);
  await ok('query', '--db', 'a.db', 'create table visits as select * from visits(20)');
  await ok('query', '--db', 'sqlite:a.db', 'insert into visits(name, birthday) select * from visits(5, 2)');
  const sql = `select count(*) as n, ', visits(' as "text" from visits t join "visits"(500) f using (name, birthday)`;
  expect(JSON.parse((await ok('query', '--db', 'a.db', sql, '--json')).stdout)).toEqual([{ n: 20, text: ', visits(' }]);
  expect(new Database(path('a.db')).prepare('select count(*) from visits').pluck().get()).toBe(25);
});

test("no value is changed to fit its column's declared type", async () => {
  const { ok, run, read } = project();
  const setUp =
    "create table t (a decimal(5,2), b date, c boolean); insert into t values (1.234, '2020-01-01 10:00:00', 1)";
  await ok('query', '--init-sql', setUp, "select *, x'00ff' as c from t", '--out', 'r.ndjson');
  expect(JSON.parse(read('r.ndjson'))).toMatchObject({
    a: 1.234,
    b: '2020-01-01 10:00:00',
    c: true,
    c_2: expect.any(String),
  });
  const changing =
    "with s(n) as (select 1 union all select n + 1 from s limit 1500) select iif(n < 1400, n, 'x') v from s";
  expect((await run('query', changing)).stderr).toContain("v starts as bigint, but later holds 'x'");
});

test.each([
  [['select * from visit(1)'], /no such table: visit\.\nDid you mean visits\?/],
  [['select * from broken(1)'], /broken\.format.*no\.such/s],
  [['selec 1'], /syntax error/],
  [['select 1', '--db', 'postgres://127.0.0.1/app'], /runs in SQLite/],
])('%j is refused', async (args, message) => {
  expect(await project(FILES).run('query', ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
