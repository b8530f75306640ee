import { connect } from '../../dialects/connect.ts';
import type { Connection, ConnectOptions, Rejection } from '../../dialects/connection.ts';
import type { Target } from '../../dialects/dialect.ts';
import type { Table } from '../../src/schema/table.ts';
import type { Row } from '../../src/schema/value.ts';
import { type Engine, type TestDatabase, withDatabase } from './databases.ts';

export interface Opened {
  connection: Connection;
  tables: Record<string, Table>;
  /** Each table with all its columns that can be written. */
  targets: Record<string, Target>;
  /** Why the work's rows were refused, after it has been undone. Any other error is thrown. */
  rejection(work: () => Promise<void>): Promise<Rejection | undefined>;
}

export async function* batches(...list: Row[][]): AsyncGenerator<Row[]> {
  yield* list;
}

export async function withOpened<T>(
  source: string | object,
  options: ConnectOptions,
  work: (opened: Opened) => T | Promise<T>,
): Promise<T> {
  const connection = await connect(source, options);
  try {
    const list = await connection.introspect();
    const writable = (table: Table) => table.columns.filter(({ generated }) => generated === undefined);
    return await work({
      connection,
      tables: Object.fromEntries(list.map((table) => [table.id, table])),
      targets: Object.fromEntries(list.map((table) => [table.id, { table, columns: writable(table) }])),
      rejection: (attempt) =>
        connection.savepoint(attempt).then(
          () => undefined,
          (error) => connection.rejectionOf(error) ?? Promise.reject(error),
        ),
    });
  } finally {
    await connection.close();
  }
}

/** A throw-away database, and seeder's own connection to it. */
export function withConnection<T>(
  engine: Engine,
  ddl: string,
  work: (opened: Opened & { db: TestDatabase }) => T | Promise<T>,
): Promise<T> {
  return withDatabase(engine, ddl, (db) => withOpened(db.url, {}, (opened) => work({ ...opened, db })));
}
