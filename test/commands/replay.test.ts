import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { CLI, project } from '../support/cli.ts';
import { contentsOf, countsOf, databaseOn } from '../support/contents.ts';
import { engines } from '../support/databases.ts';
import { LIBRARY, TEAMS } from './fixtures.ts';
import { setUp } from './in-process.ts';

const FORMATS = {
  ...TEAMS,
  'seeder/tickets.format': 'id#serial primary key\nn#integer',
  'seeder/samples.format': String.raw`id#bigint primary key#sequence#9007199254740990
    boss#bigint#ref#samples.id, nulls => 0.3
    player#integer#ref#players.id
    price#number(10,2) check (price > 0)
    ratio#double precision
    single#real
    flag#boolean
    day#date
    clock#time
    moment#timestamp
    zoned#timestamptz
    token#uuid unique
    doc#json#=json_object('id', id, 'say', tricky)
    data#blob
    essay#clob
    tricky#varchar(40)#choice#'O''Brien', 'back\slash\n', '"; DROP TABLE teams; --', '日本語 🙂', '', '\N', 'NULL', ':a $1 ?'
    lines#text#='a' || chr(10) || '.quit' || chr(13) || chr(10) || '\.' || chr(9) || 'b'`,
};

test('test_days gives the same 500 seniors on every engine', async () => {
  const { ok, dir } = project();
  await ok('create', 'test_days', "name#varchar2(50)#person.name@birthday#date#person.birthday#'senior'");
  await ok('fill', '--rows', '500');
  const stored = spawnSync('sqlite3', ['-json', 'seed.db', 'SELECT * FROM test_days'], { cwd: dir, encoding: 'utf8' });
  const rows: { name: string; birthday: string }[] = JSON.parse(stored.stdout);
  expect(rows).toHaveLength(500);
  expect(new Set(rows.map(({ name }) => name)).size).toBeGreaterThan(480);
  expect(rows.filter(({ birthday }) => birthday > '1961-01-01' || birthday < '1925-01-01')).toEqual([]);
  for (const engine of engines) {
    const db = await databaseOn(engine);
    await ok('fill', '--rows', '500', '--db', db.url);
    expect(await contentsOf(db)).toEqual({ test_days: rows.map((row) => JSON.stringify(row)).sort() });
  }
});

describe.each(engines)("the script, replayed by $name's own client", (engine) => {
  test('creates the very rows that fill writes, and leaves room for more', async () => {
    const { db, fill, ok } = await setUp(engine, undefined, FORMATS);
    await fill('--rows 1200');
    const replayed = await databaseOn(engine);
    replayed.client((await ok('export', '--as', 'sql', '--dialect', engine.name, '--rows', '1200')).stdout);
    expect(await countsOf(replayed)).toEqual({ teams: 1200, players: 1200, samples: 1200, tickets: 1200 });
    expect(await contentsOf(replayed)).toEqual(await contentsOf(db));
    await replayed.execute('INSERT INTO tickets (n) VALUES (1)');
    expect(await replayed.query('SELECT max(id) AS id FROM tickets')).toEqual([{ id: 1201 }]);
  });

  test('adds to a live schema the very rows that fill adds', async () => {
    const { db, fill, ok } = await setUp(engine, LIBRARY);
    const replayed = await databaseOn(engine, LIBRARY);
    replayed.client((await ok('export', '--db', db.url)).stdout);
    expect(await countsOf(db)).toMatchObject({ books: 0 });
    await fill();
    expect(await contentsOf(replayed)).toEqual(await contentsOf(db));
  });
});

test('head ends an endless export quietly', () => {
  const { dir } = project(TEAMS);
  const line = 'set -o pipefail; "$0" "$1" export teams --rows 1000m | head -n 30';
  const ended = spawnSync('bash', ['-c', line, process.execPath, CLI], { cwd: dir, encoding: 'utf8', timeout: 50_000 });
  expect(ended).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('INSERT INTO') });
});
