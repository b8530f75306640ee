import { SeederError } from '../../src/schema/errors.ts';
import { blameInitSql } from '../live/errors.ts';
import { string } from './literals.ts';
import type { Session } from './session.ts';
import { splitStatements } from './statements.ts';

/** These fix how values are printed, read and checked, whatever the server or the caller prefers. */
const SETTINGS = {
  character_set_client: 'utf8mb4',
  character_set_results: 'utf8mb4',
  character_set_connection: 'utf8mb4',
  time_zone: '+00:00',
  sql_mode: 'NO_AUTO_VALUE_ON_ZERO,STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION',
  foreign_key_checks: 'ON',
  unique_checks: 'ON',
  check_constraint_checks: 'ON',
  sql_safe_updates: 'OFF',
  sql_select_limit: '18446744073709551615',
  sql_quote_show_create: 'ON',
  sql_auto_is_null: 'OFF',
  completion_type: 'NO_CHAIN',
  // Rejections are read from the server's sentences.
  lc_messages: 'en_US',
  // MySQL 8 would tell AUTO_INCREMENT as it was up to a day ago.
  information_schema_stats_expiry: '0',
};

/** They change by themselves, and some would stay fixed if they were set. */
const VOLATILE =
  /^(?:timestamp|identity|insert_id|in_transaction|rand_seed\d|(?:last|gtid)_\w+|\w+_count|\w+_database)$/;
const CLIENT_LOCAL_FILES = 0x80;
const [IN_TRANSACTION, AUTOCOMMIT] = [1, 2];
/** For the protocol's own bytes around a statement. */
const PACKET_OVERHEAD = 64;

async function readVariables(session: Session): Promise<Map<string, string>> {
  const { rows } = await session.query('SHOW SESSION VARIABLES', { cleanup: true });
  return new Map(rows.map(([name, value]) => [name ?? '', value ?? '']));
}

function assignment(name: string, value: string): string {
  if (name === 'character_set_results' && value === '') return `${name} = NULL`;
  return `${name} = ${/^\d+(?:\.\d+)?$/.test(value) ? value : string(value)}`;
}

/** With autocommit off, the caller means to commit for itself, even if it has not begun yet. */
export async function isInTransaction(session: Session, fromPool: boolean): Promise<boolean> {
  const status = (await session.query('DO 0')).header?.serverStatus ?? AUTOCOMMIT;
  return (status & IN_TRANSACTION) !== 0 || (!fromPool && (status & AUTOCOMMIT) === 0);
}

/** A limit on SELECT also cuts SHOW short. */
async function liftSelectLimit(session: Session): Promise<string> {
  const { rows } = await session.query('SELECT @@sql_select_limit LIMIT 1', { cleanup: true });
  await session.query(`SET ${assignment('sql_select_limit', SETTINGS.sql_select_limit)}`, { cleanup: true });
  return rows[0][0] ?? SETTINGS.sql_select_limit;
}

/** Notes the settings of a caller's session. The returned function puts them back. */
export async function keepSettings(session: Session): Promise<() => Promise<void>> {
  const limit = await liftSelectLimit(session);
  const before = (await readVariables(session)).set('sql_select_limit', limit);
  return async () => {
    for (const [name, value] of await readVariables(session)) {
      const old = before.get(name);
      if (old === undefined || old === value || VOLATILE.test(name)) continue;
      // The list holds the server's global variables too, which someone else may have changed.
      await session.query(`SET SESSION ${assignment(name, old)}`, { cleanup: true }).catch(() => {});
    }
  };
}

export async function prepareSession(session: Session, inTransaction: boolean): Promise<void> {
  const { initSql = '', readOnly } = session.options;
  for (const { sql } of splitStatements(initSql)) await session.query(sql).catch(blameInitSql);
  await liftSelectLimit(session);
  const variables = await readVariables(session);
  const changes = Object.entries({ ...SETTINGS, ...(!inTransaction && { autocommit: 'ON' }) })
    .filter(([name, wanted]) => (variables.get(name) ?? wanted) !== wanted)
    .map(([name, wanted]) => assignment(name, wanted));
  if (changes.length > 0) await session.query(`SET SESSION ${changes}`);
  if (readOnly && !inTransaction) await session.query('SET SESSION TRANSACTION READ ONLY');

  const { rows } = await session.query(`SELECT database(), version(), connection_id(),
    (SELECT host FROM information_schema.processlist WHERE id = connection_id())`);
  const [database, version, id, origin] = rows[0];
  if (database === null) {
    throw new SeederError('usage', `${session.label} names no database`, {
      hint: "Put its name at the URL's end: mysql://user:password@host/name.",
    });
  }
  session.server = {
    mariadb: /mariadb/i.test(version ?? ''),
    database,
    maxStatement: Number(variables.get('max_allowed_packet') ?? 2 ** 20) - PACKET_OVERHEAD,
    takesFiles:
      variables.get('local_infile') === 'ON' && (session.client.config.clientFlags & CLIENT_LOCAL_FILES) !== 0,
    foldsNames: (variables.get('lower_case_table_names') ?? '0') !== '0',
    ...(id && origin && { thread: { id, origin } }),
  };
}
