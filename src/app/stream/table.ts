import type { Connection } from '../../../dialects/connection.ts';
import { SeederError } from '../../schema/errors.ts';
import { suggest } from '../../schema/suggest.ts';
import type { Table } from '../../schema/table.ts';
import type { Row } from '../../schema/value.ts';
import { Scope } from '../scope.ts';
import type { Feed } from './feed.ts';

export async function existingTable(connection: Connection, name: string): Promise<Table> {
  const catalog = await connection.introspect();
  const ids = catalog.map(({ id }) => id);
  // Naming it refuses the tables that seeder never touches.
  const isKnown = catalog.length > 0 && new Scope(catalog, [], {}).find(name) !== undefined;
  const id = isKnown ? new Scope(catalog, [], { names: [name] }).named[0] : undefined;
  if (id !== undefined) return catalog[ids.indexOf(id)];
  throw new SeederError('not_found', `${connection.label} has no table called ${name}.`, {
    hint: suggest(name, ids) ?? 'Create it first, or name another with --table.',
  });
}

/** In a transaction of their own, so that readers see the rows as they come. */
export async function insertRows(connection: Connection, { table, columns }: Feed, rows: Row[]): Promise<void> {
  await connection.begin();
  try {
    await connection.insert({ table, columns }, rows);
    await connection.checkDeferred();
    await connection.advanceSequences([table]);
    await connection.commit();
  } catch (cause) {
    await connection.rollback();
    const rejection = connection.rejectionOf(cause);
    if (!rejection) throw cause;
    throw new SeederError('constraint', `${table.id} refused a row: ${rejection.message}`, {
      hint: 'The rows before it are kept.',
      cause,
    });
  }
}
