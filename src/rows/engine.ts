import type { ExistingRows, Plan, TablePlan } from '../plan/plan.ts';
import { SeederError } from '../schema/errors.ts';
import type { Row, Value } from '../schema/value.ts';
import type { RowSet, RowsEnvironment, Run } from './context.ts';
import { Instances } from './instances.ts';
import { untilReady } from './step.ts';
import { StoredRows } from './stored-rows.ts';
import { TableRows } from './table-rows.ts';

export const DEFAULT_BATCH_SIZE = 1000;

/** Some of a table's new rows. */
export interface RowRange {
  from?: number;
  to?: number;
  batchSize?: number;
  /** Leaves NULL the references that close a cycle. */
  open?: boolean;
}

/** Gives any range of any table's rows, from a plan. It does no I/O. */
export class Engine implements Run {
  readonly plan: Plan;
  readonly environment: RowsEnvironment;
  readonly instances: Instances;
  private readonly plans: Map<string, TablePlan>;
  private readonly tables = new Map<string, RowSet>();
  private readonly settled = new Set<string>();

  private constructor(plan: Plan, environment: RowsEnvironment) {
    this.plan = plan;
    this.environment = environment;
    this.instances = new Instances(plan, environment);
    this.plans = new Map(plan.tables.map((table) => [table.table.id, table]));
  }

  /** Creates the plugins, and writes each table's real count into the plan. Call `dispose` when done. */
  static async start(plan: Plan, environment: RowsEnvironment): Promise<Engine> {
    const engine = new Engine(plan, environment);
    try {
      for (const table of plan.tables) await engine.tolerating(table, async () => void engine.rowsOf(table.table.id));
      await engine.instances.ready();
      for (const table of plan.tables) {
        await engine.tolerating(table, async () => {
          table.rows = (await engine.settle(table.table.id))?.newCount ?? 0;
        });
      }
      return engine;
    } catch (error) {
      await engine.dispose();
      throw error;
    }
  }

  private async tolerating(plan: TablePlan, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!this.environment.tolerant || !(error instanceof SeederError) || error.code === 'interrupted') throw error;
      Object.assign(plan, { problem: error.message, rows: 0 });
      this.useStored(plan.table.id, plan.existing?.columns ?? {});
    }
  }

  planOf(id: string): TablePlan {
    const plan = this.plans.get(id);
    if (!plan) throw new SeederError('not_found', `The plan has no table ${id}.`);
    return plan;
  }

  rowsOf(id: string): RowSet {
    let rows = this.tables.get(id);
    if (!rows) {
      const plan = this.planOf(id);
      const addsRows = plan.role !== 'parent' && plan.problem === undefined;
      rows = addsRows ? new TableRows(this, plan) : new StoredRows(this, plan, plan.existing?.columns ?? {});
      this.tables.set(id, rows);
    }
    return rows;
  }

  /** Nothing for a table that gets no rows. */
  newRowsOf(id: string): TableRows | undefined {
    const rows = this.rowsOf(id);
    return rows instanceof TableRows ? rows : undefined;
  }

  /** Counts the table's rows, unless that is done and no ancestor has changed since. */
  async settle(id: string): Promise<TableRows | undefined> {
    const { cycle } = this.planOf(id);
    const members =
      cycle === undefined ? [id] : this.plan.tables.filter((each) => each.cycle === cycle).map(({ table }) => table.id);
    const shortfalls = new Map<string, string | undefined>();
    // In a cycle each member counts on the others' numbers, so a member that shrinks starts them all again.
    while (!this.settled.has(id)) {
      for (const member of members) await this.newRowsOf(member)?.settle();
      const counts = members.map((member) => this.newRowsOf(member));
      const shrunk = counts.filter((rows) => rows && rows.plan.counted !== 'per' && rows.newCount < rows.plan.wanted);
      if (cycle === undefined || shrunk.length === 0) {
        for (const member of members) this.settled.add(member);
        for (const rows of counts) if (rows) rows.shortfall ??= shortfalls.get(rows.plan.table.id);
        continue;
      }
      for (const rows of counts) {
        if (!rows) continue;
        const member = rows.plan.table.id;
        shortfalls.set(member, rows.shortfall ?? shortfalls.get(member));
        this.tables.set(member, new TableRows(this, { ...rows.plan, wanted: rows.newCount }));
      }
    }
    return this.newRowsOf(id);
  }

  private forgetDescendants(id: string): void {
    const changed = new Set([id]);
    const { cycle } = this.planOf(id);
    for (const plan of this.plan.tables.slice(this.plan.tables.findIndex(({ table }) => table.id === id) + 1)) {
      if (cycle !== undefined && plan.cycle === cycle) continue;
      const reads = (each: TablePlan): boolean =>
        each.references.some(({ parent, late }) => !late && changed.has(parent));
      const group = plan.cycle === undefined ? [plan] : this.plan.tables.filter((each) => each.cycle === plan.cycle);
      if (!group.some(reads)) continue;
      changed.add(plan.table.id);
      this.tables.delete(plan.table.id);
      this.settled.delete(plan.table.id);
    }
  }

  /** From now on children choose among these rows, which the table really holds. */
  useStored(id: string, columns: Record<string, Value[]>): void {
    this.tables.set(id, new StoredRows(this, this.planOf(id), columns));
    this.forgetDescendants(id);
  }

  /** The table has gained rows since it was planned, so it needs fewer of ours. */
  restart(id: string, existing: ExistingRows, wanted: number): void {
    this.plans.set(id, { ...this.planOf(id), existing, wanted });
    this.tables.delete(id);
    this.settled.delete(id);
    this.forgetDescendants(id);
  }

  /** The written columns of a settled table's new rows. */
  async *batches(
    id: string,
    { from = 0, to, batchSize = DEFAULT_BATCH_SIZE, open }: RowRange = {},
  ): AsyncGenerator<Row[]> {
    const table = this.newRowsOf(id);
    if (!table) return;
    for (let start = from; start < Math.min(to ?? table.newCount, table.newCount); start += batchSize) {
      const rows: Row[] = [];
      await untilReady(() => table.fill(rows, start, Math.min(start + batchSize, to ?? table.newCount), !open));
      if (rows.length > 0) yield rows;
    }
  }

  warnings(): string[] {
    return [...this.tables.values()].flatMap((rows) => (rows instanceof TableRows ? rows.warnings() : []));
  }

  dispose(): Promise<void> {
    return this.instances.dispose();
  }
}
