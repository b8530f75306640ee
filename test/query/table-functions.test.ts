import Database from 'better-sqlite3';
import { expect, test, vi } from 'vitest';
import { fill } from '../../src/app/fill.ts';
import type { RunOptions } from '../../src/app/run-options.ts';
import { registerTableFunctions } from '../../src/app/table-functions.ts';
import { openWorkspace } from '../../src/app/workspace.ts';
import { SMALL_TABLE } from '../../src/plan/plan.ts';
import { project } from '../support/cli.ts';
import { VISITS } from './samples.ts';

// Run from the source, the thread has to compile it first.
vi.setConfig({ testTimeout: 120_000 });

async function handleWith(options: RunOptions, files: Record<string, string> = {}, file?: string) {
  const { dir, path } = project(files);
  const notes: string[] = [];
  const logger = { debug() {}, info() {}, warn: (note: string) => notes.push(note) };
  const workspace = await openWorkspace({ dir: 'seeder', cwd: dir, logger });
  const db = new Database(file ? path(file) : ':memory:');
  const register = () => registerTableFunctions(db, workspace, options);
  const all = (sql: string) => db.prepare(sql).raw().all() as unknown[][];
  return { db, workspace, notes, register, all, one: (sql: string) => all(sql)[0][0] };
}

test('with no names, it registers the given, saved and shipped formats', async () => {
  const { register, one } = await handleWith({ formats: { given: 'n#int' } }, { 'seeder/visits.format': VISITS });
  expect(await register()).toEqual(expect.arrayContaining(['given', 'visits', 'people', 'order_lines']));
  expect(one('select count(*) from visits')).toBe(100);
  expect(one('select count(*) from visits(0)')).toBe(0);
  expect(one('select count(*) from orders(60) o join customers(60) c on c.id = o.customer_id')).toBe(60);
  expect(one('select sum(total) from orders(60)')).toBeCloseTo(
    one('select sum(line_total) from order_lines(60)') as number,
  );
});

test.each([40, SMALL_TABLE + 1])('%i rows are those of fill, though keys are planned by the count', async (rows) => {
  const formats = { members: 'id#integer primary key@mail#varchar(80) unique#web.email@nick#text unique#person.name' };
  const { db, workspace, register, all } = await handleWith({ formats, names: ['members'] });
  await register();
  await fill(workspace, { db, formats, names: ['members'], rows, seed: 'blue' });
  const filled = all('select * from main.members order by id');
  expect(filled).toHaveLength(rows);
  expect(all(`select * from temp.members(${rows}, 'blue')`)).toEqual(filled);
  expect(all(`select * from temp.members(${rows}, 8) limit 9`)).not.toEqual(filled.slice(0, 9));
});

test('it makes few rows beyond a LIMIT, and waits for asynchronous plugins', async () => {
  const plugin = `export default { name: 'my.early', description: 'Fails late', async: true, outputs: { value: 'integer' },
    async create() { return async ({ index }) => { if (index > 50) throw new Error('too far'); return index; }; } };`;
  const options = { formats: { early: 'n#bigint#my.early' }, names: ['early'] };
  const { register, all } = await handleWith(options, { 'seeder/plugins/early.mjs': plugin });
  await register();
  expect(all('select * from early(1000000000) limit 3')).toEqual([[0], [1], [2]]);
  expect(() => all('select * from early(60)')).toThrow(/too far/);
});

test("a call's count may come from a row, and wins over the format's", async () => {
  const { register, one } = await handleWith({ formats: { few: 'n#int#sequence@rows(3)' }, names: ['few'] });
  await register();
  expect(one('select count(*) from few')).toBe(3);
  expect(one('select count(*) from few(30) a, few(a.n) b')).toBe((30 * 31) / 2);
});

test('a table that cannot hold the count gives what it can, with a note', async () => {
  const { register, one, notes } = await handleWith({ formats: { two: 'v#text unique#choice#a, b' }, names: ['two'] });
  await register();
  expect(one('select count(*) from two(9)')).toBe(2);
  expect(notes).toEqual([expect.stringContaining('two gets 2 rows')]);
});

test("a reference to a table with no format uses the file's rows", async () => {
  const { db, register, all } = await handleWith(
    { formats: { pets: 'owner##ref#owners.id' }, names: ['pets'] },
    {},
    'a.db',
  );
  db.exec('create table owners (id integer primary key); insert into owners values (11), (22)');
  await register();
  expect(all('select distinct owner from pets(200) order by 1')).toEqual([[11], [22]]);
});

test('what cannot be a function is refused, and a plugin that exits does not hang the caller', async () => {
  const plugin = `export default { name: 'my.exit', description: 'Exits', outputs: { value: 'integer' },
    create: () => ({ index }) => (index > 20 ? process.exit(1) : 1) };`;
  const { db, workspace, one } = await handleWith({}, { 'seeder/plugins/exit.mjs': plugin });
  const register = (options: RunOptions, handle: object = db) => registerTableFunctions(handle, workspace, options);
  await expect(register({ names: ['peple'] })).rejects.toMatchObject({
    code: 'not_found',
    hint: 'Did you mean people?',
  });
  await expect(register({ formats: { bad: 'a#int#no.such' } })).rejects.toMatchObject({ code: 'format' });
  await expect(register({}, {})).rejects.toThrow(/better-sqlite3/);
  await expect(register({ functions: { people: { id: () => 1 } } })).rejects.toThrow(/JavaScript functions/);
  await register({ formats: { gone: 'n#int#my.exit' }, names: ['gone', 'people'] });
  expect(() => one("select * from people('many')")).toThrow(/whole number/);
  expect(() => one('select count(*) from gone(99)')).toThrow(/has ended/);
  expect(one('select count(*) from people(3)')).toBe(3);
});
