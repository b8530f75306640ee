import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { type ExportOptions, openExport } from '../../src/app/export.ts';
import { type FillOptions, fill } from '../../src/app/fill.ts';
import { makePlanFile } from '../../src/app/split/plan-file.ts';
import { project } from '../support/cli.ts';
import { engines, type TestDatabase, withDatabase } from '../support/databases.ts';
import {
  contents,
  countOf,
  expectSequenceMovedOn,
  LIBRARY,
  libraryDdl,
  sqlite,
  unsplit,
  WALK_PLUGIN,
  workspaceIn,
} from './support.ts';

const SHARDS = ['1/3', '2/3', '3/3'];
const FORMATS = {
  'seeder/plugins/walk.mjs': WALK_PLUGIN,
  'seeder/teams.format': 'id#integer primary key#sequence#1, 2..5\nemail#varchar(90) unique',
  'seeder/players.format': 'id#integer primary key#sequence#1, 1\nteam_id#integer#ref#teams.id, per => 1..3',
  'seeder/goals.format': 'player_id#integer not null#ref#players.id\nminute#integer',
  'seeder/readings.format': 'level#integer#test.walk',
};

async function exported(cwd: string, options: ExportOptions) {
  const job = await openExport(await workspaceIn(cwd), options);
  return { output: await text(job.stream()).finally(job.dispose), warnings: job.warnings() };
}

/** Saves a plan for the database, and gives a way to fill from it. */
async function planned(db: TestDatabase, files: Record<string, string>, options: Partial<FillOptions>) {
  const folder = project(files);
  const plan = await makePlanFile(await workspaceIn(folder.dir), { ...options, db: db.url });
  folder.write('plan.json', JSON.stringify(plan));
  const fillPart = async (names: string[], shard?: string, more: Partial<FillOptions> = {}) =>
    fill(await workspaceIn(folder.dir), { db: db.url, planFile: 'plan.json', names, shard, ...more });
  return { ...folder, plan, fillPart };
}

describe('export --shard', () => {
  test.each<[string, ExportOptions]>([
    ['unique text', { names: ['teams'], as: 'csv', options: { header: false }, rows: 11_000 }],
    ['a small table that is searched for repeats', { names: ['teams'], as: 'ndjson' }],
    ['children counted per parent', { names: ['players'], as: 'ndjson' }],
    ['nested children', { names: ['teams', 'players', 'goals'], as: 'ndjson', options: { nest: true } }],
    ['fewer rows than shards', { names: ['goals'], as: 'ndjson', rows: 2 }],
  ])('the parts make up the whole: %s', async (_, given) => {
    const { dir } = project(FORMATS);
    const options = { rows: 500, ...given };
    const parts = await Promise.all(SHARDS.map((shard) => exported(dir, { ...options, shard })));
    expect(parts[1].output.length * parts[2].output.length).toBeGreaterThan(0);
    expect(parts.map(({ output }) => output).join('')).toBe((await exported(dir, options)).output);
  });

  test('gives a stateful table whole to the first shard, and says so', async () => {
    const { dir } = project(FORMATS);
    const options = { names: ['readings'], as: 'ndjson' };
    const parts = await Promise.all(SHARDS.map((shard) => exported(dir, { ...options, shard })));
    expect(parts.map(({ output }) => output)).toEqual([(await exported(dir, options)).output, '', '']);
    expect(parts[2].warnings.join()).toContain(
      '--shard cannot split readings, as readings.level (test.walk) is stateful',
    );
  });

  test("a plan's scripts load table by table, and only the first creates its table", () =>
    withDatabase(sqlite, '', async (db) => {
      const tables = ['teams', 'players', 'goals'];
      const { dir, ok, write } = project(FORMATS);
      write('plan.json', (await ok('plan', ...tables, '--json')).stdout);
      for (const name of tables) {
        for (const shard of SHARDS) {
          const options = { planFile: 'plan.json', names: [name], shard, options: { dialect: 'sqlite' } };
          db.client((await exported(dir, options)).output);
        }
      }
      expect(await contents(db, tables)).toEqual(await unsplit(sqlite, '', dir, tables, { names: tables }));
    }));
});

