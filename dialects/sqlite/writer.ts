import type { Database, Statement } from 'better-sqlite3';
import { messageOf } from '../../src/schema/errors.ts';
import type { Column } from '../../src/schema/table.ts';
import type { Row } from '../../src/schema/value.ts';
import type { Target } from '../dialect.ts';
import { type Binder, binderFor, type Parameter } from './bind.ts';
import { dialect } from './dialect.ts';
import { RejectedRows } from './errors.ts';
import type { Layout } from './layout.ts';

/** The limit of the oldest builds of SQLite. Longer statements are no faster. */
const MAX_VARIABLES = 999;
const MAX_ROWS = 50;

export type RowWriter = (rows: Row[]) => void;

function bindColumns(columns: Column[], layout: Layout | undefined): Binder {
  return binderFor(
    columns.map(({ name, type }) => ({ type, affinity: layout?.affinities.get(name.toLowerCase()) ?? 'none' })),
  );
}

/**
 * A statement's own policy overrides a table's ON CONFLICT IGNORE or REPLACE, but also the OR IGNORE inside its
 * triggers, so it is left out where only the triggers would feel it. FAIL refuses what ABORT refuses; it leaves the
 * undoing to our savepoint, and saves SQLite a copy of every index page that a statement touches.
 */
function conflictPolicy(layout: Layout | undefined): string {
  if (!layout?.triggerWords.size) return 'OR FAIL';
  return layout.hasConflictClause ? 'OR ABORT' : '';
}

function rowsPerStatement(width: number, layout: Layout | undefined): number {
  // A foreign key brings those page copies back, unless the statement has one row.
  if (width === 0 || (layout?.hasIndexes && layout.references.length > 0)) return 1;
  return Math.max(1, Math.min(MAX_ROWS, Math.floor(MAX_VARIABLES / width)));
}

/** Runs the statement on `size` rows at a time, and returns the place of the first row that is left over. */
function runner(statement: Statement<Parameter[]>, size: number, width: number, bind: Binder) {
  const parameters = new Array<Parameter>(size * width).fill(null);
  return (rows: Row[], start: number): number => {
    let at = start;
    for (; at + size <= rows.length; at += size) {
      bind(rows, at, size, parameters);
      if (statement.run(...parameters).changes === size) continue;
      throw new RejectedRows({ kind: 'trigger', message: 'a trigger left a row out with RAISE(IGNORE)' });
    }
    return at;
  };
}

export function inserter(db: Database, { table, columns }: Target, layout: Layout | undefined): RowWriter {
  const bind = bindColumns(columns, layout);
  const start = `INSERT ${conflictPolicy(layout)} INTO main.${dialect.quote(table.name)}`;
  const names = columns.map(({ name }) => dialect.quote(name)).join(', ');
  const tuple = `(${columns.map(() => '?').join()})`;
  const prepare = (size: number): ReturnType<typeof runner> => {
    const values = columns.length === 0 ? 'DEFAULT VALUES' : `(${names}) VALUES ${Array(size).fill(tuple).join()}`;
    return runner(db.prepare<Parameter[]>(`${start} ${values}`), size, columns.length, bind);
  };
  const size = rowsPerStatement(columns.length, layout);
  const one = prepare(1);
  let many = size === 1 ? one : undefined;
  const prepareMany = (): typeof one => {
    try {
      return prepare(size);
    } catch (error) {
      // Only a statement of several rows looks at the broken foreign keys of other tables that refer to this one.
      if (messageOf(error).startsWith('foreign key mismatch')) return one;
      throw error;
    }
  };
  return (rows) => {
    if (rows.length >= size) many ??= prepareMany();
    one(rows, many?.(rows, 0) ?? 0);
  };
}

export function updater(
  db: Database,
  { table, columns }: Target,
  key: Column[],
  layout: Layout | undefined,
): RowWriter {
  const bind = bindColumns([...key, ...columns], layout);
  const assignments = columns.map(({ name }) => `${dialect.quote(name)} = ?`).join(', ');
  const condition = key.map(({ name }) => `${dialect.quote(name)} IS ?`).join(' AND ');
  const statement = db.prepare<Parameter[]>(
    `UPDATE ${conflictPolicy(layout)} main.${dialect.quote(table.name)} SET ${assignments} WHERE ${condition}`,
  );
  const parameters: Parameter[] = [];
  return (rows) => {
    for (let at = 0; at < rows.length; at++) {
      bind(rows, at, 1, parameters);
      statement.run(...parameters.slice(key.length), ...parameters.slice(0, key.length));
    }
  };
}
