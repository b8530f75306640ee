import { describe, expect, test } from 'vitest';
import { SMALL_TABLE } from '../../src/plan/plan.ts';
import { engines, withDatabase } from '../support/databases.ts';
import { AUTO, count, number, only, seed } from './filling.ts';

const LARGE = SMALL_TABLE + 2000;
const PAIRS = `CREATE TABLE author (id integer PRIMARY KEY); CREATE TABLE prize (id integer PRIMARY KEY);
  CREATE TABLE award (id integer PRIMARY KEY, author_id integer NOT NULL, prize_id integer NOT NULL, UNIQUE (author_id, prize_id),
    FOREIGN KEY (author_id) REFERENCES author (id), FOREIGN KEY (prize_id) REFERENCES prize (id))`;

describe.each(engines)('unique keys on $name', (engine) => {
  test('a range is used to its last value, and one more is refused before anything is written', () =>
    withDatabase(
      engine,
      'CREATE TABLE other (id integer PRIMARY KEY); CREATE TABLE card (place integer NOT NULL UNIQUE CHECK (place BETWEEN 1 AND 52))',
      async (db) => {
        await expect(seed(db, { rowsByTable: { card: 53 } })).rejects.toMatchObject({
          code: 'capacity',
          message: expect.stringContaining('only 52 rows'),
        });
        expect(await count(db, 'other')).toBe(0);
        expect((await seed(db)).warnings).toEqual([expect.stringContaining('card gets 52 rows')]);
        expect(await number(db, 'SELECT sum(place) FROM card')).toBe((52 * 53) / 2);
      },
    ));

  test('every pair of parents is used once, and one more is refused', () =>
    withDatabase(engine, PAIRS, async (db) => {
      await expect(seed(db, { rowsByTable: { author: 7, prize: 4, award: 29 } })).rejects.toMatchObject({
        code: 'capacity',
      });
      expect(await count(db, 'author')).toBe(0);
      await seed(db, { rowsByTable: { author: 7, prize: 4, award: 20 } });
      await expect(seed(db, { names: ['award'], rowsByTable: { award: 9 } })).rejects.toMatchObject({
        code: 'capacity',
      });
      expect((await seed(db, { names: ['award'], rowsByTable: { award: 8 } })).warnings).toEqual([]);
      expect(await count(db, 'award')).toBe(28);
    }));

  test.each([200, LARGE])('%i rows are appended twice with one seed, beside rows that are there', (rows) =>
    withDatabase(
      engine,
      `CREATE TABLE member (id integer PRIMARY KEY, email varchar(90) NOT NULL UNIQUE, name varchar(40) NOT NULL UNIQUE,
         badge integer NOT NULL UNIQUE, token char(36) NOT NULL UNIQUE);
       INSERT INTO member VALUES (3, 'a@example.com', 'A', 1, 'x'), (9, 'b@example.com', 'B', 2, 'y')`,
      async (db) => {
        for (const _ of [1, 2]) expect((await seed(db, { rows, append: true })).warnings).toEqual([]);
        expect(await count(db, 'member')).toBe(2 * rows + 2);
        expect(await count(db, "member WHERE id < 10 AND name IN ('A', 'B')")).toBe(2);
        expect(await count(db, "member WHERE email NOT LIKE '%@example.%' AND email NOT LIKE '%.example%'")).toBe(0);
      },
    ),
  );

  test.each([300, LARGE])('overlapping composite keys, %i rows', (rows) =>
    withDatabase(
      engine,
      `CREATE TABLE room (id integer PRIMARY KEY); CREATE TABLE teacher (id integer PRIMARY KEY);
       CREATE TABLE lesson (room_id integer NOT NULL, teacher_id integer NOT NULL, day date NOT NULL, line_no smallint NOT NULL, title varchar(30) NOT NULL,
         PRIMARY KEY (room_id, line_no), UNIQUE (room_id, day), UNIQUE (teacher_id, day), UNIQUE (teacher_id, title),
         FOREIGN KEY (room_id) REFERENCES room (id), FOREIGN KEY (teacher_id) REFERENCES teacher (id))`,
      async (db) => {
        expect((await seed(db, { rowsByTable: { lesson: rows } })).warnings).toEqual([]);
        expect(await count(db, 'lesson')).toBe(rows);
      },
    ),
  );

  test.each([500, LARGE])('keys that ignore case or see only a prefix, %i rows', (rows) => {
    const keys = {
      postgres: 'CREATE UNIQUE INDEX a ON t (lower(city)); CREATE UNIQUE INDEX b ON t (lower(email))',
      mysql: 'CREATE UNIQUE INDEX a ON t (city); CREATE UNIQUE INDEX b ON t (email(12))',
      sqlite: 'CREATE UNIQUE INDEX a ON t (city COLLATE NOCASE); CREATE UNIQUE INDEX b ON t (lower(email))',
    };
    return withDatabase(
      engine,
      `CREATE TABLE t (city varchar(40) NOT NULL, email varchar(80) NOT NULL); ${keys[engine.name]}`,
      async (db) => {
        expect((await seed(db, { rows })).warnings).toEqual([]);
        expect(await count(db, 't')).toBe(rows);
      },
    );
  });

  test("the application's next insert gets a free key", () =>
    withDatabase(engine, `CREATE TABLE bake (id ${AUTO[engine.name]}, heat integer NOT NULL)`, async (db) => {
      await seed(db);
      await db.execute('INSERT INTO bake (heat) VALUES (1)');
      expect(await number(db, 'SELECT max(id) FROM bake')).toBeGreaterThan(100);
    }));

  test('a key on a generated column', () =>
    withDatabase(
      engine,
      'CREATE TABLE t (n integer NOT NULL, rest integer GENERATED ALWAYS AS (n % 40) STORED, UNIQUE (rest))',
      async (db) => {
        expect((await seed(db, { rows: 35 })).warnings).toEqual([]);
        expect(await count(db, 't WHERE rest = n % 40')).toBe(35);
      },
    ));
});

