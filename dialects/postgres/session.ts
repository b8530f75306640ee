import type { Client, CustomTypesConfig, QueryArrayResult } from 'pg';
import type { SeederError } from '../../src/schema/errors.ts';
import type { Table } from '../../src/schema/table.ts';
import { RejectedRow } from '../live/errors.ts';
import { ServerSession, type StatementOptions, type TextRow } from '../live/session.ts';
import { endsSession, statementFailure } from './errors.ts';
import { cancelStatement, describeWait } from './side-channel.ts';

export type TextResult = QueryArrayResult<TextRow>;

/** Keeps the server's text, whatever parsers the caller has set. */
const AS_TEXT = { getTypeParser: () => String } as CustomTypesConfig;

export class Session extends ServerSession<Client> {
  /** The server's process, once it is known. */
  backend = 0;

  /** Of several statements in one text, gives the last one's result. With `single`, the server refuses a second. */
  query(text: string, how: StatementOptions & { single?: boolean } = {}): Promise<TextResult> {
    return this.run(async () => {
      // The protocol would end the statement there.
      if (text.includes('\0')) {
        throw new RejectedRow({ kind: 'value', message: 'PostgreSQL cannot take a NUL character' });
      }
      const config = { text, rowMode: 'array' as const, types: AS_TEXT, ...(how.single && { queryMode: 'extended' }) };
      const results = [await this.client.query<TextRow>(config)].flat();
      return results[results.length - 1];
    }, how);
  }

  protected cancel(): Promise<void> {
    return cancelStatement(this.client);
  }

  protected cutSocket(): void {
    this.client.connection?.stream.destroy();
  }

  protected describeWait(signal: AbortSignal): Promise<string | undefined> {
    return describeWait(this.client, this.backend, signal);
  }

  protected endsSession(error: unknown): boolean {
    return endsSession(error);
  }

  protected failureOf(error: unknown, written?: Table[]): SeederError {
    return statementFailure(error, this.label, written);
  }
}
