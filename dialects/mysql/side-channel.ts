// What is done to a running statement from outside, since its own connection is busy.
import type { ConnectionOptions } from 'mysql2';
import type { Table } from '../../src/schema/table.ts';
import { idsOf } from '../live/errors.ts';
import type { TextRow } from '../live/session.ts';
import { type Client, connectClient, endClient } from './client.ts';
import { syntax } from './literals.ts';
import { send } from './send.ts';

const PATIENCE_MS = 2000;
const LOGIN = `host port socketPath localAddress user password password2 password3 passwordSha1 ssl authPlugins
  enableCleartextPlugin allowPublicKeyRetrieval serverPublicKey`.split(/\s+/);

/** Gives each statement's rows. Never throws: a server with no spare connection just tells nothing. */
async function observe(client: Client, statements: string[], signal?: AbortSignal): Promise<(TextRow[] | undefined)[]> {
  const { stream } = client.config;
  const login: ConnectionOptions = Object.fromEntries(LOGIN.map((name) => [name, Reflect.get(client.config, name)]));
  // A ready-made stream cannot be opened twice, and its host and port would be another server's.
  if (stream && typeof stream !== 'function') return [];
  const observer = await connectClient({ ...login, stream, connectTimeout: PATIENCE_MS }, signal).catch(() => {});
  if (!observer) return [];
  const results = statements.map((sql) => send(observer, sql, { timeout: PATIENCE_MS }).catch(() => {}));
  const rows = (await Promise.all(results)).map((result) => result?.rows);
  await endClient(observer);
  return rows;
}

/**
 * Our row of the process list. Behind a load balancer the second connection may reach another
 * server, where the same number is a stranger's.
 */
export interface Thread {
  id: string;
  origin: string;
}

export async function cancelStatement(client: Client, { id, origin }: Thread): Promise<void> {
  const [found] = await observe(client, [`SELECT host FROM information_schema.processlist WHERE id = ${id}`]);
  if (found?.[0]?.[0] === origin) await observe(client, [`KILL QUERY ${id}`]);
}

export async function describeWait(
  client: Client,
  { id }: Thread,
  database: string,
  signal: AbortSignal,
  written: Table[] = [],
): Promise<string | undefined> {
  const questions = [
    `SELECT state FROM information_schema.processlist WHERE id = ${id}`,
    // Needs the PROCESS privilege.
    `SELECT locked_table, blocking_pid FROM sys.innodb_lock_waits WHERE waiting_pid = ${id}`,
    // A read may be of many tables, so only this tells which of them holds it up.
    `SHOW OPEN TABLES FROM ${syntax.quote(database)} WHERE In_use > 0`,
  ];
  const [process, [rowLock] = [], inUse = []] = await observe(client, questions, signal);
  if (rowLock)
    return `Waiting for a lock on rows of ${rowLock[0]?.replaceAll('`', '')}, held by connection ${rowLock[1]}`;
  const lock = /^Waiting for (.*(?:lock|flush))$/.exec(process?.[0]?.[0] ?? '')?.[1];
  const tables =
    idsOf(written) ||
    inUse
      .map(([, name]) => name)
      .sort()
      .join(', ');
  return lock && `Waiting for a ${lock}${tables && ` on ${tables}`}, held by another client`;
}
