import type { Connection } from '../../../dialects/connection.ts';
import type { TablePlan } from '../../plan/plan.ts';
import { countError, shortfallNote } from '../../rows/counts.ts';
import type { Engine } from '../../rows/engine.ts';
import { SeederError } from '../../schema/errors.ts';
import { plainColumnsOf, primaryKeyOf, type Table } from '../../schema/table.ts';
import { withDatabase } from '../database.ts';
import { sampleOf } from '../explain.ts';
import { prepare, startEngine } from '../prepare.ts';
import { neededDatabase, type ServiceContext } from './context.ts';
import { MOST_CHARTED_ROWS, plannedFanOut, storedFanOut } from './fan-out.ts';
import type { PlannedTable, Reference, RunRequest, Schema } from './shapes.ts';
import { checkUntrusted } from './untrusted.ts';

const SAMPLE_ROWS = 3;

type Contents = Pick<PlannedTable, 'columns' | 'references' | 'note'>;

function bareColumns(table: Table): PlannedTable['columns'] {
  const key = primaryKeyOf(table);
  const primary = (key && plainColumnsOf(key)) ?? [];
  return table.columns.map(({ name, type }) => ({
    name,
    type: type.declared,
    primary: primary.includes(name),
    samples: [],
  }));
}

async function plannedContents(engine: Engine, plan: TablePlan): Promise<Contents> {
  const { id } = plan.table;
  const references: Reference[] = plan.references.map(({ columns, parent, guessed }) => ({
    columns,
    parent,
    guessed: guessed !== undefined,
  }));
  const columns = bareColumns(plan.table).map((column) => {
    const planned = plan.columns.find(({ name }) => name === column.name);
    return { ...column, source: planned?.label, reason: planned?.reason };
  });
  let note = plan.problem ?? countError(engine, id)?.message ?? shortfallNote(engine, id);
  try {
    const sample = await sampleOf(engine, plan, SAMPLE_ROWS);
    for (const column of columns) {
      const at = sample.columns.indexOf(column.name);
      if (at >= 0) column.samples = sample.rows.map((row) => row[at]);
    }
    for (const [at, reference] of plan.references.entries())
      references[at].fanOut = await plannedFanOut(engine, id, reference);
  } catch (error) {
    if (!(error instanceof SeederError)) throw error;
    note = error.message;
  }
  return { columns, references, note };
}

async function storedContents(connection: Connection, table: Table, counts: Map<string, number>): Promise<Contents> {
  const count = counts.get(table.id) ?? 0;
  const references: Reference[] = [];
  for (const key of table.foreignKeys) {
    const isCharted = count > 0 && count <= MOST_CHARTED_ROWS;
    const fanOut = isCharted ? await storedFanOut(connection, table, key, counts.get(key.table) ?? 0) : undefined;
    references.push({ columns: key.columns, parent: key.table, fanOut });
  }
  return { columns: bareColumns(table), references };
}

async function describe({ workspace }: ServiceContext, run: RunRequest, connection: Connection): Promise<Schema> {
  const isEmpty = workspace.saved().length === 0 && (await connection.introspect()).length === 0;
  if (isEmpty && !run.names && Object.keys(run.formats ?? {}).length === 0)
    return { database: connection.label, tables: [], warnings: [] };
  const { plan, catalog, scope } = await prepare(workspace, run, connection);
  const counts = new Map((await connection.countRows(catalog)).map((count, at) => [catalog[at].id, count]));
  const { engine } = await startEngine(plan, workspace, run, { lenient: true, tolerant: true });
  try {
    const planned = plan.tables.filter(({ role }) => role !== 'parent');
    const others = catalog.filter(({ id }) => !planned.some(({ table }) => table.id === id));
    const tables: PlannedTable[] = [];
    for (const table of [...planned.map((each) => each.table), ...others]) {
      const own = planned.find((each) => each.table === table);
      const skipped = plan.skipped.find((each) => each.table === table.id);
      tables.push({
        name: table.id,
        create: own?.create ?? false,
        storedRows: counts.get(table.id) ?? 0,
        plannedRows: own?.rows ?? 0,
        format: own && scope.formats.get(table.id)?.definition.text,
        note: skipped && `Left alone, as ${skipped.reason}.`,
        ...(await (own ? plannedContents(engine, own) : storedContents(connection, table, counts))),
      });
    }
    return { database: connection.label, tables, warnings: plan.notes };
  } finally {
    await engine.dispose();
  }
}

/** Every table, with what a fill with these options would do to it. It writes nothing. */
export function plannedSchema(context: ServiceContext, run: RunRequest): Promise<Schema> {
  checkUntrusted(context.workspace, run);
  return withDatabase({ ...neededDatabase(context), readOnly: true }, (connection) =>
    describe(context, run, connection as Connection),
  );
}
