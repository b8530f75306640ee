import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import {
  defineDistribution,
  defineExporter,
  defineFunction,
  defineGenerator,
  defineTransformer,
  fill,
  generator,
} from '../../src/index.ts';
import { project } from '../support/cli.ts';
import { engines, withDatabase } from '../support/databases.ts';
import { collect, shop } from './support.ts';

const DAYS = "name#varchar2(50)#person.name@birthday#date#person.birthday#'senior'";

describe('generator', () => {
  it.each(engines)('gives the same rows as objects, as a script and through fill on $name', async (engine) => {
    const days = generator('test_days', DAYS, { seed: 3 });
    const rows = await collect(days.rows(40));
    expect(rows).toHaveLength(40);
    await withDatabase(engine, '', async (db) => {
      db.client(await text(days.sql({ dialect: engine.name, rows: 40 })));
      expect(await db.query('SELECT * FROM test_days')).toEqual(rows);
      await db.execute('DROP TABLE test_days');
      await fill({ db: db.url, seed: 3, tables: { test_days: { format: DAYS, rows: 40 } } });
      expect(await db.query('SELECT * FROM test_days')).toEqual(rows);
    });
  });

  it("writes the command's own script for a saved format", async () => {
    const { ok, path } = project({ 'seeder/test_days.format': DAYS });
    const { stdout } = await ok('export', 'test_days', '--rows', '30', '--dialect', 'oracle');
    const script = generator('test_days', { dir: path('seeder') }).sql({ dialect: 'oracle', rows: 30 });
    expect(await text(script)).toBe(stdout);
  });

  it("takes the caller's count before the format's own", async () => {
    const few = generator('few', 'rows(3)@n#integer#sequence#1, 1');
    expect(await collect(few.rows())).toEqual([{ n: 1 }, { n: 2 }, { n: 3 }]);
    expect(await collect(few.rows(5))).toHaveLength(5);
    expect(await collect(few.rows(0))).toEqual([]);
    expect(await collect(generator('people').rows())).toHaveLength(100);
  });

  it('gives plain values', async () => {
    const format = `big#bigint#~9007199254740993@price#decimal(6,2)#~1.5@at#timestamp#~'2020-01-02 03:04:05'@doc#json#=json_object('a', 1)`;
    expect(await collect(generator('kinds', format).rows(1))).toEqual([
      { big: 9007199254740993n, price: '1.50', at: '2020-01-02T03:04:05Z', doc: { a: 1 } },
    ]);
  });

  it("finds a reference's parents in db", async () => {
    const db = await shop(engines[0]);
    const rows = await collect(generator('grants', 'role_id#integer not null#ref#roles.id', { db: db.url }).rows(50));
    expect(new Set(rows.map(({ role_id }) => role_id))).toEqual(new Set([1, 2]));
  });

  it('makes rows only as they are read, and disposes of plugins when the reader leaves', async () => {
    let [drawn, disposed] = [0, 0];
    const counter = defineGenerator({
      name: 'own.counter',
      outputs: { n: 'integer' },
      create: () => () => ++drawn,
      dispose: () => void disposed++,
    });
    const endless = generator('endless', 'n#integer#own.counter', { plugins: [counter] });
    for (const source of [() => endless.rows(1e9), () => endless.sql({ rows: 1e9 })]) {
      const before = disposed;
      for await (const _ of source()) if (drawn > 0) break;
      await expect.poll(() => disposed).toBeGreaterThan(before);
      expect(drawn).toBeLessThan(100_000);
      drawn = 0;
    }
  });

  it('stops when it is aborted', async () => {
    const days = generator('test_days', DAYS, { signal: AbortSignal.abort() });
    for (const source of [() => days.rows(), () => days.sql()]) {
      await expect(collect<unknown>(source())).rejects.toMatchObject({ code: 'interrupted' });
    }
  });

  it('takes plugins of all five kinds', async () => {
    const plugins = [
      defineGenerator({
        name: 'own.last',
        outputs: { n: 'integer' },
        create(_, { distribution }) {
          const place = distribution('top');
          return ({ random }) => Math.floor(place(random.float(), 10) * 10);
        },
      }),
      defineDistribution({ name: 'top', create: () => () => 0.95 }),
      defineFunction({ name: 'twice', inputs: { n: { type: 'integer' } }, returns: 'integer', call: ({ n }) => n * 2 }),
      defineTransformer({ name: 'negate', create: () => (row) => ({ ...row, b: -Number(row.b) }) }),
      defineExporter({ name: 'count', batch: (rows) => String(rows.length) }),
    ];
    const format = 'a#integer#own.last@b#integer#=twice(a)@transform(negate)';
    expect(await collect(generator('own', format, { plugins }).rows(1))).toEqual([{ a: 9, b: -18 }]);
  });

  it('names what is wrong', async () => {
    const broken = generator('broken', 'name#text#person.nmae');
    await expect(collect(broken.rows())).rejects.toMatchObject({ code: 'format', position: { column: 11 } });
    await expect(text(broken.sql())).rejects.toMatchObject({ code: 'format' });
    await expect(text(generator('people').sql({ dialect: 'db2' as any }))).rejects.toThrow('no dialect called db2');
    await expect(collect(generator('shop').rows(1))).rejects.toThrow('is a set of 5 tables');
    await expect(collect(generator('few', 'n#boolean not null unique').rows(3))).rejects.toMatchObject({
      code: 'capacity',
    });
    expect(() => broken.rows(1.5)).toThrow('must be a whole number');
    expect(() => broken.sql({ row: 1 } as any)).toThrow('options.row is not an option');
    expect(() => generator(undefined as any)).toThrow('The name must be text');
  });
});
