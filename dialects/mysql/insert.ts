import type { Column } from '../../src/schema/table.ts';
import type { Row } from '../../src/schema/value.ts';
import type { Target } from '../dialect.ts';
import { intoClause, tuplesOf } from '../writing/statements.ts';
import { syntaxFor } from './conversions.ts';
import type { Session } from './session.ts';
import { isTouchedOnUpdate } from './traits.ts';

/** Longer statements are no faster. */
const STATEMENT_BYTES = 2 ** 20;
/** Each row is looked up in the statement's whole list. */
const UPDATE_ROWS = 200;

/** Splits items into lists that fit one statement beside its `head`. An item that is too long stands alone. */
function* fitting<T>(
  session: Session,
  head: string,
  items: T[],
  textOf: (item: T) => string,
  most = Infinity,
): Generator<T[]> {
  const room = Math.min(session.server.maxStatement, STATEMENT_BYTES) - Buffer.byteLength(head);
  let [start, bytes] = [0, 0];
  for (const [at, item] of items.entries()) {
    const size = Buffer.byteLength(textOf(item)) + 1;
    if (at > start && (bytes + size > room || at - start === most)) {
      yield items.slice(start, at);
      [start, bytes] = [at, 0];
    }
    bytes += size;
  }
  if (start < items.length) yield items.slice(start);
}

export function insertStatements(session: Session, target: Target, rows: Row[]): string[] {
  const syntax = syntaxFor(session.server);
  const head = `INSERT ${intoClause(syntax, target)} VALUES `;
  return Array.from(fitting(session, head, tuplesOf(syntax, target.columns, rows), String), (list) => head + list);
}

export async function insert(session: Session, target: Target, rows: Row[]): Promise<void> {
  for (const sql of insertStatements(session, target, rows)) await session.query(sql, { written: [target.table] });
}

/** By CASE and not by a join, since a derived table's text would bring a collation of its own. */
export async function update(session: Session, { table, columns }: Target, key: Column[], rows: Row[]): Promise<void> {
  if (columns.length === 0) return;
  const { quote, literal, tableName } = syntaxFor(session.server);
  // Setting a column to itself keeps ON UPDATE CURRENT_TIMESTAMP from changing it.
  const kept = table.columns
    .filter(({ name }) => isTouchedOnUpdate(table, name) && !columns.some((column) => column.name === name))
    .map(({ name }) => `${quote(name)} = ${quote(name)}`);
  const changes = rows.map((row) => {
    const match = key.map(({ name, type }, at) => `${quote(name)} = ${literal(row[at], type)}`).join(' AND ');
    return {
      match,
      cases: columns.map(({ type }, at) => ` WHEN ${match} THEN ${literal(row[key.length + at], type)}`),
    };
  });
  const statement = (list: typeof changes): string => {
    const sets = columns.map(
      ({ name }, at) => `${quote(name)} = CASE${list.map(({ cases }) => cases[at]).join('')} END`,
    );
    return `UPDATE ${tableName(table)} SET ${[...sets, ...kept]} WHERE ${list.map(({ match }) => match).join(' OR ')}`;
  };
  for (const list of fitting(
    session,
    statement([]),
    changes,
    ({ match, cases }) => `${cases} OR ${match}`,
    UPDATE_ROWS,
  )) {
    await session.query(statement(list), { written: [table] });
  }
}
