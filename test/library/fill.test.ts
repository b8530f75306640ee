import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { fill, type Progress, plan } from '../../src/index.ts';
import { CLI, project } from '../support/cli.ts';
import { engines } from '../support/databases.ts';
import { counts, shop, UNFILLED } from './support.ts';

describe.each(engines)('fill on $name', (engine) => {
  it('covers the whole database, with tables adjusted, as plan foretold', async () => {
    const db = await shop(engine);
    const progress: Progress[] = [];
    const options = {
      db: db.url,
      rows: 50,
      seed: 7,
      tables: {
        orders: { rows: 700, format: 'status##choice#paid:9, refunded:1' },
        users: { columns: { login: ({ row, index }: any) => `${row.last_name}${index}` } },
      },
      onProgress: (step: Progress) => void progress.push(step),
    };
    const foretold = await plan(options);
    expect(await counts(db)).toEqual(UNFILLED);
    const report = await fill(options);

    const expected = [
      { name: 'users', rows: 50 },
      { name: 'orders', rows: 700 },
    ];
    const skipped = [{ name: 'roles', reason: 'it already holds rows' }];
    for (const result of [foretold, report])
      expect(result).toMatchObject({ seed: '7', rows: 750, tables: expected, skipped });
    expect(await counts(db)).toEqual({ roles: 2, users: 50, orders: 700 });
    const users = await db.query('SELECT * FROM users ORDER BY id');
    expect(users.map(({ login }) => login)).toEqual(users.map(({ last_name }, index) => `${last_name}${index}`));
    expect(foretold.tables[0].sample).toEqual(users.slice(0, 3));
    expect(await db.query('SELECT DISTINCT status FROM orders ORDER BY 1')).toEqual([
      { status: 'paid' },
      { status: 'refunded' },
    ]);
    expect(progress.at(-1)).toEqual({ table: 'orders', rows: 700, total: 700, runRows: 750, runTotal: 750 });
    expect((await fill(options)).rows).toBe(0);
  });

  it('writes nothing when it is aborted, or when a column function throws', async () => {
    const db = await shop(engine);
    const controller = new AbortController();
    const onProgress = ({ table }: Progress) => void (table === 'orders' && controller.abort());
    const aborted = fill({ db: db.url, tables: { orders: { rows: '50k' } }, signal: controller.signal, onProgress });
    await expect(aborted).rejects.toMatchObject({ name: 'SeederError', code: 'interrupted' });
    const status = ({ index }: { index: number }) => {
      if (index === 60) throw new Error('out of ideas');
      return 'new';
    };
    await expect(fill({ db: db.url, tables: { orders: { columns: { status } } } })).rejects.toThrow(
      /orders.*status.*out of ideas/s,
    );
    expect(await counts(db)).toEqual(UNFILLED);
  });
});

