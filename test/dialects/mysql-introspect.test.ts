import { describe, expect, test } from 'vitest';
import type { Catalog, ColumnRecord } from '../../dialects/mysql/catalog/queries.ts';
import { tablesOf } from '../../dialects/mysql/catalog/tables.ts';
import { batches, withConnection } from '../support/connections.ts';
import { engines, withDatabase } from '../support/databases.ts';

const mysql = engines.filter(({ name }) => name === 'mysql');
const versions = await Promise.all(
  mysql.map((engine) => withDatabase(engine, '', (db) => db.query('SELECT version() AS v'))),
);
const mariadb = mysql.filter((_, at) => versions[at][0].v.includes('MariaDB'));

describe.each(mysql)('MySQL and MariaDB', (engine) => {
  test('columns, keys and triggers', () => {
    const ddl = `
      CREATE TABLE p (a INT, b VARCHAR(9) COLLATE utf8mb4_bin, PRIMARY KEY (b, a)) COMMENT 'created by seeder';
      CREATE TABLE t (id INT UNSIGNED AUTO_INCREMENT PRIMARY KEY, a INT, b VARCHAR(9) COLLATE utf8mb4_bin,
        name VARCHAR(40) CHARACTER SET utf8mb3 NOT NULL DEFAULT 'NULL', old TEXT CHARACTER SET latin1,
        twice INT AS (a * 2), doc JSON, flag BOOL DEFAULT 1, stars TINYINT(1) CHECK (stars <= 5),
        UNIQUE KEY start (name(3), b), KEY (a), CONSTRAINT up FOREIGN KEY (b, a) REFERENCES p (B, A)) AUTO_INCREMENT 70;
      CREATE PROCEDURE Guard(n INT) IF n = 13 THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'unlucky'; END IF;
      CREATE TRIGGER guarded BEFORE INSERT ON t FOR EACH ROW CALL guard(new.id);
      CREATE TRIGGER later AFTER UPDATE ON t FOR EACH ROW SET @n = 1;
      CREATE TABLE flat (n INT) ENGINE MyISAM; CREATE VIEW v AS SELECT 1`;
    return withConnection(engine, ddl, async ({ connection, tables, rejection }) => {
      const { t } = tables;
      expect(Object.keys(tables)).toEqual(['flat', 'p', 't']);
      expect(tables).toMatchObject({ flat: { nonTransactional: true }, p: { createdBySeeder: true } });
      expect(Object.fromEntries(t.columns.map((column) => [column.name, column]))).toMatchObject({
        id: { identity: { next: '70' }, type: { max: '4294967295' }, nullable: false },
        name: { default: "'NULL'", type: { length: 40, maxCodePoint: 0xffff, caseInsensitive: true } },
        old: { type: { maxBytes: 65_535, maxCodePoint: 0xff } },
        twice: { generated: expect.stringContaining('`a` * 2') },
        doc: { type: { kind: 'json' } },
        flag: { type: { kind: 'boolean' }, default: '1' },
        stars: { type: { kind: 'integer', max: '127' } },
      });
      expect(t.columns[1]).not.toHaveProperty('default');
      expect(t.checks).toMatchObject([{ expression: expect.stringContaining('`stars` <= 5') }]);
      expect(t.uniqueKeys).toEqual([
        { name: 'PRIMARY', primary: true, parts: [{ column: 'id' }] },
        { name: 'start', parts: [{ column: 'name', prefix: 3, caseInsensitive: true }, { column: 'b' }] },
      ]);
      expect(t.foreignKeys).toEqual([{ name: 'up', columns: ['b', 'a'], table: 'p', parentColumns: ['b', 'a'] }]);
      expect(t.triggers).toEqual([{ name: 'guarded', before: true, source: expect.stringContaining('unlucky') }]);

      await connection.begin();
      const refusalOf = (at: number, value: string | number) =>
        rejection(() => connection.write({ table: t, columns: [t.columns[at]] }, batches([[value]])));
      expect(await refusalOf(0, 13)).toEqual({ kind: 'trigger', message: 'unlucky' });
      expect(await refusalOf(3, '😀')).toMatchObject({ kind: 'value', column: 'name' });
      expect(await refusalOf(4, '漢')).toMatchObject({ kind: 'value', column: 'old' });
      expect(await refusalOf(8, 6)).toMatchObject({ kind: 'check', constraint: t.checks[0].name });
    });
  });

  test.each([
    ['RANGE (year(d)) (PARTITION a VALUES LESS THAN (2000), PARTITION b VALUES LESS THAN (2010))', 'year(`d`) < 2010'],
    ['RANGE (n) (PARTITION a VALUES LESS THAN (5), PARTITION b VALUES LESS THAN MAXVALUE)', undefined],
    ['LIST (n) (PARTITION a VALUES IN (1, 2), PARTITION b VALUES IN (7))', '`n` IS NOT NULL AND `n` IN (1, 2, 7)'],
    [
      "LIST COLUMNS (s, n) (PARTITION a VALUES IN (('a,)', 1), ('b', NULL)))",
      "(`s` = 'a,)' AND `n` = 1) OR (`s` = 'b' AND `n` IS NULL)",
    ],
    ['HASH (n) PARTITIONS 2', undefined],
  ])('partitions by %s', (clause, bound) =>
    withConnection(engine, `CREATE TABLE t (n INT, d DATE, s CHAR(3)) PARTITION BY ${clause}`, ({ tables }) => {
      expect(tables.t.checks[0]?.expression).toBe(bound);
    }),
  );

  test("another database's table serves as a parent, and is never changed", () =>
    withDatabase(
      engine,
      'CREATE TABLE p (id INT PRIMARY KEY); CREATE TABLE x (n INT); INSERT INTO p VALUES (4)',
      (other) => {
        const id = `${new URL(other.url).pathname.slice(1)}.p`;
        const ddl = `CREATE TABLE c (p INT, FOREIGN KEY (p) REFERENCES ${id} (id))`;
        return withConnection(engine, ddl, async ({ connection, tables, targets }) => {
          expect(Object.keys(tables)).toEqual(['c', id]);
          expect(tables).toMatchObject({ c: { foreignKeys: [{ table: id }] }, [id]: { closed: expect.any(String) } });
          await expect(connection.clear([tables[id]])).rejects.toMatchObject({ code: 'refused' });
          expect(await connection.readRows(targets[id])).toEqual([[4]]);
        });
      },
    ));
});

