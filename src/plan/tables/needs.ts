import { type ColumnPlan, ownColumns, type ReferencePlan } from '../plan.ts';

/** What each column of a row waits for, so that a wish which would close a loop can be let go. */
export class Needs {
  private readonly edges = new Map<string, Set<string>>();

  constructor(columns: ColumnPlan[], references: ReferencePlan[]) {
    for (const { name, needs } of columns) this.edges.set(name, new Set(needs));
    for (const reference of references) {
      const via = references.filter(({ name }) => reference.agreements.some((agreement) => agreement.via === name));
      const read = [...reference.shared, ...via.flatMap(({ columns }) => columns)];
      for (const name of ownColumns(reference)) this.edges.set(name, new Set(read));
    }
  }

  /** Adds them all, unless one already waits for the column. */
  add(column: string, needs: readonly string[]): boolean {
    const reached = new Set(needs);
    for (const name of reached) for (const next of this.edges.get(name) ?? []) reached.add(next);
    if (reached.has(column)) return false;
    for (const name of needs) this.edges.get(column)?.add(name);
    return true;
  }
}
