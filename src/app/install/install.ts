import type { Connection } from '../../../dialects/connection.ts';
import type { FunctionSource, FunctionSupport, FunctionWriter } from '../../../dialects/function-writer.ts';
import { dialectNamed } from '../../../dialects/index.ts';
import { writtenColumns } from '../../plan/plan.ts';
import { countError, spellRows } from '../../rows/counts.ts';
import { SeederError } from '../../schema/errors.ts';
import type { Row, Value } from '../../schema/value.ts';
import { type DatabaseOptions, withDatabase } from '../database.ts';
import { prepare, startEngine } from '../prepare.ts';
import { type Callable, callables, callablesNamed, findCallable } from '../query/function-names.ts';
import { DEFAULT_ROWS, DEFAULT_SEED, type RunOptions } from '../run-options.ts';
import { type Confirm, ensureWritable } from '../safety.ts';
import type { Workspace } from '../workspace.ts';
import { FunctionColumns } from './columns.ts';

export interface InstallOptions extends RunOptions, Omit<DatabaseOptions, 'readOnly'> {
  names: string[];
  /** How many rows to draw for the values that SQL cannot compute. */
  pool?: number;
  /** For printing. By default the database's, else PostgreSQL's. */
  dialect?: string;
  /** Left out, nothing is asked. */
  confirm?: Confirm;
}

export interface FunctionReport {
  name: string;
  /** The columns that come from the pool. */
  pooled: string[];
  limit?: FunctionSource['limit'];
}

const DEFAULT_POOL = 1000;
const LARGEST_POOL = 100_000;
/** No call could run long enough to pass a limit beyond this. */
const ENDLESS = 2 ** 40;

const SUPPORT = new Map<string, () => Promise<{ functions: FunctionSupport }>>([
  ['postgres', () => import('../../../dialects/postgres/function.ts')],
  ['oracle', () => import('../../../dialects/oracle/function.ts')],
]);

async function supportOf(dialect: string): Promise<FunctionSupport> {
  const load = SUPPORT.get(dialectNamed(dialect).name);
  if (load) return (await load()).functions;
  throw new SeederError(
    'usage',
    `seeder writes functions for ${[...SUPPORT.keys()].join(' and ')}, not for ${dialect}.`,
    {
      hint: 'seeder query runs formats as functions in SQLite.',
    },
  );
}

function limitOf(name: string, { limits }: FunctionColumns): FunctionSource['limit'] {
  const [least] = limits.filter(({ rows }) => rows < ENDLESS).sort((a, b) => a.rows - b.rows);
  if (!least) return undefined;
  const advice = least.pooled ? ' Install it with a larger --pool for more.' : '';
  return {
    rows: least.rows,
    message: `${name} gives at most ${spellRows(least.rows)}, since ${least.reason}.${advice}`,
  };
}

async function design(
  workspace: Workspace,
  { name, formats }: Callable,
  writer: FunctionWriter,
  options: InstallOptions,
  connection: Connection | undefined,
): Promise<{ source: FunctionSource; report: FunctionReport }> {
  const { pool = DEFAULT_POOL, seed = DEFAULT_SEED } = options;
  if (pool < 2 || pool > LARGEST_POOL)
    throw new SeederError('usage', `A pool holds from 2 to ${spellRows(LARGEST_POOL)}, not ${pool}.`);
  // Ranges and steps are read off these rows too, so a small pool does not make them fewer.
  const drawn = Math.max(pool, DEFAULT_POOL);
  const run = { ...options, names: [name], formats, rows: drawn, rowsByTable: { [name]: drawn } };
  // The rows that seeder filled this format's own table with are no concern of its function.
  const { plan, scope } = await prepare(
    workspace,
    run,
    connection,
    ({ id, createdBySeeder }) => !createdBySeeder || id.toLowerCase() !== name.toLowerCase(),
  );
  const { engine } = await startEngine(plan, workspace, run);
  try {
    const own = engine.planOf(scope.named[0]);
    const rows: Row[] = [];
    for await (const batch of engine.batches(own.table.id)) rows.push(...batch);
    if (rows.length === 0)
      throw countError(engine, own.table.id) ?? new SeederError('capacity', `${name} has no rows.`);
    const written = writtenColumns(own).map((column) => column.name);
    const sample = (column: string): Value[] => rows.map((row) => row[written.indexOf(column)]);
    const columns = new FunctionColumns(writer, engine, own, Math.min(pool, rows.length), sample);
    const limit = limitOf(name, columns);
    const defaults = { rows: DEFAULT_ROWS, seed: /^\d{1,18}$/.test(String(seed)) ? String(seed) : DEFAULT_SEED };
    return {
      source: { name, columns: columns.sources(), limit, defaults },
      report: { name, pooled: columns.pooled, limit },
    };
  } finally {
    await engine.dispose();
  }
}

/** The scripts that create the functions. A database, if one is given, is only read. */
export function printFunctions(
  workspace: Workspace,
  options: InstallOptions,
): Promise<(FunctionReport & { script: string })[]> {
  const chosen = callablesNamed(callables(workspace, options), options.names);
  return withDatabase({ ...options, readOnly: true }, async (connection) => {
    const support = await supportOf(options.dialect ?? connection?.dialect.name ?? 'postgres');
    const printed = [];
    for (const callable of chosen) {
      const writer = support.writer();
      const { source, report } = await design(workspace, callable, writer, options, connection);
      printed.push({ ...report, script: writer.script(source) });
    }
    return printed;
  });
}

type Live = NonNullable<FunctionSupport['live']>;

/** All the changes are made, or none. */
function changing<T>(
  options: InstallOptions,
  work: (connection: Connection, live: Live, support: FunctionSupport) => Promise<T>,
): Promise<T> {
  return withDatabase(options, async (connection) => {
    const support = connection && (await supportOf(connection.dialect.name));
    if (!connection || !support?.live) {
      throw new SeederError('usage', 'install needs a PostgreSQL database.', {
        hint: 'Give --db postgres://…, or --print for the source.',
      });
    }
    await ensureWritable(connection, options.confirm);
    await connection.begin();
    try {
      const result = await work(connection, support.live, support);
      await connection.commit();
      return result;
    } catch (error) {
      await connection.rollback();
      throw error;
    }
  });
}

export function installFunctions(
  workspace: Workspace,
  options: InstallOptions,
): Promise<(FunctionReport & { replaced: boolean })[]> {
  const chosen = callablesNamed(callables(workspace, options), options.names);
  return changing(options, async (connection, live, support) => {
    const installed = [];
    for (const callable of chosen) {
      const { source, report } = await design(workspace, callable, support.writer(), options, connection);
      installed.push({ ...report, replaced: await live.install(connection, source) });
    }
    return installed;
  });
}

/** A function can be removed after its format has gone. */
export function removeFunctions(workspace: Workspace, options: InstallOptions): Promise<string[]> {
  const all = callables(workspace, options);
  const names = options.names.flatMap((name) =>
    findCallable(all, name) || all.some(({ set }) => set === name)
      ? callablesNamed(all, [name]).map((each) => each.name)
      : name,
  );
  return changing(options, async (connection, live) => {
    for (const name of names) {
      if (!(await live.remove(connection, name)))
        throw new SeederError('not_found', `${connection.label} has no function called ${name}.`);
    }
    return names;
  });
}