describe.each(mariadb)('MariaDB', (engine) => {
  test('an Aria table, which ends savepoints, neither stops a run nor lets half a step stay', () => {
    const ddl = 'CREATE TABLE aria (n INT) ENGINE Aria; CREATE TABLE t (n INT PRIMARY KEY)';
    return withConnection(engine, ddl, async ({ connection, targets: { aria, t }, rejection }) => {
      await connection.begin();
      await connection.write(aria, batches([[1]]));
      await connection.write(t, batches([[1]]));
      expect(await rejection(() => connection.write(t, batches([[2], [1]])))).toMatchObject({ kind: 'unique' });
      expect(await connection.readRows(t)).toEqual([[1]]);
      await rejection(() => connection.write(t, batches([[2]], [[1]])));
      await expect(connection.commit()).rejects.toThrow(/without a savepoint/);
      expect(await connection.readRows(t)).toEqual([]);
    });
  });

  test('sequences, versioned tables, and what its catalog garbles', () => {
    const ddl = `CREATE SEQUENCE s START 5; CREATE TABLE numbered (id INT DEFAULT nextval(s));
      CREATE TABLE kept (id INT PRIMARY KEY, since TIMESTAMP(6) AS ROW START, till TIMESTAMP(6) AS ROW END,
        PERIOD FOR SYSTEM_TIME (since, till)) WITH SYSTEM VERSIONING;
      CREATE TABLE t (e ENUM('?', '😀'), s SET('a', '🎉'), a TEXT CHECK (a <> '😀'), CONSTRAINT b CHECK (a <> '🎉'));
      CREATE TABLE listed (n INT) PARTITION BY LIST (n) (PARTITION a VALUES IN (1), PARTITION b DEFAULT)`;
    return withConnection(engine, ddl, async ({ connection, db, tables, targets }) => {
      expect(Object.keys(tables)).toEqual(['kept', 'listed', 'numbered', 't']);
      expect(tables.kept.uniqueKeys[0].parts).toEqual([{ column: 'id' }]);
      expect(targets.kept.columns).toHaveLength(1);
      expect(tables.listed.checks).toEqual([]);
      expect(tables.t.columns.map(({ type }) => type.labels?.join())).toEqual(['?,😀', 'a,🎉', undefined]);
      expect(tables.t.checks.map(({ expression }) => expression)).toEqual(["`a` <> '😀'", "`a` <> '🎉'"]);
      expect(tables.numbered.columns[0].identity?.next).toBe('5');
      await connection.write(targets.numbered, batches([[90]]));
      await connection.advanceSequences([tables.numbered]);
      expect(await db.query('SELECT nextval(s) AS n')).toEqual([{ n: 91 }]);
    });
  });
});

test("catalog records written in MySQL 8's form, with no server", () => {
  const column = (column_name: string, column_type: string, rest: Partial<ColumnRecord>): ColumnRecord => ({
    ...{ table_name: 't', column_name, column_type, is_nullable: 'YES', extra: '' },
    ...{ column_default: null, character_set_name: null, collation_name: null, ...rest },
  });
  const catalog: Catalog = {
    tables: [{ table_name: 't', engine: 'InnoDB', auto_increment: null, create_options: '', table_comment: '' }],
    columns: [
      column('s', 'varchar(9)', {
        column_default: "it's",
        character_set_name: 'utf8mb4',
        collation_name: 'utf8mb4_0900_ai_ci',
      }),
      column('n', 'int', { column_default: '3' }),
      column('at', 'datetime', { column_default: 'CURRENT_TIMESTAMP', extra: 'DEFAULT_GENERATED' }),
      column('j', 'json', { column_default: "_utf8mb4\\'[]\\'", extra: 'DEFAULT_GENERATED' }),
      column('g', 'geomcollection', { srs_id: '4326' }),
    ],
    indexes: [{ table_name: 't', index_name: 'f', column_name: null, sub_part: null, expression: 'lower(`s`)' }],
    checks: [{ table_name: 't', constraint_name: 'c', check_clause: String.raw`(s <> _utf8mb4\'a\\\'b\\\\\')` }],
    ...{ references: [], triggers: [], partitions: [], routines: [], transactionalEngines: ['InnoDB'] },
  };
  const [table] = tablesOf(catalog, {
    mariadb: false,
    database: 'd',
    maxStatement: 0,
    takesFiles: false,
    foldsNames: false,
  });
  expect(table.columns.map((item) => item.default)).toEqual([
    "'it''s'",
    '3',
    'CURRENT_TIMESTAMP',
    "_utf8mb4'[]'",
    undefined,
  ]);
  expect(table.columns.filter(({ generated }) => generated !== undefined)).toEqual([]);
  expect(table.columns[4].type).toMatchObject({ kind: 'spatial', shape: 'GEOMETRYCOLLECTION', srid: 4326 });
  expect(table.uniqueKeys).toEqual([{ name: 'f', parts: [{ expression: 'lower(`s`)' }] }]);
  expect(table.checks[0].expression).toBe(String.raw`(s <> _utf8mb4'a\'b\\')`);
});
