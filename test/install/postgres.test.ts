import { describe, expect, test } from 'vitest';
import { fill } from '../../src/app/fill.ts';
import { installFunctions, printFunctions, removeFunctions } from '../../src/app/install/install.ts';
import { openWorkspace } from '../../src/app/workspace.ts';
import { VISITS } from '../query/samples.ts';
import { project } from '../support/cli.ts';
import { engines, type TestDatabase, withDatabase } from '../support/databases.ts';
import { EVERY_KIND } from './formats.ts';

const workspace = await openWorkspace({});

const install = (db: TestDatabase, formats: Record<string, string>, pool = 200) =>
  installFunctions(workspace, { db: db.url, formats, names: Object.keys(formats), pool });
const one = async (db: TestDatabase, sql: string) => Object.values((await db.query(sql))[0]);

describe.each(engines.filter(({ name }) => name === 'postgres'))('install on $name', (engine) => {
  test('psql counts 500 rows, a LIMIT stops a billion, and --remove drops the function', () =>
    withDatabase(engine, undefined, async (db) => {
      const { ok } = project({ 'seeder/visits.format': VISITS });
      await ok('install', 'visits', '--db', db.url);
      expect(db.client('select count(*) from visits(500); select count(*) from visits();')).toMatch(/^500\s+100\s*$/);
      const steps = await db.query('explain (analyze, costs off, timing off) select * from visits(1000000000) limit 5');
      expect(JSON.stringify(steps)).toMatch(/ProjectSet \(actual rows=5 /);
      const ages =
        "select min(birthday) >= '1925-01-02' a, max(birthday) <= '1961-01-01' b, count(distinct birthday) > 3000";
      expect(await one(db, `${ages} from visits(5000)`)).toEqual([true, true, true]);
      await ok('install', 'visits', '--db', db.url, '--remove');
      await expect(db.query('select * from visits(1)')).rejects.toThrow(/does not exist/);
    }));

  test("its rows fit the format's own table, far past the pool, and are what the format says", () =>
    withDatabase(engine, undefined, async (db) => {
      await fill(workspace, { db: db.url, formats: { things: EVERY_KIND }, names: ['things'], rows: 0 });
      const [report] = await install(db, { things: EVERY_KIND });
      expect(report.pooled).toEqual(['first', 'mail', 'loud', 'low', 'high', 'doc']);
      await db.execute('insert into things select * from things(5000, 3)');
      const facts = `select max(id), min(stepped), min(falling)::text, min(ticket)::text, max(ticket)::text,
        min(price) > 10 and max(price) <= 80, count(distinct price) > 1000, count(distinct odd), max(pin), max(label),
        bool_and(loud = upper(first) and (doc->>'n')::int = low and origin = 'fixed'),
        bool_and(seen between '2024-01-01Z' and '2024-02-01Z') from things`;
      const values = db.client(`${facts};`).trim().split(/[|\t]/);
      expect(values).toEqual(
        '5000 700 -2499.5 9223372036854775000 9223372036854775807 t t 4 5000 n-05009 t t'.split(' '),
      );
      const [shares] = await db.query(`select avg((price is null)::int)::float as empty,
        avg((tier = 'gold')::int)::float as gold, percentile_cont(0.5) within group (order by weight) as median from things`);
      expect(shares).toEqual({
        empty: expect.closeTo(0.25, 1),
        gold: expect.closeTo(0.25, 1),
        median: expect.closeTo(30, -1.2),
      });
      const steps = `select min(n) as a, max(n) as b, min(s)::text as c, max(s)::text as d from
        (select stepped - lag(stepped) over w as n, at - lag(at) over w as s from things window w as (order by id)) t`;
      expect(await one(db, steps)).toEqual([12, 56, '00:02:00', '00:07:00']);
      expect(await one(db, 'select month from things where id = 2')).toEqual(['2020-02-29']);
      await expect(db.query('select * from things(5001)')).rejects.toThrow(/at most 5,000 rows, since pin is unique/);
      const digest = (seed: number) => one(db, `select md5(string_agg(t::text, '')) from things(50, ${seed}) t`);
      expect(await digest(3)).toEqual(await digest(3));
      expect(await digest(3)).not.toEqual(await digest(4));
    }));

  test("references reach a table's rows of the moment, or the parent's function", () =>
    withDatabase(engine, "create table owners (code text primary key); insert into owners values ('a')", async (db) => {
      await install(db, { vets: 'id#int#sequence#5, 2..9', pets: 'owner##ref#owners.code@vet##ref#vets.id' });
      await db.execute("insert into owners values ('b')");
      expect(await db.query('select distinct owner from pets(300) order by 1')).toEqual([
        { owner: 'a' },
        { owner: 'b' },
      ]);
      expect(await one(db, 'select count(*) from pets(900, 4) p join vets(900, 4) v on v.id = p.vet')).toEqual([900]);
    }));

  test('every shipped format gives rows that its table takes', () =>
    withDatabase(engine, undefined, async (db) => {
      const names = ['articles', 'card_transactions', 'cdr', 'people', 'population', 'users', 'shop'];
      const tables = [...names.slice(0, -1), 'customers', 'products', 'orders', 'reviews', 'order_lines'];
      await fill(workspace, { db: db.url, names, rows: 20 });
      await db.execute(`truncate ${tables}`);
      for (const name of tables) {
        const [{ limit }] = await installFunctions(workspace, { db: db.url, names: [name], pool: 60 });
        const count = Math.min(limit?.rows ?? 400, 400);
        await db.execute(`insert into ${name} select * from ${name}(${count})`);
        expect(await one(db, `select count(*) from ${name}`)).toEqual([count]);
      }
    }));

  test('what SQL cannot continue ends with the pool, and says so', () =>
    withDatabase(engine, undefined, async (db) => {
      await install(db, { sums: 'total#int#=previous(total, 0) + 2' }, 30);
      expect(await one(db, 'select max(total) from sums(30)')).toEqual([60]);
      await expect(db.query('select * from sums(31)')).rejects.toThrow(/at most 30 rows.*--pool/);
      await expect(db.query('select * from sums(-1)')).rejects.toThrow(/from 0 up/);
    }));

  test('it replaces its own function, under a view too, and with other columns', () =>
    withDatabase(engine, undefined, async (db) => {
      await install(db, { 'Odd name': 'n#int#~1' });
      await db.execute('create view v as select * from "Odd name"(1)');
      expect(await install(db, { 'Odd name': 'n#int#~2' })).toMatchObject([{ replaced: true }]);
      await expect(install(db, { 'Odd name': 'm#text#~x' })).rejects.toThrow(/depend/);
      expect(await db.query('select * from v')).toEqual([{ n: 2 }]);
      await db.execute('drop view v');
      await install(db, { 'Odd name': 'm#text#~x' });
      expect(await db.query('select * from "Odd name"(1)')).toEqual([{ m: 'x' }]);
    }));

  test("someone else's function is neither replaced nor dropped, by the printed script either", () =>
    withDatabase(engine, "create function mine(bigint, bigint) returns int language sql as 'select 42'", async (db) => {
      const formats = { fresh: 'n#int', mine: 'n#int' };
      await expect(install(db, formats)).rejects.toThrow(/public\.mine\(bigint, bigint\) was not created by seeder/);
      await expect(removeFunctions(workspace, { db: db.url, names: ['mine'] })).rejects.toMatchObject({
        code: 'refused',
      });
      await expect(removeFunctions(workspace, { db: db.url, names: ['fresh'] })).rejects.toMatchObject({
        code: 'not_found',
      });
      const [fresh, mine] = await printFunctions(workspace, { formats, names: ['fresh', 'mine'] });
      expect(() => db.client(mine.script)).toThrow(/already exists/);
      expect(db.client(`${fresh.script} select count(*) + mine(1, 1) from fresh(8);`).trim()).toBe('50');
    }));
});

test('a database that has no such functions is refused', async () => {
  await expect(installFunctions(workspace, { db: ':memory:', names: ['people'] })).rejects.toThrow(/not for sqlite/);
  await expect(installFunctions(workspace, { names: ['people'] })).rejects.toThrow(/needs a PostgreSQL database/);
});
