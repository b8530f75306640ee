import type { Duplex } from 'node:stream';
import type { Connection, ConnectionOptions, Pool, PoolConnection } from 'mysql2';
import { messageOf, SeederError } from '../../src/schema/errors.ts';
import { type Address, isLocal, urlOf } from '../live/address.ts';
import type { Lease } from '../live/session.ts';
import { unlessAborted } from '../live/waiting.ts';
import { redactUrl } from '../redact.ts';
import { connectFailure } from './errors.ts';

const GOODBYE_MS = 1000;

/** mysql2's callback connection, with the members that its declarations leave out. */
export type Client = Connection & { stream: Duplex; config: { clientFlags: number } };

/** The TLS modes of MySQL's own clients, and of PostgreSQL's. mysql2 would ignore them and connect in the clear. */
const TLS_MODES: [RegExp, ConnectionOptions['ssl']][] = [
  [/^(?:disabled?|prefer(?:red)?)$/i, undefined],
  [/^required?$/i, { rejectUnauthorized: false }],
  [/^verify[-_]ca$/i, { rejectUnauthorized: true }],
  [/^verify[-_](?:identity|full)$/i, { rejectUnauthorized: true, verifyIdentity: true }],
];

export function addressOf({ config }: Client): Address {
  const { user, socketPath, host = 'localhost', port = 3306, database } = config;
  return { user, host: socketPath ?? host, port, database };
}

export function labelOf(client: Client): string {
  return urlOf('mysql', addressOf(client), 'socketPath');
}

function optionsOfUrl(text: string): ConnectionOptions {
  const url = new URL(text);
  const take = (...names: string[]): string | undefined => {
    const value = names.map((name) => url.searchParams.get(name)).find((found) => found !== null);
    for (const name of names) url.searchParams.delete(name);
    return value;
  };
  const [mode, socketPath] = [take('ssl-mode', 'sslmode', 'sslMode'), take('socket', 'socketPath')];
  const tls = TLS_MODES.find(([names]) => names.test(mode ?? 'disabled'));
  if (!tls) throw new Error(`ssl-mode is ${mode}, not DISABLED, PREFERRED, REQUIRED, VERIFY_CA or VERIFY_IDENTITY`);
  // mysql2 takes only an object here.
  if (url.searchParams.get('ssl') === 'true') url.searchParams.set('ssl', '{}');
  // MySQL 8's login needs the server's key where there is no TLS. On this machine nobody stands between to swap it.
  if (isLocal({ host: url.hostname.replace(/[[\]]/g, '') }) && !url.searchParams.has('allowPublicKeyRetrieval')) {
    url.searchParams.set('allowPublicKeyRetrieval', 'true');
  }
  return { uri: url.href, socketPath, ssl: typeof tls[1] === 'object' ? { ...tls[1] } : undefined };
}

export async function endClient(client: Client): Promise<void> {
  if (client.stream.destroyed) return;
  const closed = new Promise((resolve) => client.stream.once('close', resolve));
  const timer = setTimeout(() => client.stream.destroy(), GOODBYE_MS);
  client.end(() => {});
  await closed.finally(() => clearTimeout(timer));
}

export async function connectClient(source: string | ConnectionOptions, signal?: AbortSignal): Promise<Client> {
  const { default: mysql } = await import('mysql2');
  let client: Client;
  try {
    // knex hides the password from a spread.
    const options = typeof source === 'string' ? optionsOfUrl(source) : { ...source, password: source.password };
    client = mysql.createConnection(options) as Client;
  } catch (error) {
    throw new SeederError('usage', `The MySQL address cannot be used: ${redactUrl(messageOf(error))}`, {
      hint: 'Write mysql://user:password@host:port/database, with percent codes for @ : / ? # % in the password.',
    });
  }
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
    const client = await connectClient(source, signal);
    return { client, borrowed: false, release: () => endClient(client) };
  }
  // A promise wrapper holds the callback handle, which alone has `promise()`.
  const handle = 'promise' in source ? source : Reflect.get(source, isPool(source) ? 'pool' : 'connection');
  if (isPool(handle)) return leaseFromPool(handle, signal);
  return { client: handle, borrowed: true, release: async () => {} };
}
