import { expect, it } from 'vitest';
import { compileExpression } from '../../src/expression/compile.ts';
import { parseExpression } from '../../src/expression/parse.ts';
import { SeederError } from '../../src/schema/errors.ts';
import type { Value } from '../../src/schema/value.ts';
import { engines, type TestDatabase, withDatabase } from '../support/databases.ts';
import { expressionsFor, SAMPLES } from './grammar.ts';
import { columnsOf, insertOf, type NamedRow, RULES, runs, scopeOver, seeded } from './harness.ts';
import { spelledFor } from './solving.ts';

const ROWS = 16;
const FAILS = Symbol('fails');
type Answer = Value | typeof FAILS;

/** A warning counts as a failure, since it fails a write. */
async function ask(db: TestDatabase, sql: string, where = 'true'): Promise<Answer[] | undefined> {
  const rows = await db.query(`select ${sql} as v from sample where ${where} order by id`).catch(() => undefined);
  const warned = db.engine === 'mysql' && (await db.query('show warnings')).some(({ Level }) => Level !== 'Note');
  return warned ? undefined : rows?.map(({ v }) => v);
}

async function serverAnswers(db: TestDatabase, sql: string): Promise<Answer[]> {
  const answers = (await ask(db, sql)) ?? [];
  for (let id = answers.length; id < ROWS; id++) answers.push(...((await ask(db, sql, `id = ${id}`)) ?? [FAILS]));
  return answers;
}

function ownAnswer(evaluate: (row: NamedRow) => Value, row: NamedRow): Answer {
  try {
    return evaluate(row);
  } catch (error) {
    if (error instanceof SeederError && error.code === 'row') return FAILS;
    throw error;
  }
}

/** Floats may differ in their last digits, and MariaDB writes some zeros with a sign. */
function agree(ours: Answer, theirs: Answer, approximate: boolean): boolean {
  if (ours === theirs || typeof ours !== 'string' || typeof theirs !== 'string') return ours === theirs;
  if (!approximate) return ours === theirs.replace(/^-(0\.0+)$/, '$1');
  return Math.abs(Number(ours) - Number(theirs)) <= 1e-13 * Math.abs(Number(theirs));
}

for (const engine of engines) {
  it(`gives the answers that ${engine.name} gives`, { timeout: 600_000 }, async () => {
    const list = spelledFor(engine.name, ['id int', ...Object.keys(SAMPLES)].join('; '));
    const columns = columnsOf(list, engine.name);
    const random = seeded(1);
    const rows = Array.from({ length: ROWS }, (_, id) => {
      const values = [id, ...Object.values(SAMPLES).map((samples) => (random.bool(0.1) ? null : random.pick(samples)))];
      return Object.fromEntries(columns.map(({ name }, at) => [name, values[at]]));
    });
    const ddl = `create table sample (${list.replaceAll(';', ',')}); ${insertOf('sample', columns, rows, engine.name)}`;
    const rules = RULES[engine.name];
    const compile = (text: string) => compileExpression(parseExpression(text, rules), scopeOver(columns, rules));
    const differences: string[] = [];
    let compared = 0;
    const texts = expressionsFor(engine.name, random, runs(300));
    await withDatabase(engine, ddl, async (db) => {
      for (const text of texts) {
        const sql = `cast(${text} as ${engine.name === 'mysql' ? 'char' : 'text'})`;
        const theirs = await serverAnswers(db, sql);
        if (theirs.every((answer) => answer === FAILS)) continue;
        try {
          const { evaluate } = compile(sql);
          const approximate = /float|unknown/.test(compile(text).type.kind);
          const ours = rows.map((row) => ownAnswer(evaluate, row));
          const inputs = (id: number) => Object.entries(rows[id]).filter(([name]) => text.split(/\W/).includes(name));
          // A server may skip a failing operand once another is NULL; to fail there only costs a redraw.
          const skipped = (id: number): boolean =>
            ours[id] === FAILS && (theirs[id] === null || inputs(id).some(([, value]) => value === null));
          // SQL does not say in which order the parts of an AND or an OR run, so either side may miss a failure.
          const unordered = (id: number): boolean =>
            /\b(and|or)\b/.test(text) && [ours[id], theirs[id]].includes(FAILS);
          const id = ours.findIndex(
            (answer, at) => !agree(answer, theirs[at], approximate) && !skipped(at) && !unordered(at),
          );
          compared++;
          if (id < 0) continue;
          differences.push(
            `${text} on ${JSON.stringify(inputs(id))}: [${String(ours[id])}], not [${String(theirs[id])}]`,
          );
        } catch (error) {
          differences.push(`${text}: ${error}`);
        }
      }
    });
    expect(differences.sort((a, b) => a.length - b.length).slice(0, 25)).toEqual([]);
    expect(compared).toBeGreaterThan(texts.length * 0.9);
  });
}
