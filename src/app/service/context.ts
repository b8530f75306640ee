import type { Database, DatabaseOptions } from '../database.ts';
import type { Workspace } from '../workspace.ts';
import { refusal } from './fault.ts';

/** What the server was started with. No request can change it. */
export interface ServiceContext {
  workspace: Workspace;
  database: Pick<DatabaseOptions, 'db' | 'initSql'>;
}

export function neededDatabase({ database }: ServiceContext): ServiceContext['database'] & { db: Database } {
  if (database.db !== undefined) return { ...database, db: database.db };
  throw refusal('no_database', 'The server has no database.', 'Start it with seeder serve --db URL.');
}
