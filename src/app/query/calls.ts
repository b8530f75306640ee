import { type TablePlan, writtenColumns } from '../../plan/plan.ts';
import { refuseShortfalls, shortfallNote } from '../../rows/counts.ts';
import type { Engine } from '../../rows/engine.ts';
import { tableColumns } from '../../rows/late.ts';
import { SeederError } from '../../schema/errors.ts';
import type { Column } from '../../schema/table.ts';
import type { Row } from '../../schema/value.ts';
import { withDatabase } from '../database.ts';
import { type Prepared, prepare, startEngine } from '../prepare.ts';
import type { RunOptions } from '../run-options.ts';
import { openWorkspace, type Workspace, type WorkspaceOptions } from '../workspace.ts';

/** One call of a table function, as plain data. */
export interface Call {
  /** Calls of one registration share their formats and plugins. */
  registration: number;
  workspace: WorkspaceOptions;
  name: string;
  options: RunOptions;
  /** The count is the call's own argument, which wins over the format's `rows(N)`. */
  counted: boolean;
  /** The SQLite file in which to look for the tables that have no format. */
  file?: string;
}

export type Request =
  { ask: 'columns'; call: Call } | { ask: 'rows'; call: Call; from: number; to: number } | { ask: 'release' };

export type Answer = Column[] | Row[] | undefined;

interface Running {
  engine: Engine;
  id: string;
}

const MOST_ENGINES = 16;

function ownPlan({ plan, scope }: Prepared): TablePlan {
  return plan.tables.find(({ table }) => table.id === scope.named[0]) as TablePlan;
}

/** The database is asked only where the formats are not enough, so that filling it does not change the rows. */
async function prepareCall(workspace: Workspace, { name, file }: Call, options: RunOptions): Promise<Prepared> {
  const run = { ...options, names: [name] };
  try {
    return await prepare(workspace, run);
  } catch (error) {
    if (file === undefined || !(error instanceof SeederError)) throw error;
    return withDatabase({ db: `sqlite:${encodeURIComponent(file)}`, readOnly: true }, (connection) =>
      prepare(workspace, run, connection, ({ id }) => id.toLowerCase() !== name.toLowerCase()),
    );
  }
}

/** Plans the calls of table functions, and keeps the engines of the latest. */
export class Calls {
  private readonly running = new Map<string, Running>();
  private readonly workspaces = new Map<number, Workspace>();
  private readonly said = new Set<string>();
  private readonly warn: (message: string) => void;

  constructor(warn: (message: string) => void) {
    this.warn = (message) => {
      if (!this.said.has(message)) warn(message);
      this.said.add(message);
    };
  }

  async answer(request: Request): Promise<Answer> {
    if (request.ask === 'release') return void (await this.keepAtMost(0));
    const { call } = request;
    if (request.ask === 'columns') {
      const own = ownPlan(await prepareCall(await this.workspaceOf(call), call, call.options));
      return tableColumns(own, writtenColumns(own));
    }
    const { from, to } = request;
    const { engine, id } = await this.runningFor(call);
    const { value: rows = [] } = await engine.batches(id, { from, to, batchSize: to - from }).next();
    for (const warning of engine.warnings()) if (rows.length < to - from) this.warn(warning);
    return rows;
  }

  private async workspaceOf({ registration, workspace: options }: Call): Promise<Workspace> {
    const logger = { debug() {}, info: this.warn, warn: this.warn };
    const workspace = this.workspaces.get(registration) ?? (await openWorkspace({ ...options, logger }));
    if (this.workspaces.size >= MOST_ENGINES) this.workspaces.clear();
    this.workspaces.set(registration, workspace);
    return workspace;
  }

  private async runningFor(call: Call): Promise<Running> {
    const key = JSON.stringify([call.registration, call.name, call.counted, call.options.rows, call.options.seed]);
    const running = this.running.get(key) ?? (await this.start(call));
    this.running.delete(key);
    this.running.set(key, running);
    await this.keepAtMost(MOST_ENGINES);
    return running;
  }

  private async start(call: Call): Promise<Running> {
    const { name, options } = call;
    const workspace = await this.workspaceOf(call);
    let prepared = await prepareCall(workspace, call, options);
    if (call.counted && options.rows !== undefined && ownPlan(prepared).counted === 'explicit') {
      const rowsByTable = { ...options.rowsByTable, [name]: options.rows };
      prepared = await prepareCall(workspace, call, { ...options, rowsByTable });
    }
    const { id } = ownPlan(prepared).table;
    const { engine } = await startEngine(prepared.plan, workspace, options);
    try {
      refuseShortfalls(engine, {});
    } catch (error) {
      await engine.dispose();
      throw error;
    }
    const note = shortfallNote(engine, id);
    if (note) this.warn(note);
    return { engine, id };
  }

  private async keepAtMost(most: number): Promise<void> {
    for (const [key, { engine }] of this.running) {
      if (this.running.size <= most) return;
      this.running.delete(key);
      await engine.dispose();
    }
  }
}
