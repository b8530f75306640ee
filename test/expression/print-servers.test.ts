import { expect, it } from 'vitest';
import { compileCondition } from '../../src/expression/compile.ts';
import { parseExpression } from '../../src/expression/parse.ts';
import { printCondition } from '../../src/expression/print.ts';
import { FORMAT_RULES } from '../../src/expression/rules.ts';
import { engines, withDatabase } from '../support/databases.ts';
import { columnsOf, insertOf, RULES, scopeOver } from './harness.ts';

const LIST = 'id int; t varchar(20); d date';
const ROWS = [
  { id: 1, t: 'AB-12', d: '2020-01-05' },
  { id: 2, t: 'añb', d: '2021-03-01' },
  { id: 3, t: null, d: '2020-02-20' },
];
const CONDITIONS = [
  'id / 2 = 1.5',
  'length(t) = 3',
  "t || 'x' = 'añbx'",
  "t like 'AB%'",
  "t ~ '^[A-Z]{2}-\\d{2}$'",
  "t is distinct from 'añb'",
  "d + interval '10 days' > date '2020-02-29'",
  'extract(dow from d) = 0',
  "strpos(t, '-') = 3 and left(t, 1) = 'A'",
  'greatest(id, 2) ^ 2 = 4',
  'num_nonnulls(id, t) = 1',
  'id = any (array[1, 3])',
];

it.each(engines)("writes a format's CHECK so that $name keeps the same rows", async (engine) => {
  const columns = columnsOf(LIST);
  const typeOf = (name: string) => columns.find((column) => column.name === name)?.type;
  const ddl = `create table sample (${LIST.replaceAll(';', ',')}); ${insertOf('sample', columns, ROWS, engine.name)}`;
  await withDatabase(engine, ddl, async (db) => {
    for (const text of CONDITIONS) {
      const tree = parseExpression(text, FORMAT_RULES);
      const sql = printCondition(tree, RULES[engine.name], { from: FORMAT_RULES, typeOf });
      const kept = ROWS.filter(compileCondition(tree, scopeOver(columns, FORMAT_RULES))).map(({ id }) => ({ id }));
      expect(kept.length, text).toBeGreaterThan(0);
      expect(await db.query(`select id from sample where ${sql} order by id`), sql).toEqual(kept);
    }
  });
});
