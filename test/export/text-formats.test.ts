import { spawnSync } from 'node:child_process';
import { parse } from 'csv-parse/sync';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import type { ExportTable } from '../../src/export/exporter.ts';
import {
  AWKWARD_NAME,
  AWKWARD_TEXTS,
  column,
  kinds,
  sourceOf,
  table,
  textOf,
  textRecords,
  textRows,
  texts,
  withRows,
} from './fixtures.ts';

/** CI has every reader, so there a missing one fails its test. */
const lacks = (command: string) => process.env.CI !== 'true' && spawnSync(command, ['--version']).status !== 0;

/** Runs a program that prints JSON. */
function run([command, ...args]: string[], input: string) {
  const done = spawnSync(command, args, { input, encoding: 'utf8', env: { ...process.env, PYTHONUTF8: '1' } });
  expect(done.error ?? done.stderr).toBe('');
  return JSON.parse(
    done.stdout.replace(/("(?:[^"\\]|\\.)*")|(?<![\d.])\d{16,}/g, (token, text) => text ?? `"${token}"`),
  );
}

const single = (type: string, ...values) =>
  sourceOf(
    withRows(
      table('t', [column('a', type)]),
      values.map((value) => [value]),
    ),
  );

describe('csv and tsv', () => {
  const nullIfBare = (text, { quoting }) => (text === '' && !quoting ? null : text);

  test.each([
    ['csv', {}, ','],
    ['csv', { delimiter: ';', lineEnd: 'crlf', bom: true }, ';'],
    ['csv', { delimiter: '-', quote: 'text' }, '-'],
    ['csv', { delimiter: '\\t', quote: 'all' }, '\t'],
    ['tsv', {}, '\t'],
  ])('%s with %j reads back, with NULL apart from empty text', async (as, options, delimiter) => {
    const read = async (source) => parse(await textOf(as, source, options), { delimiter, bom: true, cast: nullIfBare });
    expect(await read(sourceOf(texts))).toEqual([
      ['id', AWKWARD_NAME],
      ...textRows.map(([id, text]) => [`${id}`, text]),
    ]);
    const [, values] = await read(sourceOf(kinds));
    expect(values.slice(0, 7)).toEqual([
      '-7',
      '9223372036854775807',
      '-12.50',
      '12345678901234567890.1234',
      '0.1',
      'true',
      '1950-02-28',
    ]);
    expect(values.at(-1)).toBe('["a,b",null,"\\""]');
  });

  test('guards formulas only on request, and never numbers', async () => {
    const source = single('text', '=1+1', '-x', ' @a', 'a=b');
    expect(await textOf('csv', source)).toBe('a\n=1+1\n-x\n @a\na=b\n');
    expect(await textOf('csv', source, { escapeFormulas: true })).toBe("a\n'=1+1\n'-x\n' @a\na=b\n");
    expect(await textOf('csv', single('int', -1), { 'escape-formulas': 'true', header: 'false' })).toBe('-1\n');
  });

  test('takes a date format and a word for NULL', async () => {
    const options = { dateFormat: 'dd/MM/yyyy, HH:mm', nullText: 'NULL' };
    expect(await textOf('csv', single('date', '2020-01-31', null), options)).toBe('a\n"31/01/2020, 00:00"\nNULL\n');
    expect(await textOf('csv', single('text', 'NULL'), options)).toBe('a\n"NULL"\n');
  });

  test.each([{ delimiter: '"' }, { delimiter: '' }, { quote: 'some' }, { delimeter: ';' }, { nullText: 'a,b' }])(
    'refuses %j as wrong usage',
    (options) => expect(textOf('csv', sourceOf(texts), options)).rejects.toMatchObject({ code: 'usage' }),
  );
});

