import type { Connection } from '../../dialects/connection.ts';
import { FORMAT_RULES } from '../expression/rules.ts';
import { loadLocale } from '../generators/locale.ts';
import { spelling } from '../plan/formats/reader.ts';
import type { Plan } from '../plan/plan.ts';
import { makePlan } from '../plan/planner.ts';
import type { RowsEnvironment } from '../rows/context.ts';
import { Engine } from '../rows/engine.ts';
import { SeederError } from '../schema/errors.ts';
import type { Table } from '../schema/table.ts';
import { RowFaults } from './row-faults.ts';
import { clockTime, countFrom, DEFAULT_ROWS, DEFAULT_SEED, type RunOptions, referenceTime } from './run-options.ts';
import { Scope } from './scope.ts';
import type { Workspace } from './workspace.ts';

/** A plan, with what was learnt on the way to it. */
export interface Prepared {
  plan: Plan;
  catalog: Table[];
  scope: Scope;
  /** The existing tables that `clear` empties and that `recreate` replaces. */
  emptied: Table[];
  recreated: Table[];
}

function recreatedTables(targets: Table[], scope: Scope): Table[] {
  const governed = targets.filter(({ id }) => scope.formats.has(id) || scope.named.includes(id));
  for (const { id, createdBySeeder } of governed) {
    if (!createdBySeeder)
      throw new SeederError('refused', `${id} was not created by seeder, so --recreate will not replace it.`, {
        hint: 'Use --clear to empty it, or change the table yourself.',
      });
    if (!scope.formats.has(id)) throw new SeederError('refused', `${id} has no format to be made anew from.`);
  }
  return governed;
}

function checkScope(scope: Scope, catalog: Table[], options: RunOptions, label: string | undefined): void {
  const isWholeDatabase =
    scope.named.length === 0 &&
    scope.included.some((id) => !scope.formats.get(id)?.file && !(id in (options.rowsByTable ?? {})));
  if (options.clear && isWholeDatabase && !options.all) {
    throw new SeederError('usage', '--clear would empty the whole database, lookup rows included.', {
      hint: 'Name the tables to empty, or say so with --clear --all.',
    });
  }
  if (scope.named.length + scope.included.length + scope.skipped.length > 0) return;
  const place =
    label === undefined
      ? 'no database is given'
      : `${label} has no tables${catalog.length > 0 ? ' in that schema' : ''}`;
  throw new SeederError('usage', `There is nothing to fill: no format is saved, and ${place}.`, {
    hint: 'Describe a table with seeder create, name a shipped format (seeder fill people), or point at a database with --db.',
  });
}

/** Reads the database, if there is one, and makes every decision. It writes nothing, and sees only the tables that `counts`. */
export async function prepare(
  workspace: Workspace,
  options: RunOptions,
  connection?: Connection,
  counts = (_: Table): boolean => true,
): Promise<Prepared> {
  const now = referenceTime(options.now);
  const [locale, tables = []] = await Promise.all([loadLocale(options.locale ?? 'en'), connection?.introspect()]);
  const catalog = tables.filter(counts);
  const scope = new Scope(catalog, workspace.saved(), options);
  checkScope(scope, catalog, options, connection?.label);
  const targets = catalog.filter(({ id }) => scope.named.includes(id) || scope.included.includes(id));
  const recreated = options.recreate ? recreatedTables(targets, scope) : [];
  const emptied = options.clear ? targets.filter((table) => !recreated.includes(table) && !table.closed) : [];
  const plan = await makePlan({
    catalog,
    rules: connection?.dialect.rules ?? FORMAT_RULES,
    database: connection,
    formats: scope.formats,
    named: scope.named,
    included: scope.included,
    append: options.append ?? false,
    emptied: new Set(emptied.map(({ id }) => id)),
    recreated: new Set(recreated.map(({ id }) => id)),
    offLimits: (table) => scope.offLimits(table),
    rows: countFrom(options.rows ?? DEFAULT_ROWS, 'The number of rows'),
    rowsByTable: new Map(
      Object.entries(options.rowsByTable ?? {}).map(([name, count]) => [
        scope.idOf(name),
        countFrom(count, `The number of rows of ${name}`),
      ]),
    ),
    functions: new Map(
      Object.entries(options.functions ?? {}).map(([name, columns]) => [scope.idOf(name), Object.keys(columns)]),
    ),
    guess: options.guess ?? true,
    params: options.params ?? {},
    seed: String(options.seed ?? DEFAULT_SEED),
    now,
    clock: clockTime(),
    registry: workspace.registry,
    locale,
    logger: workspace.logger,
    readFile: workspace.readFile,
  });
  plan.skipped = [...new Map([...scope.skipped, ...plan.skipped].map((each) => [each.table, each])).values()];
  return { plan, catalog, scope, emptied, recreated };
}

/** A caller's functions, under the plan's own spelling of their tables and columns. */
function functionsOf(plan: Plan, { functions = {} }: RunOptions): RowsEnvironment['functions'] {
  const entries = Object.entries(functions).flatMap(([name, columns]) => {
    const isNamed = ({ id, name: bare, schema = 'public' }: Table): boolean =>
      spelling([id, bare, `${schema}.${bare}`], name) !== undefined;
    const own = plan.tables.find(
      ({ table, columns }) => isNamed(table) && columns.some(({ source }) => source.kind === 'function'),
    );
    const names = own?.columns.map((column) => column.name) ?? [];
    return own
      ? [
          [
            own.table.id,
            Object.fromEntries(Object.entries(columns).map(([column, call]) => [spelling(names, column), call])),
          ],
        ]
      : [];
  });
  return Object.fromEntries(entries);
}

/** An engine for a plan, and the count of its rows' errors. Dispose of the engine when done. */
export async function startEngine(
  plan: Plan,
  workspace: Workspace,
  options: RunOptions,
  extra: Partial<RowsEnvironment> = {},
): Promise<{ engine: Engine; faults: RowFaults }> {
  const faults = new RowFaults(plan, options);
  const { registry, logger } = workspace;
  const environment = {
    registry,
    logger,
    locale: await loadLocale(plan.locale),
    functions: functionsOf(plan, options),
    onRowFault: faults.listener,
    signal: options.signal,
    ...extra,
  };
  return { engine: await Engine.start(plan, environment), faults };
}
