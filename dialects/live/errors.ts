import { messageOf, SeederError } from '../../src/schema/errors.ts';
import type { Table } from '../../src/schema/table.ts';
import type { Rejection } from '../connection.ts';

export class RejectedRow extends SeederError {
  readonly rejection: Rejection;

  constructor(rejection: Rejection, cause?: unknown) {
    super('constraint', rejection.message, { cause });
    this.rejection = rejection;
  }
}

export function rejectionOf(error: unknown): Rejection | undefined {
  return error instanceof RejectedRow ? error.rejection : undefined;
}

/** Advice that fits any server. */
export const ADVICE = {
  password: 'Check the user name and the password. In a URL, escape @ : / ? # % with percent codes.',
  noDatabase: "Create the database first, or check the name at the URL's end.",
  noConnections: 'The server has no connection to spare. Close some, and run again.',
  unreachable: 'Check that the server is running, and the host and the port.',
  privilege: 'Connect as the owner, grant this role the privilege, or leave the table out with --exclude.',
  readOnly: 'This is a replica or a read-only session. Connect to a server that takes writes.',
  deadlock: 'Another client was changing the same rows. Run again.',
  diskFull: "Free some space on the server's disk, or ask for fewer rows.",
  dependents: 'Drop what depends on the table first.',
};

export function interrupted(): SeederError {
  return new SeederError('interrupted', 'Interrupted');
}

/** Lays a statement's failure at the door of the user's own SQL. */
export function blameInitSql(error: unknown): never {
  if (!(error instanceof SeederError) || error.code !== 'database') throw error;
  throw new SeederError('database', `--init-sql failed on ${error.message}`, { hint: error.hint, cause: error.cause });
}

/** Node tries every address of a host, and then reports with no message of its own. */
export function networkWords(error: unknown): string {
  if (error instanceof AggregateError) return error.errors.map(messageOf).join('; ');
  return messageOf(error) || String(Reflect.get(Object(error), 'code'));
}

export function idsOf(tables: Table[]): string {
  return tables.map(({ id }) => id).join(', ');
}

/** How the message about a failed statement starts. */
export function placeOf(label: string, written?: Table[]): string {
  return written?.length ? `Cannot write to ${idsOf(written)} in ${label}` : label;
}
