import type { TablePlan } from '../plan/plan.ts';
import type { Value } from '../schema/value.ts';
import type { RowSet, Run } from './context.ts';
import { NO_PARENT, once } from './step.ts';

/** Rows that were read from the database. */
export class StoredRows implements RowSet {
  readonly plan: TablePlan;
  readonly count: number;
  readonly storedCount: number;
  private readonly run: Run;
  private readonly columns: Record<string, Value[]>;

  constructor(run: Run, plan: TablePlan, columns: Record<string, Value[]>) {
    this.run = run;
    this.plan = plan;
    this.columns = columns;
    this.count = Object.values(columns)[0]?.length ?? 0;
    this.storedCount = this.count;
  }

  value(column: string): (place: number) => Value {
    const values = Object.hasOwn(this.columns, column) ? this.columns[column] : [];
    return (place) => values[place] ?? null;
  }

  parent(name: string): (place: number) => number {
    const reference = this.plan.references.find((each) => each.name === name);
    if (!reference) return () => NO_PARENT;
    const keyOf = (rows: RowSet, columns: string[]): ((place: number) => string) => {
      const readers = columns.map((column) => rows.value(column));
      return (place) => readers.map((read) => read(place) ?? '\u0001').join('\0');
    };
    const own = keyOf(this, reference.columns);
    const places = once(() => {
      const parents = this.run.rowsOf(reference.parent);
      const theirs = keyOf(parents, reference.parentColumns);
      const found = new Map<string, number>();
      for (let place = 0; place < parents.count; place++) found.set(theirs(place), place);
      return found;
    });
    return (place) => places().get(own(place)) ?? NO_PARENT;
  }
}
