// For a long run: npm run fuzz
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { argumentValue } from '../../src/format/argument-value.ts';
import { formatFromFile } from '../../src/format/from-file.ts';
import { parseFormat } from '../../src/format/parse.ts';
import { printCall, printName } from '../../src/format/print.ts';
import { readRecords } from '../../src/format/records.ts';
import { SeederError } from '../../src/schema/errors.ts';
import { reprinted } from './support.ts';

const numRuns = Number(process.env.SEEDER_FUZZ_RUNS ?? 2000);
const TIMEOUT = 60_000 + numRuns * 10;
const check = <T>(inputs: fc.Arbitrary<T>, holds: (input: T) => void) =>
  fc.assert(fc.property(inputs, holds), { seed: Number(process.env.SEEDER_FUZZ_SEED ?? 1), numRuns });

const PIECES = [
  ...'#@,:;|()[]{}\'"`~=^£¤%\\/$.-_ \t\n\r0179aeé’‘“”😀',
  ...`-- .. => %% '' "" /* */ <<< >>> {{ }} e' $$ 09:00 1e9 null true rows( check( param( unique ref nulls per`.split(
    ' ',
  ),
  ...'primary key|not null|__proto__|repeat(1, 2)|low=|format=|ENUM'.split('|'),
];
const scrap = fc.array(fc.constantFrom(...PIECES), { maxLength: 3 }).map((pieces) => pieces.join(''));

/** A valid text with a few parts cut out or put in, which gets much further than noise does. */
function damaged(texts: string[]): fc.Arbitrary<string> {
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(6), scrap), { minLength: 1, maxLength: 3 });
  return fc.tuple(fc.constantFrom(...texts), edits).map(([original, changes]) =>
    changes.reduce((text, [place, cut, put]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + put + text.slice(at + cut);
    }, original),
  );
}

/** Each text gives a result that passes `verify`, or an error that points into it. Both must be common. */
function fuzz<T>(texts: string[], read: (text: string) => T, verify: (result: T) => void): void {
  let accepted = 0;
  check(damaged(texts), (text) => {
    let result: T;
    try {
      result = read(text);
    } catch (error) {
      if (!(error instanceof SeederError)) throw error;
      expect(error.position?.offset, error.message).toBeLessThanOrEqual(text.length);
      return;
    }
    accepted++;
    verify(result);
  });
  expect(accepted / numRuns).toBeGreaterThan(0.05);
  expect(accepted / numRuns).toBeLessThan(0.95);
}

const FORMATS = ['sources', 'clauses', 'ninja'].flatMap((name) =>
  readFileSync(new URL(`fixtures/${name}.format`, import.meta.url), 'utf8').split('\n'),
);
const CSV = [
  'id:long,when\n<<<ID|low=5|high=9|format=%03d>>>,<<<DATE|low=2020-01-01|format=dd/MM/yyyy|nulls=.5>>>\n',
  'a;b:double\nx-<<<ENUM|values=a^b>>> <<<LONG|high=9>>>;<<<DOUBLE|low=1.5|format=%.2f>>>\n"y;z";2\n',
  'Title\n\nname,n\n"Ann ""A""",1\nBo,\n',
];
const JSON_TEXTS = [
  '{"a": "{{integer(1, 9)}}", "b": {"c": ["{{repeat(1, 2)}}", "x {{person.name()}}"]}, "d": -1.5e3}',
  `["{{repeat(2)}}", {"a": "{{choice('x', 'y')}}", "b": "{{a}}"}, {"a": null, "c": "\\u00e9\\n"}]`,
  '{"a": 1}\n{"a": true} // two\n',
];

test('formats', () => fuzz(FORMATS, (text) => parseFormat(text).text, reprinted), TIMEOUT);

test.each([
  ['t.csv', CSV],
  ['t.json', JSON_TEXTS],
])(
  'templates and records in %s',
  (name, texts) => {
    fuzz(texts, (text) => formatFromFile(Buffer.from(text), name), reprinted);
    fuzz(
      texts,
      (text) => readRecords(Buffer.from(text), name),
      ({ columns, rows }) => expect(rows.filter((row) => row.length !== columns.length)).toEqual([]),
    );
  },
  TIMEOUT,
);

test(
  'any name and any text survive printing',
  () =>
    check(fc.tuple(scrap, scrap, scrap), ([start, first, second]) => {
      const [name, texts] = [`${start}x`, [first, second]];
      const [column]: any[] = parseFormat(`${printName(name)}##${printCall('g', { texts })}`).columns;
      expect([column.name, argumentValue(column.source.named.texts, {})]).toEqual([name, texts]);
    }),
  TIMEOUT,
);
