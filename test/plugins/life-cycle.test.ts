import { expect, test } from 'vitest';
import { project } from '../support/cli.ts';
import { engines, withDatabase } from '../support/databases.ts';
import { failureOf, folder, valuesOf } from './support.ts';

const generator = (name: string, create: (...args: any[]) => unknown, more = {}) => ({
  name: `my.${name}`,
  outputs: { value: 'integer' },
  create,
  ...more,
});
const fail = (): never => {
  throw new Error('no luck');
};
const counting = () => {
  let count = 0;
  return () => ++count;
};
const counter = generator('counter', counting, { stateful: true });
const slow = generator('slow', async () => async (draw: any) => draw.random.int(1, 1e9), { async: true });

test('every kind of plugin is disposed of once, also after a failure', async () => {
  const disposed: string[] = [];
  const plugins = [
    generator('inner', () => () => 1),
    generator('outer', (_, { use }) => use('my.inner')),
    generator('unused', () => () => 1),
    generator('late', () => (draw: any) => (draw.index === 20 ? fail() : 1)),
    generator('early', fail),
    { kind: 'function', name: 'one', returns: 'integer', call: () => 1 },
    { kind: 'distribution', name: 'flat', create: () => (uniform: number) => uniform },
    { kind: 'transformer', name: 'same', create: () => (row: object) => row },
  ];
  const { rows } = await folder(
    {},
    plugins.map((plugin) => ({ ...plugin, dispose: () => void disposed.push(plugin.name) })),
  );
  const format = 'a##my.outer@b##my.outer@c##=one()@d##core.integer#1, 9, distribution => flat@transform(same)';
  const used = ['flat', 'my.inner', 'my.outer', 'one', 'same'];
  await rows(format);
  expect(disposed.splice(0).sort()).toEqual(used);
  expect((await failureOf(rows(`${format}@e##my.late`))).message).toMatch(/^Row 21 of t, column e .*no luck/);
  expect(disposed.splice(0).sort()).toEqual([...used, 'my.late'].sort());
  expect((await failureOf(rows('a##my.outer@e##my.early'))).message).toMatch(/my\.early, for t\.e, failed in create/);
  expect(disposed.sort()).toEqual(['my.early', 'my.inner', 'my.outer']);
});

test('create runs once for each column, and columns cooperate through shared and reads', async () => {
  const place = generator('place', (_, { shared, column }) => {
    shared.set(column.name, shared.size + 1);
    return () => shared.get(column.name);
  });
  const double = generator('double', () => (draw: any) => draw.row.n * 2, { reads: ['n'] });
  const { rows } = await folder({}, [place, double]);
  expect(await rows('d##my.double@a##my.place@b##my.place@n##sequence#5', { rows: 2, batchSize: 1 })).toEqual([
    { d: 10, a: 1, b: 2, n: 5 },
    { d: 12, a: 1, b: 2, n: 6 },
  ]);
});

test('stateful and async generators work side by side, and inside expressions', async () => {
  const { rows } = await folder({}, [counter, slow]);
  const format = 'a##my.counter@b##my.slow@c##=repeat(2, 2, my.counter(), my.slow())';
  const made = await rows(format, { rows: 30, batchSize: 7 });
  expect(valuesOf(made, 'a')).toEqual(made.map((_, at) => at + 1));
  expect(valuesOf(made, 'c').map((list) => [list[0], list[2]])).toEqual(made.map((_, at) => [2 * at + 1, 2 * at + 2]));
  expect(new Set(made.flatMap(({ b, c }) => [b, c[1], c[3]])).size).toBe(90);
  expect(await rows(format, { rows: 30 })).toEqual(made);
});

test('a child reads what stateful and async generators gave its parent', async () => {
  const user = await folder({}, [counter, slow]);
  await user.create('p', 'id#int primary key@a##my.counter@b##=my.slow()');
  await user.create('c', 'p_id##ref#p.id@q_id##ref#p.id@a##=p_id.a@b##=p_id.b + q_id.b');
  await withDatabase(engines[engines.length - 1], undefined, async (db) => {
    await user.fill(db);
    const sql = 'select 1 from c join p on p.id = p_id join p q on q.id = q_id where c.a = p.a and c.b = p.b + q.b';
    expect(await db.query(sql)).toHaveLength(100);
  });
});

