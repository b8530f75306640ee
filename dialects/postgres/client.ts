import { userInfo } from 'node:os';
import type { Client, ClientConfig, Pool } from 'pg';
import { SeederError } from '../../src/schema/errors.ts';
import { urlOf } from '../live/address.ts';
import { fromAddress, preferringTls } from '../live/connecting.ts';
import type { Lease } from '../live/session.ts';
import { unlessAborted } from '../live/waiting.ts';
import { connectFailure } from './errors.ts';
import { tlsChoices } from './tls.ts';

const CONNECT_SECONDS = 15;
const GOODBYE_MS = 1000;

export function labelOf(client: Client): string {
  return urlOf('postgres', client, 'host');
}

export async function endClient(client: Client): Promise<void> {
  const timer = setTimeout(() => client.connection.stream.destroy(), GOODBYE_MS);
  await client.end().finally(() => clearTimeout(timer));
}

const readAddress = <T>(read: () => T): T => fromAddress('PostgreSQL', 'postgres', read);

export async function connectClient(config: ClientConfig, signal?: AbortSignal): Promise<Client> {
  const { default: pg } = await import('pg');
  // Only pg's native binding reads these two.
  const asked = /[?&]connect_timeout=(\d+)/.exec(config.connectionString ?? '')?.[1] ?? process.env.PGCONNECT_TIMEOUT;
  const connectionTimeoutMillis = Number(asked ?? CONNECT_SECONDS) * 1000;
  // pg looks for the default user in $USER alone, which containers seldom set.
  if (!pg.defaults.user) pg.defaults.user = systemUser();
  const defaults = { fallback_application_name: 'seeder', keepAlive: true, connectionTimeoutMillis };
  // knex and pg hide the password from a spread.
  const client = readAddress(() => new pg.Client({ ...defaults, ...config, password: config.password }));
  // Each statement reports its own failure. An 'error' event with no listener would end the process.
  client.on('error', () => {});
  try {
    await unlessAborted(client.connect(), signal);
    return client;
  } catch (error) {
    client.connection.stream.destroy();
    throw connectFailure(error, labelOf(client));
  }
}

function systemUser(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    return undefined;
  }
}

async function leaseFromPool(pool: Pool, signal?: AbortSignal): Promise<Lease<Client>> {
  const pending = pool.connect();
  try {
    const client = await unlessAborted(pending, signal);
    return { client: client as Client & typeof client, borrowed: true, release: async (bad) => client.release(bad) };
  } catch (error) {
    pending.then((late) => late.release()).catch(() => {});
    throw connectFailure(error, "the pool's PostgreSQL server");
  }
}

export async function lease(source: string | object, signal?: AbortSignal): Promise<Lease<Client>> {
  if (typeof source === 'string' || !('query' in source)) {
    const choices = readAddress(() => tlsChoices(typeof source === 'string' ? { connectionString: source } : source));
    const client = await preferringTls(choices, (config) => connectClient(config, signal));
    return { client, borrowed: false, release: () => endClient(client) };
  }
  if ('totalCount' in source) return leaseFromPool(source as Pool, signal);
  // pg would queue the statements for ever.
  if (Reflect.get(source, '_connected') === false && !Reflect.get(source, '_connecting')) {
    throw new SeederError('usage', 'The pg Client is not connected', { hint: 'Await client.connect() first.' });
  }
  return { client: source as Client, borrowed: true, release: async () => {} };
}
