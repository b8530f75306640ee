import { describe, expect, test } from 'vitest';
import { argumentValue, parseCount } from '../../src/format/argument-value.ts';
import { parseFormat } from '../../src/format/parse.ts';
import { printCall } from '../../src/format/print.ts';
import { reprinted } from './support.ts';

const sourceOf = (source: string): any => parseFormat(`a##${source}`).columns[0].source;
const valuesOf = (args: string, params = {}) => sourceOf(`g#${args}`).args.map((arg) => argumentValue(arg, params));

describe('blocks', () => {
  test('a column has a name, a type, a source and arguments', () => {
    const text = "name#varchar2(50)#person.name@birthday#date#person.birthday#'senior'";
    expect(parseFormat(text).columns).toMatchObject([
      { name: 'name', type: { text: 'varchar2(50)' }, source: { kind: 'call', name: 'person.name', args: [] } },
      {
        name: 'birthday',
        span: { offset: text.indexOf('birthday'), length: 8 },
        source: { name: 'person.birthday', args: [{ kind: 'string', value: 'senior' }] },
      },
    ]);
  });

  test('the words after a type are no part of it', () => {
    const [key, other] = parseFormat(
      'a#double precision PRIMARY KEY@b#int unsigned unique not null check (b > 0) hidden',
    ).columns;
    expect(key).toMatchObject({ type: { text: 'double precision' }, primaryKey: true });
    expect(other).toMatchObject({ type: { text: 'int unsigned' }, unique: true, notNull: true, hidden: true });
    expect(other.checks).toMatchObject([{ text: 'b > 0', expression: { kind: 'compare' } }]);
  });

  test('each clause lands in its place', () => {
    const format = parseFormat(`rows(10k) @ unique(a, "b c") @ primary key(a) @ check(a < 9)
      foreign key(a, b) references shop."my orders"(x, y) @ transform(mask.names, 'x*', keep => true)`);
    expect(format).toMatchObject({
      rows: { kind: 'number', text: '10000' },
      uniqueKeys: [{ columns: ['a', 'b c'] }],
      primaryKey: { columns: ['a'] },
      checks: [{ text: 'a < 9' }],
      foreignKeys: [{ columns: ['a', 'b'], table: 'shop.my orders', parentColumns: ['x', 'y'] }],
      transforms: [{ name: 'mask.names', args: [{ value: 'x*' }], named: { keep: { value: 'true' } } }],
    });
  });

  test.each([
    ['a#int -- one # @\n\n  -- two\n@b#text@', 'a#int\nb#text'],
    [' a # int # core.integer # 1 , 9 ', 'a#int#core.integer#1, 9'],
    ['a#int\r\nb#text#~x\r\nc##=a + 1\r\n', 'a#int\nb#text#~x\nc##=a + 1'],
    ['a##choice#x,\n  y, -- more\n  z\nb#', 'a##choice#x, y, z\nb#'],
    ['a#int##', 'a#int'],
    ["a##choice#’90s, 'x y', ‘z'", "a##choice#'’90s', 'x y', z"],
    ["a##choice#5''x, '’90s'", "a##choice#'5''''x', '’90s'"],
    ['"two\n“lines"#int', '"two\n“lines"#int'],
    ['a#int null', 'a#int'],
    ['a#not null', 'a#not null'],
    [
      '`order id`#int@"say ""#@--"""#text@größe#int@名前#text',
      '"order id"#int\n"say ""#@--"""#text\ngröße#int\n名前#text',
    ],
    ['rows#int@check#int@unique#int', 'rows#int\ncheck#int\nunique#int'],
    ["a#enum('#', '@', '--', 'not null')", "a#enum('#', '@', '--', 'not null')"],
    ['ROWS (1_000)@a#int@PRIMARY KEY (a)', 'a#int\nprimary key(a)\nrows(1000)'],
    ['rows(param(n, 2k))', 'rows(param(n, 2000))'],
    ["check(a like '%@%' -- mail\n  or a is null)", "check(a like '%@%' -- mail\n  or a is null)"],
    ['foreign key (a) references s."t u" (b)', 'foreign key(a) references s."t u"(b)'],
    ['transform(trim)', 'transform(trim)'],
  ])('%j prints as %j', (text, printed) => expect(reprinted(text)).toBe(printed));
});

