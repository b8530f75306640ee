import type { ExportSource, ExportTable } from '../export/exporter.ts';
import { FORMAT_RULES } from '../expression/rules.ts';
import { type TablePlan, writtenColumns } from '../plan/plan.ts';
import type { Engine, RowRange } from '../rows/engine.ts';
import { childrenThrough } from '../rows/formula.ts';
import { lateUpdate, tableColumns } from '../rows/late.ts';
import { once } from '../rows/step.ts';
import type { Row } from '../schema/value.ts';
import type { Encoders } from './jobs/encoders.ts';
import type { Jobs } from './jobs/jobs.ts';
import type { Span } from './split/shard.ts';

/** How the rows are shared among processes and threads. */
export interface Sharing {
  /** A shard's part of each table. */
  spans?: Map<string, Span>;
  jobs?: Jobs;
  encoders?: Encoders;
}

function exportTable(engine: Engine, plan: TablePlan, range: RowRange, sharing: Sharing): ExportTable {
  const { table, create, cycle } = plan;
  const { spans, jobs, encoders } = sharing;
  const span = spans?.get(table.id);
  const count = span ? span.to - span.from : plan.rows;
  const rangeAt = (stage?: 'first'): RowRange => ({ ...range, ...span, open: stage === 'first' });
  const batches = (stage?: 'first'): AsyncIterable<Row[]> =>
    jobs?.batches(engine, table.id, rangeAt(stage)) ?? engine.batches(table.id, rangeAt(stage));
  const encoded =
    encoders && jobs?.takes(table.id)
      ? (stage?: 'first') => jobs.encoded(engine, table.id, rangeAt(stage), encoders(table.id))
      : undefined;
  const update = lateUpdate(plan);
  async function* updates(): AsyncGenerator<Row[]> {
    for await (const rows of batches()) yield rows.map((row) => update?.rowFor(row, row) ?? []);
  }
  const late = update && { key: update.key, columns: update.columns, batches: updates };
  return { table, columns: tableColumns(plan, writtenColumns(plan)), count, create, cycle, batches, encoded, late };
}

/** A table nests under the first parent that it always has, or else under the first that it may have. */
function addChildren(engine: Engine, tables: ExportTable[], { spans }: Sharing): void {
  // An exporter counts a table's rows from the first that it is given.
  const startOf = ({ table }: ExportTable): number => spans?.get(table.id)?.from ?? 0;
  for (const child of tables) {
    const rows = engine.newRowsOf(child.table.id);
    const isAbove = (id: string): boolean =>
      tables.slice(0, tables.indexOf(child)).some(({ table }) => table.id === id);
    const reference = rows?.plan.references.find(({ parent, late }) => !late && isAbove(parent));
    const parent = tables.find(({ table }) => table.id === reference?.parent);
    if (!rows || !reference || !parent) continue;
    const childrenOf = once(() => childrenThrough(rows, reference.name));
    const positions = (parentIndex: number): number[] => {
      const pool = childrenOf()(engine.rowsOf(reference.parent).storedCount + startOf(parent) + parentIndex);
      return Array.from({ length: pool.size }, (_, at) => pool.at(at) - rows.storedCount).filter((index) => index >= 0);
    };
    const nested = (parentIndex: number): Row[] =>
      positions(parentIndex).flatMap((index) => rows.fill([], index, index + 1, true));
    const indexes = (parentIndex: number): number[] => positions(parentIndex).map((at) => at - startOf(child));
    parent.children = [...(parent.children ?? []), { table: child, nested, indexes }];
  }
}

/** Some of an engine's tables, as exporters take them. */
export function exportSource(
  engine: Engine,
  plans: TablePlan[],
  range: RowRange = {},
  sharing: Sharing = {},
): ExportSource {
  const tables = plans.map((plan) => exportTable(engine, plan, range, sharing));
  addChildren(engine, tables, sharing);
  const existing = engine.plan.tables.filter((plan) => !plans.includes(plan)).map(({ table }) => table);
  return { tables, rules: FORMAT_RULES, existing };
}
