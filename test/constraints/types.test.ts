import { describe, expect, test } from 'vitest';
import { engines, withDatabase } from '../support/databases.ts';
import { count, distinct, only, seed } from './filling.ts';

const TYPES = {
  postgres: `smallint|bigint|numeric(38,12)|numeric|real|double precision|money|boolean|char(3)|varchar(1)|text|name|bytea|bit(5)|varbit(9)|date|time|timetz|timestamp(0)
    |timestamptz|interval|uuid|json|jsonb|xml|inet|cidr|macaddr|macaddr8|tsvector|tsquery|point|line|lseg|box|path|polygon|circle|int4range|numrange|tstzrange
    |datemultirange|smallint[]|varchar(4)[]|mood|mood[]|pair|pair[]|uuid[]|jsonb[]|citext|hstore|ltree|oid|pg_lsn`,
  mysql: `tinyint|tinyint unsigned|mediumint|bigint unsigned|decimal(50,20)|float|double|boolean|bit(1)|bit(12)|char(2)|varchar(1)|tinytext|longtext|binary(16)|varbinary(5)
    |blob|date|time|datetime(6)|timestamp|year|json|enum('a','b')|set('a','b','c')|point|linestring|polygon|multipoint|geometry`,
  sqlite:
    'integer|tinyint|real|numeric|decimal(30,10)|boolean|text|varchar(2)|blob|date|time|datetime|timestamp|json|uuid|whatever',
};

const PRELUDE = `CREATE EXTENSION citext; CREATE EXTENSION hstore; CREATE EXTENSION ltree;
  CREATE TYPE mood AS ENUM ('so so', 'it''s fine'); CREATE TYPE pair AS (n integer, label varchar(5));`;

describe.each(engines)('types on $name', (engine) => {
  test('every type takes values that the database never refuses', () => {
    const columns = TYPES[engine.name].split('|').map((type, at) => `c${at} ${type.trim()} NOT NULL`);
    return withDatabase(
      engine,
      `${engine.name === 'postgres' ? PRELUDE : ''} CREATE TABLE t (${columns.join(', ')})`,
      async (db) => {
        expect((await seed(db, { rows: 200 })).warnings).toEqual([]);
        expect(await count(db, 't')).toBe(200);
      },
    );
  });

  test("a user's bytes read back unchanged", () =>
    withDatabase(
      engine,
      `CREATE TABLE t (stamp ${engine.name === 'postgres' ? 'bytea' : 'blob'} NOT NULL)`,
      async (db) => {
        await seed(db, { rows: 3, formats: { t: "stamp##~'0x00ff5c0a09'" } });
        expect(await distinct(db, 'stamp', 't')).toEqual([Buffer.from('00ff5c0a09', 'hex')]);
      },
    ));

  test('a generated column is left to the database', () =>
    withDatabase(
      engine,
      'CREATE TABLE t (n smallint NOT NULL, twice integer GENERATED ALWAYS AS (n * 2) STORED)',
      async (db) => {
        await seed(db);
        expect(await count(db, 't WHERE twice = n * 2')).toBe(100);
      },
    ));
});

describe.each(only('postgres'))('PostgreSQL', (engine) => {
  test('uuids are of version 4', () =>
    withDatabase(engine, 'CREATE TABLE t (id uuid PRIMARY KEY)', async (db) => {
      await seed(db);
      expect(await count(db, "t WHERE id::text ~ '^.{14}4.{4}[89ab]'")).toBe(100);
    }));

  test('an unknown type takes its default or NULL, or else is named in the error', () =>
    withDatabase(
      engine,
      "CREATE TABLE a (x pg_snapshot, y pg_snapshot NOT NULL DEFAULT '10:20:'); CREATE TABLE b (z pg_snapshot NOT NULL)",
      async (db) => {
        const { tables } = await seed(db, { keepGoing: true });
        expect(await count(db, "a WHERE x IS NULL AND y::text = '10:20:'")).toBe(100);
        expect(tables[1].error?.message).toMatch(/z = .*pg_snapshot/);
      },
    ));
});

describe.each(only('mysql'))('MySQL', (engine) => {
  test('labels with quotes, commas and backslashes stay whole', () =>
    withDatabase(
      engine,
      String.raw`CREATE TABLE t (label enum('o''clock', 'yes, no', 'a\\b') NOT NULL)`,
      async (db) => {
        await seed(db);
        expect(await distinct(db, 'label', 't')).toEqual(['a\\b', "o'clock", 'yes, no']);
      },
    ));

  test('a TIMESTAMP stays inside its own years, whatever the reference time', () =>
    withDatabase(engine, 'CREATE TABLE t (expires_at timestamp NOT NULL, born_at timestamp NOT NULL)', async (db) => {
      for (const now of ['1971-01-01', '2037-12-01'])
        expect((await seed(db, { now, append: true })).warnings).toEqual([]);
      expect(await count(db, "t WHERE least(expires_at, born_at) > '1970-01-01'")).toBe(200);
    }));
});

describe.each(only('sqlite'))('SQLite', (engine) => {
  test('no batch size passes the limit on bound variables', () =>
    withDatabase(
      engine,
      `CREATE TABLE t (${Array.from({ length: 12 }, (_, at) => `c${at} integer NOT NULL`).join(', ')})`,
      async (db) => {
        await seed(db, { rows: 20_000, batchSize: 1_000_000 });
        expect(await count(db, 't')).toBe(20_000);
      },
    ));
});
