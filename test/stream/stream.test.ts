import { describe, expect, test, vi } from 'vitest';
import { openExport } from '../../src/app/export.ts';
import { type StreamOptions, stream } from '../../src/app/stream/stream.ts';
import { openWorkspace } from '../../src/app/workspace.ts';
import { project } from '../support/cli.ts';
import { engines, withDatabase } from '../support/databases.ts';

const workspace = await openWorkspace({});

async function streamed(name: string, options: Partial<StreamOptions> = {}) {
  let text = '';
  const write = async (chunk) => {
    text += chunk;
  };
  const report = await stream(workspace, name, { every: '0', write, ...options });
  return { ...report, text };
}

const objects = (text: string) => JSON.parse(`[${text.trim().split('\n')}]`);

test('with a count, its rows are those of export', async () => {
  const job = await openExport(workspace, { names: ['people'], rows: 30, seed: 5, as: 'csv' });
  const { text } = await streamed('people', { count: 30, seed: 5, as: 'csv', every: '1ms' });
  expect(text).toBe((await job.stream().toArray()).join(''));
});

test("a format reads the clock at each row's own time", async () => {
  const before = Date.now();
  const formats = { ticks: 'a#timestamp#time.now@b#timestamp#=now()' };
  const rows = objects((await streamed('ticks', { formats, count: 40, every: '5ms' })).text);
  const times = rows.flatMap(({ a, b }) => [Date.parse(a), Date.parse(b)]);
  expect(Math.min(...times)).toBeGreaterThanOrEqual(before);
  expect(Math.max(...times)).toBeLessThanOrEqual(Date.now());
  // No row is made before it is due.
  expect(times.at(-1)).toBeGreaterThanOrEqual(before + 39 * 5);
});

test('an endless stream ends with its keys, and a count that they cannot meet is refused', async () => {
  const formats = { two: 'v#text unique#choice#a, b' };
  expect(await streamed('two', { formats })).toMatchObject({
    rows: 2,
    warnings: [expect.stringContaining('gets 2 rows')],
  });
  await expect(streamed('two', { formats, count: 3 })).rejects.toMatchObject({ code: 'capacity' });
});

test('Ctrl-C ends it after a whole row, with the output closed', async () => {
  const { child, output, ended } = project().start(['stream', 'people', '--every', '10ms', '--as', 'json']);
  await vi.waitUntil(() => output.stdout.split('\n').length > 4, { timeout: 20_000 });
  child.kill('SIGINT');
  const { status, stdout, stderr } = await ended;
  expect(status).toBe(130);
  expect(stderr).toContain(`Sent ${JSON.parse(stdout).length} rows`);
});

describe('a replay', () => {
  const replayed = (name: string, content: string | Uint8Array, options: Partial<StreamOptions> = {}) =>
    streamed(project({ [name]: content }).path(name), options);

  test('reads CSV as a spreadsheet saves it, and loops', async () => {
    const saved = Buffer.from('\ufeffcity;note\r\nKöln;"a;b"\r\n\r\nOslo;\r\n', 'utf16le');
    const [first, second] = [
      { city: 'Köln', note: 'a;b' },
      { city: 'Oslo', note: null },
    ];
    expect(objects((await replayed('a.csv', saved, { loop: true, count: 3 })).text)).toEqual([first, second, first]);
  });

  test('reads a file of several megabytes in pieces, whatever a piece ends in', async () => {
    const notes = Array.from({ length: 5000 }, (_, at) => `${at}\n${'東'.repeat(150)}\nend`);
    const { text } = await replayed('a.csv', `n,note\n${notes.map((note, at) => `${at},"${note}"\n`).join('')}`);
    expect(objects(text).map(({ note }) => note)).toEqual(notes);
  });

  test('sends lines as they are', async () => {
    const json = '{"n": 9223372036854775807}\n{"other": [1.50]}\n';
    expect((await replayed('a.ndjson', json)).text).toBe(json);
    expect((await replayed('a.lp', '# note\ncpu,host=a load=1i 5\n\n')).text).toBe('cpu,host=a load=1i 5\n');
  });

  test('names what is wrong with a file', async () => {
    await expect(replayed('a.ndjson', '{}\n{oops\n')).rejects.toThrow(/Line 2 of .*a\.ndjson is not JSON/);
    await expect(replayed('a.csv', 'a,b\n', { loop: true })).rejects.toThrow(/holds no records/);
    await expect(replayed('a.lp', 'cpu v=1\n', { as: 'csv' })).rejects.toThrow(/sent as they are/);
    await expect(streamed('missing.csv')).rejects.toMatchObject({ code: 'file' });
  });
});

describe.each(engines)('into a table of $name', (engine) => {
  test('it creates the table and its parent, and a second stream goes on after the first', () =>
    withDatabase(engine, undefined, async (db) => {
      const formats = {
        probes: 'id#int primary key',
        pings: 'id#int primary key@probe##ref#probes.id@at#timestamp#time.now',
      };
      for (const count of [7, 5]) await streamed('pings', { db: db.url, formats, count, every: '1ms' });
      const joined = 'select count(*) as n, max(a.id) as top from pings a join probes b on b.id = a.probe';
      expect(await db.query(joined)).toEqual([{ n: 12, top: 12 }]);
    }));

  test("a file's records get the columns' types, and a refused one stops it", () =>
    withDatabase(engine, 'create table readings (n bigint primary key, day date)', async (db) => {
      const { path } = project({
        'readings.csv': 'N,day\n1,2020-02-29\n',
        'more.ndjson': '{"n":9223372036854775807}\n',
      });
      await streamed(path('readings.csv'), { db: db.url });
      await streamed(path('more.ndjson'), { db: db.url, table: 'readings' });
      await expect(streamed(path('readings.csv'), { db: db.url })).rejects.toMatchObject({ code: 'constraint' });
      await expect(streamed(path('more.ndjson'), { db: db.url })).rejects.toThrow(/no table called more/);
      expect(await db.query('select day from readings where n in (1, 9223372036854775807) order by n')).toEqual([
        { day: '2020-02-29' },
        { day: null },
      ]);
    }));
});
