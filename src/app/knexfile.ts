import { existsSync } from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import { isRecord } from '../generators/input-values.ts';
import { messageOf, SeederError } from '../schema/errors.ts';

/** A knexfile's configuration, chosen as knex's own command would. */
export async function readKnexfile(file: string, environment = process.env.NODE_ENV ?? 'development'): Promise<object> {
  const path = resolve(file);
  if (!existsSync(path)) throw new SeederError('usage', `There is no knexfile at ${file}.`);
  let exported: unknown;
  try {
    const { createJiti } = await import('jiti');
    exported = await createJiti(path).import(path, { default: true });
    if (typeof exported === 'function') exported = await exported();
  } catch (cause) {
    throw new SeederError('file', `${file} could not be loaded: ${messageOf(cause)}`, { cause });
  }
  const config = isRecord(exported) ? (exported[environment] ?? exported) : undefined;
  if (!isRecord(config) || !(config.client ?? config.dialect)) {
    throw new SeederError('usage', `${file} has no configuration for ${environment}.`, {
      hint: `NODE_ENV chooses one of: ${Object.keys(Object(exported)).join(', ')}.`,
    });
  }
  const { connection } = config;
  // knex works from the knexfile's folder.
  const isRelative =
    isRecord(connection) &&
    typeof connection.filename === 'string' &&
    connection.filename !== ':memory:' &&
    !isAbsolute(connection.filename);
  return isRelative
    ? { ...config, connection: { ...connection, filename: resolve(dirname(path), String(connection.filename)) } }
    : config;
}
