// What is done to a running statement from outside, since its own connection is busy.
import { connect } from 'node:net';
import type { Client, ClientConfig } from 'pg';
import { connectClient, endClient } from './client.ts';

const CANCEL_REQUEST = 80_877_102;
const PATIENCE_MS = 2000;

/** Sends the protocol's CancelRequest, which needs no login. Resolves when the server has acted on it, or cannot. */
export function cancelStatement(client: Client): Promise<void> {
  const request = Buffer.alloc(16);
  const words = [request.length, CANCEL_REQUEST, Reflect.get(client, 'processID'), Reflect.get(client, 'secretKey')];
  for (const [at, word] of words.entries()) request.writeInt32BE(Number(word) | 0, at * 4);
  const { host, port } = client;
  const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
  socket.setTimeout(PATIENCE_MS, () => socket.destroy());
  socket.on('error', () => {}).write(request);
  return new Promise((resolve) => socket.resume().once('close', () => resolve()));
}

const BLOCKERS = `
  SELECT wanted.locktype, wanted.relation::regclass::text AS relation,
    (SELECT string_agg(concat('process ', pid, ' (' || nullif(concat_ws(', ', usename, nullif(application_name, ''), state), '') || ')'), ', ')
     FROM pg_stat_activity WHERE pid = ANY (pg_blocking_pids(wanted.pid))) AS holders
  FROM pg_locks wanted WHERE wanted.pid = $1 AND NOT wanted.granted AND wanted.locktype <> 'advisory'`;

/** Says which lock the backend waits for, if any. Never throws: a server with no spare connection just tells nothing. */
export async function describeWait(client: Client, backend: number, signal: AbortSignal): Promise<string | undefined> {
  const settings: ClientConfig = Reflect.get(client, 'connectionParameters');
  const config = { ...settings, password: client.password, query_timeout: PATIENCE_MS };
  const observer = await connectClient(config, signal).catch(() => undefined);
  if (!observer) return undefined;
  const found = await observer.query(BLOCKERS, [backend]).catch(() => undefined);
  await endClient(observer);
  const wait = found?.rows[0];
  if (!wait) return undefined;
  const what = wait.relation ? `a lock on ${wait.relation}` : 'a lock on rows that are not committed yet';
  return `Waiting for ${what}, held by ${wait.holders ?? 'another client'}`;
}
