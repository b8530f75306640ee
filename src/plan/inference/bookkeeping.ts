import type { Table } from '../../schema/table.ts';

/** Without case and underscores. A prefix that an application adds is allowed for the names that are distinctive. */
const DISTINCTIVE = [
  'schemamigrations?', // Rails, golang-migrate, dbmate, Ecto
  'arinternalmetadata',
  'seederqueue', // The ledger of a queued fill
  'knexmigrations(lock)?',
  'kyselymigration(lock)?',
  'prismamigrations',
  'drizzlemigrations',
  'sequelize(meta|data)',
  'typeormmetadata',
  'mikroormmigrations',
  'pgmigrations',
  'adonisschema(versions)?',
  'djangomigrations',
  'southmigrationhistory',
  'alembicversion',
  'yoyo(migration|log|version|lock)',
  'flywayschemahistory',
  'databasechangelog(lock)?', // Liquibase
  'efmigrations(history|lock)',
  'doctrinemigrationversions',
  'phinxlog',
  'goosedbversion',
  'gorpmigrations',
  'atlasschemarevisions',
  'sqlxmigrations',
  'seaqlmigrations',
  'refineryschemahistory',
  'playevolutions(lock)?',
];
const PLAIN =
  'migrations?(lock|history|versions?|log)?|schema(versions?|info|history)|datamigrations|dbversion|versioninfo|migrateversion|aerich';
const NAME = new RegExp(`(?:${DISTINCTIVE.join('|')})$|^(?:${PLAIN})$`);
const SCHEMAS = new Set(['sqitch', 'graphile_migrate', 'supabase_migrations', 'hdb_catalog']);

/** Whether a migration tool keeps its own records in the table. */
export function isBookkeeping(table: Table): boolean {
  if (table.schema !== undefined && SCHEMAS.has(table.schema)) return true;
  // A tool's table stands alone. One that refers to others is the application's, whatever its name.
  return table.foreignKeys.length === 0 && NAME.test(table.name.toLowerCase().replaceAll('_', ''));
}
