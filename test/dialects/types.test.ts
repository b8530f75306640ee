import { describe, expect, test } from 'vitest';
import { DIALECT_NAMES, dialectNamed } from '../../dialects/index.ts';
import { FORMAT_RULES } from '../../src/expression/rules.ts';
import { parseType, TYPE_NAMES } from '../../src/schema/type-spelling.ts';
import { column, table } from '../export/fixtures.ts';
import { engines, withDatabase } from '../support/databases.ts';

describe('parseType', () => {
  test.each([
    ['VARCHAR2(50 BYTE)', { kind: 'text', length: 50, maxBytes: 50 }],
    ['character varying(20) COLLATE "C"', { kind: 'text', length: 20 }],
    ['char', { kind: 'text', length: 1, fixedLength: true }],
    ['number(3)', { kind: 'integer', min: '-999', max: '999' }],
    ['number(10, 2)', { kind: 'decimal', precision: 10, scale: 2 }],
    ['number(3,-2)', { kind: 'integer', max: '99900' }],
    ['int(11) unsigned zerofill', { kind: 'integer', min: '0', max: '4294967295' }],
    ['tinyint(1)', { kind: 'boolean' }],
    ['timestamp(3) with time zone', { kind: 'timestamp', precision: 3, withTimeZone: true }],
    ['interval day(2) to second(6)', { kind: 'interval' }],
    ["enum('it''s','a,b', bare)", { kind: 'enum', labels: ["it's", 'a,b', 'bare'] }],
    ['integer[][]', { kind: 'array', element: { kind: 'integer' } }],
    ['tstzmultirange', { kind: 'range', multirange: true, element: { kind: 'timestamp' } }],
    ['public.geometry(Point,4326)', { kind: 'spatial', shape: 'POINT', srid: 4326 }],
  ])('reads %s', (spelling, facts) => {
    expect(parseType(spelling)).toMatchObject({ ...facts, declared: spelling });
  });

  test.each(['', 'varchr(5)', 'varchar(x)', 'decimal(0)', 'date(3)', 'int); drop', "enum('a'", 'constructor'])(
    'does not know %j',
    (spelling) => expect(parseType(spelling).kind).toBe('unknown'),
  );
});

test.each([
  ['varchar2(50)', 'varchar(50)', 'varchar(50)', 'varchar(50)', 'VARCHAR2(50 CHAR)', 'nvarchar(50)'],
  ['clob', 'text', 'longtext', 'text', 'CLOB', 'nvarchar(max)'],
  ['number(10,2)', 'numeric(10,2)', 'decimal(10,2)', 'decimal(10,2)', 'NUMBER(10,2)', 'decimal(10,2)'],
  ['int unsigned', 'bigint', 'int unsigned', 'bigint', 'NUMBER(10)', 'bigint'],
  ['bigint unsigned', 'numeric(20)', 'bigint unsigned', 'bigint', 'NUMBER(20)', 'decimal(20,0)'],
  ['bit', 'boolean', 'boolean', 'boolean', 'NUMBER(1)', 'bit'],
  ['datetime2(7)', 'timestamp(6)', 'datetime(6)', 'datetime(6)', 'TIMESTAMP(7)', 'datetime2(7)'],
  ['uniqueidentifier', 'uuid', 'char(36)', 'uuid', 'VARCHAR2(36 CHAR)', 'uniqueidentifier'],
  ['raw(16)', 'bytea', 'varbinary(16)', 'blob', 'RAW(16)', 'varbinary(16)'],
  ['int[]', 'integer[]', 'json', 'json', 'CLOB', 'nvarchar(max)'],
  ['tstzrange', 'tstzrange', 'longtext', 'text', 'VARCHAR2(4000 CHAR)', 'nvarchar(max)'],
])('%s is translated for each dialect', (spelling, ...names) => {
  expect(DIALECT_NAMES.map((name) => dialectNamed(name).typeName(parseType(spelling)))).toEqual(names);
});

test('a key bounds a text where the database needs it', () => {
  const names = DIALECT_NAMES.map((name) => dialectNamed(name).typeName(parseType('clob'), true));
  expect(names).toEqual(['text', 'varchar(255)', 'text', 'VARCHAR2(255 CHAR)', 'nvarchar(255)']);
});

test('a dialect is found by its other names, and a slip gets the nearest', () => {
  expect(dialectNamed('MariaDB').name).toBe('mysql');
  expect(() => dialectNamed('postgers')).toThrow(expect.objectContaining({ hint: 'Did you mean postgres?' }));
});

test.each(engines)('$name creates a column of every type name', (engine) =>
  withDatabase(engine, undefined, async (db) => {
    const sized = ["enum('a')", "set('a','b')", 'varchar(9000)', 'varchar(9000)', 'varchar(70000)', 'char(300)'];
    const spellings = [...TYPE_NAMES.filter((name) => !['enum', 'set'].includes(name)), ...sized, 'bit(70)', 'date[]'];
    const needsExtension = ({ kind, special }) =>
      engine.name === 'postgres' && (kind === 'spatial' || ['hstore', 'ltree', 'vector', 'cube'].includes(special));
    const columns = spellings.map((type, at) => column(`c${at}`, type)).filter(({ type }) => !needsExtension(type));
    expect(columns.filter(({ type }) => type.kind === 'unknown')).toEqual([]);
    await db.execute(
      dialectNamed(engine.name)
        .createTables([table('t', columns)], FORMAT_RULES)
        .join(';'),
    );
    expect(await db.query(`select ${columns.map(({ name }) => name)} from t`)).toEqual([]);
  }),
);
