import type { ExportSource, ExportTable } from '../export/exporter.ts';
import { FORMAT_RULES } from '../expression/rules.ts';
import { type TablePlan, writtenColumns } from '../plan/plan.ts';
import type { Engine, RowRange } from '../rows/engine.ts';
import { childrenThrough } from '../rows/formula.ts';
import { lateUpdate, tableColumns } from '../rows/late.ts';
import { once } from '../rows/step.ts';
import type { Row } from '../schema/value.ts';

function exportTable(engine: Engine, plan: TablePlan, range: RowRange): ExportTable {
  const { table, create, cycle, rows: count } = plan;
  const batches = (stage?: 'first'): AsyncIterable<Row[]> =>
    engine.batches(table.id, { ...range, open: stage === 'first' });
  const update = lateUpdate(plan);
  async function* updates(): AsyncGenerator<Row[]> {
    for await (const rows of batches()) yield rows.map((row) => update?.rowFor(row, row) ?? []);
  }
  const late = update && { key: update.key, columns: update.columns, batches: updates };
  return { table, columns: tableColumns(plan, writtenColumns(plan)), count, create, cycle, batches, late };
}

/** A table nests under the first parent that it always has, or else under the first that it may have. */
function addChildren(engine: Engine, tables: ExportTable[]): void {
  for (const child of tables) {
    const rows = engine.newRowsOf(child.table.id);
    const isAbove = (id: string): boolean =>
      tables.slice(0, tables.indexOf(child)).some(({ table }) => table.id === id);
    const reference = rows?.plan.references.find(({ parent, late }) => !late && isAbove(parent));
    const parent = tables.find(({ table }) => table.id === reference?.parent);
    if (!rows || !reference || !parent) continue;
    const childrenOf = once(() => childrenThrough(rows, reference.name));
    const indexes = (parentIndex: number): number[] => {
      const pool = childrenOf()(engine.rowsOf(reference.parent).storedCount + parentIndex);
      return Array.from({ length: pool.size }, (_, at) => pool.at(at) - rows.storedCount).filter((index) => index >= 0);
    };
    const nested = (parentIndex: number): Row[] =>
      indexes(parentIndex).flatMap((index) => rows.fill([], index, index + 1, true));
    parent.children = [...(parent.children ?? []), { table: child, nested, indexes }];
  }
}

/** Some of an engine's tables, as exporters take them. */
export function exportSource(engine: Engine, plans: TablePlan[], range: RowRange = {}): ExportSource {
  const tables = plans.map((plan) => exportTable(engine, plan, range));
  addChildren(engine, tables);
  const existing = engine.plan.tables.filter((plan) => !plans.includes(plan)).map(({ table }) => table);
  return { tables, rules: FORMAT_RULES, existing };
}
