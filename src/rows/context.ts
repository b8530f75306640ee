import { type ExpressionRules, FORMAT_RULES } from '../expression/rules.ts';
import type { Logger } from '../generators/contract.ts';
import type { Locale } from '../generators/locale.ts';
import type { Registry } from '../generators/registry.ts';
import { type ColumnPlan, ownColumns, type Plan, type TablePlan, writtenColumns } from '../plan/plan.ts';
import { type StreamKey, streamKey } from '../random/hash.ts';
import type { Random } from '../random/random.ts';
import { SeederError } from '../schema/errors.ts';
import type { Value } from '../schema/value.ts';
import type { Instances } from './instances.ts';
import { stepId } from './step.ts';

/** A library caller's function for one column. */
export type ColumnFunction = (cell: { row: Record<string, unknown>; index: number; random: Random }) => unknown;

/** A row whose value could not be computed. */
export interface RowFault {
  table: string;
  /** From 1. */
  row: number;
  column: string;
  source: string;
  inputs: Record<string, unknown>;
  message: string;
}

/** What a plan needs, beyond itself, to give rows. */
export interface RowsEnvironment {
  registry: Registry;
  locale: Locale;
  logger: Logger;
  /** By table, then by column. */
  functions?: Record<string, Record<string, ColumnFunction>>;
  /** Given, a row's error does not stop the run unless this throws. */
  onRowFault?(fault: RowFault): void;
  /** A live clock, as timestamp values, in place of the reference time. Rows are then made only when asked for. */
  clock?(): string;
  /** A row that our own draws cannot fit to a CHECK is still given out, since the loader has more ways to mend it. */
  lenient?: boolean;
  /** A table that cannot give rows gets a `problem`, and the others go on. */
  tolerant?: boolean;
  signal?: AbortSignal;
}

/** All the rows of a table that others can point at, whether they were read from it or are recomputed. */
export interface RowSet {
  readonly plan: TablePlan;
  readonly count: number;
  /** The places below this were read from the database. */
  readonly storedCount: number;
  value(column: string): (place: number) => Value;
  /** The place of each row's parent, or NO_PARENT. */
  parent(reference: string): (place: number) => number;
}

export interface Run {
  plan: Plan;
  environment: RowsEnvironment;
  instances: Instances;
  rowsOf(table: string): RowSet;
}

/** What the steps of one table share. */
export class TableContext {
  readonly run: Run;
  readonly plan: TablePlan;
  /** The written columns come first, so that a row is the start of its slots. */
  readonly columns: ColumnPlan[];
  readonly width: number;
  /** The most rows that each step can serve, with the reason. */
  readonly limits: (() => { rows: number; reason: string; lacksParent?: boolean })[] = [];
  readonly notes = new Set<string>();
  /** The number of positions, once the limits are known. */
  total: number;
  private readonly slots: Map<string, number>;
  private readonly owners = new Map<string, string>();

  constructor(run: Run, plan: TablePlan) {
    this.run = run;
    this.plan = plan;
    this.total = plan.wanted;
    const written = writtenColumns(plan);
    this.width = written.length;
    this.columns = [...written, ...plan.columns.filter((column) => !written.includes(column))];
    this.slots = new Map(this.columns.map((column, at) => [column.name, at]));
    for (const reference of plan.references) {
      for (const column of ownColumns(reference)) this.owners.set(column, reference.name);
    }
  }

  get id(): string {
    return this.plan.table.id;
  }

  get rules(): ExpressionRules {
    return this.plan.fromFormat ? FORMAT_RULES : this.run.plan.rules;
  }

  has(column: string): boolean {
    return this.slots.has(column);
  }

  slotOf(column: string): number {
    const slot = this.slots.get(column);
    if (slot === undefined) throw new SeederError('format', `${this.id} has no column ${column}.`);
    return slot;
  }

  column(name: string): ColumnPlan {
    return this.columns[this.slotOf(name)];
  }

  referenceAt(name: string): number {
    return this.plan.references.findIndex((reference) => reference.name === name);
  }

  /** The step that sets a column. */
  stepOf(column: string): string {
    const owner = this.owners.get(column);
    return owner === undefined ? stepId.column(column) : stepId.reference(owner);
  }

  /** The column's group, or -1. */
  groupOf(column: string): number {
    return this.plan.groups.findIndex((group) => group.columns.includes(column));
  }

  key(...address: (string | number)[]): StreamKey {
    return streamKey(this.run.plan.seed, this.id, ...address);
  }
}
