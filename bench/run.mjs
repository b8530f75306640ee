// The benchmark: every speed and memory target beside its measured figure. A missed target is not a failure.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { CLI, run } from '../scripts/run.mjs';
import { COMMAND_CASES } from './commands.mjs';
import { LOADING_CASES } from './loading.mjs';
import { machine, row, table } from './report.mjs';

const CASES = { ...LOADING_CASES, ...COMMAND_CASES };
const USAGE = `Usage: npm run bench -- [options]
  --only PATTERN   the cases whose names match this regular expression
  --scale F        multiplies the row counts (default: 1, the size that the targets are set for)
  --runs N         runs of each side, of which the median counts (default: 3)
  --peer-runs N    runs of Faker with knex, and of drizzle-seed (default: as --runs)
  --cli PATH       measures this build, and does not install or build seeder
Servers: $SEEDER_TEST_POSTGRES and $SEEDER_TEST_MYSQL, or else the default local ports.
Cases: ${Object.keys(CASES).join(', ')}`;

function readOptions() {
  const valued = ['only', 'scale', 'runs', 'peer-runs', 'cli'].map((name) => [name, { type: 'string' }]);
  const { values } = parseArgs({ options: { ...Object.fromEntries(valued), help: { type: 'boolean' } } });
  const positive = (name, fallback, isValid, kind) => {
    const value = Number(values[name] ?? fallback);
    if (!(value > 0 && isValid(value))) throw new Error(`--${name} takes a ${kind} above 0, not "${values[name]}".`);
    return value;
  };
  const scale = positive('scale', 1, Number.isFinite, 'number');
  const runs = positive('runs', 3, Number.isInteger, 'whole number');
  const peerRuns = positive('peer-runs', runs, Number.isInteger, 'whole number');
  const names = Object.keys(CASES).filter((name) => new RegExp(values.only ?? '').test(name));
  if (names.length === 0) throw new Error(`No case matches "${values.only}".`);
  const cli = values.cli && resolve(values.cli);
  if (cli && !existsSync(cli)) throw new Error(`There is no build at ${cli}.`);
  return { names, scale, runs, peerRuns, cli, help: values.help };
}

async function runCase(name, { cli = CLI, scale, runs, peerRuns }) {
  const folder = mkdtempSync(join(tmpdir(), 'seeder-bench-'));
  const scaled = (rows) => Math.max(1, Math.round(rows * scale));
  try {
    return await CASES[name]({ cli, folder, runs, peerRuns, scaled });
  } catch (error) {
    process.exitCode ||= 1;
    return [{ work: error.message, failed: true }];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function main(options) {
  if (!options.cli) for (const script of ['install', 'prepare']) run(process.execPath, [`scripts/${script}.mjs`]);
  // Ctrl-C also ends the measured process; this one stays to drop the database.
  process.once('SIGINT', () => {
    process.exitCode = 130;
  });
  const results = [];
  for (const name of options.names) {
    if (process.exitCode === 130) break;
    for (const result of await runCase(name, options)) {
      results.push({ name, ...result });
      console.error(row(results.at(-1)));
    }
  }
  console.log(`\n${table(results)}\n\nTimes are medians of whole processes, with the fastest and the slowest run.`);
  if (options.scale !== 1) console.log(`Row counts are scaled by ${options.scale}; the targets are set for scale 1.`);
  console.log(await machine());
}

let options;
try {
  options = readOptions();
} catch (error) {
  console.error(`${error.message}\n${USAGE}`);
  process.exit(2);
}
if (options.help) console.log(USAGE);
else await main(options);
