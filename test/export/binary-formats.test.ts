import ExcelJS from 'exceljs';
import { strFromU8, unzipSync } from 'fflate';
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import { describe, expect, test } from 'vitest';
import { exportStream } from '../../src/export/stream.ts';
import {
  AWKWARD_NAME,
  AWKWARD_TEXTS,
  bytesOf,
  column,
  exporter,
  inBatches,
  kinds,
  sourceOf,
  table,
  textRecords,
  texts,
  withRows,
} from './fixtures.ts';

describe('xlsx', () => {
  const read = async (...tables) => new ExcelJS.Workbook().xlsx.load(await bytesOf('xlsx', sourceOf(...tables)));
  const oneColumn = (name, type, ...values) =>
    withRows(
      table(name, [column('a', type)]),
      values.map((value) => [value]),
    );

  test('holds texts as texts, and no formula', async () => {
    const [sheet] = (await read(texts)).worksheets;
    const cells = AWKWARD_TEXTS.map((_, at) => sheet.getCell(at + 2, 2).text);
    expect([sheet.getCell('B1').value, ...cells]).toEqual([AWKWARD_NAME, ...AWKWARD_TEXTS]);
    sheet.eachRow((row) => row.eachCell((cell) => expect(cell.formula).toBeUndefined()));
  });

  test('holds numbers and dates as such, unless Excel would change them', async () => {
    const book = await read(kinds, oneColumn('old', 'date', '1850-01-01'));
    expect(book.worksheets[0].getRow(2).values.slice(1, 10)).toEqual([
      -7,
      '9223372036854775807',
      -12.5,
      '12345678901234567890.1234',
      0.1,
      true,
      new Date('1950-02-28T00:00:00Z'),
      '23:59:01',
      new Date('2040-01-31T23:59:00.125Z'),
    ]);
    expect(book.worksheets[0].getCell('C2').numFmt).toBe('0.00');
    expect(book.worksheets[1].getCell('A2').value).toBe('1850-01-01');
  });

  test('escapes control characters, and what looks like such an escape', async () => {
    const files = unzipSync(await bytesOf('xlsx', sourceOf(oneColumn('t', 'text', 'a\u0001_x0041_'))));
    expect(strFromU8(files['xl/worksheets/sheet1.xml'])).toContain('a_x0001__x005F_x0041_');
  });

  test('gives each sheet a name that Excel takes, and reaches past column Z', async () => {
    const wide = table(
      'wide',
      Array.from({ length: 28 }, (_, at) => column(`c${at}`, 'int')),
    );
    const named = ['a/b<', 'A:B<', 'x'.repeat(40), 'x'.repeat(41), 'History'].map((name) => oneColumn(name, 'int', 1));
    const { worksheets } = await read(withRows(wide, []), ...named);
    expect(worksheets.map(({ name }) => name)).toEqual([
      'wide',
      'a_b<',
      'A_B<_2',
      'x'.repeat(31),
      `${'x'.repeat(29)}_2`,
      'History_',
    ]);
    expect(worksheets[0].getCell('AB1').value).toBe('c27');
  });

  test('refuses too many rows before it starts, and a text that no cell holds', async () => {
    const start = (count) => exportStream(sourceOf({ ...texts, count }), exporter('xlsx'), {}).destroy();
    expect(() => start(1_048_575)).not.toThrow();
    expect(() => start(1_048_576)).toThrow(/a sheet holds 1048575/);
    await expect(read(oneColumn('t', 'text', 'x'.repeat(32_768)))).rejects.toThrow(/t\.a: .*32767/);
  });
});

describe('parquet', () => {
  const fileOf = async (source) => new Uint8Array(await bytesOf('parquet', sourceOf(source))).buffer;
  const read = async (source) => parquetReadObjects({ file: await fileOf(source), utf8: false });

  test('reads back', async () => {
    expect(await read(texts)).toEqual(textRecords);
    expect(await read(withRows(texts.table, []))).toEqual([]);
    const [row, nulls] = await read(kinds);
    expect(row).toMatchObject({
      small: -7,
      big: 9223372036854775807n,
      price: -12.5,
      ratio: 0.1,
      flag: true,
      day: new Date('1950-02-28T00:00:00Z'),
      moment: new Date('2040-01-31T23:59:00.125Z'),
      blob: new Uint8Array([0, 255, 0x5c, 0x27]),
      doc: expect.stringContaining('9007199254740993'),
    });
    expect(new Set(Object.values(nulls))).toEqual(new Set([null]));
  });

  test('keeps every digit of a wide decimal', async () => {
    const file = await fileOf(kinds);
    // The reader makes floats of decimals, unless it takes them for plain bytes.
    const metadata = parquetMetadata(file);
    for (const element of metadata.schema) if (element.name === 'wide') element.converted_type = undefined;
    const [{ wide }] = await parquetReadObjects({ file, metadata, columns: ['wide'], utf8: false });
    expect(BigInt(`0x${Buffer.from(wide).toString('hex')}`)).toBe(123456789012345678901234n);
  });

  test('writes row groups as it goes', async () => {
    const columns = Array.from({ length: 50 }, (_, at) => column(`c${at}`, 'int'));
    const rows = Array.from({ length: 6000 }, (_, at) => columns.map(() => at));
    const file = await fileOf(withRows(table('t', columns), rows, { batches: () => inBatches(rows, 999) }));
    expect(parquetMetadata(file).row_groups).toHaveLength(2);
    expect(await parquetReadObjects({ file, columns: ['c49'] })).toEqual(rows.map(([c49]) => ({ c49 })));
  });
});
