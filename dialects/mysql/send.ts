import type { Readable } from 'node:stream';
import type { FieldPacket, QueryOptions, ResultSetHeader } from 'mysql2';
import type { TextRow } from '../live/session.ts';
import type { Client } from './client.ts';

export interface Result {
  rows: TextRow[];
  fields: FieldPacket[];
  /** From a statement that gives no rows. */
  header?: ResultSetHeader;
}

export interface SendOptions {
  /** Served to LOAD DATA LOCAL, whatever file the server names. */
  file?(): Readable;
  /** Gives each byte as one character, for results that may be binary. */
  bytewise?: boolean;
  timeout?: number;
}

function noFile(): Readable {
  throw new Error('The server asked for a file, which seeder never sends');
}

/** A compound statement gives a list of results, of which the first counts. */
function resultOf(rows: unknown, fields: FieldPacket[] | FieldPacket[][] = []): Result {
  if (!Array.isArray(rows)) return { rows: [], fields: [], header: rows as ResultSetHeader };
  return Array.isArray(fields[0]) ? resultOf(rows[0], fields[0]) : { rows, fields: fields as FieldPacket[] };
}

/** One statement. Its values come as the server's text, whatever the handle is set to make of them. */
export function send(client: Client, sql: string, { file, bytewise, timeout }: SendOptions = {}): Promise<Result> {
  const encoding = bytewise ? 'latin1' : 'utf8';
  const options: QueryOptions = {
    sql,
    timeout,
    rowsAsArray: true,
    nestTables: false,
    namedPlaceholders: false,
    typeCast: (field) => field.string(encoding),
    infileStreamFactory: file ?? noFile,
  };
  return new Promise((resolve, reject) => {
    client.query(options, (error, rows: unknown, fields) => {
      if (error) reject(error);
      else resolve(resultOf(rows, fields));
    });
  });
}
