import type { TextRow } from './session.ts';

/** Planning a query locks or opens all its tables, and a server has only so many locks and handles to give. */
const QUERIES_AT_ONCE = 50;

/** Runs queries of one value each, many to a statement. */
export async function readScalars(
  db: { read(sql: string): Promise<{ rows: TextRow[] }> },
  queries: string[],
): Promise<TextRow> {
  const values: TextRow = [];
  for (let start = 0; start < queries.length; start += QUERIES_AT_ONCE) {
    const { rows } = await db.read(`SELECT (${queries.slice(start, start + QUERIES_AT_ONCE).join('), (')})`);
    values.push(...rows[0]);
  }
  return values;
}
