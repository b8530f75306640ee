import type { Connection } from '../../../dialects/connection.ts';
import { exporterFor } from '../../export/choose.ts';
import type { Chunk, Exporter } from '../../export/exporter.ts';
import { readOptions } from '../../export/options.ts';
import { exportStream } from '../../export/stream.ts';
import { FORMAT_RULES } from '../../expression/rules.ts';
import { SeederError } from '../../schema/errors.ts';
import type { Row } from '../../schema/value.ts';
import { type DatabaseOptions, withDatabase } from '../database.ts';
import { exportersOf } from '../export.ts';
import type { RunOptions } from '../run-options.ts';
import { type Confirm, ensureWritable } from '../safety.ts';
import type { Workspace } from '../workspace.ts';
import { ENDLESS_ROWS, type Feed, formatFeed, runOf } from './feed.ts';
import type { BrokerOptions } from './mqtt.ts';
import { dueRows, periodOf } from './pace.ts';
import { replayFeed, stemOf, syntaxOf } from './replay.ts';
import { existingTable, insertRows } from './table.ts';

export interface StreamOptions extends RunOptions, Omit<DatabaseOptions, 'readOnly'>, BrokerOptions {
  every?: string;
  rate?: string;
  count?: number;
  /** Starts a file again at its end. */
  loop?: boolean;
  /** An MQTT broker's URL. With neither this nor a database, the rows go to `write`. */
  broker?: string;
  /** The table that a file is replayed into. By default, the one with the file's name. */
  table?: string;
  /** The exporter's name, and its own inputs. */
  as?: string;
  options?: Record<string, unknown>;
  write(chunk: Chunk): Promise<void>;
  /** Left out, nothing is asked. */
  confirm?: Confirm;
}

export interface StreamReport {
  rows: number;
  /** Where they went. */
  to: string;
  seconds: number;
  warnings: string[];
}

type Batches = AsyncIterable<Row[]>;
/** Sends the batches as they come, and counts in the report what has arrived. */
type Sink = (feed: Feed, batches: Batches, report: StreamReport) => Promise<void>;

function exporterOf(workspace: Workspace, { lines }: Feed, { as, options = {} }: StreamOptions): Exporter {
  const exporter = exporterFor(exportersOf(workspace), { as: as ?? lines ?? 'ndjson' });
  if (lines && (exporter.name !== lines || Object.keys(options).length > 0))
    throw new SeederError('usage', `The lines of this file are sent as they are, as ${lines}, with no options.`);
  if (exporter.binary)
    throw new SeederError('usage', `${exporter.name} cannot be streamed, since it is read only when it is whole.`);
  return exporter;
}

function toOutput(workspace: Workspace, options: StreamOptions): Sink {
  return async (feed, batches, report) => {
    const exporter = exporterOf(workspace, feed, options);
    async function* counted(): Batches {
      for await (const rows of batches) {
        report.rows += rows.length;
        yield rows;
      }
    }
    if (feed.lines) {
      for await (const rows of counted()) await options.write(`${rows.join('\n')}\n`);
      return;
    }
    const { table, columns, create } = feed;
    const tables = [{ table, columns, create, count: options.count ?? ENDLESS_ROWS, batches: counted }];
    const output = exportStream({ tables, rules: FORMAT_RULES }, exporter, options.options ?? {});
    for await (const chunk of output) await options.write(chunk);
  };
}

function messageEncoder(workspace: Workspace, feed: Feed, options: StreamOptions): (row: Row) => string {
  // A message is one object, not an array of them.
  const exporter = exporterOf(workspace, feed, { ...options, as: options.as?.replace(/^json$/i, 'ndjson') });
  if (feed.lines) return String;
  const { inputs } = readOptions(exporter, options.options ?? {});
  const encode = 'write' in exporter ? exporter.encoder?.(feed.table, feed.columns, inputs) : undefined;
  if (encode) return (row) => encode([row]).replace(/\r?\n$/, '');
  throw new SeederError('usage', `${exporter.name} cannot write a row as a message of its own.`, {
    hint: 'Give --as json, csv or influx.',
  });
}

function toBroker(workspace: Workspace, url: string, options: StreamOptions): Sink {
  return async (feed, batches, report) => {
    const encode = messageEncoder(workspace, feed, options);
    const broker = await (await import('./mqtt.ts')).openBroker(url, feed.table.name, options);
    report.to = broker.label;
    try {
      for await (const rows of batches) report.rows += await broker.publish(rows.map(encode));
    } finally {
      await broker.close();
    }
  };
}

function toTable(connection: Connection): Sink {
  return async (feed, batches, report) => {
    report.to = `${feed.table.id} of ${connection.label}`;
    for await (const rows of batches) {
      await insertRows(connection, feed, rows);
      report.rows += rows.length;
    }
  };
}

async function feedOf(workspace: Workspace, name: string, options: StreamOptions, connection?: Connection) {
  const { count, loop = false, table = stemOf(name), db } = options;
  const syntax = syntaxOf(name);
  if (!syntax && (loop || options.table !== undefined)) {
    throw new SeederError('usage', `--loop and --table are for a file that is replayed, and ${name} is none.`, {
      hint: 'Its name must end in .csv, .tsv, .ndjson, .jsonl, .lp or .line.',
    });
  }
  if (syntax) {
    if (connection) await ensureWritable(connection, options.confirm);
    return replayFeed(name, syntax, loop, connection && (await existingTable(connection, table)));
  }
  // As for fill, a table of the database wins over a shipped format.
  const isTable = connection && (await connection.introspect()).some(({ id }) => id === name);
  const runFor = (rows: number): RunOptions => ({
    ...runOf(workspace, name, rows, options),
    ...(isTable && { formats: options.formats }),
  });
  if (db !== undefined) {
    // A fill of no rows asks what must be asked, creates the table, and fills the parents that it needs.
    const { fill } = await import('../fill.ts');
    await fill(workspace, { ...options, ...runFor(0), db });
  }
  return formatFeed(workspace, runFor(count ?? ENDLESS_ROWS), count === undefined, connection);
}

/** Sends a format's rows, or a file's, at a steady pace. The signal ends it after a whole row, and is no error. */
export async function stream(workspace: Workspace, name: string, options: StreamOptions): Promise<StreamReport> {
  const period = periodOf(options);
  const { count = Number.POSITIVE_INFINITY, signal, broker } = options;
  // The connection gets no signal, so that the rows under way are committed.
  return withDatabase({ ...options, signal: undefined }, async (connection) => {
    const feed = await feedOf(workspace, name, options, connection);
    async function* batches(): Batches {
      for await (const due of dueRows(period, count, signal)) {
        const rows = await feed.take(due);
        if (rows.length > 0) yield rows;
        if (feed.isSpent()) return;
      }
    }
    const elsewhere = broker === undefined ? toOutput(workspace, options) : toBroker(workspace, broker, options);
    const started = performance.now();
    const report: StreamReport = { rows: 0, to: 'stdout', seconds: 0, warnings: [] };
    try {
      await (connection ? toTable(connection) : elsewhere)(feed, batches(), report);
      return { ...report, seconds: (performance.now() - started) / 1000, warnings: feed.warnings() };
    } finally {
      await feed.close();
    }
  });
}
