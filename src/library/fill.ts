import { fillOptions } from './option-checks.ts';
import type { FillOptions } from './options.ts';
import type { FillReport } from './reports.ts';
import { runFrom, workspaceFrom } from './settings.ts';

/** Fills a database's empty tables, all or nothing. It never closes or commits what it is handed. */
export async function fill(options: FillOptions): Promise<FillReport> {
  fillOptions(options, 'options');
  const run = runFrom(options);
  const app = await import('../app/fill.ts');
  const report = await app.fill(await workspaceFrom(options), run);
  const { database, seed, tables, skipped, warnings, rows, seconds, complete } = report;
  return { database, seed, tables, skipped, warnings, rows, seconds, complete };
}
