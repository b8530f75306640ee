import { type ColumnPlan, ownColumns, type TablePlan, writtenColumns } from '../plan/plan.ts';
import type { Column } from '../schema/table.ts';
import type { Row } from '../schema/value.ts';

/** The table's own columns behind some of the plan's. */
export function tableColumns({ table }: TablePlan, columns: Pick<ColumnPlan, 'name'>[]): Column[] {
  return columns.flatMap(({ name }) => table.columns.find((column) => column.name === name) ?? []);
}

/** The UPDATE that sets references which close a cycle. */
export interface LateUpdate {
  key: Column[];
  columns: Column[];
  /** The key from the row as it was inserted, then the references from the row as it should end up. */
  rowFor(inserted: Row, closed: Row): Row;
}

export function lateUpdate(
  plan: TablePlan,
  references = plan.references.filter(({ late }) => late),
): LateUpdate | undefined {
  const names = references.flatMap(ownColumns);
  if (!plan.updateKey || names.length === 0) return undefined;
  const written = writtenColumns(plan).map(({ name }) => name);
  const [keySlots, slots] = [plan.updateKey, names].map((list) => list.map((name) => written.indexOf(name)));
  const [key, columns] = [plan.updateKey, names].map((list) =>
    tableColumns(
      plan,
      list.map((name) => ({ name })),
    ),
  );
  return {
    key,
    columns,
    rowFor: (inserted, closed) => [...keySlots.map((at) => inserted[at]), ...slots.map((at) => closed[at])],
  };
}
