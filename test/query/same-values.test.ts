import { readFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { parse } from 'csv-parse/sync';
import ExcelJS from 'exceljs';
import { parquetReadObjects } from 'hyparquet';
import { expect, test } from 'vitest';
import { openExport } from '../../src/app/export.ts';
import { fill } from '../../src/app/fill.ts';
import { openWorkspace } from '../../src/app/workspace.ts';
import { project } from '../support/cli.ts';

const FORMAT = `id#integer primary key
name#varchar(60) not null#person.name
email#varchar(90) not null unique#web.email
remark#varchar(30)#choice#'say "hi", now', 'back\\slash', '=1+1', '東京', nulls => 0.2
ticket#bigint#core.integer#9223372036854774000, 9223372036854775807
price#decimal(8,2)#core.decimal#1, 500
ratio#double precision#core.float
paid#boolean#core.bool
born#date#person.birthday
seen#timestamp#time.past`;

const text = (value) => String(value);
const number = (value) => Number(value);
const instant = (value) => (value instanceof Date ? value : new Date(`${value}`.replace(' ', 'T').replace(/Z?$/, 'Z')));

/** Each reader has its own way to hold a value, so all are brought to one. */
const MEANINGS = {
  id: number,
  name: text,
  email: text,
  remark: text,
  ticket: text,
  price: (value) => Number(value).toFixed(2),
  ratio: number,
  paid: (value) => ['1', 'true'].includes(String(value)),
  born: (value) => (value instanceof Date ? value.toISOString().slice(0, 10) : value),
  seen: (value) => Math.round(instant(value).getTime() / 1000),
};

const meant = (rows) =>
  rows.map((row) =>
    Object.entries(MEANINGS).map(([name, read]) => ((row[name] ?? '') === '' ? null : read(row[name]))),
  );

const stored = (db) => db.prepare('select * from sales order by id').safeIntegers().all();
const exactJson = (json: string) => JSON.parse(json.replace(/:(\d{19})/g, ':"$1"'));

async function sheetRows(file: string) {
  const [sheet] = (await new ExcelJS.Workbook().xlsx.readFile(file)).worksheets;
  const [names, ...rows] = sheet.getSheetValues().slice(1) as unknown[][];
  return rows.map((row) => Object.fromEntries(names.flatMap((name, at) => [[name, row[at]]])));
}

test('for one seed, fill, query and the exports hold the same values', async () => {
  const { dir, path, read, ok } = project({ 'seeder/sales.format': FORMAT });
  const workspace = await openWorkspace({ dir: 'seeder', cwd: dir });
  const run = { names: ['sales'], rows: 300, seed: 7 };
  const db = new Database(':memory:');
  await fill(workspace, { ...run, db });
  for (const as of ['sql', 'csv', 'json', 'xlsx', 'parquet']) {
    const job = await openExport(workspace, { ...run, as, options: as === 'sql' ? { dialect: 'sqlite' } : {} });
    await job.toPath(path(`out.${as}`));
    await job.dispose();
  }
  const queried = (await ok('query', 'select * from sales(300, 7)')).stdout;
  const file = new Uint8Array(readFileSync(path('out.parquet'))).buffer;
  const doors = {
    query: parse(queried, { columns: true }),
    sql: stored(new Database(':memory:').exec(read('out.sql'))),
    csv: parse(read('out.csv'), { columns: true }),
    json: exactJson(read('out.json')),
    xlsx: await sheetRows(path('out.xlsx')),
    parquet: await parquetReadObjects({ file }),
  };
  const filled = meant(stored(db));
  expect(filled).toHaveLength(300);
  expect(filled.flat()).not.toContain(Number.NaN);
  for (const [door, rows] of Object.entries(doors)) expect(meant(rows), door).toEqual(filled);
  expect(queried).toBe(read('out.csv'));
});
