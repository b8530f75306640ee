import { describe, expect, test } from 'vitest';
import { formatFromFile } from '../../src/format/from-file.ts';
import { failureOf, folder, type Records, valuesOf } from '../plugins/support.ts';
import { engines, withDatabase } from '../support/databases.ts';

const files = {
  'ports.csv': 'name,ships,code\nOslo,90,0150\nBergen,9,5003\nBodø,1,8001\noslo,0,0151\n',
  'bars.txt': 'name|note\na|x,y\n',
  'seeder/shapes.json': '{"shapes": [{"sides": 3, "more": {"a": 1}}, {"sides": 4, "more": null}]}',
};
const share = (rows: Records, name: string) => rows.filter((row) => row.name === name).length / rows.length;
const steps = (values: number[]) => new Set(values.slice(1).map((value, at) => value - values[at]));

describe('from', () => {
  test('draws whole records, at random, by weight or in order', async () => {
    const { rows } = await folder(files);
    const random = await rows("name##from#'ports.csv'@zip##from#'ports.csv', code", { rows: 2000 });
    expect(new Set(random.map(({ name, zip }) => name + zip))).toEqual(
      new Set(['Oslo0150', 'Bergen5003', 'Bodø8001', 'oslo0151']),
    );
    expect(share(random, 'Bodø')).toBeCloseTo(0.25, 1);
    const weighted = await rows("name##from#'ports.csv', weight => ships", { rows: 2000 });
    expect([share(weighted, 'Oslo'), share(weighted, 'oslo')]).toEqual([expect.closeTo(0.9, 1), 0]);
    const ordered = await rows("n##from#'ports.csv', ships, order => true@m##from#'ports.csv', ships, group => other");
    expect(valuesOf(ordered, 'n').slice(0, 5)).toEqual([90, 9, 1, 0, 90]);
    expect(valuesOf(ordered, 'm')).not.toEqual(valuesOf(ordered, 'n'));
  });

  test('takes JSON, a delimiter and nulls', async () => {
    const { rows } = await folder(files);
    const format = "sides##from#'shapes.json', order => true@more##from#'shapes.json'";
    expect(
      await rows(`${format}@note##from#'bars.txt', delimiter => '|'@name##from#'ports.csv', nulls => 1`, { rows: 2 }),
    ).toEqual([
      { sides: 3, more: { a: 1 }, note: 'x,y', name: null },
      { sides: 4, more: null, note: 'x,y', name: null },
    ]);
  });

  test('keeps to the weights when values are unique', async () => {
    const { rows } = await folder(files);
    const format = "name##from#'ports.csv', weight => ships, unique => true";
    const firsts = await Promise.all(
      Array.from({ length: 40 }, async (_, seed) => (await rows(format, { seed, rows: 1 }))[0]),
    );
    expect(share(firsts, 'Oslo')).toBeGreaterThan(0.7);
    expect(valuesOf(await rows(format), 'name').sort()).toEqual(['Bergen', 'Bodø', 'Oslo']);
  });

  test.each(engines)('runs a query on $name', async (engine) => {
    const user = await folder();
    const ddl =
      "create table tones (name varchar(9), hertz decimal(5,1)); insert into tones values ('a', 440), ('c', 261.6)";
    await withDatabase(engine, ddl, async (db) => {
      const query = "from#query => 'select * from tones order by name'";
      await user.fill(db, {
        names: ['t'],
        rows: 3,
        formats: { t: `name##${query}, order => true@h##${query}, column => hertz` },
      });
      expect((await db.query('select * from t')).map(({ name, h }) => `${name} ${Number(h)}`)).toEqual([
        'a 440',
        'c 261.6',
        'a 440',
      ]);
      const failure = (sql: string) =>
        failureOf(user.fill(db, { names: ['u'], formats: { u: `name##from#query => '${sql}'` } }));
      expect((await failure('delete from tones returning name')).message).toBe('The query must be a SELECT.');
      expect(await failure('select pitch from tones')).toMatchObject({
        message: expect.stringContaining('pitch'),
        position: { line: 1 },
      });
      expect(await db.query('select * from tones')).toHaveLength(2);
    });
  });
});

test.each([
  ["name##from#'ports.csv', unique => true@rows(4)", /only 3 rows.*ports\.csv/],
  ["a##mask#'A0', unique => true@rows(261)", /only 260 rows/],
  ["a##regex#'[ab]{2}', unique => true@rows(5)", /only 4 rows/],
  ["a#int#from#'ports.csv', name", /name in ports\.csv has values such as 'Oslo'/],
  ["a##from#'ports.csv', name, weight => name", /Record 1 of ports\.csv has the weight/],
  ["a##from#'ports.csv', nmae", /has no column nmae/],
  ["a##from#'nowhere.csv'", /nowhere\.csv could not be read/],
  ["a##from#query => 'select 1'", /needs a database/],
])('%s is refused', async (format, message) => {
  expect((await failureOf((await folder(files)).rows(format))).message).toMatch(message);
});

