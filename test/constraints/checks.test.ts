import { describe, expect, test } from 'vitest';
import { explain } from '../../src/app/explain.ts';
import { openWorkspace } from '../../src/app/workspace.ts';
import { engines, withDatabase } from '../support/databases.ts';
import { count, distinct, only, seed } from './filling.ts';

describe.each(engines)('CHECKs on $name', (engine) => {
  /** Each of `branches` must hold for some row, and the database must never have had to refuse one. */
  const fills = (columns: string, ...branches: string[]) =>
    withDatabase(engine, `CREATE TABLE t (id integer PRIMARY KEY, ${columns})`, async (db) => {
      expect((await seed(db, { rows: 500 })).warnings).toEqual([]);
      expect(await count(db, 't')).toBe(500);
      for (const branch of branches) expect(await count(db, `t WHERE ${branch}`), branch).toBeGreaterThan(0);
    });

  test('a union of date ranges uses each', () =>
    fills(
      `dug_on date NOT NULL, CHECK (dug_on BETWEEN '1750-01-01' AND '1760-01-01' OR dug_on BETWEEN '1990-01-01' AND '1995-12-31')`,
      "dug_on < '1800-01-01'",
      "dug_on > '1800-01-01'",
    ));

  test('an OR of literals uses each', () =>
    fills(`tide varchar(9) NOT NULL CHECK (tide = 'ebb' OR tide = 'flood')`, "tide = 'ebb'", "tide = 'flood'"));

  test('narrow decimals, lengths and LIKE', () =>
    fills(
      `ph decimal(3,1) NOT NULL CHECK (ph BETWEEN 6.5 AND 7.2), code varchar(12) NOT NULL CHECK (code LIKE 'LOT-%' AND length(code) >= 8)`,
      'ph < 6.8',
      'ph > 7',
    ));

  test('patterns', () => {
    const match = {
      postgres: "tint ~ '^#[0-9a-f]{6}$'",
      mysql: "tint REGEXP '^#[0-9a-f]{6}$'",
      sqlite: "tint GLOB '#[0-9a-f][0-9a-f][0-9a-f]'",
    };
    return fills(`tint varchar(20) NOT NULL CHECK (${match[engine.name]})`, "tint LIKE '#%'");
  });

  test('NULL patterns and implications', () =>
    fills(
      `kind varchar(5) NOT NULL CHECK (kind IN ('rail', 'road', 'sea')), gauge integer, port varchar(30),
       CHECK ((kind = 'rail') = (gauge IS NOT NULL)), CHECK (CASE WHEN kind = 'sea' THEN port IS NOT NULL ELSE port IS NULL END)`,
      'gauge IS NOT NULL',
      'port IS NOT NULL',
      "kind = 'road'",
    ));

  test('column against column, with an offset', () =>
    fills(
      'low integer NOT NULL, high integer NOT NULL, opens date NOT NULL, closes date NOT NULL, CHECK (high >= low + 500), CHECK (closes > opens)',
      'high > low + 500',
    ));

  test('forty ORs joined by AND', () => {
    const names = Array.from({ length: 41 }, (_, at) => `c${at}`);
    const clauses = names.slice(1).map((name, at) => `(${names[at]} < 0 OR ${name} > 1000)`);
    return fills(
      `${names.map((name) => `${name} integer NOT NULL`).join(', ')}, CHECK (${clauses.join(' AND ')})`,
      'c0 < 0',
      'c0 >= 0',
    );
  });

  test('a CHECK that no row can meet is refused by its name, and nothing is written', () =>
    withDatabase(
      engine,
      'CREATE TABLE a (id integer PRIMARY KEY); CREATE TABLE b (n integer NOT NULL, CONSTRAINT never CHECK (n > 5 AND n < 3))',
      async (db) => {
        await expect(seed(db)).rejects.toThrow(/b cannot be filled.*never/);
        expect(await count(db, 'a')).toBe(0);
        const report = await seed(db, { keepGoing: true });
        expect([report.complete, await count(db, 'a')]).toEqual([false, 100]);
        expect(report.tables[1].error?.hint).toContain('seeder create b "n##');
      },
    ));

  test('exactly one of two references is set, and each has its turn', () =>
    withDatabase(
      engine,
      `CREATE TABLE cat (id integer PRIMARY KEY); CREATE TABLE dog (id integer PRIMARY KEY);
       CREATE TABLE collar (id integer PRIMARY KEY, cat_id integer, dog_id integer, FOREIGN KEY (cat_id) REFERENCES cat (id),
         FOREIGN KEY (dog_id) REFERENCES dog (id), CHECK ((cat_id IS NULL) <> (dog_id IS NULL)))`,
      async (db) => {
        expect((await seed(db, { names: ['collar'] })).warnings).toEqual([]);
        expect(await count(db, 'collar WHERE cat_id IS NULL')).toBeGreaterThan(20);
        expect(await count(db, 'collar WHERE dog_id IS NULL')).toBeGreaterThan(20);
      },
    ));

  test('a key that packs another column into its high bits', () =>
    withDatabase(
      engine,
      'CREATE TABLE t (id bigint PRIMARY KEY, shelf integer NOT NULL CHECK (shelf BETWEEN 1 AND 50), CHECK (id >> 20 = shelf))',
      async (db) => {
        await seed(db, { rows: 30 });
        expect(await count(db, 't')).toBe(30);
      },
    ));
});

