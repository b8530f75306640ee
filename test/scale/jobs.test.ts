import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { inOrder } from '../../src/app/jobs/in-order.ts';
import type { Piece } from '../../src/app/jobs/piece.ts';
import { project } from '../support/cli.ts';
import { engines, withDatabase } from '../support/databases.ts';
import { contents, countOf, sqlite, WALK_PLUGIN } from './support.ts';

/** With MEET set, the main thread dawdles until another has drawn, so that it cannot make all the rows alone. */
const plugin = (body: string) => `
  import { existsSync, writeFileSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  let met = !process.env.MEET;
  export default {
    name: 'test.number', description: 'A number', outputs: { value: 'integer' },
    create: (_, { logger }) => ({ random, index }) => {
      if (!met && !isMainThread) { met = true; writeFileSync('met', ''); logger.info('drawn in a thread'); }
      if (!met && index % 1000 === 999 && !(met = existsSync('met')))
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10 + index / 50);
      ${body}
      return random.int(1, 100);
    },
    dispose() { if (!isMainThread) writeFileSync('disposed', ''); },
  };`;

const FORMATS = {
  'seeder/owners.format': 'id#integer primary key#sequence#1, 1\nname#text#person.name\nrows(300)',
  'seeder/pets.format':
    'owner_id#integer#ref#owners.id\nowner#text#=owner_id.name\nage#integer check (age <= 90)#test.number',
};
const pets = (body = '') => project({ ...FORMATS, 'seeder/plugins/number.mjs': plugin(body) });
const digest = (value: unknown) => createHash('sha256').update(JSON.stringify(value)).digest('hex');
const ROWS = ['--rows', '60001'];
const MEET = { MEET: '1' };

describe('--jobs', () => {
  test.each([
    ['csv', []],
    ['sql', ['--batch-size', '700']],
    ['json', []],
  ])('exports the bytes and the warnings of one thread as %s', async (as, more) => {
    const { ok, start, path } = pets();
    const args = ['export', 'pets', '--as', as, ...ROWS, ...more];
    const [one, two] = await Promise.all([ok(...args, '--jobs', '1'), start([...args, '--jobs', '2'], MEET).ended]);
    expect(one.stderr).toMatch(/pets\.age: \d{4} values of test\.number broke/);
    expect(two.stderr).toBe(`drawn in a thread\n${one.stderr}`);
    expect(one.stdout.split('\n').length).toBeGreaterThan(60_001);
    expect(digest(two.stdout)).toBe(digest(one.stdout));
    expect(existsSync(path('disposed'))).toBe(true);
  });

  test.each(engines)('fills $name with the rows of one thread', (engine) =>
    withDatabase(engine, '', (one) =>
      withDatabase(engine, '', async (two) => {
        const { ok, start } = pets();
        const [, threaded] = await Promise.all([
          ok('fill', ...ROWS, '--db', one.url, '--jobs', '1'),
          start(['fill', ...ROWS, '--db', two.url, '--jobs', '2'], MEET).ended,
        ]);
        expect(threaded).toMatchObject({ status: 0, stderr: expect.stringContaining('drawn in a thread') });
        const expected = await contents(one, ['owners', 'pets']);
        expect(expected.pets).toHaveLength(60_001);
        expect(digest(await contents(two, ['owners', 'pets']))).toBe(digest(expected));
      }),
    ),
  );

  test('reports the first row error, wherever it arose', async () => {
    const { start, path } = pets("if (index >= 45_000) throw new Error('too late');");
    const { status, stderr } = await start(['export', 'pets', ...ROWS, '--out', 'p.csv', '--jobs', '2'], MEET).ended;
    expect([status, existsSync(path('met')), existsSync(path('p.csv'))]).toEqual([1, true, false]);
    expect(stderr).toContain('Row 45001 of pets, column age (test.number): too late.');
  });

  test('makes the rows of a thread that dies', async () => {
    const { ok, start } = pets('if (!isMainThread) process.exit(7);');
    const args = ['export', 'pets', '--as', 'csv', ...ROWS];
    const [one, two] = await Promise.all([ok(...args, '--jobs', '1'), start([...args, '--jobs', '2'], MEET).ended]);
    expect(two).toMatchObject({ status: 0, stderr: expect.stringContaining('A thread was given up') });
    expect(digest(two.stdout)).toBe(digest(one.stdout));
  });

  test('keeps a stateful table and its children on one thread, and says so', async () => {
    const { ok } = project({
      'seeder/plugins/walk.mjs': WALK_PLUGIN,
      'seeder/readings.format': 'id#integer primary key#sequence#1, 1\nlevel#integer#test.walk',
      'seeder/alarms.format': 'reading_id#integer#ref#readings.id',
    });
    const { stderr } = await ok('export', ...ROWS, '--as', 'csv', '--out', 'out/', '--jobs', '2');
    for (const table of ['readings', 'alarms'])
      expect(stderr).toContain(`--jobs cannot split ${table}, as readings.level (test.walk) is stateful.`);
  });

  test('keeps a table on one thread once the database has changed its parents', () => {
    const ddl = `CREATE TABLE owners (code text PRIMARY KEY DEFAULT (hex(randomblob(8))));
      CREATE TABLE pets (owner_code text NOT NULL REFERENCES owners (code));
      CREATE TRIGGER renamed AFTER INSERT ON owners BEGIN UPDATE owners SET code = 'x' || code WHERE code = new.code; END`;
    return withDatabase(sqlite, ddl, async (db) => {
      const { stderr } = await project().ok('fill', '--db', db.url, '--rows', 'pets=60k', '--all', '--jobs', '2');
      expect(stderr).toContain('--jobs cannot split pets, as it depends on what the database did to owners.');
      expect(await countOf(db, 'pets JOIN owners ON code = owner_code')).toBe(60_000);
    });
  });

  test('starts no thread for a small run', async () => {
    const marker = "if (!isMainThread) writeFileSync('loaded', '');";
    const { ok, path } = project({ ...FORMATS, 'seeder/plugins/number.mjs': plugin('') + marker });
    await ok('export', 'pets', '--rows', '20k', '--out', 'p.csv', '--jobs', '2');
    expect(existsSync(path('loaded'))).toBe(false);
  });

  test('holds no more pieces than its window while the reader stands still', async () => {
    const begun: number[] = [];
    const here = async ({ from }: Piece) => {
      begun.push(from);
      return [[[from]]];
    };
    const elsewhere = (piece: Piece) => {
      if (piece.from % 3 !== 0) return undefined;
      const made = here(piece);
      return new Promise<() => typeof made>((resolve) => setTimeout(() => resolve(() => made), 5));
    };
    const given: unknown[] = [];
    for await (const batch of inOrder({ table: 't', from: 0, to: 30, encoded: false }, 1, {
      window: 4,
      here,
      elsewhere,
    })) {
      given.push(batch[0]);
      expect(begun.length - given.length).toBeLessThanOrEqual(4);
    }
    expect(given).toEqual(Array.from({ length: 30 }, (_, at) => [at]));
  });
});
