import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { decodeText } from '../../src/format/decode.ts';
import { readRecords } from '../../src/format/records.ts';
import { failureOf, saying } from './support.ts';

const read = (text: string, name = 'f.csv', options = {}) => readRecords(Buffer.from(text), name, options);
const latin1 = (text: string) => Buffer.from(text, 'latin1');

describe('text', () => {
  const TEXT = '£t¤id\nZürich’s 5 €\n';
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');

  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16', utf16(`\ufeff${TEXT}`)],
    ['UTF-16, big end first', utf16(`\ufeff${TEXT}`).swap16()],
    ['UTF-16 without a mark', utf16(TEXT)],
    ['Windows-1252', latin1('£t¤id\nZürich\x92s 5 \x80\n')],
    ['CRLF and Ctrl-Z', Buffer.from(`${TEXT.replaceAll('\n', '\r\n')}\x1a`)],
    ['CR alone', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ])('in %s reads the same', (_, bytes) => expect(decodeText(bytes, 'f')).toBe(TEXT));

  test('loses a Markdown fence, and keeps its line numbers', () => {
    expect(decodeText(Buffer.from('```json\n{}\n```\n'), 'f')).toBe('\n{}\n');
  });

  test.each([
    ['neither UTF-8 nor Windows-1252, to judge by line 2', latin1('city\n\xcc\xee\xf1\xea\xe2\xe0')],
    ['damaged or in another encoding', Buffer.concat([Buffer.from('Zürich\n'), latin1('Köln')])],
    ['a workbook', latin1('PK\x03\x04\x14\0')],
    ['compressed with gzip', gzipSync('a,b')],
    ['binary data', latin1('some text and then a \0 in it')],
  ])('is refused as %s', (cause, bytes) => {
    expect(failureOf(() => decodeText(bytes, 'f'))).toMatchObject({
      code: 'file',
      message: expect.stringContaining(cause),
    });
  });
});

describe('CSV records', () => {
  test.each([
    ['commas', 'city,zip\n"Bonn, Süd",007\nUlm,\n'],
    ['semicolons', 'city;zip\nBonn, Süd;007\nUlm;'],
    ['tabs', 'city\tzip\nBonn, Süd\t007\nUlm\t\n'],
    ["Excel's sep line", 'sep=^\ncity^zip\nBonn, Süd^007\nUlm^\n'],
    ['a title', 'Cities, as of May\n\ncity;zip\nBonn, Süd;007\nUlm;\n'],
    ['a title in the first cell', 'Cities,\ncity,zip\n"Bonn, Süd",007\nUlm,\n'],
    ['blank rows and columns', '\n,city,zip,\n,,,\n,"Bonn, Süd",007,\n\n,Ulm,,\n,,,\n'],
    ['spaces and a short row', 'city , zip\n "Bonn, Süd", 007 \nUlm\n'],
    ['a Markdown fence', '```csv\ncity,zip\n"Bonn, Süd",007\nUlm,\n```\n'],
  ])('with %s', (_, text) => {
    expect(read(text)).toEqual({
      columns: ['city', 'zip'],
      rows: [
        ['Bonn, Süd', '007'],
        ['Ulm', null],
      ],
    });
  });

  test('of one column keep their commas, quotes and line breaks', () => {
    expect(read('name\nAnn\nLee, Bo\n"a ""b""\nc"\n5" disk').rows.flat()).toEqual([
      'Ann',
      'Lee, Bo',
      'a "b"\nc',
      '5" disk',
    ]);
  });

  test('may end in a record called Total', () => {
    expect(read('firm,n\nEsso,1\nShell,2\nTotal,4').rows).toHaveLength(3);
  });

  test.each([
    ['', 'line 1: The file is empty.'],
    ['a,b\n1,2\n\n3,4,5\n6,7', 'line 4: This row has 3 fields, but the header has 2.'],
    ['a,b\n1,2\n"3,4\n5,6', 'line 3: A quote in this row is never closed.'],
    ['a,a\n1,2', 'line 1: The header names a twice.'],
    ['a,b\nx,0.1\ny,0.2\nTotal,0.3', 'line 4: This row is the total of the others.'],
  ])('%j is refused', (text, message) => expect(saying(failureOf(() => read(text)))).toContain(`f.csv, ${message}`));

  test('cannot be split at a quote', () => {
    expect(failureOf(() => read('a', 'f.csv', { delimiter: '"' })).code).toBe('usage');
  });
});

describe('JSON records', () => {
  const [first, second] = ['{"b": 9223372036854775807, "1": {"x": [0.5]}}', '{"c": true, "b": ""}'];

  test.each([
    ['f.json', `[${first}, ${second}]`],
    ['f.json', `{"data": [${first}, ${second},]}`],
    ['f.ndjson', `${first}\n\n${second}\n`],
    ['f.txt', `[${first}, ${second}]`],
  ])('in %s as %j keep their order and every digit', (name, text) => {
    expect(read(text, name)).toEqual({
      columns: ['b', '1', 'c'],
      rows: [
        ['9223372036854775807', { x: [0.5] }, null],
        ['', null, true],
      ],
    });
  });

  test('that are no objects make one column', () => {
    expect(read('["a", 1]', 'f.json')).toEqual({ columns: ['value'], rows: [['a'], [1]] });
  });

  test('are refused with their line', () => {
    expect(failureOf(() => read('[\n{"a": NaN}]', 'f.json')).message).toBe(
      'f.json, line 2: Expected a JSON value, but found NaN.',
    );
  });
});
