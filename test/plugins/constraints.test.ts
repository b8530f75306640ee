import { describe, expect, test } from 'vitest';
import { project } from '../support/cli.ts';
import { engines, withDatabase } from '../support/databases.ts';
import { documentedPlugins, failureOf, folder, valuesOf } from './support.ts';

const FILE = 'seeder/plugins/date-ranges.ts';
const files = { [FILE]: documentedPlugins()[FILE] };
const DDL = `create table deeds (
  id integer not null primary key,
  signed date not null,
  constraint known_years check (signed between '1800-01-01' and '1900-01-01' or signed between '1970-01-01' and '2010-12-31')
)`;
const ranges = (args: string) => ({
  names: ['deeds'],
  rows: 500,
  formats: { deeds: `signed##shop.dateRanges#${args}` },
});

describe.each(engines)('a plugin under a CHECK on $name', (engine) => {
  test('fills both ranges, redraws what breaks it, and writes nothing when nothing passes', async () => {
    const user = await folder(files);
    await withDatabase(engine, DDL, async (db) => {
      const dates = async () => valuesOf(await db.query('select signed from deeds'), 'signed');
      const error = await failureOf(user.fill(db, ranges("'1700-01-01', '1750-01-01', '2100-01-01', '2200-01-01'")));
      expect(error.message).toMatch(/signed = '\d{4}-.*known_years.*shop\.dateRanges#'1700-01-01'/s);
      expect(await dates()).toEqual([]);

      const inside = await user.fill(db, ranges("range2Min => '1970-01-01', range2Max => '2010-12-31'"));
      expect(inside.warnings).toEqual([]);
      expect(await dates()).toHaveLength(500);
      expect((await dates()).filter((date) => date < '1950').length / 500).toBeCloseTo(0.5, 0.8);

      const beyond = await user.fill(db, ranges("range2Min => '1970-01-01', range2Max => '3000-12-31'"));
      expect(beyond.warnings).toEqual([expect.stringMatching(/\d+ values of shop\.dateRanges.* broke known_years/)]);
      expect(await dates()).toHaveLength(1000);
    });
  });
});

test('the command lists a plugin, and create refuses a minimum after its maximum', async () => {
  const { ok, run } = project(files);
  expect((await ok('generators', 'dateRanges')).stdout).toMatch(/range1Min: date = '1800-01-01'.*date-ranges\.ts/);
  const args = "'1950-01-01', '1900-01-01', '1970-01-01', '1980-01-01'";
  const { status, stderr } = await run('create', 't', `d#date#shop.dateRanges#${args}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining('range1Min is after range1Max')]);
  expect((await run('show', 't')).status).toBe(2);
});

test.each([
  ["d#date#shop.dateRanges#range2Min => '2000-01-01', range2Max => '1990-01-01'", /dateRanges, for t\.d.*min is after/],
  ['d#date#shop.dateRanges', /range2Min is required/],
  ["d#date#shop.dateRanges#range2Min => soon, range2Max => '1990-01-01'", /range2Min.*soon/],
  ["d#int#shop.dateRanges#range2Min => '1980-01-01', range2Max => '1990-01-01'", /type date that d \(int\) cannot/],
])('create refuses %s', async (format, message) => {
  expect((await failureOf((await folder(files)).create('t', format))).message).toMatch(message);
});

test('a failure shows the value that a parameter had', async () => {
  const made = (await folder()).rows('n#int check (n < 5)#core.integer#param(least, 1), 20', {
    params: { least: '10' },
  });
  expect((await failureOf(made)).message).toMatch(/min => '?10/);
});

test('a value that is too long or not unique is redrawn, and counted', async () => {
  const create = () => (draw: any) => 'x'.repeat(draw.random.int(1, 60));
  const { exported } = await folder({}, [{ name: 'my.text', outputs: { text: 'string' }, create }]);
  const { output, warnings } = await exported('a#varchar(40) unique#my.text', { rows: 40 });
  const lengths = valuesOf(JSON.parse(output), 'a').map((text) => text.length);
  expect(lengths.sort((a, b) => a - b)).toEqual(Array.from({ length: 40 }, (_, at) => at + 1));
  expect(warnings.join()).toMatch(/did not fit the column/);
  expect(warnings.join()).toMatch(/broke t_a_key/);
  expect((await failureOf(exported('a#varchar(40) unique#my.text', { rows: 41 }))).message).toMatch(/Row 41.*my\.text/);
});
