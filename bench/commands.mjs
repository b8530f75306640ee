// The cases that load nothing in bulk: start-up, threads, plugins, lazy functions and the server.
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { ENGINES, withDatabase } from './engines.mjs';
import { ddlOf } from './loading.mjs';
import { alternate, expectSame, node } from './measure.mjs';
import { atMost, count, size, time, timesFaster, under } from './report.mjs';
import { DOWNLOADS, measureServer, TEST_DAYS } from './server.mjs';

const STARTUP_RUNS = 11;
/** Enough columns for the generator's cost to outweigh start-up. */
const INTEGER_COLUMNS = 10;
const LAZY_QUERY = 'select * from test_days(1000000000) limit 5';
const PLUGIN = `export default {
  name: 'bench.integer',
  description: 'A whole number between two others',
  inputs: { min: { type: 'integer' }, max: { type: 'integer' } },
  outputs: { value: 'integer' },
  create: ({ min, max }) => ({ random }) => random.int(min, max),
};
`;

const seederIn =
  (cli, cwd, env) =>
  (...args) =>
    node([cli, ...args], { cwd, env });

async function exportCsv(seeder, rows, ...args) {
  const sample = await seeder('export', ...args, `--rows=${rows}`, '--as=csv', `--out=${devNull}`, '--json');
  expectSame('The rows exported', JSON.parse(sample.stdout).tables[0].rows, rows);
  return sample;
}

async function startup({ cli, folder }) {
  // These slow the start of every Node process, the bare one too, and so would flatter the ratio.
  const env = { NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };
  let cwd;
  const [create, fill, bare] = await alternate(
    STARTUP_RUNS,
    () => {
      cwd = mkdtempSync(join(folder, 'run-'));
      return seederIn(cli, cwd, env)('create', 'test_days', TEST_DAYS);
    },
    async () => {
      const sample = await seederIn(cli, cwd, env)('fill', '--rows', '500');
      const { stdout } = await ENGINES.sqlite.client('seed.db', 'select count(*) from test_days;', cwd);
      expectSame('The rows in test_days', stdout, 500);
      return sample;
    },
    () => node(['-e', '0'], { env }),
  );
  return Object.entries({ '`create`': create, '`fill --rows 500`, SQLite': fill }).map(([work, ours]) => ({
    work,
    measured: time(ours),
    against: `\`node -e 0\` ${time(bare)}`,
    ...atMost(ours.seconds / bare.seconds, 6),
  }));
}

async function jobs({ cli, folder, runs, scaled }) {
  const rows = scaled(3_000_000);
  const [two, one] = await withDatabase(ENGINES.sqlite, ddlOf('people'), folder, ({ url }) => {
    const side = (threads) => () => exportCsv(seederIn(cli, folder), rows, '--db', url, `--jobs=${threads}`);
    return alternate(runs, side(2), side(1));
  });
  const work = `CSV export of ${count(rows)} people, \`--jobs 2\``;
  const verdict = timesFaster(one.seconds / two.seconds, 1.6);
  return [{ work, measured: time(two), against: `\`--jobs 1\` ${time(one)}`, ...verdict }];
}

async function plugin({ cli, folder, runs, scaled }) {
  const rows = scaled(3_000_000);
  // A folder for each side, so that only the plugin's side pays for loading it.
  const side = async (generator, code) => {
    const cwd = join(folder, generator);
    mkdirSync(join(cwd, 'seeder/plugins'), { recursive: true });
    if (code) writeFileSync(join(cwd, 'seeder/plugins/integer.mjs'), code);
    const columns = Array.from({ length: INTEGER_COLUMNS }, (_, at) => `n${at}#integer#${generator}#1, 1000000`);
    const seeder = seederIn(cli, cwd);
    await seeder('create', 'numbers', columns.join('@'));
    return () => exportCsv(seeder, rows, 'numbers', '--jobs=1');
  };
  const [custom, builtIn] = await alternate(runs, await side('bench.integer', PLUGIN), await side('core.integer'));
  const work = `CSV export of ${count(rows)} rows of ${INTEGER_COLUMNS} integers from a JavaScript plugin`;
  const verdict = atMost(custom.seconds / builtIn.seconds, 2);
  return [{ work, measured: time(custom), against: `\`core.integer\` ${time(builtIn)}`, ...verdict }];
}

async function lazyQuery({ cli, folder, runs }) {
  const seeder = seederIn(cli, folder);
  const fiveRows = (ask) => async () => {
    const sample = await ask();
    expectSame('The rows answered', sample.stdout.split('\n').length, 5);
    return sample;
  };
  await seeder('create', 'test_days', TEST_DAYS);
  const [query, psql] = await withDatabase(ENGINES.postgres, '', folder, async ({ url, sql }) => {
    await seeder('install', 'test_days', '--db', url, '--yes');
    return alternate(
      runs,
      fiveRows(() => seeder('query', LAZY_QUERY, '--as=ndjson')),
      // A function that is not lazy would otherwise fill the server's disk.
      fiveRows(() => sql(`set statement_timeout = '10s'; ${LAZY_QUERY};`)),
    );
  });
  return Object.entries({ '`seeder query`': query, 'psql, after `install`': psql }).map(([door, sample]) => ({
    work: `\`${LAZY_QUERY}\` in ${door}`,
    measured: time(sample),
    ...under(sample.seconds, 1, 's'),
  }));
}

async function server({ cli, scaled }) {
  const rows = scaled(1_000_000);
  const { peakMegabytes, slowestPreviewMs } = await measureServer(cli, rows);
  const seconds = slowestPreviewMs / 1000;
  return [
    {
      work: `peak memory, ${DOWNLOADS} downloads of ${count(rows)} rows at once`,
      measured: size(peakMegabytes),
      ...under(peakMegabytes, 400, 'MB'),
    },
    { work: 'the slowest preview meanwhile', measured: time({ seconds }), ...under(seconds, 1, 's') },
  ];
}

export const COMMAND_CASES = { startup, jobs, plugin, 'lazy-query': lazyQuery, server };