describe('what fill covers', () => {
  const sqlite = () => shop(engines[engines.length - 1]);

  it('selects with only and exclude, and adds with append', async () => {
    const db = await sqlite();
    await fill({ db: db.url, rows: 5, exclude: ['ord*'] });
    expect(await counts(db)).toEqual({ roles: 2, users: 5, orders: 0 });
    await fill({ db: db.url, rows: 5, only: ['users'] });
    expect(await counts(db)).toEqual({ roles: 2, users: 10, orders: 0 });
    await fill({ db: db.url, rows: 1, append: true });
    expect(await counts(db)).toEqual({ roles: 3, users: 11, orders: 1 });
  });

  it('clears only what it is told to', async () => {
    const db = await sqlite();
    await fill({ db: db.url, rows: 5 });
    await expect(fill({ db: db.url, clear: true })).rejects.toThrow('would empty the whole database');
    await expect(fill({ db: db.url, clear: 'all', only: ['orders'] })).rejects.toThrow('does not go with only');
    await fill({ db: db.url, rows: 3, only: ['orders'], clear: true });
    expect(await counts(db)).toEqual({ roles: 2, users: 5, orders: 3 });
    await fill({ db: db.url, rows: 4, clear: 'all' });
    expect(await counts(db)).toEqual({ roles: 4, users: 4, orders: 4 });
  });

  it('reads the formats and plugins of dir, beside the other tables', async () => {
    const db = await sqlite();
    const { path } = project({
      'own/notes.format': "body#text#own.word@kind#text#own.word#param(kind, 'a')",
      'own/plugins/word.mjs': `export default { name: 'own.word', inputs: { word: { type: 'string', default: 'hello' } },
        outputs: { word: 'string' }, create: ({ word }) => () => word };`,
    });
    const report = await fill({ db: db.url, rows: 2, dir: path('own'), params: { kind: 'b' } });
    expect(report.tables.filter(({ created }) => created).map(({ name }) => name)).toEqual(['notes']);
    expect(await db.query('SELECT DISTINCT * FROM notes')).toEqual([{ body: 'hello', kind: 'b' }]);
    expect(await counts(db)).toEqual({ roles: 2, users: 2, orders: 2 });
  });

  it('gives a column function randomness that follows the seed', async () => {
    const db = await sqlite();
    const totals = async (seed: number) => {
      const { tables } = await plan({
        db: db.url,
        seed,
        tables: { orders: { columns: { total: ({ random }) => random.int(1, 99_999) } } },
      });
      return tables[1].sample.map(({ total }) => total);
    };
    expect(await totals(1)).toEqual(await totals(1));
    expect(await totals(1)).not.toEqual(await totals(2));
  });

  it('gives the same rows with jobs', async () => {
    const { fill: built } = await import(join(dirname(CLI), 'index.js'));
    const tables = { words: { rows: 60_000, format: 'word#text#mask#AAAA' } };
    const results = [];
    for (const jobs of [1, 2]) {
      const db = new Sqlite(':memory:');
      const { rows, warnings } = await built({ db, tables, jobs });
      results.push({ rows, warnings, words: db.prepare('SELECT group_concat(word) FROM words').pluck().get() });
    }
    expect(results[0]).toMatchObject({ rows: 60_000, warnings: [] });
    expect(results[1]).toEqual(results[0]);
  });

  it('awaits an async column function', async () => {
    const db = await sqlite();
    await fill({ db: db.url, rows: 2, tables: { users: { columns: { login: async ({ index }) => `user${index}` } } } });
    expect(await db.query('SELECT login FROM users ORDER BY id')).toEqual([{ login: 'user0' }, { login: 'user1' }]);
  });

  it.each<[object, RegExp]>([
    [{ row: 5 }, /options\.row is not an option.*Did you mean rows\?/],
    [{ db: undefined }, /options\.db must be a URL.*not undefined/],
    [{ db: Promise.resolve() }, /await it first/],
    [{ rows: -1 }, /options\.rows must be a whole number from 0 up, not -1/],
    [{ rows: { users: 5 } }, /options\.rows must be a whole number, not an object/],
    [{ only: 'users' }, /options\.only must be a list.*not text/],
    [{ only: [] }, /not an empty list/],
    [{ append: 'false' }, /options\.append must be true or false/],
    [{ now: new Date('never') }, /not an invalid Date/],
    [{ signal: new AbortController() }, /options\.signal must be an AbortSignal/],
    [{ batchSize: 0 }, /options\.batchSize must be a whole number from 1 up/],
    [{ dir: 'no-such-folder' }, /options\.dir names no folder/],
    [{ plugins: [{ name: 'a.b' }] }, /options\.plugins\[0\]: the plugin a\.b is declared wrongly/],
    [{ jobs: 2, plugins: [{}] }, /threads, which cannot be handed a plugin object/],
    [{ tables: new Map() }, /options\.tables must be an object, not a Map/],
    [{ tables: { users: 5 } }, /options\.tables\.users must be an object, not 5/],
    [{ tables: { users: { column: {} } } }, /Did you mean columns\?/],
    [{ tables: { users: { columns: { login: 'x' } } } }, /users\.columns\.login must be a function/],
    [{ tables: { user: { rows: 1 } } }, /no format or table called user.*Did you mean users\?/],
    [{ tables: { users: { columns: { logn: () => 1 } } } }, /logn.*Did you mean login\?/],
  ])('refuses %o', async (wrong, message) => {
    const db = await sqlite();
    const error = await fill({ db: db.url, ...wrong }).catch((thrown) => thrown);
    expect(error.name).toBe('SeederError');
    expect(`${error.message} ${error.hint}`).toMatch(message);
    expect(await counts(db)).toEqual(UNFILLED);
  });

  it('does not repeat a URL that is given in place of the options', async () => {
    await expect(fill('postgres://me:secret@127.0.0.1/app' as any)).rejects.toThrow(
      /^options must be an object, not text\.$/,
    );
  });
});
