import type { Duplex } from 'node:stream';
import type { Connection, ConnectionOptions, Pool, PoolConnection } from 'mysql2';
import { type Address, urlOf } from '../live/address.ts';
import { fromAddress, preferringTls } from '../live/connecting.ts';
import type { Lease } from '../live/session.ts';
import { unlessAborted } from '../live/waiting.ts';
import { connectFailure } from './errors.ts';
import { choicesOfUrl } from './url.ts';

const GOODBYE_MS = 1000;

/** mysql2's callback connection, with the members that its declarations leave out. */
export type Client = Connection & { stream: Duplex; config: { clientFlags: number } };

const readAddress = <T>(read: () => T): T => fromAddress('MySQL', 'mysql', read);

export function addressOf({ config }: Client): Address {
  const { user, socketPath, host = 'localhost', port = 3306, database } = config;
  return { user, host: socketPath ?? host, port, database };
}

export function labelOf(client: Client): string {
  return urlOf('mysql', addressOf(client), 'socketPath');
}

export async function endClient(client: Client): Promise<void> {
  if (client.stream.destroyed) return;
  const closed = new Promise((resolve) => client.stream.once('close', resolve));
  const timer = setTimeout(() => client.stream.destroy(), GOODBYE_MS);
  client.end(() => {});
  await closed.finally(() => clearTimeout(timer));
}

export async function connectClient(options: ConnectionOptions, signal?: AbortSignal): Promise<Client> {
  const { default: mysql } = await import('mysql2');
  // knex hides the password from a spread.
  const client = readAddress(() => mysql.createConnection({ ...options, password: options.password }) as Client);
  // The listener stays, since an 'error' event with none would end the process.
  const connected = new Promise((resolve, reject) => client.on('error', reject).once('connect', resolve));
  try {
    await unlessAborted(connected, signal);
    return client;
  } catch (error) {
    client.stream.destroy();
    throw connectFailure(error, labelOf(client));
  }
}

async function leaseFromPool(pool: Pool, signal?: AbortSignal): Promise<Lease<Client>> {
  const pending = new Promise<PoolConnection>((resolve, reject) => {
    pool.getConnection((error, connection) => (error ? reject(error) : resolve(connection)));
  });
  try {
    const client = (await unlessAborted(pending, signal)) as PoolConnection & Client;
    return { client, borrowed: true, release: async (broken) => (broken ? client.destroy() : client.release()) };
  } catch (error) {
    pending.then((late) => late.release()).catch(() => {});
    throw connectFailure(error, "the pool's MySQL server");
  }
}

export function isPool(source: string | object): boolean {
  return typeof source === 'object' && 'getConnection' in source;
}

export async function lease(source: string | object, signal?: AbortSignal): Promise<Lease<Client>> {
  if (typeof source === 'string' || !('query' in source)) {
    const choices = typeof source === 'string' ? readAddress(() => choicesOfUrl(source)) : [source];
    const client = await preferringTls(choices, (options) => connectClient(options, signal));
    return { client, borrowed: false, release: () => endClient(client) };
  }
  // A promise wrapper holds the callback handle, which alone has `promise()`.
  const handle = 'promise' in source ? source : Reflect.get(source, isPool(source) ? 'pool' : 'connection');
  if (isPool(handle)) return leaseFromPool(handle, signal);
  return { client: handle, borrowed: true, release: async () => {} };
}