describe.each(only('postgres', 'sqlite'))('partial keys on $name', (engine) => {
  test('a parent has many children, and one at most inside the predicate', () =>
    withDatabase(
      engine,
      `CREATE TABLE team (id integer PRIMARY KEY);
       CREATE TABLE player (team_id integer NOT NULL REFERENCES team (id), part text NOT NULL CHECK (part IN ('captain', 'crew')));
       CREATE UNIQUE INDEX one_captain ON player (team_id) WHERE part = 'captain'`,
      async (db) => {
        expect((await seed(db, { rowsByTable: { team: 4, player: 60 } })).warnings).toEqual([]);
        expect(await count(db, "player WHERE part = 'captain'")).toBeGreaterThan(0);
        expect(await count(db, 'player')).toBe(60);
      },
    ));
});

describe.each(only('postgres'))('PostgreSQL', (engine) => {
  test('NULLS NOT DISTINCT takes one NULL at most', () =>
    withDatabase(engine, 'CREATE TABLE t (flag boolean, UNIQUE NULLS NOT DISTINCT (flag))', async (db) => {
      await seed(db);
      expect(await count(db, 't')).toBe(3);
    }));

  test('exclusion constraints, also against rows that are there', () =>
    withDatabase(
      engine,
      `CREATE TABLE stay (during tstzrange NOT NULL, EXCLUDE USING gist (during WITH &&));
       CREATE TABLE lease (starts date NOT NULL, ends date NOT NULL, CHECK (ends > starts), EXCLUDE USING gist (daterange(starts, ends) WITH &&));
       CREATE TABLE plot (area box NOT NULL, EXCLUDE USING gist (area WITH &&))`,
      async (db) => {
        for (const _ of [1, 2]) await seed(db, { rows: 20, append: true });
        expect([await count(db, 'stay'), await count(db, 'lease'), await count(db, 'plot')]).toEqual([40, 40, 40]);
      },
    ));

  test('always-generated keys in another schema', () =>
    withDatabase(
      engine,
      `CREATE SCHEMA farm; CREATE TABLE farm.barn (id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY);
       CREATE TABLE bale (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, barn_id integer NOT NULL REFERENCES farm.barn)`,
      async (db) => {
        await seed(db);
        await db.execute('INSERT INTO farm.barn DEFAULT VALUES; INSERT INTO bale (barn_id) VALUES (101)');
        expect(await count(db, 'bale')).toBe(101);
      },
    ));
});