describe('sources', () => {
  test.each([
    'person.birthday#senior',
    'faker.airline.flightNumber#length => 4',
    'sequence#700, 12..56',
    "sequence#'2017-04-18 08:00', 2..7, seconds",
    'ref#customers.id',
    'ref#shop.customers.id, distribution => uniform',
    'ref#customers.id, distribution => zipf(1.1)',
    'ref#orders.id, per => 1..7',
    'ref#orders.id, per => [2:0.1, 3:0.3, 4:0.6]',
    'choice#gold:1, silver:3',
    'choice#1:60, 2:25',
    String.raw`regex#E'a\nb', 2`,
    "mask#'AA000-A0000'",
    String.raw`regex#'\d{3}#@--'`,
    "from#'data/cities.csv', name",
    "from#query => 'select ''a'' -- # @', column => a, order => true",
    'default',
    'null',
    '~SCOTT',
    "~'a@example.com'",
    "~''",
    '~x, nulls => 0.5',
    '=quantity * item_id.price',
    '=upper(person.name()), unique => true',
    '=sum(order_lines.line_total) + row_number() / row_count()',
    "=json_object('a', repeat(1, 3, cycle(1, 2)), 'b', format('%07d', 1))",
    "=(doc #>> '{a}')",
    'web.slug#%%title%%, nulls => 0.1, unique => true, group => shipping',
    'core.integer#param(low, 1)..param(high)',
  ])('%s prints as it is written', (source) => expect(reprinted(`a##${source}`)).toBe(`a##${source}`));

  test.each([
    ["~O'Brien", "O'Brien"],
    ["~'O''Brien'", "O'Brien"],
    ['~O’Brien', 'O’Brien'],
    ['~Smith, John', 'Smith, John'],
    ['~call (a@b #1)', 'call (a@b #1)'],
    ['~007 -- a comment', '007'],
    [String.raw`~E'a\nb'`, 'a\nb'],
    ['~‘a@b’', 'a@b'],
    ["~E'a@‘b’'", 'a@‘b’'],
  ])('%s is the fixed text %j', (source, text) => {
    expect(sourceOf(source)).toMatchObject({ kind: 'fixed', text });
    reprinted(`a##${source}`);
  });

  test.each([
    ['core.integer(1, 9)', 'core.integer#1, 9'],
    ['core.integer(1, 9), nulls => 0.1', 'core.integer#1, 9, nulls => 0.1'],
    ['REF#"my table".id, PER => 2', "ref#'my table.id', per => 2"],
    ['mask#000', "mask#'000'"],
    ['mask#100', "mask#'100'"],
    ['choice#‘a, b’, “c”', "choice#'a, b', c"],
    [`template#'{"n": "{{integer(1, 9)}}"}'`, "=json_object('n', core.integer(1, 9))"],
  ])('%s is %s', (source, printed) => expect(reprinted(`a##${source}`)).toBe(`a##${printed}`));
});

