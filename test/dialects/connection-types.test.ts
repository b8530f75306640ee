import { describe, expect, test } from 'vitest';
import type { TypeKind } from '../../src/schema/column-type.ts';
import type { Value } from '../../src/schema/value.ts';
import { batches, withConnection } from '../support/connections.ts';
import { type EngineName, engines } from '../support/databases.ts';

/** A spelling, the kind that it is read as, and two values. */
type Sample = [string, TypeKind, Value, Value];

const EVERYWHERE: Sample[] = [
  ['smallint', 'integer', -32768, 32767],
  ['bigint', 'integer', '-9223372036854775808', 2 ** 53 - 1],
  ['decimal(8,2)', 'decimal', '-0.50', '999999.99'],
  ['double precision', 'float', 0.1 + 0.2, -1e-300],
  ['boolean', 'boolean', true, false],
  ['char(4)', 'text', 'ab', '😀'],
  ['text', 'text', '', 'a\\b\n'],
  ['date', 'date', '0001-01-01', '9999-12-31'],
  ['time(3)', 'time', '00:00:00', '23:59:10.25'],
];

const SAMPLES: Record<EngineName, Sample[]> = {
  postgres: [
    ['numeric(40,10)', 'decimal', '123456789012345678901234567890.0123456789', '0.0000000000'],
    ['real', 'float', 1.1, -3e38],
    ['money', 'decimal', '-1234.50', '0.00'],
    ['bytea', 'bytes', '005c0aff', ''],
    ['bit(3)', 'bit', '001', '110'],
    ['varbit(5)', 'bit', '', '01'],
    ['timestamp', 'timestamp', '2020-02-29 23:59:59.000001', '1899-12-31 00:00:00'],
    ['timestamptz', 'timestamp', '2021-03-28 02:30:00', '1800-01-01 00:00:00'],
    ['timetz', 'time', '12:00:00', '00:00:00.5'],
    ['interval', 'interval', '1 year 2 mons 3 days 04:05:06', '-00:00:01'],
    ['uuid', 'uuid', '0e37df36-f698-41e6-8dd4-cb9ced3df976', '00000000-0000-4000-8000-000000000000'],
    ['json', 'json', '{"a":"\\\\\\n"}', 'null'],
    ['jsonb', 'json', '{"a": [1, 2]}', '"x"'],
    ['xml', 'xml', '<a b="1">é</a>', 'text'],
    ['mood', 'enum', "it's", 'a,b'],
    ['positive', 'integer', 1, 2],
    [
      'int[]',
      'array',
      [
        [1, 2],
        [3, null],
      ],
      [],
    ],
    ['text[]', 'array', ['', 'NULL', null, '{"a",\\}'], [' ']],
    ['mood[]', 'array', ['a,b'], ["it's"]],
    ['bytea[]', 'array', ['00ff'], ['']],
    ['box[]', 'array', ['(1,1),(0,0)', '(2,2),(1,1)'], []],
    ['pair', 'composite', ['a "b", \\(c)', [1], true], ['', null, null]],
    ['pair[]', 'array', [['"', [2, 3], false]], [null]],
    ['int4range', 'range', '[1,5)', 'empty'],
    ['datemultirange', 'range', '{[2020-01-01,2020-02-01)}', '{}'],
    ['inet', 'special', '192.0.2.1', '2001:db8::1'],
    ['cidr', 'special', '192.0.2.0/24', '2001:db8::/32'],
    ['macaddr', 'special', '08:00:2b:01:02:03', '00:00:00:00:00:00'],
    ['tsvector', 'special', "'a' 'b':2", ''],
    ['point', 'special', '(1.5,2)', '(0,0)'],
    ['hstore', 'special', '"a"=>"b\\\\"', ''],
    ['ltree', 'special', 'a.b', 'c'],
    ['citext', 'text', 'Ab', ''],
  ],
  mysql: [
    ['tinyint unsigned', 'integer', 0, 255],
    ['mediumint(5) zerofill', 'integer', 7, 16_777_215],
    ['bigint unsigned', 'integer', 0, '18446744073709551615'],
    ['decimal(65,30)', 'decimal', `-${'9'.repeat(35)}.${'1'.repeat(30)}`, `0.${'0'.repeat(30)}`],
    ['decimal(6,2) zerofill', 'decimal', '0.50', '12.00'],
    ['float', 'float', 1.1, -3e38],
    ['year', 'integer', 1901, 2155],
    ['bit(1)', 'bit', '0', '1'],
    ['bit(64)', 'bit', '1'.repeat(64), `${'0'.repeat(60)}1010`],
    ['binary(3)', 'bytes', '005c0a', 'ffff00'],
    ['blob', 'bytes', '', '80ff'],
    ['varchar(5) character set latin1', 'text', 'éÿ', '\0'],
    ['varchar(5) character set utf16', 'text', '漢😀', '\x1a'],
    ['datetime(6)', 'timestamp', '2020-02-29 23:59:50.000001', '1000-01-01 00:00:00'],
    ['timestamp null', 'timestamp', '1970-01-01 00:00:01', '2038-01-19 03:14:07'],
    ['json', 'json', '{"a": "é\\\\\\n"}', 'null'],
    ["enum('2','1','it''s','a,b\\\\','')", 'enum', '1', 'a,b\\'],
    ["set('a','b c','d')", 'set', 'a,b c', ''],
    ['point', 'spatial', 'POINT(1.5 -2)', 'POINT(0 0)'],
    ['polygon', 'spatial', 'POLYGON((0 0,1 0,1 1,0 0))', 'POLYGON((0 0,2 0,2 2,0 0))'],
    ['geometry', 'spatial', 'LINESTRING(0 0,1 1)', 'GEOMETRYCOLLECTION(POINT(1 1))'],
    ['uuid', 'uuid', '0e37df36-f698-41e6-8dd4-cb9ced3df976', '00000000-0000-4000-8000-000000000000'],
    ['inet6', 'special', '2001:db8::1', '::'],
  ],
  sqlite: [
    ['blob', 'bytes', '', '005cff'],
    ['datetime', 'timestamp', '2020-02-29 23:59:50.5', '1000-01-01 00:00:00'],
    ['json', 'json', '{"a": 1}', '[]'],
  ],
};

