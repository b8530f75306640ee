import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { open } from '../../dialects/sqlite/connection.ts';

async function tablesOf(ddl: string) {
  const db = new Sqlite(':memory:').defaultSafeIntegers();
  db.exec(ddl);
  const tables = await (await open(db)).introspect();
  return Object.fromEntries(tables.map((table) => [table.id, table]));
}

test('finds CHECKs, generated columns and collations among comments, strings and odd names', async () => {
  const { 'a "b"': table } = await tablesOf(`CREATE TABLE "a ""b""" ( -- CHECK (no), it's a comment
    [check] TEXT COLLATE NOCASE DEFAULT 'x, CHECK (1)' CHECK ([check] <> ')'),
    n INT CONSTRAINT positive CHECK (n > 0 /* ) */) CHECK (n < 9) CHECK (n <> 5),
    twice INT GENERATED ALWAYS AS (n * (1 + 1)) STORED,
    label AS (CAST(n AS TEXT)),
    CONSTRAINT "both" CHECK (n <> twice) CHECK (n <> 7))`);
  expect(table.checks).toEqual([
    { name: 'a "b"_check_check', expression: "[check] <> ')'" },
    { name: 'positive', expression: 'n > 0' },
    { name: 'a "b"_n_check', expression: 'n < 9' },
    { name: 'a "b"_n_check1', expression: 'n <> 5' },
    { name: 'both', expression: 'n <> twice' },
    { name: 'a "b"_check', expression: 'n <> 7' },
  ]);
  expect(table.columns.map((column) => column.generated)).toEqual([
    undefined,
    undefined,
    'n * (1 + 1)',
    'CAST(n AS TEXT)',
  ]);
  expect(table.columns[0]).toMatchObject({ default: "'x, CHECK (1)'", type: { caseInsensitive: true } });
});

test('reads unique keys on columns, on expressions and on some rows', async () => {
  const { t } = await tablesOf(`
    CREATE TABLE t (a TEXT, b TEXT, gone INT, CONSTRAINT pk PRIMARY KEY (b, a), CONSTRAINT one UNIQUE (A COLLATE NOCASE)) WITHOUT ROWID;
    CREATE UNIQUE INDEX u ON t (substr(a, 1, 2) DESC, b) WHERE gone IS NULL AND (b <> '');
    CREATE INDEX plain ON t (gone)`);
  expect(t.uniqueKeys).toEqual([
    { name: 'pk', primary: true, parts: [{ column: 'b' }, { column: 'a' }] },
    { name: 'one', parts: [{ column: 'a', caseInsensitive: true }] },
    { name: 'u', parts: [{ expression: 'substr(a, 1, 2)' }, { column: 'b' }], where: "gone IS NULL AND (b <> '')" },
  ]);
});

test('takes only a true rowid alias for an identity, and knows its next number', async () => {
  const tables = await tablesOf(`
    CREATE TABLE a (id INTEGER PRIMARY KEY AUTOINCREMENT); INSERT INTO a VALUES (9007199254740993); DELETE FROM a;
    CREATE TABLE b (id integer, PRIMARY KEY (id)); INSERT INTO b VALUES (4);
    CREATE TABLE c (id INT PRIMARY KEY);
    CREATE TABLE d (id INTEGER PRIMARY KEY DESC);
    CREATE TABLE e (id INTEGER PRIMARY KEY) WITHOUT ROWID`);
  const next = Object.values(tables).map((table) => table.columns[0].identity?.next);
  expect(next).toEqual(['9007199254740994', '5', undefined, undefined, undefined]);
});

test('resolves references, and closes a table whose reference cannot work', async () => {
  const { child, lost, loose } = await tablesOf(`
    CREATE TABLE Parent (Id INTEGER PRIMARY KEY, Code TEXT UNIQUE, note TEXT);
    CREATE TABLE child (p REFERENCES parent DEFERRABLE INITIALLY DEFERRED, c TEXT,
      CONSTRAINT by_code FOREIGN KEY (C) REFERENCES PARENT (code) NOT DEFERRABLE INITIALLY DEFERRED);
    CREATE TABLE lost (p REFERENCES nowhere);
    CREATE TABLE loose (p REFERENCES parent (note))`);
  expect(child.foreignKeys).toEqual([
    { name: 'child_p_fkey', columns: ['p'], table: 'Parent', parentColumns: ['Id'], deferrable: true },
    { name: 'by_code', columns: ['c'], table: 'Parent', parentColumns: ['Code'] },
  ]);
  expect(child.columns[0].type.kind).toBe('integer');
  expect(lost.closed).toMatch(/nowhere/);
  expect(loose.closed).toMatch(/no primary or unique key/);
});

test.each([
  ['INT', { kind: 'integer', max: '9223372036854775807' }],
  ['UNSIGNED BIG INT', { kind: 'integer', min: '0', max: '9223372036854775807' }],
  ['TINYINT', { kind: 'integer', max: '127' }],
  ['REAL', { kind: 'float', precision: 53 }],
  ['DECIMAL(8, 2)', { kind: 'decimal', scale: 2 }],
  ['BLOB SUB_TYPE TEXT', { kind: 'text' }],
  ['VARCHAR_IGNORECASE(12)', { kind: 'text', length: 12 }],
  ['uuid_text', { kind: 'uuid' }],
  ['BOOL', { kind: 'boolean' }],
  ['', { kind: 'text' }],
  ['DEFAULT 0', { kind: 'integer' }],
  ['CHECK (x BETWEEN 1 AND 5)', { kind: 'integer' }],
  ['CHECK (length(x) > 5)', { kind: 'text' }],
  ["CHECK (typeof(x) = 'blob')", { kind: 'bytes' }],
  ["TEXT, y AS (json_extract(x, '$.a'))", { kind: 'json' }],
])('reads the column "x %s"', async (declaration, type) => {
  expect((await tablesOf(`CREATE TABLE t (x ${declaration})`)).t.columns[0].type).toMatchObject(type);
});

test('lists INSERT triggers and the mark, and skips views, virtual and shadow tables', async () => {
  const tables = await tablesOf(`
    CREATE TABLE t (/* created by seeder */ a ANY) STRICT;
    CREATE TABLE u (a TEXT DEFAULT 'created by seeder');
    CREATE VIEW v AS SELECT 1;
    CREATE VIRTUAL TABLE search USING fts5(a);
    CREATE TABLE search_history (a);
    CREATE TRIGGER "after" INSERT ON T BEGIN SELECT 1; END;
    CREATE TRIGGER late AFTER INSERT ON t BEGIN SELECT 2; END;
    CREATE TRIGGER other AFTER UPDATE ON t BEGIN INSERT INTO u VALUES (1); END`);
  expect(Object.keys(tables)).toEqual(['search_history', 't', 'u']);
  expect(tables.t.triggers).toMatchObject([
    { name: 'after', before: true },
    { name: 'late', before: false, source: expect.stringContaining('SELECT 2') },
  ]);
  expect([tables.t.createdBySeeder, tables.u.createdBySeeder]).toEqual([true, undefined]);
});
