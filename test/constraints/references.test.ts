import { describe, expect, test } from 'vitest';
import { engines, withDatabase } from '../support/databases.ts';
import { AUTO, count, number, only, seed } from './filling.ts';

describe.each(engines)('references on $name', (engine) => {
  const cycle = (first: string, second: string, key: string) =>
    engine.name === 'sqlite'
      ? `CREATE TABLE ${first.replace(/\)$/, `, ${key})`)}; CREATE TABLE ${second}`
      : `CREATE TABLE ${first}; CREATE TABLE ${second}; ALTER TABLE ${first.split(' ')[0]} ADD ${key}`;

  test('composite keys that share a column, to a key that is not primary', () =>
    withDatabase(
      engine,
      `CREATE TABLE dock (id integer PRIMARY KEY, port varchar(6) NOT NULL, berth smallint NOT NULL, UNIQUE (port, berth));
       CREATE TABLE crane (port varchar(6) NOT NULL, tag integer NOT NULL, PRIMARY KEY (port, tag));
       CREATE TABLE lift (port varchar(6) NOT NULL, berth smallint NOT NULL, tag integer NOT NULL,
         FOREIGN KEY (port, berth) REFERENCES dock (port, berth), FOREIGN KEY (port, tag) REFERENCES crane (port, tag))`,
      async (db) => {
        expect((await seed(db)).warnings).toEqual([]);
        expect(await count(db, 'lift JOIN dock USING (port, berth) JOIN crane USING (port, tag)')).toBe(100);
      },
    ));

  test('one-to-one takes each parent once, and no more rows than there are parents', () =>
    withDatabase(
      engine,
      'CREATE TABLE ship (id integer PRIMARY KEY); CREATE TABLE logbook (ship_id integer PRIMARY KEY, FOREIGN KEY (ship_id) REFERENCES ship (id))',
      async (db) => {
        await seed(db, { rowsByTable: { ship: 30 } });
        expect(await count(db, 'logbook')).toBe(30);
      },
    ));

  test('a self-reference makes trees with a few roots', () =>
    withDatabase(
      engine,
      'CREATE TABLE part (id integer PRIMARY KEY, whole_id integer, FOREIGN KEY (whole_id) REFERENCES part (id))',
      async (db) => {
        await seed(db, { rows: 300 });
        const roots = await count(db, 'part WHERE whole_id IS NULL');
        expect([roots > 1, roots < 30, await count(db, 'part WHERE whole_id >= id')]).toEqual([true, true, 0]);
        expect(await count(db, 'part c JOIN part p ON p.id = c.whole_id WHERE p.whole_id IS NOT NULL')).toBeGreaterThan(
          50,
        );
      },
    ));

  test('a NOT NULL self-reference has a root that points at itself', () =>
    withDatabase(
      engine,
      'CREATE TABLE part (id integer PRIMARY KEY, whole_id integer NOT NULL, FOREIGN KEY (whole_id) REFERENCES part (id))',
      async (db) => {
        await seed(db);
        expect([await count(db, 'part'), await count(db, 'part WHERE whole_id = id')]).toEqual([100, 1]);
      },
    ));

  test("a nullable cycle is closed afterwards, with one of the row's own children, and earlier rows stay as they are", () =>
    withDatabase(
      engine,
      `${cycle('crew (id integer PRIMARY KEY, chief_id integer)', 'sailor (id integer PRIMARY KEY, crew_id integer NOT NULL, FOREIGN KEY (crew_id) REFERENCES crew (id))', 'FOREIGN KEY (chief_id) REFERENCES sailor (id)')};
       INSERT INTO crew VALUES (5, NULL)`,
      async (db) => {
        await seed(db, { append: true });
        const led = await count(db, 'crew WHERE chief_id IS NOT NULL');
        expect(led).toBeGreaterThan(20);
        expect(await count(db, 'crew JOIN sailor ON sailor.id = chief_id AND crew_id = crew.id')).toBe(led);
        expect(await count(db, 'crew WHERE id = 5 AND chief_id IS NULL')).toBe(1);
      },
    ));

  test('a NOT NULL cycle', () =>
    withDatabase(
      engine,
      cycle(
        'shop (id integer PRIMARY KEY, boss_id integer NOT NULL)',
        'clerk (id integer PRIMARY KEY, shop_id integer NOT NULL, FOREIGN KEY (shop_id) REFERENCES shop (id))',
        'FOREIGN KEY (boss_id) REFERENCES clerk (id)',
      ),
      async (db) => {
        await seed(db, { rowsByTable: { shop: 10 } });
        expect(await count(db, 'shop JOIN clerk ON clerk.id = boss_id')).toBe(10);
        expect(await count(db, 'clerk JOIN shop ON shop.id = shop_id')).toBe(100);
      },
    ));

  test('rows that are there become parents, and an empty parent is filled only if it is needed', () =>
    withDatabase(
      engine,
      `CREATE TABLE unit (code char(2) PRIMARY KEY); INSERT INTO unit VALUES ('kg'), ('lb');
       CREATE TABLE maker (id integer PRIMARY KEY); CREATE TABLE sponsor (id integer PRIMARY KEY);
       CREATE TABLE crate (unit char(2) NOT NULL, maker_id integer NOT NULL, sponsor_id integer, FOREIGN KEY (unit) REFERENCES unit (code),
         FOREIGN KEY (maker_id) REFERENCES maker (id), FOREIGN KEY (sponsor_id) REFERENCES sponsor (id))`,
      async (db) => {
        await seed(db, { names: ['crate'] });
        for (const [table, rows] of Object.entries({ unit: 2, maker: 100, sponsor: 0, crate: 100 }))
          expect(await count(db, table), table).toBe(rows);
      },
    ));

  test('two references to one table that must differ', () =>
    withDatabase(
      engine,
      `CREATE TABLE town (id integer PRIMARY KEY);
       CREATE TABLE road (a integer NOT NULL, b integer NOT NULL, PRIMARY KEY (a, b), CHECK (a < b), FOREIGN KEY (a) REFERENCES town (id), FOREIGN KEY (b) REFERENCES town (id))`,
      async (db) => {
        await seed(db, { rowsByTable: { town: 6 } });
        expect(await count(db, 'road')).toBe(15);
      },
    ));

  test('keys that the database makes are read back for the children', () =>
    withDatabase(
      engine,
      `CREATE TABLE hive (id ${AUTO[engine.name]}, frames integer, finish varchar(9) DEFAULT 'oiled'); INSERT INTO hive (id) VALUES (70); DELETE FROM hive;
       CREATE TABLE bee (hive_id integer NOT NULL, FOREIGN KEY (hive_id) REFERENCES hive (id))`,
      async (db) => {
        await seed(db, { all: true, formats: { hive: 'id##default@finish##default' } });
        expect([
          await count(db, "hive WHERE finish = 'oiled'"),
          await count(db, 'bee JOIN hive ON id = hive_id'),
        ]).toEqual([100, 100]);
      },
    ));

  test('an undeclared reference is guessed, declared by a format, or left alone', () =>
    withDatabase(
      engine,
      'CREATE TABLE yard (id integer PRIMARY KEY); INSERT INTO yard VALUES (501), (502); CREATE TABLE hull (yard_id integer NOT NULL, refit integer NOT NULL)',
      async (db) => {
        await seed(db, { names: ['hull'], formats: { hull: 'refit##ref#yard.id' } });
        expect(await count(db, 'hull WHERE yard_id IN (501, 502) AND refit IN (501, 502)')).toBe(100);
        await seed(db, { names: ['hull'], clear: true, guess: false });
        expect(await count(db, 'hull WHERE yard_id IN (501, 502)')).toBeLessThan(10);
      },
    ));
});

describe.each(only('postgres'))('an ordinary role', (engine) => {
  test('fills and clears the tables that it owns, cycles and sequences included', () =>
    withDatabase(engine, '', async (db) => {
      const role = `owner_${new URL(db.url).pathname.slice(1)}`;
      await db.execute(`CREATE ROLE ${role} LOGIN PASSWORD 'pw'; GRANT CREATE ON SCHEMA public TO ${role}; SET ROLE ${role};
        CREATE TABLE a (id serial PRIMARY KEY, b_id integer NOT NULL); CREATE TABLE b (id serial PRIMARY KEY, a_id integer NOT NULL REFERENCES a);
        ALTER TABLE a ADD FOREIGN KEY (b_id) REFERENCES b; RESET ROLE`);
      const url = Object.assign(new URL(db.url), { username: role, password: 'pw' }).href;
      try {
        await seed(db, { db: url });
        await seed(db, { db: url, clear: true, all: true, rows: 40 });
        expect(await number(db, 'SELECT count(*) FROM a JOIN b ON b.id = b_id')).toBe(40);
      } finally {
        await db.execute(`DROP OWNED BY ${role}; DROP ROLE ${role}`);
      }
    }));
});
