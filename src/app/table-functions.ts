import type { Database } from 'better-sqlite3';
import { addTableFunction } from '../../dialects/sqlite/table-function.ts';
import { SeederError } from '../schema/errors.ts';
import type { Column } from '../schema/table.ts';
import type { Row } from '../schema/value.ts';
import type { Call } from './query/calls.ts';
import { type Callable, callables, callablesNamed } from './query/function-names.ts';
import { type Ask, rowThread } from './query/row-thread.ts';
import { countFrom, type RunOptions, referenceTime } from './run-options.ts';
import type { Workspace } from './workspace.ts';

/** Batches start small, so that a LIMIT makes few rows in vain. */
const FIRST_BATCH = 16;
const LARGEST_BATCH = 1024;
/** A join reads its inner function again for each outer row, so the first batches of the latest calls are kept. */
const KEPT_BATCHES = 32;
const KEPT_CALLS = 8;

let registrations = 0;

/** The table functions of one handle. */
export class TableFunctions {
  private readonly registration = registrations++;
  private readonly kept = new Map<string, Row[][]>();
  private readonly handle: Database;
  private readonly workspace: Workspace;
  private readonly options: RunOptions;
  private readonly ask: Ask;

  private constructor(handle: Database, workspace: Workspace, options: RunOptions, ask: Ask) {
    const { rows, rowsByTable, seed, now, locale, params } = options;
    this.handle = handle;
    this.workspace = workspace;
    this.options = { rows, rowsByTable, seed, now: referenceTime(now), locale, params };
    this.ask = ask;
  }

  static async open(handle: Database, workspace: Workspace, options: RunOptions): Promise<TableFunctions> {
    if (typeof handle?.table !== 'function' || typeof handle.pragma !== 'function' || !handle.open)
      throw new SeederError('usage', 'Table functions need an open better-sqlite3 handle.');
    if (Object.keys(options.functions ?? {}).length > 0) {
      throw new SeederError('usage', "A table function's columns cannot be JavaScript functions.", {
        hint: 'Use a formula, or a generator in a plugin.',
      });
    }
    return new TableFunctions(handle, workspace, options, await rowThread(workspace.logger));
  }

  /** Checks the format, registers its function, and gives its columns. */
  add({ name, formats }: Callable): Column[] {
    const { handle, registration, workspace } = this;
    const options = { ...this.options, formats };
    const file = handle.memory ? undefined : handle.name;
    const plain: Call = { registration, workspace: workspace.options, name, options, counted: false, file };
    const columns = this.ask({ ask: 'columns', call: plain }) as Column[];
    addTableFunction(handle, name, columns, (count, seed) => {
      const rows = count === undefined ? options.rows : countFrom(String(count), `The number of rows of ${name}`);
      const given = { ...options, rows, seed: seed === undefined ? options.seed : String(seed) };
      return this.batches({ ...plain, options: given, counted: count !== undefined });
    });
    return columns;
  }

  /** Lets the plugins that made rows dispose of what they hold. */
  release(): void {
    this.ask({ ask: 'release' });
  }

  private keptFor({ name, counted, options: { rows, seed } }: Call): Row[][] {
    const key = JSON.stringify([name, counted, rows, seed]);
    const batches = this.kept.get(key) ?? [];
    this.kept.delete(key);
    this.kept.set(key, batches);
    if (this.kept.size > KEPT_CALLS) this.kept.delete(this.kept.keys().next().value as string);
    return batches;
  }

  private *batches(call: Call): Generator<Row[]> {
    const kept = this.keptFor(call);
    for (let at = 0, from = 0, size = FIRST_BATCH; ; at++) {
      const rows = kept[at] ?? (this.ask({ ask: 'rows', call, from, to: from + size }) as Row[]);
      if (at < KEPT_BATCHES) kept[at] = rows;
      yield rows;
      if (rows.length < size) return;
      from += size;
      size = Math.min(size * 4, LARGEST_BATCH);
    }
  }
}

/** Registers `options.names`, or else every format, on a better-sqlite3 handle as `name(rows, seed)`. Gives the names. */
export async function registerTableFunctions(
  handle: object,
  workspace: Workspace,
  options: RunOptions,
): Promise<string[]> {
  const functions = await TableFunctions.open(handle as Database, workspace, options);
  const all = callables(workspace, options);
  const chosen = options.names?.length ? callablesNamed(all, options.names) : all;
  for (const callable of chosen) functions.add(callable);
  return chosen.map(({ name }) => name);
}