const POSTGRES_TYPES = `CREATE EXTENSION hstore; CREATE EXTENSION ltree; CREATE EXTENSION citext;
  CREATE TYPE mood AS ENUM ('it''s', 'a,b'); CREATE DOMAIN positive AS int CHECK (VALUE > 0);
  CREATE TYPE pair AS (label text, numbers int[], flag boolean);`;

/** MySQL itself has neither. */
const MARIADB_ONLY = ['uuid', 'inet6'];

describe.each(engines)('$name', (engine) => {
  test('every column type comes back as it went in, by every path', () =>
    withConnection(engine, engine.name === 'postgres' ? POSTGRES_TYPES : '', async ({ connection, db }) => {
      const isMariadb = engine.name === 'mysql' && /MariaDB/.test((await db.query('SELECT version() AS v'))[0].v);
      const lacksSome = engine.name === 'mysql' && !isMariadb;
      const samples = [...EVERYWHERE, ...SAMPLES[engine.name]].filter(
        ([type]) => !(lacksSome && MARIADB_ONLY.includes(type)),
      );
      await db.execute(`CREATE TABLE t (id int PRIMARY KEY, ${samples.map(([type], at) => `c${at} ${type}`)})`);
      const [table] = await connection.introspect();
      const [key, ...columns] = table.columns;
      expect(columns.map(({ type }) => type.kind)).toEqual(samples.map(([, kind]) => kind));

      const values = [samples.map((sample) => sample[2]), samples.map((sample) => sample[3]), samples.map(() => null)];
      const rowsFrom = (start: number, list = values) => list.map((row, at) => [start + at, ...row]);
      const target = { table, columns: table.columns };
      await connection.write(target, batches(rowsFrom(0)));
      if (isMariadb && (await db.query('SELECT @@local_infile AS allowed'))[0].allowed) {
        // LOAD DATA took them itself, with no second try by INSERT.
        const inserts =
          "SELECT variable_value FROM information_schema.session_status WHERE variable_name = 'COM_INSERT'";
        expect((await connection.select(inserts)).rows).toEqual([['0']]);
      }
      await connection.insert(target, [...rowsFrom(3), ...rowsFrom(6, values.toReversed())]);
      await connection.update({ table, columns }, [key], rowsFrom(6));
      const all = rowsFrom(0, [...values, ...values, ...values]);
      expect(await connection.readRows(target)).toEqual(all);
      expect((await connection.select('SELECT * FROM t ORDER BY id')).rows).toEqual(all);
    }));
});