describe('json and ndjson', () => {
  const lines = (text: string) =>
    text
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));

  test('read back', async () => {
    expect(JSON.parse(await textOf('json', sourceOf(texts)))).toEqual(textRecords);
    expect(lines(await textOf('ndjson', sourceOf(texts)))).toEqual(textRecords);
    const empty = withRows(kinds.table, []);
    expect(JSON.parse(await textOf('json', sourceOf(empty, texts)))).toEqual({ kinds: [], texts: textRecords });
  });

  test('keep every digit, as numbers or as strings', async () => {
    const text = await textOf('ndjson', sourceOf(kinds));
    expect(text).toContain('"big":9223372036854775807,"price":-12.50,"wide":12345678901234567890.1234');
    expect(lines(text)[0]).toMatchObject({
      moment: '2040-01-31T23:59:00.125Z',
      doc: { list: [1.5, null, true, 'a"$b'] },
    });
    const [quoted] = lines(await textOf('ndjson', sourceOf(kinds), { quoteNumbers: true }));
    expect(quoted).toMatchObject({ small: -7, big: '9223372036854775807', price: '-12.50' });
  });

  const link = (child: ExportTable, rows, parents: number[]) => {
    const indexes = (parent: number) => parents.flatMap((own, at) => (own === parent ? [at] : []));
    return { table: child, indexes, nested: (parent: number) => indexes(parent).map((at) => rows[at]) };
  };
  const [userRows, orderRows, lineRows] = [
    [[1], [2]],
    [[10], [11], [12]],
    [[100], [101]],
  ];
  const [users, orders, items] = Object.entries({ users: userRows, orders: orderRows, items: lineRows }).map(
    ([name, rows]) => withRows(table(name, [column('id', 'int')]), rows),
  );
  users.children = [link(orders, orderRows, [1, 1, -1]), link(users, userRows, [-1, 0])];
  orders.children = [link(items, lineRows, [1, 1])];

  test.each([
    ['json', JSON.parse],
    ['ndjson', lines],
  ])('%s nests children and grandchildren, and tells of rows with no parent', async (as, read) => {
    const notes: string[] = [];
    const source = { ...sourceOf(users, orders, items), onNote: (note) => notes.push(note) };
    expect(read(await textOf(as, source, { nest: true }))).toEqual([
      { id: 1, orders: [] },
      {
        id: 2,
        orders: [
          { id: 10, items: [] },
          { id: 11, items: [{ id: 100 }, { id: 101 }] },
        ],
      },
    ]);
    expect(notes).toEqual([expect.stringContaining('1 of the 3 rows of orders')]);
  });

  test('ndjson refuses tables that do not nest into one', () =>
    expect(textOf('ndjson', sourceOf(users, texts), { nest: true })).rejects.toThrow(/do not nest/));
});

