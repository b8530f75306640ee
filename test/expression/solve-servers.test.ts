import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { messageOf } from '../../src/schema/errors.ts';
import { engines, type TestDatabase } from '../support/databases.ts';
import { conditionFor, SAMPLES } from './grammar.ts';
import { runs, seeded } from './harness.ts';
import { CASES } from './solve-cases.ts';
import { createChecked, solveOn, spelledFor } from './solving.ts';

describe.each(engines)('solved CHECKs on $name', (engine) => {
  let db: TestDatabase;
  beforeAll(async () => {
    db = await engine.create();
  });
  afterAll(() => db.drop());

  it.each(CASES[engine.name])('%s: %s', async (columns, check, ...branches) => {
    const list = spelledFor(engine.name, columns);
    await createChecked(db, list, check);
    const { solution, insert } = await solveOn(db, list, check);
    expect(solution.checks[0].tier).toBe('construction');
    await insert();
    for (const branch of branches) {
      expect(await db.query(`select 1 as found from checked where ${branch} limit 1`), branch).toHaveLength(1);
    }
  });

  it('calls proven only what the server accepts', { timeout: 600_000 }, async () => {
    const random = seeded(3);
    const refused: string[] = [];
    const count = runs(80);
    let proven = 0;
    for (let run = 0; run < count; run++) {
      const check = conditionFor(engine.name, random);
      const words = check.split(/\W/);
      const read = Object.keys(SAMPLES).filter((column) => words.includes(column.split(' ')[0]));
      const list = spelledFor(engine.name, read.map((column) => column + random.pick(['', ' not null'])).join('; '));
      // The server refuses some CHECKs, such as one that reads no column.
      if (await createChecked(db, list, check).catch(messageOf)) continue;
      const { solution, insert } = await solveOn(db, list, check);
      const [{ tier, tied }] = solution.checks;
      if (tier !== 'construction' || tied) continue;
      proven++;
      await insert().catch((error) => refused.push(`${check} on ${list}: ${error.message} ${error.detail ?? ''}`));
    }
    expect(refused.sort((a, b) => a.length - b.length).slice(0, 25)).toEqual([]);
    expect(proven).toBeGreaterThan(count / 8);
  });
});
