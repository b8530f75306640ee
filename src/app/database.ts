import type { Connection, ConnectOptions } from '../../dialects/connection.ts';

/** A URL or a path, a knex instance, transaction or configuration, or a pg, mysql2 or better-sqlite3 handle. */
export type Database = string | object;

export interface DatabaseOptions extends ConnectOptions {
  db?: Database;
}

/** Opens the database, if one is given, for the length of the work. */
export async function withDatabase<T>(
  { db, ...options }: DatabaseOptions,
  work: (connection?: Connection) => Promise<T>,
): Promise<T> {
  if (db === undefined) return work();
  const { connect } = await import('../../dialects/connect.ts');
  const { readOnly, initSql, signal, onNotice } = options;
  const connection = await connect(db, { readOnly, initSql, signal, onNotice });
  try {
    return await work(connection);
  } finally {
    await connection.close();
  }
}
