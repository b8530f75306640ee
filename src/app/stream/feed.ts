import type { Connection } from '../../../dialects/connection.ts';
import { writtenColumns } from '../../plan/plan.ts';
import { refuseShortfalls, shortfallNote } from '../../rows/counts.ts';
import { tableColumns } from '../../rows/late.ts';
import { formatTimestamp } from '../../schema/calendar.ts';
import { SeederError } from '../../schema/errors.ts';
import type { Column, Table } from '../../schema/table.ts';
import type { Row } from '../../schema/value.ts';
import { prepare, startEngine } from '../prepare.ts';
import { callables, findCallable } from '../query/function-names.ts';
import type { RunOptions } from '../run-options.ts';
import type { Workspace } from '../workspace.ts';

/** Rows that are made or read only when they are due. */
export interface Feed {
  table: Table;
  columns: Column[];
  /** The table is a format's, and no database has it. */
  create: boolean;
  /** Each row is one line of a file in this syntax, to be sent as it is. */
  lines?: 'ndjson' | 'influx';
  /** Fewer only at its end. */
  take(count: number): Promise<Row[]>;
  isSpent(): boolean;
  warnings(): string[];
  close(): Promise<void>;
}

/** Keys are planned for a count, so a stream with none is planned for this many rows. */
export const ENDLESS_ROWS = 1e9;

function liveTime(): string {
  const now = Date.now();
  const fraction = `.${String(now % 1000).padStart(3, '0')}`.replace(/\.?0*$/, '');
  return formatTimestamp(Math.floor(now / 1000)) + fraction;
}

/** The run of one table. A member of a shipped set is named by itself, and brings the others' formats. */
export function runOf(workspace: Workspace, name: string, rows: number, options: RunOptions): RunOptions {
  const { formats } = findCallable(callables(workspace, options), name) ?? options;
  return { ...options, formats, names: [name], rowsByTable: { [name]: rows } };
}

export async function formatFeed(
  workspace: Workspace,
  run: RunOptions,
  isEndless: boolean,
  connection?: Connection,
): Promise<Feed> {
  const { plan, scope } = await prepare(workspace, run, connection);
  if (scope.named.length > 1) {
    throw new SeederError('usage', `A stream has one table, and ${run.names} is a set of them.`, {
      hint: `Name one of ${scope.named.join(', ')}.`,
    });
  }
  const [id] = scope.named;
  for (const table of plan.tables) if (isEndless && table.table.id === id) table.counted = 'general';
  const { engine } = await startEngine(plan, workspace, run, { clock: liveTime });
  try {
    refuseShortfalls(engine, {});
  } catch (error) {
    await engine.dispose();
    throw error;
  }
  const own = engine.planOf(id);
  let from = 0;
  const isSpent = (): boolean => from >= (engine.newRowsOf(id)?.newCount ?? 0);
  return {
    table: own.table,
    columns: tableColumns(own, writtenColumns(own)),
    create: own.create,
    async take(count) {
      const { value: rows = [] } = await engine.batches(id, { from, to: from + count, batchSize: count }).next();
      from += rows.length;
      return rows;
    },
    isSpent,
    warnings() {
      const shortfall = isSpent() ? shortfallNote(engine, id) : undefined;
      return [...plan.notes, ...engine.warnings(), ...(shortfall ? [shortfall] : [])];
    },
    close: () => engine.dispose(),
  };
}
