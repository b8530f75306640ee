import type { Database } from 'better-sqlite3';

export interface SchemaEntry {
  type: 'table' | 'index' | 'trigger' | 'view';
  name: string;
  /** The table that it is or belongs to, in lower case. */
  owner: string;
  sql: string;
}

interface ColumnRecord {
  name: string;
  type: string;
  notnull: number;
  dflt_value: string | null;
  pk: number;
  /** 2 or 3 for a generated column. */
  hidden: number;
}

export interface Reference {
  /** SQLite's number for it. */
  id: number;
  columns: string[];
  /** As the declaration spells it. */
  parent: string;
  /** Empty where it means the parent's primary key. */
  parentColumns: string[];
}

/** Integers come as numbers, whatever a caller's handle is set to. */
export function recordsOf<T>(db: Database, sql: string, ...parameters: string[]): T[] {
  return db
    .prepare<string[], T>(sql)
    .safeIntegers(false)
    .all(...parameters);
}

export function settingOf(db: Database, pragma: string): number {
  return Number(db.pragma(pragma, { simple: true }));
}

/** Everything that has a CREATE statement. */
export function schemaEntries(db: Database): SchemaEntry[] {
  const sql = 'SELECT type, name, tbl_name AS owner, sql FROM main.sqlite_master WHERE sql NOT NULL ORDER BY name';
  return recordsOf<SchemaEntry>(db, sql).map((entry) => ({ ...entry, owner: entry.owner.toLowerCase() }));
}

export function columnsOf(db: Database, table: string): ColumnRecord[] {
  return recordsOf(db, `SELECT * FROM pragma_table_xinfo(?, 'main') ORDER BY cid`, table);
}

/** In the order of their declaration, which SQLite numbers backwards. */
export function referencesOf(db: Database, table: string): Reference[] {
  const sql = `SELECT * FROM pragma_foreign_key_list(?, 'main') ORDER BY id DESC, seq`;
  const references = new Map<number, Reference>();
  for (const part of recordsOf<{ id: number; table: string; from: string; to: string | null }>(db, sql, table)) {
    const reference = references.get(part.id) ?? { id: part.id, columns: [], parent: part.table, parentColumns: [] };
    reference.columns.push(part.from);
    if (part.to !== null) reference.parentColumns.push(part.to);
    references.set(part.id, reference);
  }
  return [...references.values()];
}