describe("TESTDATA_NINJA's spellings", () => {
  test.each([
    ['person.birthday#senior', 'person.birthday#senior'],
    ["person.birthday#''senior''", 'person.birthday#senior'],
    ['person.birthday#‘’senior’’', 'person.birthday#senior'],
    ['person_random.r_name', 'person.name'],
    ["PERSON_RANDOM.R_BIRTHDAY#'teen'", 'PERSON.BIRTHDAY#teen'],
    ['^numiterate~700~12¤56', 'sequence#700, 12..56'],
    ['^numiterate', 'sequence#1, 1..5'],
    ['^datiterate~24062017-13:32:00~seconds¤1¤4', "sequence#'2017-06-24 13:32:00', 1..4, seconds"],
    ['^datiterate~01022017-00:00:00~years¤1¤2', "sequence#'2017-02-01 00:00:00', 1..2, years"],
    ['^datiterate', 'sequence#now, 1..5, minutes'],
    ['£customer¤id', 'ref#customer.id'],
    ['£customer¤id¤simple¤1', 'ref#customer.id, per => 1'],
    ['£customer¤id¤range¤2,7', 'ref#customer.id, per => 2..7'],
    ['£customer¤id¤weighted¤2~0.1^3~0.3^4~0.6', 'ref#customer.id, per => [2:0.1, 3:0.3, 4:0.6]'],
    ['£customer¤id¤range¤2,7, nulls => 0.1', 'ref#customer.id, per => 2..7, nulls => 0.1'],
    ['sysdate', 'time.now'],
    ['dbms_random.value', 'core.float#0, 1'],
    ['dbms_random.value#low => 5, high => 9', 'core.float#5, 9'],
    ["dbms_random.string#'A',15", "regex#'[A-Za-z]{15}'"],
    ["dbms_random.string#''x'', 3", "regex#'[A-Z0-9]{3}'"],
  ])('%s is %s', (theirs, ours) => expect(reprinted(`a##${theirs}@b#int`)).toBe(`a##${ours}\nb#int`));
});

describe('arguments', () => {
  test.each([
    ['1, -2.5, 1e3, 1_000, .5', [1, -2.5, 1000, 1000, 0.5]],
    ['9223372036854775807, 0.12345678901234567890, 007', ['9223372036854775807', '0.12345678901234567890', '007']],
    ["TRUE, false, null, 'null'", [true, false, null, 'null']],
    ["New York, 'a, b', '', 2020-01-31 17:30, 09:00:00", ['New York', 'a, b', '', '2020-01-31 17:30', '09:00:00']],
    [
      '-5..-1, 0.5 .. 1.5',
      [
        { min: -5, max: -1 },
        { min: 0.5, max: 1.5 },
      ],
    ],
    ["[a, [1]], [], '09:00':2, 10: 30", [['a', [1]], [], { value: '09:00', weight: 2 }, { value: 10, weight: 30 }]],
    ['%%first name%%, zipf(1.1), ../up.csv', [{ column: 'first name' }, { name: 'zipf', args: [1.1] }, '../up.csv']],
  ])('%s', (args, values) => {
    expect(valuesOf(args)).toEqual(values);
    reprinted(`a##g#${args}`);
  });

  test('a param takes its default, or what is set, in the shape that was typed', () => {
    const args = 'param(n, 5), param(zip, x), param(steps, 1)';
    expect(valuesOf(args)).toEqual([5, 'x', 1]);
    expect(valuesOf(args, { n: '7', zip: '10115', steps: '2..3' })).toEqual([7, '10115', { min: 2, max: 3 }]);
    expect(valuesOf('param(mail)', { mail: 'a@b, c' })).toEqual(['a@b, c']);
    expect(() => valuesOf('param(constructor)')).toThrow('The parameter constructor has no value.');
  });

  test('printCall spells inputs so that they read back', () => {
    const inputs = { min: 1e21, at: '09:00', word: 'null', on: true, span: { min: 1, max: 2 }, list: ["it's", null] };
    const { named } = sourceOf(printCall('g', inputs));
    const read = Object.entries(named).map(([key, value]: [string, any]) => [key, argumentValue(value, {})]);
    expect(Object.fromEntries(read)).toEqual({ ...inputs, min: '1e+21' });
  });

  test('a count is a whole number in any common spelling', () => {
    const counts = ['0', '1_000', '1,000', '10K', '2.5m', '1e6'];
    expect(counts.map(parseCount)).toEqual([0, 1000, 1000, 10_000, 2_500_000, 1_000_000]);
    expect(['', '-1', '1.5', '1.000', '1,00', '1e99', 'k'].filter((text) => parseCount(text) !== undefined)).toEqual(
      [],
    );
  });
});
