// Runs the seeded random tests for longer, from a new seed. Arguments go to Vitest in place of the list of files.
import { randomInt } from 'node:crypto';
import { npm } from './run.mjs';

const FILES = [
  'test/format/fuzz.test.ts',
  'test/pattern/pattern.test.ts',
  'test/expression/parse.test.ts',
  'test/expression/formulas.test.ts',
  'test/expression/evaluate-servers.test.ts',
  'test/expression/solve-servers.test.ts',
  'test/constraints/random-schemas.test.ts',
];
const HOUR_MS = 3_600_000;

process.env.SEEDER_FUZZ_SEED ??= String(randomInt(1, 1_000_000));
process.env.SEEDER_FUZZ_RUNS ??= '20000';
process.env.SEEDER_SCHEMA_RUNS ??= '500';
console.error(`To repeat this run, set SEEDER_FUZZ_SEED=${process.env.SEEDER_FUZZ_SEED}`);

const given = process.argv.slice(2);
npm(['test', '--', `--testTimeout=${HOUR_MS}`, ...(given.length > 0 ? given : FILES)]);