describe.each(engines)('fill --shard on $name', (engine) => {
  test('three shards at once write the rows of one process, late references and sequences included', () =>
    withDatabase(engine, libraryDdl(engine), async (db) => {
      const { dir, fillPart } = await planned(db, {}, { rows: 1000 });
      for (const table of LIBRARY) {
        const reports = await Promise.all(SHARDS.map((shard) => fillPart([table], shard)));
        expect(reports.map(({ rows }) => rows)).toEqual([333, 333, 334]);
      }
      expect(await contents(db, LIBRARY)).toEqual(
        await unsplit(engine, libraryDdl(engine), dir, LIBRARY, { rows: 1000 }),
      );
      expect(await countOf(db, 'readers WHERE favourite_book_id IS NOT NULL')).toBeGreaterThan(0);
      await expectSequenceMovedOn(db, 1000);
    }));

  test('creates missing tables once, and refuses a part too early or too many', () =>
    withDatabase(engine, '', async (db) => {
      const names = ['teams', 'players', 'readings'];
      const { dir, fillPart } = await planned(db, FORMATS, { names });
      await expect(fillPart([], '1/3')).rejects.toMatchObject({ hint: expect.stringContaining('; then players.') });
      await expect(fillPart(['players'], '1/3')).rejects.toThrow('teams holds 0 rows, and players needs all 100');
      for (const step of [['teams', 'readings'], ['players']])
        await Promise.all(SHARDS.map((shard) => fillPart(step, shard)));
      await expect(fillPart(['teams'], '2/3')).rejects.toThrow('more than the plan allows');
      expect(await contents(db, names)).toEqual(await unsplit(engine, '', dir, names, { names }));
    }));

  test('a plan gives the same rows unsharded, and is refused once a table has changed', () =>
    withDatabase(engine, libraryDdl(engine), async (db) => {
      const { dir, fillPart } = await planned(db, {}, {});
      await fillPart([]);
      expect(await contents(db, LIBRARY)).toEqual(await unsplit(engine, libraryDdl(engine), dir, LIBRARY, {}));
      await db.execute('ALTER TABLE loans ADD fine integer');
      await expect(fillPart(['loans'], '1/2')).rejects.toThrow(/loans in .* has other columns than the plan knows/);
    }));
});

test('bad shards, options and plan files are refused, with nothing written', () =>
  withDatabase(sqlite, libraryDdl(sqlite), async (db) => {
    const { plan, write, fillPart } = await planned(db, {}, {});
    const first = (more?: Partial<FillOptions>) => fillPart(['readers'], '1/2', more);
    for (const shard of ['0/3', '4/3', '2', 'a/b']) await expect(first({ shard })).rejects.toThrow('--shard takes I/N');
    await expect(first({ planFile: undefined })).rejects.toThrow('needs --plan');
    await expect(first({ rows: 5 })).rejects.toThrow('--plan does not go with --rows');
    await expect(first({ keepGoing: true })).rejects.toThrow('--keep-going needs the whole run in one process');
    await expect(first({ names: ['reader'] })).rejects.toThrow('The plan fills no table reader');
    await expect(first({ planFile: 'absent.json' })).rejects.toThrow('absent.json');
    const files: [unknown, string][] = [
      [null, 'is not a plan'],
      [{ ...plan, seed: '2' }, 'has been changed'],
      [{ ...plan, madeBy: { ...plan.madeBy, version: '0.0.0' } }, 'comes from seeder 0.0.0'],
    ];
    for (const [content, message] of files) {
      write('other.json', JSON.stringify(content));
      await expect(first({ planFile: 'other.json' })).rejects.toThrow(message);
    }
    write('seeder/plugins/walk.mjs', WALK_PLUGIN);
    await expect(first()).rejects.toThrow('other plugins');
    expect(await countOf(db, 'readers')).toBe(0);
  }));

test('a tree goes whole to the first shard, and rows that were there before serve as parents', () => {
  const ddl = `CREATE TABLE sites (id integer PRIMARY KEY); INSERT INTO sites VALUES (7), (70);
    CREATE TABLE pages (id integer PRIMARY KEY, site_id integer NOT NULL REFERENCES sites (id),
      parent_id integer REFERENCES pages (id))`;
  return withDatabase(sqlite, ddl, async (db) => {
    const { dir, fillPart } = await planned(db, {}, {});
    const reports = await Promise.all(SHARDS.map((shard) => fillPart([], shard)));
    expect(reports.map(({ rows }) => rows)).toEqual([100, 0, 0]);
    expect(reports[1].warnings.join()).toContain('cannot split pages, as its rows refer to each other');
    expect(await contents(db, ['sites', 'pages'])).toEqual(await unsplit(sqlite, ddl, dir, ['sites', 'pages'], {}));
  });
});

test('a table that a trigger writes to is refused', () => {
  const ddl = `${libraryDdl(sqlite)} CREATE TABLE events (note text);
    CREATE TRIGGER noted AFTER INSERT ON loans BEGIN INSERT INTO events VALUES ('lent'); END`;
  return withDatabase(sqlite, ddl, async (db) => {
    const { fillPart } = await planned(db, {}, {});
    await expect(fillPart(['events'], '1/2')).rejects.toThrow("cannot split events, as another table's trigger");
  });
});
