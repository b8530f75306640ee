import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { eventually, type Served, serve } from '../server/serving.ts';
import { engines, type TestDatabase } from '../support/databases.ts';
import { CHROMIUM, launch } from './browser.ts';

const postgres = engines.find(({ name }) => name === 'postgres');
const DDL = `
  CREATE TABLE owners (id serial PRIMARY KEY, email text NOT NULL UNIQUE);
  CREATE TABLE pets (id serial PRIMARY KEY, owner_id integer NOT NULL REFERENCES owners, kind text);`;

describe.skipIf(!CHROMIUM || !postgres)('the page', () => {
  let browser: Browser;
  let db: TestDatabase;
  let server: Served;
  let page: Page;
  let troubles: string[];
  beforeAll(async () => {
    db = await (postgres ?? expect.fail()).create(DDL);
    [browser, server] = await Promise.all([launch(), serve(['--db', db.url])]);
  });
  afterAll(async () => {
    await Promise.all([browser.close(), server.stop()]);
    await db.drop();
  });
  beforeEach(async () => {
    troubles = [];
    page = await browser.newPage();
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('console', (message) => message.text().includes('Security Policy') && troubles.push(message.text()));
    page.on('request', (request) => request.url().startsWith(server.url) || troubles.push(request.url()));
    await page.goto(server.url);
  });
  afterEach(async () => {
    await page.close();
    expect(troubles).toEqual([]);
  });

  const field = (label: string) => page.getByLabel(label, { exact: true });
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const cells = () => page.getByRole('table', { name: 'Rows' }).getByRole('cell').allTextContents();
  const count = async (from: string) => (await db.query(`SELECT count(*) AS n FROM ${from}`))[0].n;

  test('builds test_days in the grid, previews, saves and downloads it, and fills PostgreSQL', async () => {
    await field('Table').fill('test_days');
    await press('Add column');
    await page.keyboard.type('name');
    await page.keyboard.press('Tab');
    await page.keyboard.type('varchar2(50)');
    await press('Choose a generator for column 1');
    await page.keyboard.type('person.name');
    await page.keyboard.press('Enter');
    await press('Add column');
    await field('Name of column 2').fill('birthday');
    await field('Type of column 2').fill('date');
    await press('Choose a generator for column 2');
    await field('Search generators').fill('birthday');
    await field('ageGroup').selectOption('senior');
    await press('Use');
    const format = 'name#varchar2(50)#person.name\nbirthday#date#person.birthday#senior\n';
    expect(await field('Format text').inputValue()).toBe(format);

    await press('Save');
    await page.getByText('Saved test_days.').waitFor();
    expect(readFileSync(join(server.dir, 'seeder/test_days.format'), 'utf8')).toBe(format);
    const csv = await server.cli('export', 'test_days', '--rows', '500', '--as', 'csv');
    const rows = csv.trim().split(/\r?\n/).slice(1);
    await eventually(async () => expect(await cells()).toEqual(rows.slice(0, 10).join().split(',')));
    await press('DDL');
    await press('oracle');
    await page.getByText('"NAME" VARCHAR2(50').waitFor();

    await press('Download…');
    await field('Rows').fill('500');
    const [download] = await Promise.all([page.waitForEvent('download'), press('Download')]);
    expect(download.suggestedFilename()).toBe('test_days.csv');
    expect(readFileSync(await download.path(), 'utf8')).toBe(csv);

    await press('Database');
    await field('Rows per table').fill('500');
    await page.getByRole('button', { name: 'pets 0 rows +500' }).click();
    await page.getByText('pets per row of owners').waitFor();
    await field('Generator of kind').fill('~cat');
    await page.getByRole('cell', { name: 'cat, cat, cat' }).waitFor();
    await press('Fill');
    await page.getByText('Create test_days beside them?').waitFor();
    await press('Yes');
    await page.getByText('Added 1,500 rows to 3 tables').waitFor();
    const stored = await db.query("SELECT name || ',' || birthday AS line FROM test_days");
    expect(stored.map(({ line }) => line)).toEqual(rows);
    expect(await count("pets WHERE kind = 'cat'")).toBe(500);
    await page.getByRole('button', { name: 'pets 500 rows' }).waitFor();
  });

  test('shows the progress of a fill, and cancels it', async () => {
    const before = await count('owners');
    await press('Database');
    await field('Tables with rows').selectOption('add to');
    await field('Rows per table').fill('5m');
    await press('Fill');
    await page.getByText(/ of [\d,]+ rows in all/).waitFor();
    await press('Cancel the fill');
    await page.getByText('Cancelled. Nothing was written.').waitFor();
    expect(await count('owners')).toBe(before);
  });

  test('keeps the grid and the text in step, with errors at their field, and text as text', async () => {
    const markup = '<b>bold</b>';
    await field('Format text').fill(`-- Notes\nid#integer@note#text#~'${markup}'\nrows(20)\nwho#text#persn.name`);
    await page.getByText('Did you mean person.name?').waitFor();
    expect(await page.locator('input[aria-invalid=true]').getAttribute('aria-label')).toBe('Generator of column 3');
    await press('Delete column 3');
    await press('Move column 1 down');
    await page.keyboard.press('Enter');
    expect(await field('Format text').inputValue()).toBe(`-- Notes\nnote#text#~'${markup}'\nrows(20)\nid#integer\n`);
    await eventually(async () => expect((await cells())[0]).toBe(markup));

    await field('Open a format').selectOption('people');
    await press('Yes');
    await eventually(async () => expect(await field('Name of column 2').inputValue()).toBe('first_name'));
  });

  test('follows the system into the dark, and remembers a choice', async () => {
    const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
    const light = await background();
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.reload();
    expect(await background()).not.toBe(light);
    await press('Use the light theme');
    await page.reload();
    await field('Use the dark theme').waitFor();
    expect(await background()).toBe(light);
  });
});
