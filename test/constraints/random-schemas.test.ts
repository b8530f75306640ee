import { describe, expect, test } from 'vitest';
import { SMALL_TABLE } from '../../src/plan/plan.ts';
import { streamKey } from '../../src/random/hash.ts';
import { RandomStream } from '../../src/random/random.ts';
import { engines, withDatabase } from '../support/databases.ts';
import { count, seed } from './filling.ts';
import { randomSchema } from './random-schema.ts';

const RUNS = Number(process.env.SEEDER_SCHEMA_RUNS ?? 18);
/** Trees within owners, cycles with searched keys, and a one-to-one filled to its last parent. */
const KNOTTY = [41, 93, 120];
const FIRST = Number(process.env.SEEDER_FUZZ_SEED ?? 1);

describe.each(engines)('random schemas on $name', (engine) => {
  test.each([...new Set([...Array.from({ length: RUNS }, (_, at) => FIRST + at), ...KNOTTY])])(
    'schema %i',
    (number) => {
      const { tables, ddl, orphans } = randomSchema(new RandomStream(streamKey('schema')).seek(number));
      // Large tables meet their keys in other ways than small ones.
      const rounds = number % 12 === 0 ? [SMALL_TABLE + 1] : [60, 25];
      return withDatabase(engine, ddl(engine.name), async (db) => {
        let total = 0;
        for (const rows of rounds) {
          const { warnings } = await seed(db, { rows, seed: number, append: true }).catch((error) => {
            throw new Error(`${error.message}\n${ddl(engine.name)}`, { cause: error });
          });
          total += rows;
          expect(
            warnings.filter((warning) => /changed| gets /.test(warning)),
            `${warnings}\n${ddl(engine.name)}`,
          ).toEqual([]);
          for (const table of tables) expect(await count(db, table), ddl(engine.name)).toBe(total);
        }
        for (const query of orphans) expect(await count(db, query)).toBe(0);
      });
    },
  );
});
