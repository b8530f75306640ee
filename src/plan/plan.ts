import type { Expression } from '../expression/ast.ts';
import type { ExpressionRules } from '../expression/rules.ts';
import type { ScenarioGroup, SolvedCheck, Tie, Tier } from '../expression/scenario.ts';
import type { ColumnType } from '../schema/column-type.ts';
import type { Domain } from '../schema/domain.ts';
import type { Table } from '../schema/table.ts';
import type { Json, Value } from '../schema/value.ts';

export interface GeneratorSource {
  kind: 'generator';
  name: string;
  inputs: Record<string, Json>;
  /** Inputs that take a column's value in each row: input name to column name. */
  columnInputs?: Record<string, string>;
  /** The plugin's own `reads`, as this table spells them. */
  reads?: Record<string, string>;
  group?: string;
  /** An inferred formula that is tried first. */
  formula?: Expression;
}

export type Source =
  | GeneratorSource
  /** Counts up from past the highest key. */
  | { kind: 'serial' }
  | { kind: 'reference'; reference: string }
  | { kind: 'fixed'; value: Value }
  | { kind: 'formula'; expression: Expression; group?: string }
  /** One part of a hidden column that holds several: a generator's outputs, a record, a transformer's row. */
  | { kind: 'field'; from: string; field: string }
  | { kind: 'record'; columns: string[]; records: Json[][]; inOrder: boolean; weights?: number[] }
  /** `inputs` maps the names that the transformer sees to this plan's columns. */
  | { kind: 'transformer'; name: string; arguments: Record<string, Json>; inputs: Record<string, string> }
  /** A library caller's function. */
  | { kind: 'function' }
  /** One of a few values that several tables share, so that keys with this column in common can meet. */
  | { kind: 'pooled'; pool: string; type: ColumnType; domain: Domain; size?: number }
  /** An end of, or all of, a span that overlaps no other row's. */
  | { kind: 'span'; part: 'start' | 'end' | 'whole' }
  /** Left to the database. */
  | { kind: 'database' };

export interface ColumnPlan {
  name: string;
  type: ColumnType;
  source: Source;
  /** The source as a format would spell it, and why it was chosen. */
  label: string;
  reason: string;
  /** The user chose the source, so the engine never swaps it for another. */
  chosen?: boolean;
  filler?: boolean;
  hidden?: boolean;
  /** A hidden column whose slot holds an object, for `field` sources to take apart. */
  bundle?: boolean;
  domain: Domain;
  /** The share of NULLs. */
  nulls: number;
  /** The columns that it reads. */
  needs: string[];
  /** `scenario` is the place in the column's group; a tie without one always holds. */
  ties?: (Tie & { scenario?: number })[];
  /** Times that it should not precede: the row's own columns, or with `reference` a parent's. */
  notBefore?: { column: string; reference?: string }[];
  epochUnits?: number;
  /** How it is kept unique by itself: a shuffle of its values, or a number worked into its text. */
  unique?: { method: 'shuffled' } | { method: 'numbered'; room?: number };
  /** A number may be worked into its text, within `room` characters, when a search finds no free value. */
  numberable?: { room?: number };
  /** Values that a CHECK or the default names, to try when drawn ones fail. */
  hints?: Value[];
  /** It takes each row in turn, and cannot start in the middle. */
  stateful?: boolean;
  /** It reads the row's children, so it waits until they are counted. */
  aggregates?: boolean;
}

/** Following `path` from this reference's parent must reach the row that `viaPath` reaches from `via`'s parent. */
export interface Agreement {
  ancestor: string;
  path: string[];
  /** An earlier reference of the row. Left out, the path starts at the row itself. */
  via?: string;
  viaPath: string[];
}

export interface ReferencePlan {
  /** Made of its columns' names, and unique in its table. */
  name: string;
  constraint: string;
  columns: string[];
  parent: string;
  parentColumns: string[];
  /** The columns that something else sets first, and that the parent must match. */
  shared: string[];
  agreements: Agreement[];
  /** It may be NULL. */
  optional: boolean;
  nulls: number;
  distribution: Json;
  /** Children per parent. */
  per?: { count: number; weight: number }[];
  /** Every parent gets a child, if there are enough to go round. */
  covering?: boolean;
  /** It closes a cycle: NULL at first, and set by an UPDATE once the parent has its rows. */
  late?: boolean;
  /** The user's format names it. */
  chosen?: boolean;
  /** Why it was guessed, where no foreign key declares it. */
  guessed?: string;
}