describe('markup', () => {
  const READ_XML = `import sys, json, xml.etree.ElementTree as tree
print(json.dumps({t.get('name'): [{v.tag: v.text or '' for v in r} for r in t] for t in tree.parse(sys.stdin.buffer).getroot()}))`;
  const READ_HTML = `import sys, json, html.parser
cells = []
class Reader(html.parser.HTMLParser):
    def handle_starttag(self, tag, attrs):
        self.open = tag in ('td', 'th')
        if self.open: cells.append('')
    def handle_endtag(self, tag): self.open = False
    def handle_data(self, data):
        if getattr(self, 'open', False): cells[-1] += data
Reader().feed(sys.stdin.read())
print(json.dumps(cells))`;
  const cells = ['id', AWKWARD_NAME, ...textRows.flatMap(([id, text]) => [`${id}`, text ?? ''])];

  test.skipIf(lacks('python3'))('xml reads back, and leaves NULLs out', async () => {
    const read = run(['python3', '-c', READ_XML], await textOf('xml', sourceOf(texts, kinds)));
    const [, name] = Object.keys(read.texts[0]);
    expect(name.replace(/_x(\w{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))).toBe(AWKWARD_NAME);
    expect(read.texts.map((row) => row[name])).toEqual([...AWKWARD_TEXTS, undefined]);
    expect(read.kinds).toMatchObject([{ big: '9223372036854775807', moment: '2040-01-31T23:59:00.125Z' }, {}]);
  });

  test('xml refuses a character that it cannot hold', () =>
    expect(textOf('xml', single('text', 'a\u0001'))).rejects.toThrow(/t\.a: .*control character/));

  test.skipIf(lacks('python3'))('html reads back', async () => {
    expect(run(['python3', '-c', READ_HTML], await textOf('html', sourceOf(texts)))).toEqual(cells);
  });

  test.skipIf(lacks('python3'))('markdown renders to the same texts', async () => {
    const { marked } = await import('marked');
    const page = await marked(await textOf('markdown', sourceOf(texts)));
    expect(run(['python3', '-c', READ_HTML], page.replaceAll('<br>', '&#10;'))).toEqual(cells);
  });
});

describe('line protocol', () => {
  const columns = [
    column('at', 'timestamp'),
    column('room name', 'text'),
    column('n', 'int'),
    column('note', 'text'),
    column('t', 'double'),
  ];
  const rows = [
    ['2020-01-01 00:00:00.5', 'a b,c=d', 3, 'say "hi" \\', 21.5],
    ['1970-01-01 00:00:01', null, null, null, 1],
    ['1970-01-01 00:00:02', 'x', null, null, null],
  ];
  const source = sourceOf(withRows(table('air, inside', columns), rows));

  test('has tags, typed fields and the time', async () => {
    expect(await textOf('influx', source, { tags: 'room name' })).toBe(
      'air\\,\\ inside,room\\ name=a\\ b\\,c\\=d n=3i,note="say \\"hi\\" \\\\",t=21.5 1577836800500000000\n' +
        'air\\,\\ inside t=1 1000000000\n',
    );
    expect(await textOf('influx', source, { measurement: 'm', precision: 's' })).toMatch(
      /\nm t=1 1\nm room\\ name="x" 2\n$/,
    );
  });

  test.each([{ tags: 'rom' }, { time: 'n' }, { tags: 'room name, n, note, t' }])('refuses %j', (options) =>
    expect(textOf('influx', source, options)).rejects.toMatchObject({ code: 'usage' }),
  );
});

describe('source code', () => {
  const PRINT_JS = `const plain = (_, v) => typeof v === 'bigint' ? String(v) : v instanceof Uint8Array ? Buffer.from(v).toString('hex') : v;
console.log(JSON.stringify([texts, kinds, table_2_class], plain));`;
  const odd = withRows(table('2 class', [column('a', 'text'), column('f', 'double')]), [
    ['\0\u001f7\u007f\u2028', 1e21],
  ]);
  const source = sourceOf(texts, kinds, odd);

  for (const [as, command, print] of [
    ['javascript', ['node', '--input-type=module'], PRINT_JS],
    ['typescript', ['node', '--input-type=module'], PRINT_JS],
    ['python', ['python3'], 'import json; print(json.dumps([texts, kinds, table_2_class], default=bytes.hex))'],
    [
      'php',
      ['php'],
      '$kinds[0]["blob"] = bin2hex($kinds[0]["blob"]); echo json_encode([$texts, $kinds, $table_2_class]);',
    ],
    [
      'ruby',
      ['ruby', '-Ku', '-rjson'],
      'KINDS[0]["blob"] = KINDS[0]["blob"].unpack1("H*"); puts [TEXTS, KINDS, TABLE_2_CLASS].to_json',
    ],
    [
      'perl',
      ['perl', '-w', '-MJSON::PP'],
      '$kinds[0]{blob} = unpack("H*", $kinds[0]{blob}); print encode_json([\\@texts, \\@kinds, \\@table_2_class]);',
    ],
  ] as [string, string[], string][]) {
    test.skipIf(lacks(command[0]))(`${as} is read back by ${command[0]}`, async () => {
      const code = await textOf(as, source);
      const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 };
      const runnable = as === 'typescript' ? ts.transpile(code, compilerOptions) : code;
      const [readTexts, [row, nulls], readOdd] = run(command, `${runnable}\n${print}\n`);
      const truth = as === 'perl' ? 1 : true;
      expect(readTexts).toEqual(textRecords);
      expect(row).toMatchObject({ small: -7, big: '9223372036854775807', price: '-12.50', ratio: 0.1, flag: truth });
      expect(row).toMatchObject({ blob: '00ff5c27', tags: ['a,b', null, '"'], moment: '2040-01-31T23:59:00.125Z' });
      expect(row.doc).toMatchObject({ n: '9007199254740993', list: [1.5, null, truth, 'a"$b'] });
      expect(Object.keys(row.doc)).toContain('__proto__');
      expect(new Set(Object.values(nulls))).toEqual(new Set([null]));
      expect(readOdd).toEqual([{ a: '\0\u001f7\u007f\u2028', f: 1e21 }]);
    });
  }
});
