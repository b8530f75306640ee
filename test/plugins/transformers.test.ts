import { expect, test } from 'vitest';
import { engines, withDatabase } from '../support/databases.ts';
import { failureOf, folder, valuesOf } from './support.ts';

const transformer = (name: string, more: object) => ({ kind: 'transformer', name, ...more });
const plugins = [
  transformer('shout', {
    inputs: { pattern: { type: 'string' } },
    create({ pattern }: any, { select }: any) {
      const names: string[] = select(pattern);
      return (row: any) => ({ ...row, ...Object.fromEntries(names.map((name) => [name, row[name].toUpperCase()])) });
    },
  }),
  transformer('reshape', {
    columns: (_: unknown, { columns }: any) => [
      ...columns.filter(({ name }: any) => !['old', 'gone', 'size'].includes(name)),
      { name: 'fresh', from: 'old' },
      { name: 'size', type: 'varchar(9)' },
      { name: 'die', type: 'integer' },
    ],
    create: () => (row: any, draw: any) => ({
      ...row,
      fresh: row.old,
      size: `${row.size} cm`,
      die: draw.random.int(1, 6),
    }),
  }),
  transformer('alone', {
    async: true,
    columns: () => [{ name: 'n', type: 'int' }],
    create: async () => async (_: unknown, draw: any) => ({ n: draw.index }),
  }),
  transformer('promising', { create: () => async (row: object) => row }),
  transformer('empty', { create: () => () => undefined }),
  transformer('hollow', { create: () => 1 }),
];
const RESHAPED = `id#int primary key
  old#int unique#core.integer#1, 30
  gone#int check (gone > 5)
  size#int#~3
  transform(reshape)
  check(die > 4)`;

test.each([
  ['a_x', ['A', 'b', 'c']],
  ['*_x', ['A', 'B', 'c']],
  ['/^[bc]/', ['a', 'B', 'C']],
])('select(%s) chooses columns', async (pattern, values) => {
  const [row] = await (await folder({}, plugins)).rows(`a_x##~a@b_x##~b@c##~c@transform(shout, '${pattern}')`);
  expect(Object.values(row)).toEqual(values);
});

test('a transformer can make the row by itself, and be async', async () => {
  expect(await (await folder({}, plugins)).rows('transform(alone)', { rows: 2 })).toEqual([{ n: 0 }, { n: 1 }]);
});

test.each(engines)('added, dropped, renamed and retyped columns fill their table again on $name', async (engine) => {
  const user = await folder({ 'seeder/t.format': `${RESHAPED}\ntransform(shout, size)` }, plugins);
  await withDatabase(engine, undefined, async (db) => {
    await user.fill(db, { rows: 30 });
    const rows = await db.query('select * from t order by id');
    expect(Object.keys(rows[0])).toEqual(['id', 'fresh', 'size', 'die']);
    expect(new Set(valuesOf(rows, 'fresh')).size).toBe(30);
    expect(new Set(rows.map(({ size, die }) => `${size} ${die}`))).toEqual(new Set(['3 CM 5', '3 CM 6']));
    await user.fill(db, { rows: 30, clear: true });
    expect(await db.query('select * from t order by id')).toEqual(rows);
    expect(user.logged).toEqual([]);
  });
});

test.each([
  ['transform(promising)', /declare async: true/],
  ['transform(empty)', /must return the row/],
  ['transform(hollow)', /hollow, for t, failed in create: it must return a function/],
  ["transform(shout, '/(/')", /shout, for t, failed in create: Invalid regular expression/],
  ['transform(shuot)', /no transformer called shuot/],
  ['old#int primary key@transform(reshape)', /drops or renames old, which a key needs/],
])('%s is an error', async (block, message) => {
  expect((await failureOf((await folder({}, plugins)).rows(`a##~a@${block}`))).message).toMatch(message);
});
