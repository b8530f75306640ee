import { fileURLToPath } from 'node:url';
import { messageOf, SeederError } from '../src/schema/errors.ts';
import type { Connection, ConnectOptions } from './connection.ts';
import { redactUrl } from './redact.ts';

const ENGINES = {
  postgres: () => import('./postgres/connection.ts'),
  mysql: () => import('./mysql/connection.ts'),
  sqlite: () => import('./sqlite/connection.ts'),
};

type Engine = keyof typeof ENGINES;

const SERVER_SCHEMES = new Map<string, Engine>([
  ['postgres', 'postgres'],
  ['postgresql', 'postgres'],
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
]);

const KNEX_CLIENTS = new Map<string, Engine>([
  ...SERVER_SCHEMES,
  ['pg', 'postgres'],
  ['pgnative', 'postgres'],
  ['mysql2', 'mysql'],
  ['sqlite', 'sqlite'],
  ['sqlite3', 'sqlite'],
  ['better-sqlite3', 'sqlite'],
]);

const URL_HINT = 'Use postgres://user:password@host/name, mysql://…, mariadb://…, sqlite:PATH or the path of a file.';

interface KnexConfig {
  /** A name, or the class of a knex client. */
  client?: string | { prototype?: { driverName?: string } };
  dialect?: string;
  connection?: string | object | (() => object | Promise<object>);
  searchPath?: string | string[];
}

interface Knex {
  isTransaction?: boolean;
  isCompleted?(): boolean;
  client: {
    driverName: string;
    config: KnexConfig;
    acquireConnection(): Promise<object>;
    releaseConnection(connection: object): Promise<void>;
  };
}

function hasMethods(value: unknown, ...names: string[]): boolean {
  return names.every((name) => typeof Reflect.get(Object(value), name) === 'function');
}

async function open(engine: Engine, source: string | object, options: ConnectOptions): Promise<Connection> {
  // Such a URL would be split inside its password, and messages would show the pieces as the host and the database.
  if (engine !== 'sqlite' && typeof source === 'string' && /^\w+:\/\/[^/?#:]*:[^/?#]*[/?#][^=]*@/.test(source)) {
    throw new SeederError('usage', 'The password in the database URL holds a character that must be escaped', {
      hint: 'Write / as %2F, ? as %3F, # as %23 and @ as %40.',
    });
  }
  return (await ENGINES[engine]()).open(source, options);
}

function pathOf(fileUrl: string): string {
  try {
    return fileURLToPath(fileUrl);
  } catch (error) {
    throw new SeederError('usage', `The file: URL names no file: ${messageOf(error)}`, { hint: URL_HINT });
  }
}

function openText(text: string, options: ConnectOptions): Promise<Connection> {
  // One letter before a colon is a Windows drive.
  const scheme = /^([a-z][\w+.-]+):/i.exec(text)?.[1].toLowerCase();
  if (scheme === undefined) {
    if (text.trim() === '' || /:\/\/|(?:^|[\s;])(?:host|server|dbname|password)\s*=/i.test(text)) {
      throw new SeederError('usage', 'The database is given neither as a URL nor as a path', { hint: URL_HINT });
    }
    return open('sqlite', text, options);
  }
  const rest = text.slice(scheme.length + 1);
  if (scheme === 'sqlite') return open('sqlite', `sqlite:${rest}`, options);
  if (scheme === 'file' && rest.startsWith('/')) return open('sqlite', pathOf(text), options);
  const engine = SERVER_SCHEMES.get(scheme);
  if (engine && rest.startsWith('//')) return open(engine, `${scheme}:${rest}`, options);
  const problem = engine ? `needs // after "${scheme}:"` : `has the unknown scheme "${scheme}:"`;
  throw new SeederError('usage', `The database URL ${problem}`, { hint: URL_HINT });
}

function engineOfHandle(handle: object): Engine | undefined {
  if (hasMethods(handle, 'prepare', 'pragma')) return 'sqlite';
  if (hasMethods(handle, 'query', 'execute', 'escapeId')) return 'mysql';
  const isPg = hasMethods(handle, 'query', 'connect') && ('totalCount' in handle || 'connectionParameters' in handle);
  return isPg ? 'postgres' : undefined;
}

async function openKnexConfig(config: KnexConfig, options: ConnectOptions): Promise<Connection> {
  const { client = config.dialect, connection, searchPath } = config;
  const name = typeof client === 'string' ? client : client?.prototype?.driverName;
  const engine = KNEX_CLIENTS.get(name ?? '');
  if (!engine) {
    throw new SeederError('usage', `seeder cannot connect through the knex client "${name}"`, {
      hint: 'Use pg, mysql2 or better-sqlite3. For Oracle and SQL Server, export a script.',
    });
  }
  const settings = typeof connection === 'function' ? await connection() : connection;
  const source = engine === 'sqlite' && typeof settings === 'object' ? Reflect.get(settings, 'filename') : settings;
  if (!source) throw new SeederError('usage', 'The knex configuration names no database under "connection"');
  if (engine !== 'postgres' || !searchPath) return open(engine, source, options);
  const schemas = [searchPath].flat().map((schema) => `"${schema.replaceAll('"', '""')}"`);
  return open(engine, source, { ...options, initSql: `SET search_path TO ${schemas}; ${options.initSql ?? ''}` });
}

/** Borrows one of knex's own connections, so that its transaction, its set-up and a `:memory:` database are shared. */
async function openKnex(knex: Knex, options: ConnectOptions): Promise<Connection> {
  const { client } = knex;
  if (knex.isCompleted?.()) throw new SeederError('usage', 'The knex transaction has already ended');
  const raw = await client.acquireConnection().catch((error: unknown) => {
    const reason = redactUrl(messageOf(error) || String(Reflect.get(Object(error), 'code')));
    throw new SeederError('connection', `knex gave no connection: ${reason}`);
  });
  const giveBack = (): Promise<void> => client.releaseConnection(raw);
  const engine = engineOfHandle(raw);
  if (!engine) {
    await giveBack();
    if (!knex.isTransaction && Reflect.get(raw, 'filename') !== ':memory:') {
      return openKnexConfig(client.config, options);
    }
    throw new SeederError('usage', `seeder cannot share a connection of the driver "${client.driverName}"`, {
      hint: 'Give knex the client pg, mysql2 or better-sqlite3.',
    });
  }
  try {
    const connection = await open(engine, raw, options);
    const close = connection.close.bind(connection);
    let closing: Promise<void> | undefined;
    connection.close = () => (closing ??= close().finally(giveBack));
    return connection;
  } catch (error) {
    await giveBack();
    throw error;
  }
}

/** Opens a URL, a path or a knex configuration, or borrows a handle. Only the driver that is needed gets loaded. */
export async function connect(db: string | object, options: ConnectOptions = {}): Promise<Connection> {
  if (typeof db === 'string' || db instanceof URL) return openText(String(db), options);
  const given: object = Object(db);
  if (hasMethods(Reflect.get(given, 'client'), 'acquireConnection')) return openKnex(given as Knex, options);
  const engine = engineOfHandle(given);
  if (engine) return open(engine, given, options);
  if (('client' in given || 'dialect' in given) && !hasMethods(given, 'query')) {
    return openKnexConfig(given as KnexConfig, options);
  }
  throw new SeederError('usage', 'The value given as the database is not one that seeder knows', {
    hint: hasMethods(given, 'then')
      ? 'It is a promise: await it first.'
      : 'Give a URL, a knex instance, transaction or configuration, or a pg, mysql2 or better-sqlite3 handle.',
  });
}
