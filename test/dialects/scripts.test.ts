import { describe, expect, test } from 'vitest';
import { SEEDER_MARK } from '../../dialects/dialect.ts';
import { dialectNamed } from '../../dialects/index.ts';
import { FORMAT_RULES } from '../../src/expression/rules.ts';
import { parseType } from '../../src/schema/type-spelling.ts';
import {
  AWKWARD_NAME,
  column,
  keyedTable,
  kinds,
  sourceOf,
  table,
  textOf,
  textRecords,
  textRows,
  texts,
  withRows,
} from '../export/fixtures.ts';
import { engines, withDatabase } from '../support/databases.ts';
import { constrained, cycle } from './scripts-fixtures.ts';

const MARKS = {
  postgres: "select obj_description('products'::regclass) as mark",
  mysql: 'select table_comment as mark from information_schema.tables where table_schema = database()',
  sqlite: "select sql as mark from sqlite_master where name = 'products'",
};

const replayed = (engine, ddl, tables, check) =>
  withDatabase(engine, ddl, async (db) => {
    expect(db.client(await textOf('sql', sourceOf(...tables), { dialect: engine.name }))).toBe('');
    await check(db);
  });

describe.each(engines)("a script in $name's own client", (engine) => {
  const dialect = dialectNamed(engine.name);

  test('keeps awkward names and texts', () => {
    const name = 'Se`le"ct; --.\'ü $$';
    const awkward = withRows(keyedTable(name, [column(AWKWARD_NAME, 'varchar2(80)')]), textRows);
    return replayed(engine, undefined, [awkward], async (db) => {
      expect(await db.query(`select * from ${dialect.quote(name)} order by id`)).toEqual(textRecords);
    });
  });

  test('keeps a value of each kind', () =>
    replayed(engine, undefined, [kinds], async (db) => {
      const [row, nulls] = await db.query('select * from kinds');
      const floats = engine.name === 'sqlite';
      expect(row).toEqual({
        small: -7,
        big: '9223372036854775807',
        price: floats ? -12.5 : '-12.50',
        wide: floats ? expect.any(Number) : '12345678901234567890.1234',
        ratio: 0.1,
        flag: engine.name === 'postgres' ? true : 1,
        day: '1950-02-28',
        clock: '23:59:01',
        moment: '2040-01-31 23:59:00.125',
        token: '0b0e4a52-6a3c-4f5e-9d1b-2f6f6c1c7a10',
        blob: Buffer.from('00ff5c27', 'hex'),
        doc: expect.stringContaining('9007199254740993'),
        mood: "it's",
        tags: engine.name === 'postgres' ? '{"a,b",NULL,"\\""}' : expect.stringMatching(/^\["a,b", ?null, ?"\\""\]$/),
      });
      expect(new Set(Object.values(nulls))).toEqual(new Set([null]));
    }));

  test('makes keys, CHECKs and defaults that hold, and numbers the next row', () =>
    replayed(engine, undefined, [constrained], async (db) => {
      await db.execute("insert into products (code) values ('new')");
      const [added] = await db.query("select id, price, size from products where code = 'new'");
      expect({ ...added, price: Number(added.price) }).toEqual({ id: 8, price: 1.5, size: 'm' });
      for (const change of ["code = 'ABC'", 'price = 101', 'price = null', "size = 'x'", "ends = '2020-01-07'"]) {
        await expect(db.execute(`update products set ${change} where id = 5`), change).rejects.toThrow();
      }
      expect((await db.query(MARKS[engine.name]))[0].mark).toContain(SEEDER_MARK);
    }));

  test.each([true, false])('closes a cycle (nullable: %s) and leaves its keys on', (nullable) =>
    replayed(engine, undefined, cycle(nullable), async (db) => {
      const leads = await db.query('select lead_id from teams order by id');
      expect(leads).toEqual([{ lead_id: 11 }, { lead_id: nullable ? null : 10 }]);
      await expect(db.execute('update teams set lead_id = 99')).rejects.toThrow(/foreign key/i);
    }),
  );

  test('fails on an orphan inside a cycle, and keeps no row', () =>
    withDatabase(engine, undefined, async (db) => {
      const [teams, people] = cycle(false);
      const broken = sourceOf(
        withRows(
          teams.table,
          [
            [1, 99],
            [2, 10],
          ],
          { cycle: 1 },
        ),
        people,
      );
      db.client(
        dialect
          .createTables([teams.table, people.table], FORMAT_RULES)
          .map((sql) => `${sql};\n`)
          .join(''),
      );
      const script = await textOf('sql', broken, { dialect: engine.name, create: false });
      expect(() => db.client(script)).toThrow(/foreign key|more than 1 row/i);
      expect(await db.query('select * from people')).toEqual([]);
    }));

  test('splits many rows into statements, and writes rows that are all defaults', () => {
    const rows = Array.from({ length: 2500 }, (_, at) => [at, 'x'.repeat(at === 7 ? 300_000 : 1)]);
    const many = {
      ...texts,
      batches: async function* () {
        yield rows;
      },
    };
    const bare = withRows(keyedTable('bare', []), [[], []], { columns: [] });
    expect(dialect.insertScript(many, rows).match(/^INSERT/gm)).toHaveLength(5);
    return replayed(engine, undefined, [many, bare], async (db) => {
      expect(await db.query('select count(*) as n from texts')).toEqual([{ n: 2500 }]);
      expect(await db.query('select id from bare order by id')).toEqual([{ id: 1 }, { id: 2 }]);
    });
  });

  test('names a CHECK that it cannot say, and still creates the table', () =>
    withDatabase(engine, undefined, async (db) => {
      const odd = table('odd', [column('a', 'text')], {
        checks: [{ name: 'c', expression: "my_own(a,\n'\\q;') = 1" }],
      });
      const notes: string[] = [];
      const source = { ...sourceOf(withRows(odd, [['x']])), onNote: (note) => notes.push(note) };
      db.client(await textOf('sql', source, { dialect: engine.name }));
      expect(notes).toEqual([expect.stringMatching(/^odd: CHECK \(my_own.* is left out\./s)]);
      expect(await db.query('select a from odd')).toEqual([{ a: 'x' }]);
    }));
});

describe.each(engines.filter(({ name }) => name === 'postgres'))('PostgreSQL', (engine) => {
  test('takes nested arrays, composites and instants in a session of another time zone', () => {
    const fields = [column('label', 'text'), column('data', 'bytea'), column('list', 'int[]')];
    const pair = { kind: 'composite', declared: 'pair', fields } as const;
    const columns = [
      column('grid', 'int[]'),
      column('boxes', 'box[]'),
      column('pairs', 'text', { type: { kind: 'array', declared: 'pair[]', element: pair } }),
      column('at', 'timestamptz'),
      column('bits', 'bit(3)'),
    ];
    const row = [
      [
        [1, 2],
        [3, null],
      ],
      ['(1,1),(0,0)', '(2,2),(0,0)'],
      [
        ['a"\\,)', 'ff', [1, 2]],
        ['', null, []],
      ],
      '2020-01-01 00:00:00',
      '010',
    ];
    return withDatabase(engine, 'create type pair as (label text, data bytea, list int[])', async (db) => {
      const dialect = dialectNamed('postgres');
      const target = { table: table('t', columns), columns };
      const ddl = dialect.createTables([target.table], FORMAT_RULES).join(';');
      db.client(`SET TIME ZONE 'Asia/Tokyo'; ${ddl};\n${dialect.insertScript(target, [row])}`);
      const [read] = await db.query(
        'select grid, cardinality(boxes) as boxes, to_json(pairs) as pairs, at, bits from t',
      );
      expect({ ...read, pairs: JSON.parse(read.pairs) }).toEqual({
        grid: '{{1,2},{3,NULL}}',
        boxes: 2,
        pairs: [
          { label: 'a"\\,)', data: '\\xff', list: [1, 2] },
          { label: '', data: null, list: [] },
        ],
        at: '2020-01-01 00:00:00+00',
        bits: '010',
      });
    });
  });

  test('overrides an identity, and never moves its sequence back', () => {
    const ddl = 'create table t (id int generated always as identity); alter table t alter id restart 500';
    const existing = table('t', [column('id', 'int', { identity: { always: true, sequence: 'public.t_id_seq' } })]);
    return replayed(engine, ddl, [withRows(existing, [[3]], { create: false })], async (db) => {
      expect(await db.query('insert into t default values returning id')).toEqual([{ id: 500 }]);
    });
  });
});

describe.each(engines.filter(({ name }) => name === 'mysql'))('MySQL', (engine) => {
  test('takes bits, sets, shapes and a key of zero', () => {
    const shapes = keyedTable('t', [column('bits', 'bit(3)'), column('s', "set('a','b')"), column('g', 'linestring')]);
    return replayed(engine, undefined, [withRows(shapes, [[0, '101', 'a,b', 'LINESTRING(0 0,1 2)']])], async (db) => {
      const rows = await db.query('select id, bits + 0 as bits, s, st_astext(g) as g from t');
      expect(rows).toEqual([{ id: 0, bits: 5, s: 'a,b', g: 'LINESTRING(0 0,1 2)' }]);
    });
  });

  test("gives a reference its parent's type, and lets a draft take a table's place again and again", () =>
    withDatabase(engine, 'create table owners (id bigint unsigned primary key)', async (db) => {
      const owners = table('owners', [{ name: 'id', type: parseType('bigint unsigned'), nullable: false }]);
      const pets = keyedTable('pets', [column('owner_id', 'int')], { owner_id: 'owners' });
      pets.checks.push({ name: 'positive', expression: 'owner_id > 0' });
      const create = (name) =>
        dialectNamed('mysql').createTables([{ ...pets, name }], FORMAT_RULES, { existing: [owners] })[0];
      const swap = `${create('draft')}; rename table pets to old, draft to pets; drop table old`;
      await db.execute(`${create('pets')}; ${swap}; ${swap}`);
      await expect(db.execute('insert into pets (owner_id) values (1)')).rejects.toThrow(/foreign key/);
    }));
});