describe.each(only('postgres'))('PostgreSQL', (engine) => {
  test('a CHECK against the clock holds against the real one, with a note', () =>
    withDatabase(
      engine,
      'CREATE TABLE pass (expires timestamptz NOT NULL CHECK (expires > now()), issued date NOT NULL CHECK (issued <= current_date))',
      async (db) => {
        const { warnings } = await seed(db, { now: '2001-01-01' });
        expect(warnings.join()).toMatch(/reads the clock/);
        expect(warnings.join()).not.toMatch(/changed/);
        expect(await count(db, 'pass')).toBe(100);
      },
    ));

  test('domains, JSON types and array sizes', () =>
    withDatabase(
      engine,
      `CREATE DOMAIN grade AS smallint NOT NULL CHECK (VALUE BETWEEN 40 AND 44);
       CREATE TABLE t (g grade, doc jsonb NOT NULL CHECK (jsonb_typeof(doc) = 'array'), tags text[] NOT NULL CHECK (cardinality(tags) = 7))`,
      async (db) => {
        expect((await seed(db)).warnings).toEqual([]);
        expect(await distinct(db, 'g', 't')).toEqual([40, 41, 42, 43, 44]);
      },
    ));

  test('rows fall into the partitions, which are not filled a second time', () =>
    withDatabase(
      engine,
      `CREATE TABLE log (id integer, day date, PRIMARY KEY (id, day)) PARTITION BY RANGE (day);
       CREATE TABLE spring PARTITION OF log FOR VALUES FROM ('2005-03-01') TO ('2005-06-01');
       CREATE TABLE autumn PARTITION OF log FOR VALUES FROM ('2005-09-01') TO ('2005-12-01');
       CREATE TABLE bare (id integer) PARTITION BY LIST (id)`,
      async (db) => {
        const report = await seed(db);
        expect([report.tables.map(({ name }) => name), report.skipped.map(({ name }) => name)]).toEqual([
          ['log'],
          ['bare'],
        ]);
        expect(await count(db, 'log')).toBe(100);
        expect(Math.min(await count(db, 'spring'), await count(db, 'autumn'))).toBeGreaterThan(10);
      },
    ));

  test('a table and the one that inherits from it each get their own rows', () =>
    withDatabase(
      engine,
      'CREATE TABLE boat (id serial PRIMARY KEY); CREATE TABLE ferry (decks integer CHECK (decks < 4)) INHERITS (boat)',
      async (db) => {
        await seed(db);
        expect([await count(db, 'ONLY boat'), await count(db, 'ferry')]).toEqual([100, 100]);
      },
    ));

  test("the schema's own function is met with values from its source, and plan says so", () =>
    withDatabase(
      engine,
      `CREATE FUNCTION is_metal(text) RETURNS boolean LANGUAGE plpgsql AS $$ BEGIN RETURN $1 IN ('tin', 'zinc'); END $$;
       CREATE FUNCTION is_mark(text) RETURNS boolean LANGUAGE plpgsql AS $$ BEGIN RETURN $1 ~ '^[A-Z]{2}[0-9]{5}$'; END $$;
       CREATE TABLE ingot (metal text NOT NULL CONSTRAINT a CHECK (is_metal(metal)), mark text NOT NULL UNIQUE CONSTRAINT b CHECK (is_mark(mark)),
         kg integer NOT NULL CONSTRAINT c CHECK (kg > 0))`,
      async (db) => {
        const { plan } = await explain(await openWorkspace({}), { db: db.url });
        expect(plan.tables[0].checks.map(({ tier }) => tier)).toEqual(['database', 'database', 'construction']);
        await seed(db);
        expect(await count(db, 'ingot')).toBe(100);
      },
    ));
});

describe.each(only('mysql'))('MySQL', (engine) => {
  test('rows fall into the partitions', () =>
    withDatabase(
      engine,
      'CREATE TABLE log (zone int NOT NULL) PARTITION BY LIST (zone) (PARTITION a VALUES IN (7001), PARTITION b VALUES IN (9002))',
      async (db) => {
        await seed(db);
        expect(await distinct(db, 'zone', 'log')).toEqual([7001, 9002]);
      },
    ));
});
