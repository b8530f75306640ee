import { findByName, type Table } from '../../src/schema/table.ts';
import { readCatalog } from './catalog/queries.ts';
import { tableKey } from './catalog/references.ts';
import { repair } from './catalog/repairs.ts';
import { tablesOf } from './catalog/tables.ts';
import type { Session } from './session.ts';
import { OUTSIDE } from './traits.ts';

/** A foreign key keeps the spelling that it was declared with. */
function matchParents(tables: Table[], foldsNames: boolean): void {
  const fold = (id: string): string => (foldsNames ? id.toLowerCase() : id);
  const byId = new Map(tables.map((table) => [fold(table.id), table]));
  for (const key of tables.flatMap(({ foreignKeys }) => foreignKeys)) {
    const parent = byId.get(fold(key.table));
    if (!parent) continue;
    key.table = parent.id;
    key.parentColumns = key.parentColumns.map((name) => findByName(parent.columns, name)?.name ?? name);
  }
}

/**
 * A MySQL schema is a database of its own, so only the session's is filled. The tables of others that it refers to
 * are listed as closed: their rows serve as parents, and none is added.
 */
export async function introspect(session: Session): Promise<Table[]> {
  const { server } = session;
  const catalog = await readCatalog(session, server.database);
  const tables = tablesOf(catalog, server);
  const parents = catalog.references.map(({ parent }) => parent);
  const outside = parents.filter((parent) => tableKey(server, parent) !== tableKey(server, { name: parent.name }));
  const wanted = new Set(outside.map((parent) => tableKey(server, parent)));
  for (const schema of new Set(outside.map((parent) => parent.schema))) {
    for (const table of tablesOf(await readCatalog(session, schema), server, schema)) {
      if (!wanted.has(tableKey(server, table))) continue;
      tables.push({ ...table, foreignKeys: [], closed: `it is in the database ${schema}`, traits: [OUTSIDE] });
    }
  }
  matchParents(tables, server.foldsNames);
  for (const table of tables) await repair(session, table);
  return tables;
}
