import { solveChecks } from '../../src/expression/narrow/solve.ts';
import type { Solution } from '../../src/expression/scenario.ts';
import { formatTimestamp } from '../../src/schema/calendar.ts';
import type { EngineName, TestDatabase } from '../support/databases.ts';
import { drawRows } from './drawing.ts';
import { columnsOf, insertOf, NOW, RULES } from './harness.ts';

const ROWS = 40;

const CATALOG: Partial<Record<EngineName, string>> = {
  postgres: "select pg_get_expr(conbin, conrelid) as text from pg_constraint where conname = 'rule'",
  mysql: `select check_clause as text from information_schema.check_constraints
    where constraint_schema = database() and constraint_name = 'rule'`,
};

export function createChecked(db: TestDatabase, list: string, check: string): Promise<void> {
  const definition = `${list.replaceAll(';', ',')}, constraint rule check (${check})`;
  return db.execute(`drop table if exists checked; create table checked (${definition})`);
}

/** Solves the CHECK as the server's catalog prints it, and can insert rows that follow the solution. */
export async function solveOn(
  db: TestDatabase,
  list: string,
  check: string,
): Promise<{ solution: Solution; insert(): Promise<void> }> {
  const query = CATALOG[db.engine];
  const expression = query ? (await db.query(query))[0].text : check;
  const [columns, rules] = [columnsOf(list, db.engine), RULES[db.engine]];
  const clock = formatTimestamp(Math.floor(Date.now() / 1000));
  const solution = solveChecks({ columns, checks: [{ name: 'rule', expression }], rules, now: NOW, clock, fixed: [] });
  const insert = () => db.execute(insertOf('checked', columns, drawRows(solution, columns, rules, ROWS), db.engine));
  return { solution, insert };
}

/** The table's columns in an engine's own spelling. */
export function spelledFor(engine: EngineName, list: string): string {
  const json = { postgres: 'jsonb', mysql: 'longtext', sqlite: 'text' }[engine];
  return list.replace(/\bjson\b/g, json).replace(/\btimestamp\b/g, engine === 'mysql' ? 'datetime' : 'timestamp');
}
