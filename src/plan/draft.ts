import type { Check, Column, ForeignKey, Table, UniqueKey } from '../schema/table.ts';
import type { Json } from '../schema/value.ts';
import type { ColumnPlan, ReferencePlan } from './plan.ts';

/** A source that the user gave. */
export interface Choice extends Pick<ColumnPlan, 'source' | 'label' | 'needs' | 'stateful' | 'aggregates'> {
  nulls?: number;
  unique?: boolean;
  /** Columns of parents and children that it reads. A child with no column is only counted. */
  reads?: Read[];
}

export interface Read {
  table: string;
  column?: string;
  child?: boolean;
  /** An earlier row's value, so reading it closes no loop. */
  earlier?: boolean;
}

export interface DraftColumn extends Column {
  hidden?: boolean;
  bundle?: boolean;
  choice?: Choice;
}

/** A foreign key that the catalog or a format declares, or that was guessed. */
export interface Link extends ForeignKey, Pick<ReferencePlan, 'chosen' | 'guessed' | 'per'> {
  nulls?: number;
  distribution?: Json;
}

/** A table with all that the user said of it, before anything is inferred. */
export interface Draft {
  /** As the database has it, or will. */
  table: Table;
  create: boolean;
  /** A format described the whole table, now or when seeder created it. */
  ours: boolean;
  /** The table's columns, then the hidden ones. */
  columns: DraftColumn[];
  /** The table's own, and those that only the format asks for. */
  uniqueKeys: UniqueKey[];
  checks: Check[];
  links: Link[];
  rows?: number;
}

export function columnNamed<T extends { name: string }>(owner: { columns: T[] }, name: string): T {
  const column = owner.columns.find((each) => each.name === name);
  if (!column) throw new Error(`The plan names a column that does not exist: ${name}`);
  return column;
}

export function sameNames(some: readonly string[], others: readonly string[]): boolean {
  return some.length === others.length && some.every((name) => others.includes(name));
}
