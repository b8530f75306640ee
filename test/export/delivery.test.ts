import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { exporterFor } from '../../src/export/choose.ts';
import { defineExporter } from '../../src/export/exporter.ts';
import { builtInExporters } from '../../src/export/exporters.ts';
import { readOptions } from '../../src/export/options.ts';
import { exportStream } from '../../src/export/stream.ts';
import { exportToPath } from '../../src/export/to-path.ts';
import { declarationProblem } from '../../src/generators/declaration.ts';
import { bytesOf, column, exporter, kinds, sourceOf, table, textOf, textRows, texts, withRows } from './fixtures.ts';

/** A table that never ends, and that tells how far it was read. */
function endless() {
  const progress = { batches: 0, closed: Promise.resolve() };
  let close = () => {};
  progress.closed = new Promise((resolve) => {
    close = resolve;
  });
  async function* batches() {
    try {
      for (;;) {
        const first = progress.batches++ * 2000;
        yield Array.from({ length: 2000 }, (_, at) => [first + at, String(Math.sin(first + at))]);
      }
    } finally {
      close();
    }
  }
  return { progress, source: sourceOf({ ...texts, batches }) };
}

const failing = withRows(table('failing', texts.columns), [], {
  async *batches() {
    yield textRows;
    throw new Error('no more rows');
  },
});

test.each([
  [{}, 'sql'],
  [{ out: 'data/' }, 'sql'],
  [{ out: 'a.b/People.CSV.gz' }, 'csv'],
  [{ out: 'x.jsonl' }, 'ndjson'],
  [{ as: 'md', out: 'x.csv' }, 'markdown'],
])('%j chooses %s', (wish, name) => expect(exporterFor(builtInExporters, wish).name).toBe(name));

test('an unknown format gets the nearest name', () => {
  expect(() => exporter('parqet')).toThrow(expect.objectContaining({ code: 'usage', hint: 'Did you mean parquet?' }));
  expect(() => exporterFor(builtInExporters, { out: 'x.document' })).toThrow(/extension \.document/);
});

describe('a stream', () => {
  test.each(builtInExporters)('of $name waits for its reader, and stops when destroyed', async (plugin) => {
    const { progress, source } = endless();
    const stream = exportStream(source, plugin, {});
    for (; progress.batches === 0; stream.read()) await setImmediate();
    while (stream.readableLength < stream.readableHighWaterMark) await setImmediate();
    const made = progress.batches;
    for (let turn = 0; turn < 50; turn++) await setImmediate();
    expect(progress.batches).toBeLessThanOrEqual(made + 1);
    stream.destroy();
    await progress.closed;
  });

  test('passes on an error and a destruction through gzip', async () => {
    await expect(bytesOf('csv', sourceOf(failing), { gzip: true })).rejects.toThrow('no more rows');
    const { progress, source } = endless();
    const stream = exportStream(source, exporter('csv'), { gzip: true });
    while (progress.batches === 0) await setImmediate();
    stream.destroy();
    await progress.closed;
  });

  test.each(builtInExporters.filter((plugin) => 'encoder' in plugin))(
    'of $name is the same when its batches are encoded elsewhere',
    async (plugin) => {
      const encode = plugin.encoder(texts.table, texts.columns, readOptions(plugin, {}).inputs);
      async function* encoded() {
        for await (const rows of texts.batches()) yield Buffer.from(encode(rows));
      }
      const elsewhere = sourceOf({ ...texts, batches: failing.batches, encoded });
      expect(await textOf(plugin.name, elsewhere)).toBe(await textOf(plugin.name, sourceOf(texts)));
    },
  );

  test('of csv refuses several tables', () => {
    expect(() => exportStream(sourceOf(texts, kinds), exporter('csv'), {})).toThrow(/holds one table/);
  });
});

