import { dialectNamed } from '../../dialects/index.ts';
import { FORMAT_RULES } from '../expression/rules.ts';
import { type ColumnPlan, type Plan, type TablePlan, writtenColumns } from '../plan/plan.ts';
import { refuseShortfalls } from '../rows/counts.ts';
import type { Row } from '../schema/value.ts';
import { type DatabaseOptions, withDatabase } from './database.ts';
import { sampleOf } from './explain.ts';
import { prepare, startEngine } from './prepare.ts';
import { DEFAULT_ROWS, type RunOptions } from './run-options.ts';
import type { Workspace } from './workspace.ts';

export interface PreviewOptions
  extends Pick<RunOptions, 'seed' | 'now' | 'locale' | 'params' | 'signal'>,
    Omit<DatabaseOptions, 'readOnly'> {
  /** How many rows to show. */
  rows?: number;
}

export interface Preview {
  plan: TablePlan;
  columns: ColumnPlan[];
  rows: Row[];
  /** Nothing for a format that governs a table of someone else's. By default in the database's dialect, else SQLite's. */
  ddl(dialect?: string): string | undefined;
  warnings: string[];
  /** The database has a table that seeder made under this name. */
  hasOldTable: boolean;
}

const SHOWN_ROWS = 5;

function ddlOf({ tables }: Plan, own: TablePlan, dialect: string): string {
  const existing = tables.filter((other) => other !== own).map(({ table }) => table);
  return dialectNamed(dialect)
    .createTables([own.table], FORMAT_RULES, { existing })
    .map((statement) => `${statement};`)
    .join('\n');
}

/** Checks a format, and gives its first rows. With no `text`, the name is looked up as `fill` would. */
export async function preview(
  workspace: Workspace,
  name: string,
  text: string | undefined,
  options: PreviewOptions,
): Promise<Preview> {
  const shown = options.rows ?? SHOWN_ROWS;
  const run: RunOptions = {
    ...options,
    names: [name],
    rows: Math.max(shown, DEFAULT_ROWS),
    formats: text === undefined ? {} : { [name]: text },
  };
  let usual = 'sqlite';
  let hasOldTable = false;
  const { plan, scope } = await withDatabase({ ...options, readOnly: true }, (connection) => {
    usual = connection?.dialect.name ?? usual;
    // The format may have changed since seeder made its table, so that table is no judge of it.
    return prepare(workspace, run, connection, ({ id, createdBySeeder }) => {
      const isOld = createdBySeeder === true && id.toLowerCase() === name.toLowerCase();
      hasOldTable ||= isOld;
      return !isOld;
    });
  });
  const own = plan.tables.find(({ table }) => table.id === scope.named[0]) as TablePlan;
  const { engine } = await startEngine(plan, workspace, run, { lenient: !own.create });
  try {
    refuseShortfalls(engine, { writes: true });
    const { rows } = await sampleOf(engine, own, shown);
    const ddl = (dialect = usual): string | undefined => (own.create ? ddlOf(plan, own, dialect) : undefined);
    return {
      plan: own,
      columns: writtenColumns(own),
      rows,
      ddl,
      hasOldTable,
      warnings: [...plan.notes, ...engine.warnings()],
    };
  } finally {
    await engine.dispose();
  }
}
