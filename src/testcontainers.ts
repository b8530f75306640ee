import type { Connection } from '../dialects/connection.ts';
import { withDatabase } from './app/database.ts';
import { callback, must, optionsOf } from './library/checks.ts';
import { fill } from './library/fill.ts';
import { RUN } from './library/option-checks.ts';
import type { FillOptions } from './library/options.ts';
import type { FillReport } from './library/reports.ts';

export interface SeedContainerOptions extends Omit<FillOptions, 'db'> {
  /** Creates the schema. It is awaited before the fill. */
  migrate?(url: string): unknown;
}

export interface SeededContainer {
  /** A `postgres://` or `mysql://` URL. */
  url: string;
  report: FillReport;
  /** Puts every table's rows back as they were after the fill. Open connections stay open. */
  reset(): Promise<void>;
}

const startedContainer = must(
  'a started PostgreSQL, MySQL or MariaDB container (await its start())',
  (value) => typeof Reflect.get(Object(value), 'getConnectionUri') === 'function',
);
const containerOptions = optionsOf({ ...RUN, migrate: callback });

/** Migrates and fills the database of a started PostgreSQL, MySQL or MariaDB container. */
export async function seedContainer(
  container: { getConnectionUri(): string },
  options: SeedContainerOptions = {},
): Promise<SeededContainer> {
  startedContainer(container, 'The container');
  containerOptions(options, 'options');
  const { migrate, ...run } = options;
  // Most migration tools do not know the scheme mariadb.
  const url = container.getConnectionUri().replace(/^mariadb:/, 'mysql:');
  await migrate?.(url);
  const report = await fill({ ...run, db: url });
  const { takeSnapshot, restoreSnapshot } = await import('./app/snapshot.ts');
  // A connection for each use, so that nothing is left to close.
  const connected = <T>(work: (connection: Connection) => Promise<T>): Promise<T> =>
    withDatabase({ db: url, initSql: run.initSql }, (connection) => work(connection as Connection));
  const snapshot = await connected(takeSnapshot);
  return { url, report, reset: () => connected((connection) => restoreSnapshot(connection, snapshot)) };
}