/** What varies inside a combined key: another reference, a column's values, or the child's place under its parent. */
export type Digit = { reference: string } | { column: string } | { ordinal: string };

export type KeyStrategy =
  /** A column or a smaller key already makes it unique. */
  | { method: 'implied'; by: string[] }
  /** One parent by its distribution, if there is a leader, then distinct combinations of the digits. */
  | { method: 'combined'; leader?: string; digits: Digit[] }
  /** Each row is tested against those before it, and drawn again. */
  | {
      method: 'searched';
      parts: SearchedPart[];
      where?: Expression;
      nullsNotDistinct?: boolean;
      /** The new rows already differ from each other, and are only tested against the table's earlier ones. */
      existingOnly?: boolean;
    }
  | { method: 'database' };

export interface SearchedPart {
  expression: Expression;
  prefix?: number;
  caseInsensitive?: boolean;
}

export interface KeyPlan {
  name: string;
  /** Every column that it reads. */
  columns: string[];
  tier: Tier;
  strategy: KeyStrategy;
}

export interface CheckPlan extends SolvedCheck {
  /** Each row is evaluated against it. */
  tested: boolean;
}

/** What the run needs to know of the rows that a table already holds. */
export interface ExistingRows {
  count: number;
  /** Equally long lists. They may hold only the first rows of a large table. */
  columns: Record<string, Value[]>;
  highest: Record<string, Value>;
}

export interface TablePlan {
  table: Table;
  /** `parent` tables get no rows: they are here for the rows that they hold. */
  role: 'named' | 'included' | 'needed' | 'parent';
  create: boolean;
  /** Its SQL text is in the format language, not in the database's. */
  fromFormat: boolean;
  /** The count that was asked for, and the count that the keys allow. */
  wanted: number;
  rows: number;
  /** A `general` count shrinks to what the table can hold; an `explicit` one is met or refused. */
  counted: 'general' | 'explicit' | 'per';
  /** The table's columns in its order, then the hidden ones. */
  columns: ColumnPlan[];
  /** In the order in which a row chooses its parents. */
  references: ReferencePlan[];
  groups: ScenarioGroup[];
  checks: CheckPlan[];
  keys: KeyPlan[];
  /** The columns that other rows read. */
  exposed: string[];
  /** The key by which an UPDATE finds a new row, to set its late references. */
  updateKey?: string[];
  existing?: ExistingRows;
  /** Tables with the same number need each other through NOT NULL references. */
  cycle?: number;
  /** The database may store other values than those sent, so children use the rows read back. */
  readBack?: boolean;
  /** Another table's trigger may put rows here. */
  writtenByTriggers?: boolean;
  /** Why it cannot be filled. */
  problem?: string;
}

/** Every decision of a run, as plain JSON. */
export interface Plan {
  seed: string;
  /** A timestamp value. */
  now: string;
  locale: string;
  /** Those of the database that the tables were read from. */
  rules: ExpressionRules;
  /** Parents first. */
  tables: TablePlan[];
  skipped: { table: string; reason: string }[];
  notes: string[];
}

export function writtenColumns(plan: TablePlan): ColumnPlan[] {
  return plan.columns.filter((column) => !column.hidden && column.source.kind !== 'database');
}

/** Up to this many rows, a table can afford to keep its rows and search them for repeats. */
export const SMALL_TABLE = 10_000;

export function isIndependent(reference: ReferencePlan, table: string): boolean {
  return reference.shared.length === 0 && reference.agreements.length === 0 && reference.parent !== table;
}

export function ownColumns(reference: ReferencePlan): string[] {
  return reference.columns.filter((column) => !reference.shared.includes(column));
}

/** The generator that gives a value of any type. */
export const ANY_VALUE = 'type.value';
