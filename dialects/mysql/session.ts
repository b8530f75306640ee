import { SeederError } from '../../src/schema/errors.ts';
import type { Table } from '../../src/schema/table.ts';
import { ADVICE, placeOf } from '../live/errors.ts';
import { ServerSession, type StatementOptions } from '../live/session.ts';
import type { Client } from './client.ts';
import { endsSession, statementFailure } from './errors.ts';
import { type Result, type SendOptions, send } from './send.ts';
import { cancelStatement, describeWait, type Thread } from './side-channel.ts';

export interface Server {
  mariadb: boolean;
  database: string;
  /** The longest statement that it takes, in bytes. */
  maxStatement: number;
  /** Both the server and the handle allow LOAD DATA LOCAL. */
  takesFiles: boolean;
  /** Tables are stored under lower-case names, or compared so. */
  foldsNames: boolean;
  thread?: Thread;
}

export class Session extends ServerSession<Client> {
  /** Filled in when the session is prepared. */
  server: Server = { mariadb: false, database: '', maxStatement: Infinity, takesFiles: false, foldsNames: false };
  /** How many statements have stored or changed rows. */
  writes = 0;

  query(sql: string, how: StatementOptions & SendOptions = {}): Promise<Result> {
    return this.run(async () => {
      const { maxStatement } = this.server;
      // A caller's open transaction cannot be made read-only.
      if (how.written && this.options.readOnly) {
        throw this.#refusal('the session is read-only', ADVICE.readOnly, how.written);
      }
      // The server would hang up.
      if (sql.length * 3 > maxStatement && Buffer.byteLength(sql) > maxStatement) {
        const problem = `a statement of ${Buffer.byteLength(sql)} bytes is longer than the server's max_allowed_packet`;
        throw this.#refusal(problem, 'Raise max_allowed_packet, or ask for shorter values.', how.written);
      }
      const result = await send(this.client, sql, how);
      if (how.written) this.writes++;
      return result;
    }, how);
  }

  #refusal(problem: string, hint: string, written?: Table[]): SeederError {
    return new SeederError('database', `${placeOf(this.label, written)}: ${problem}`, { hint });
  }

  /** Rows as objects. MySQL 8 names its catalog's columns in upper case, so all are lowered. */
  async records<T>(sql: string): Promise<T[]> {
    const { rows, fields } = await this.query(sql);
    const names = fields.map(({ name }) => name.toLowerCase());
    return rows.map((row) => {
      const record: Record<string, string | null> = {};
      for (const [at, name] of names.entries()) record[name] = row[at];
      return record as T;
    });
  }

  protected async cancel(): Promise<void> {
    if (this.server.thread) await cancelStatement(this.client, this.server.thread);
  }

  protected cutSocket(): void {
    this.client.stream.destroy();
  }

  protected async describeWait(signal: AbortSignal, written?: Table[]): Promise<string | undefined> {
    const { thread, database } = this.server;
    return thread && describeWait(this.client, thread, database, signal, written);
  }

  protected endsSession(error: unknown): boolean {
    return endsSession(error);
  }

  protected failureOf(error: unknown, written?: Table[]): SeederError {
    return statementFailure(error, this.label, written);
  }
}