describe("TESTDATA_NINJA's spellings", () => {
  test('give the values that they name', async () => {
    const format = [
      "born#date#person_random.r_birthday#''senior''@young#date#person_random.r_birthday#child",
      'n#number#^numiterate~700~12¤56@m#number#^numiterate',
      'at#date#^datiterate~24062017-13:32:00~seconds¤1¤4@soon#date#^datiterate@today#date#sysdate',
      "part#number#dbms_random.value@word#varchar2(15)#dbms_random.string#'A',15@who#varchar2(9)#~SCOTT",
    ].join('@');
    const rows = await (await folder()).rows(format, { rows: 600 });
    const seconds = (name: string) => valuesOf(rows, name).map((time) => Date.parse(time) / 1000);
    expect(rows[0]).toMatchObject({
      n: 700,
      m: 1,
      at: '2017-06-24T13:32:00Z',
      soon: '2026-01-01T00:00:00Z',
      who: 'SCOTT',
    });
    const strides = steps(valuesOf(rows, 'n'));
    expect([Math.min(...strides), Math.max(...strides)]).toEqual([12, 56]);
    expect(steps(valuesOf(rows, 'm'))).toEqual(new Set([1, 2, 3, 4, 5]));
    expect(steps(seconds('at'))).toEqual(new Set([1, 2, 3, 4]));
    expect(steps(seconds('soon'))).toEqual(new Set([60, 120, 180, 240, 300]));
    for (const { born, young, today, part, word } of rows) {
      expect([born > '1925' && born <= '1961-01-01', young > '2013', part >= 0 && part <= 1]).toEqual([
        true,
        true,
        true,
      ]);
      expect(`${today} ${word}`).toMatch(/^2026-01-01\S* [A-Za-z]{15}$/);
    }
  });

  test.each([
    ['simple¤1', [1]],
    ['range¤2,7', [2, 3, 4, 5, 6, 7]],
    ['weighted¤2~0.1^3~0.3^4~0.6', [2, 3, 4]],
  ])('£customer¤id¤%s gives each parent its children', async (rule, counts) => {
    const user = await folder({ 'seeder/customer.format': 'id#number#^numiterate~700~12¤56' });
    await user.create('sale', `customer#number#£customer¤id¤${rule}`);
    for (const engine of engines) {
      await withDatabase(engine, undefined, async (db) => {
        await user.fill(db);
        const found = await db.query(
          'select count(customer) as n from customer left join sale on customer = id group by id',
        );
        expect(new Set(valuesOf(found, 'n'))).toEqual(new Set(counts));
      });
    }
  });
});

describe('templates', () => {
  const format = (name: string, text: string, copies?: number) => formatFromFile(Buffer.from(text), name, { copies });

  test.each(engines)('fill a table on $name, with 19 exact digits', async (engine) => {
    const user = await folder();
    const fields = '<<<ID|low=42>>>,<<<LONG|low=9223372036854775800|high=9223372036854775807>>>';
    const day = '<<<DATE|low=2021-05-01 00:00:00|high=2021-05-09 00:00:00|format=dd/MM/yyyy>>>';
    await user.create('t', format('t.csv', `k:unicode,big,day,tag\n${fields},${day},no-<<<ENUM|values=a^b>>>\n`));
    const json =
      '{"up": "{{bool()}}", "list": ["{{repeat(2, 2)}}", "{{integer(7, 7)}}", {"at": "x{{integer(1, 1)}}"}]}';
    await user.create('j', format('j.json', json));
    await withDatabase(engine, undefined, async (db) => {
      await user.fill(db);
      const rows = await db.query('select * from t order by k');
      expect(valuesOf(rows, 'k').slice(0, 2)).toEqual(['0000042', '0000043']);
      expect(new Set(valuesOf(rows, 'big')).size).toBe(8);
      for (const { big, day, tag } of rows)
        expect(`${big} ${day} ${tag}`).toMatch(/^922337203685477580[0-7] 0\d\/05\/2021 no-[ab]$/);
      const [{ list }] = await db.query('select list from j');
      expect(JSON.parse(list)).toEqual([7, { at: 'x1' }, 7, { at: 'x1' }]);
    });
  });

  test('a long plain file is copied as it is', async () => {
    const records = Array.from({ length: 5000 }, (_, n) => ({ word: `w${n}`, n }));
    const text = `word,n:long\n${records.map(({ word, n }) => `${word},${n}\n`).join('')}`;
    expect(await (await folder()).rows(format('t.csv', text, 2))).toEqual([...records, ...records]);
  });

  test('a keyword after a dot needs no quotes', () => {
    expect(format('t.json', `{"a": "on {{time.between('2020-01-01', '2020-02-01')}}"}`)).toContain(' time.between(');
  });
});
