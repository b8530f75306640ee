import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { formatFromFile } from '../../src/format/from-file.ts';
import { documentedPlugins, fencedBlocks, folder, valuesOf } from '../plugins/support.ts';
import { engines, withDatabase } from '../support/databases.ts';

const pages = readdirSync('docs').filter((name) => name.endsWith('.md'));
const examples = pages.flatMap((page) =>
  fencedBlocks(`docs/${page}`, 'format').map((format, at) => ({ name: `${page.replace(/\W/g, '_')}_${at}`, format })),
);

test.each(engines)('every format in the docs fills a table on $name, twice', async (engine) => {
  expect(examples.length).toBeGreaterThan(10);
  const user = await folder(documentedPlugins());
  await withDatabase(engine, undefined, async (db) => {
    for (const { name, format } of examples) await user.create(name, format);
    await user.fill(db);
    const read = async () => {
      const tables: unknown[][] = [];
      for (const { name } of examples) tables.push(await db.query(`select * from ${name}`));
      return tables;
    };
    const first = await read();
    for (const rows of first) expect(rows.length).toBeGreaterThanOrEqual(100);
    await user.fill(db, { clear: true });
    expect(await read()).toEqual(first);
    expect(user.logged).toEqual([]);
  });
});

test('each template becomes the format that the page shows', () => {
  const formats = fencedBlocks('docs/templates.md', 'format');
  for (const [at, kind] of ['csv', 'json'].entries()) {
    const [template] = fencedBlocks('docs/templates.md', kind);
    expect(formatFromFile(Buffer.from(template), `t.${kind}`, {})).toBe(formats[at]);
  }
});

describe('the examples of plugins.md', () => {
  const example = (word: string) => fencedBlocks('docs/plugins.md', 'format').find((text) => text.includes(word)) ?? '';

  test('give what the page says', async () => {
    const { rows, exported } = await folder(documentedPlugins());
    const years = valuesOf(await rows(example('dateRanges')), 'filed_on').map((date) => Number(date.slice(0, 4)));
    expect(new Set(years.map((year) => (year <= 1900 ? 'early' : year >= 1979 && year <= 2008 && 'late')))).toEqual(
      new Set(['early', 'late']),
    );

    expect(new Set(valuesOf(await rows(example('extremes')), 'percent'))).toEqual(new Set([0, 100]));

    for (const { check_in, check_out, nights } of await rows(example('hotel.stay')))
      expect((Date.parse(check_out) - Date.parse(check_in)) / 86_400_000).toBe(nights);

    const readings = valuesOf(await rows(example('sensor.drift'), { batchSize: 7 }), 'celsius').map(Number);
    const steps = readings.map((reading, at) => Math.abs(reading - (readings[at - 1] ?? 18)));
    expect(Math.max(...steps)).toBeLessThan(0.27);
    expect(Math.max(...readings) - Math.min(...readings)).toBeGreaterThan(0.6);

    const waits = valuesOf(await rows(example('early'), { rows: 2000 }), 'wait_minutes');
    expect(waits.filter((wait) => wait < 13).length / 2000).toBeCloseTo(0.5, 1);

    for (const { author, signed } of await rows(example('initials')))
      expect(signed).toBe(author.replace(/(\S)\S* ?/g, '$1.'));

    const [folded] = await rows(example('fold'));
    expect(folded).toEqual({ id: 1, home: { home_city: expect.any(String), home_country: expect.any(String) } });

    const { output } = await exported('n##sequence@x#text#null', {
      as: undefined,
      out: 'a.ini',
      rows: 2,
      batchSize: 1,
    });
    expect(output).toBe('; 2 rows of t\n[1]\nn=1\nx=\n[2]\nn=2\nx=\n');
  });
});
