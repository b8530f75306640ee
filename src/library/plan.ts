import { fillOptions } from './option-checks.ts';
import type { FillOptions } from './options.ts';
import type { PlannedTable, PlanReport } from './reports.ts';
import { runFrom, workspaceFrom } from './settings.ts';

const SAMPLE_ROWS = 3;

/** What `fill` would do with the same options. It writes nothing. */
export async function plan(options: FillOptions): Promise<PlanReport> {
  fillOptions(options, 'options');
  const run = { ...runFrom(options), samples: SAMPLE_ROWS };
  const [{ explain }, { plainRows }] = await Promise.all([import('../app/explain.ts'), import('../app/plain-rows.ts')]);
  const { plan: decided, samples } = await explain(await workspaceFrom(options), run);
  const tables = decided.tables
    .filter(({ role }) => role !== 'parent')
    .map(
      (own): PlannedTable => ({
        name: own.table.id,
        rows: own.rows,
        create: own.create,
        columns: own.columns
          .filter(({ hidden }) => !hidden)
          .map(({ name, type, label, reason }) => ({ name, type: type.declared, source: label, reason })),
        sample: plainRows(own, samples.get(own.table.id)?.rows ?? []),
      }),
    );
  return {
    seed: decided.seed,
    tables,
    rows: tables.reduce((sum, { rows }) => sum + rows, 0),
    skipped: decided.skipped.map(({ table, reason }) => ({ name: table, reason })),
    warnings: decided.notes,
  };
}
