// The cases that fill a database: against its own client, against other tools, and for memory.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm } from '../scripts/run.mjs';
import { ENGINES, withDatabase } from './engines.mjs';
import { alternate, BENCH, expectSame, node, nodeWithPeak } from './measure.mjs';
import { atMost, count, size, time, timesFaster, under } from './report.mjs';

const MEMORY_LIMIT_MB = 200;

/** Tables stand parents first, each with an expression whose sum tells whether two loads hold the same rows. */
const SCHEMAS = {
  people: {
    tables: { people: 'length(first_name) * length(email) + length(street) * length(city) + round(balance * 100)' },
    floorLimits: { postgres: 1.2, mariadb: 1.2, sqlite: 1.5 },
  },
  shop: {
    tables: {
      customers: 'length(email) * length(city)',
      products: 'length(name) + round(price * 100)',
      orders: 'customer_id * length(status)',
      order_lines: 'order_id + product_id * quantity + round(unit_price * 100)',
    },
    floorLimits: { postgres: 1.3, mariadb: 1.3, sqlite: 1.3 },
  },
};
const FAKER_KNEX_LIMITS = { postgres: 15, mariadb: 5, sqlite: 7 };

export const ddlOf = (schema) => readFileSync(join(BENCH, `schemas/${schema}.sql`), 'utf8');

/** One schema on one engine, with `total` rows shared evenly among its tables. */
function workload({ cli, folder, scaled }, schema, engine, total) {
  const tables = Object.keys(SCHEMAS[schema].tables);
  const rows = scaled(total / tables.length);
  const fresh = (use) => withDatabase(engine, ddlOf(schema), folder, use);
  const sums = new Map();

  async function check({ sql }, isSeeders) {
    for (const [table, digest] of Object.entries(SCHEMAS[schema].tables)) {
      const { stdout } = await sql(`select count(*), sum(${digest}) from ${table};`);
      const [found, sum] = stdout.split(/[|\t]/);
      expectSame(`The rows in ${table}`, found, rows);
      if (!isSeeders) continue;
      if (!sums.has(table)) sums.set(table, sum);
      expectSame(`The checksum of ${table}`, sum, sums.get(table));
    }
  }
  const checked = (load, isSeeders) => () =>
    fresh(async (database) => {
      const sample = await load(database);
      await check(database, isSeeders);
      return sample;
    });
  const seeder = (command, url, ...more) => [cli, command, '--db', url, '--rows', String(rows), ...more];
  const options = { cwd: folder };

  return {
    title: `${schema}, ${count(rows * tables.length)} rows, ${engine.title}`,
    writeFiles: () => fresh(({ url }) => node(seeder('export', url, '--as=csv', '--no-header', '--out=./'), options)),
    fill: checked(({ url }) => nodeWithPeak(seeder('fill', url, '--yes'), options), true),
    floor: checked(({ sql }) => sql(`${engine.loadScript(tables).join('\n')}\n`), true),
    peer: (name) => checked(({ url }) => node([join(BENCH, 'peers', `${name}.js`), url, String(rows)]), false),
  };
}

async function againstFloor(context, schema, engine) {
  const { title, writeFiles, fill, floor } = workload(context, schema, ENGINES[engine], 1_000_000);
  await writeFiles();
  const [ours, theirs] = await alternate(context.runs, fill, floor);
  return [
    {
      work: title,
      measured: time(ours),
      against: `own client ${time(theirs)}`,
      ...atMost(ours.seconds / theirs.seconds, SCHEMAS[schema].floorLimits[engine]),
    },
    { work: 'its peak memory', measured: size(ours.megabytes), ...under(ours.megabytes, MEMORY_LIMIT_MB, 'MB') },
  ];
}

function installPeers() {
  // npm writes this file last, so an install that was cut short has none.
  if (existsSync(join(BENCH, 'node_modules/.package-lock.json'))) return;
  console.error('Installing the tools to compare with.');
  npm(['ci', '--prefix', 'bench', '--ignore-scripts', '--silent']);
}

async function againstPeer(context, name, engine, total, limit) {
  installPeers();
  const { title, fill, peer } = workload(context, 'people', ENGINES[engine], total);
  const [ours, theirs] = await alternate([context.runs, context.peerRuns], fill, peer(name));
  const verdict = timesFaster(theirs.seconds / ours.seconds, limit);
  return [{ work: title, measured: time(ours), against: `${name} ${time(theirs)}`, ...verdict }];
}

async function memory(context, schema) {
  const [small, large] = [1_000_000, 10_000_000].map((total) => workload(context, schema, ENGINES.postgres, total));
  const [less, more] = await alternate(1, small.fill, large.fill);
  const peak = ({ title }, sample) => ({
    work: `peak memory, ${title}`,
    measured: `${size(sample.megabytes)} in ${time(sample)}`,
    ...under(sample.megabytes, MEMORY_LIMIT_MB, 'MB'),
  });
  const growth = {
    work: 'peak memory at ten times the rows',
    measured: size(more.megabytes),
    against: size(less.megabytes),
    ...atMost(more.megabytes / less.megabytes, 1.25),
  };
  return [peak(small, less), peak(large, more), growth];
}

const schemas = Object.keys(SCHEMAS);
const engines = Object.keys(ENGINES);

export const LOADING_CASES = Object.fromEntries([
  ...schemas.flatMap((schema) =>
    engines.map((engine) => [`${schema}/${engine}`, (context) => againstFloor(context, schema, engine)]),
  ),
  ...engines.map((engine) => [
    `faker-knex/${engine}`,
    (context) => againstPeer(context, 'faker-knex', engine, 1_000_000, FAKER_KNEX_LIMITS[engine]),
  ]),
  ['drizzle-seed', (context) => againstPeer(context, 'drizzle-seed', 'postgres', 50_000, 30)],
  ...schemas.map((schema) => [`memory/${schema}`, (context) => memory(context, schema)]),
]);