test('one draw feeds several columns, whatever else the format holds', async () => {
  const pair = (name: string) =>
    generator(name, () => (draw: any) => ((low) => ({ low, high: low + 1 }))(draw.random.int(1, 1e9)), {
      outputs: { low: 'integer', high: 'integer' },
    });
  const { rows } = await folder({}, [pair('pair'), pair('other')]);
  const made = await rows('x##my.other.low@low##my.pair@high##my.pair@far##my.pair.low#group => second');
  expect(made.every(({ low, high, far }) => high === low + 1 && far !== low)).toBe(true);
  expect(valuesOf(await rows('low##my.pair'), 'low')).toEqual(valuesOf(made, 'low'));
});

const two = { outputs: { a: 'integer', b: 'integer' } };

test.each([
  ['returns nothing', generator('bad', () => () => {}), /Row 1 of t.*returned nothing/],
  ['returns another type', generator('bad', () => () => 'abc'), /'abc' is not a value of type/],
  ['returns a promise unannounced', generator('bad', () => async () => fail()), /declare async: true/],
  ['rejects', generator('bad', () => async () => fail(), { async: true }), /Row 1 of t.*no luck/],
  ['leaves out an output', generator('bad', () => () => ({ a: 1 }), two), /its output b/],
  ['returns one value for two outputs', generator('bad', () => () => 1, two), /its output a/],
  ['hides that it is stateful', generator('bad', (_, { use }) => use('my.counter')), /my\.counter, which is stateful/],
  ['hides that it is async', generator('bad', (_, { use }) => use('my.slow')), /my\.slow, which is async/],
  ['reads no column', generator('bad', () => () => 1, { reads: ['z'] }), /t has no column z/],
])('a generator that %s is an error', async (_, plugin, message) => {
  const { rows } = await folder({}, [plugin, counter, slow]);
  expect((await failureOf(rows('a##my.bad'))).message).toMatch(message);
});

const ROOTS = 'n#int#sequence#-2@root#float#=sqrt(n)';

test('an error in a row stops the run, or is NULL, or drops the row', async () => {
  const { rows } = await folder();
  expect((await failureOf(rows(ROOTS))).message).toMatch(/^Row 1 of t, column root \(=sqrt\(n\)\).*n = -2\.$/);
  expect(valuesOf(await rows(ROOTS, { rows: 4, maxErrors: 2 }), 'root')).toEqual([null, null, 0, 1]);
  expect(valuesOf(await rows(ROOTS.replace('float', 'float not null'), { rows: 4, maxErrors: '50%' }), 'n')).toEqual([
    0, 1,
  ]);
  expect((await failureOf(rows(ROOTS, { maxErrors: '1%' }))).message).toMatch(/Row 2 .*error 2, and 1 is allowed/);
  expect((await failureOf(rows(ROOTS, { maxErrors: '101%' }))).code).toBe('usage');
});

test.each(engines)('no child refers to a row that an error dropped, on $name', async (engine) => {
  const user = await folder({
    'seeder/p.format': 'id#int primary key@share#float not null#=1.0 / (id % 5)',
    'seeder/c.format': 'p_id##ref#p.id, per => 2',
  });
  await withDatabase(engine, undefined, async (db) => {
    const { tables, warnings } = await user.fill(db, { maxErrors: 20 });
    expect(valuesOf(tables, 'rows')).toEqual([80, 160]);
    expect(warnings).toEqual([expect.stringContaining('20 values could not be computed')]);
  });
});

test('--errors records each error', async () => {
  const { ok, read } = project({ 'seeder/t.format': ROOTS });
  await ok('fill', '--max-errors', '5', '--errors', 'errors.ndjson');
  const lines = read('errors.ndjson').trim().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { table: 't', row: 1, column: 'root', inputs: { n: -2 } },
    { table: 't', row: 2, column: 'root', inputs: { n: -1 } },
  ]);
});