describe("a user's exporter", () => {
  const counted = defineExporter({
    name: 'counted',
    inputs: { mark: { type: 'string', default: '#' } },
    begin: ({ table, count }) => `${table} (${count})\n`,
    batch: async (rows, { inputs, offset }) => `${inputs.mark}${offset}:${rows.map((row) => typeof row.a)}\n`,
    end: () => Buffer.from('end'),
  });
  const rows = [1, 2, 3, 4, 5, '9223372036854775807'].map((value) => [value]);
  const source = sourceOf(withRows(table('t', [column('a', 'bigint')]), rows));

  test('gets plain values and its inputs', async () => {
    expect(declarationProblem({ ...counted })).toBeUndefined();
    const output = await text(exportStream(source, counted, { mark: '>' }));
    expect(output).toBe('t (6)\n>0:number,number,number,number,number\n>5:bigint\nend');
  });

  test.each([
    [() => JSON.parse('{'), /counted, in batch of t, failed/],
    [() => [1], /counted, in batch of t, returned \[1\]/],
  ])('is named when it goes wrong', (batch, message) =>
    expect(text(exportStream(source, { ...counted, batch }, {}))).rejects.toThrow(message),
  );
});

describe('files', () => {
  let folder = '';
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'seeder-export-'));
  });
  afterEach(() => rmSync(folder, { recursive: true }));
  const save = (as, path, tables, options = {}) =>
    exportToPath(sourceOf(...tables), exporter(as), options, join(folder, path));

  test('.gz compresses', async () => {
    const [path] = await save('csv', 'new/t.csv.gz', [texts]);
    expect(gunzipSync(readFileSync(path)).toString()).toBe(await textOf('csv', sourceOf(texts)));
  });

  test('several tables get a file each, inside the folder whatever their names', async () => {
    const named = ['../up', 'A', 'a'].map((name) => withRows(table(name, texts.columns), textRows));
    await save('csv', 'data', named, { gzip: true });
    expect(readdirSync(join(folder, 'data')).sort()).toEqual(['A.csv.gz', '_._up.csv.gz', 'a_2.csv.gz']);
  });

  test('a script stays one file', async () => {
    expect(await save('sql', 'data/', [texts, kinds])).toEqual([join(folder, 'data/seed.sql')]);
    expect(await save('sql', 'dump', [texts, kinds])).toEqual([join(folder, 'dump')]);
  });

  test('a failure leaves the old files, and nothing new', async () => {
    writeFileSync(join(folder, 'texts.csv'), 'old');
    await expect(save('csv', '', [texts, failing])).rejects.toThrow('no more rows');
    await expect(save('csv', 'a/b/', [texts, failing])).rejects.toThrow('no more rows');
    expect(readdirSync(folder)).toEqual(['texts.csv']);
    expect(readFileSync(join(folder, 'texts.csv'), 'utf8')).toBe('old');
  });

  test('an interruption leaves nothing', async () => {
    const { progress, source } = endless();
    const stop = new AbortController();
    const saving = exportToPath(source, exporter('csv'), {}, join(folder, 't.csv'), stop.signal);
    while (progress.batches < 3) await setImmediate();
    expect(existsSync(join(folder, 't.csv'))).toBe(false);
    stop.abort();
    await expect(saving).rejects.toMatchObject({ code: 'interrupted' });
    expect(readdirSync(folder)).toEqual([]);
  });

  test.skipIf(process.platform === 'win32')('a replaced file keeps its mode and its links', async () => {
    writeFileSync(join(folder, 'real.csv'), 'old', { mode: 0o600 });
    symlinkSync('real.csv', join(folder, 'link.csv'));
    await save('csv', 'link.csv', [texts]);
    expect(readFileSync(join(folder, 'real.csv'), 'utf8')).toMatch(/^id,/);
    expect(statSync(join(folder, 'real.csv')).mode & 0o777).toBe(0o600);
  });

  test('a path that cannot be written is named', async () => {
    writeFileSync(join(folder, 'file'), '');
    await expect(save('csv', 'file/below/t.csv', [texts])).rejects.toMatchObject({
      code: 'file',
      message: expect.stringMatching(/t\.csv could not be written: not a directory\.$/),
    });
  });
});
