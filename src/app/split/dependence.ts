import { type Plan, SMALL_TABLE, type TablePlan } from '../../plan/plan.ts';
import type { Engine } from '../../rows/engine.ts';

/** The tables that get rows, parents first. */
export function filledTables({ tables }: Plan): TablePlan[] {
  return tables.filter(({ role }) => role !== 'parent');
}

/** The tables whose values go into the rows of these, themselves included, in the plan's order. */
export function tablesBehind({ tables }: Plan, first: TablePlan[]): TablePlan[] {
  const found = new Set(first);
  const refers = (child: TablePlan, { table }: TablePlan): boolean =>
    child.references.some(({ parent }) => parent === table.id);
  for (const plan of found) {
    const readsChildren = plan.columns.some(({ aggregates }) => aggregates);
    for (const other of tables) if (refers(plan, other) || (readsChildren && refers(other, plan))) found.add(other);
  }
  return tables.filter((plan) => found.has(plan));
}

/** Names a source that must see every row of its table in turn. */
export function statefulSource({ table, columns }: TablePlan): string | undefined {
  const column = columns.find(({ stateful }) => stateful);
  if (!column) return undefined;
  const subject = `${column.bundle ? table.id : `${table.id}.${column.name}`} (${column.label})`;
  return `${subject} ${column.source.kind === 'function' ? 'runs on the calling thread' : 'is stateful'}`;
}

/** Why the table's rows can only be made from the first to the last. */
export function orderReason(engine: Engine, plan: TablePlan): string | undefined {
  if (!engine.newRowsOf(plan.table.id)?.ordered) return undefined;
  const stateful = statefulSource(plan);
  if (stateful !== undefined) return stateful;
  const searched = plan.keys.filter(({ strategy }) => strategy.method === 'searched' && !strategy.existingOnly);
  if (searched.length === 0) return 'an async source, or going on past errors, needs its rows in order';
  // Every engine makes a small table whole when it starts, all but its late references.
  const late = plan.references.filter((reference) => reference.late).flatMap(({ columns }) => columns);
  const key = searched.find(({ columns }) => plan.wanted > SMALL_TABLE || columns.some((name) => late.includes(name)));
  return key && `each row is tested against the earlier ones for ${key.name}`;
}
