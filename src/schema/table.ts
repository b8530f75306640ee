import type { ColumnType } from './column-type.ts';

export interface Column {
  name: string;
  type: ColumnType;
  nullable: boolean;
  /** The default, as SQL text. */
  default?: string;
  /** The expression of a column that the database computes (empty if unknown). Such a column is never written. */
  generated?: string;
  /** Set when the database numbers the column: identity, serial, AUTO_INCREMENT or rowid. */
  identity?: Identity;
}

export interface Identity {
  /** The sequence's name as the dialect needs it to move it on. */
  sequence?: string;
  /** The number that the database would give next, so that the keys of deleted rows are not used again. */
  next?: string;
  always?: boolean;
}

/** A column, the first `prefix` characters of one, or an expression as SQL text. */
export type KeyPart = { column: string; prefix?: number; caseInsensitive?: boolean } | { expression: string };

export interface UniqueKey {
  name: string;
  parts: KeyPart[];
  primary?: boolean;
  /** A partial index's predicate, as SQL text. */
  where?: string;
  nullsNotDistinct?: boolean;
}

export interface Exclusion {
  name: string;
  parts: { part: KeyPart; operator: string }[];
  where?: string;
}

export interface ForeignKey {
  /** Unique within its table. */
  name: string;
  columns: string[];
  /** The parent's `id`. */
  table: string;
  parentColumns: string[];
  deferrable?: boolean;
  /** MATCH FULL: the columns are all NULL or none is. */
  matchFull?: boolean;
}

export interface Check {
  /** Unique within its table; made up where the database gives none. */
  name: string;
  /** SQL text without the word CHECK. A domain's VALUE is already replaced by the column's quoted name. */
  expression: string;
  origin?: 'domain' | 'partition';
  /** The source of the schema's own functions that it calls: a place to look for values that pass. */
  functionSource?: string;
}

/** A trigger or a rule that fires on INSERT. */
export interface Trigger {
  name: string;
  /** Its body, with that of the schema's functions that it calls. */
  source: string;
  /** Runs before the row is stored or in its place, so the stored row may differ from the one sent. */
  before: boolean;
  deferred?: boolean;
}

export interface Table {
  /** What users call it: the bare name in the default schema, else `schema.name`. Unique in a database. */
  id: string;
  schema?: string;
  name: string;
  columns: Column[];
  /** The primary key too. */
  uniqueKeys: UniqueKey[];
  foreignKeys: ForeignKey[];
  checks: Check[];
  exclusions?: Exclusion[];
  triggers?: Trigger[];
  /** Carries the comment that seeder puts on the tables it creates. */
  createdBySeeder?: boolean;
  /** Its storage engine cannot roll back. */
  nonTransactional?: boolean;
  /** Why no row can enter it, such as a partitioned table with no partition. */
  closed?: string;
  /** Facts that only the dialect which read the table looks at. */
  traits?: string[];
}

export function primaryKeyOf(table: Table): UniqueKey | undefined {
  return table.uniqueKeys.find((key) => key.primary);
}

/** The key's columns, or nothing if one of its parts is an expression. */
export function plainColumnsOf(key: UniqueKey): string[] | undefined {
  const names = key.parts.flatMap((part) => ('column' in part ? [part.column] : []));
  return names.length === key.parts.length ? names : undefined;
}

/** An exact match wins over one that differs in letter case. */
export function findByName<T extends { name: string }>(items: readonly T[], name: string): T | undefined {
  const lower = name.toLowerCase();
  return items.find((item) => item.name === name) ?? items.find((item) => item.name.toLowerCase() === lower);
}
