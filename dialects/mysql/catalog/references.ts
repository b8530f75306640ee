import type { Table } from '../../../src/schema/table.ts';
import { string } from '../literals.ts';
import type { Server, Session } from '../session.ts';

export type TableName = Pick<Table, 'schema' | 'name'>;

/** A foreign key, with both its tables qualified. */
export interface Reference {
  name: string;
  child: Required<TableName>;
  columns: string[];
  parent: Required<TableName>;
  parentColumns: string[];
}

type KeyColumnRecord = Record<
  `${'' | 'referenced_'}${'table_schema' | 'table_name' | 'column_name'}` | 'constraint_name',
  string
>;

/** Equal for two names of one table. */
export function tableKey({ database, foldsNames }: Server, { schema = database, name }: TableName): string {
  const key = `${schema}\0${name}`;
  return foldsNames ? key.toLowerCase() : key;
}

export async function readReferences(session: Session, filter: string): Promise<Reference[]> {
  const records = await session.records<KeyColumnRecord>(`
    SELECT table_schema, table_name, column_name, constraint_name,
      referenced_table_schema, referenced_table_name, referenced_column_name
    FROM information_schema.key_column_usage WHERE ${filter} AND referenced_table_name IS NOT NULL
    ORDER BY constraint_name, ordinal_position`);
  const references = new Map<string, Reference>();
  for (const record of records) {
    const name = record.constraint_name;
    const child = { schema: record.table_schema, name: record.table_name };
    const parent = { schema: record.referenced_table_schema, name: record.referenced_table_name };
    const key = `${tableKey(session.server, child)}\0${name}`;
    const reference = references.get(key) ?? { name, child, columns: [], parent, parentColumns: [] };
    reference.columns.push(record.column_name);
    reference.parentColumns.push(record.referenced_column_name);
    references.set(key, reference);
  }
  return [...references.values()];
}

export function referencesFrom(
  session: Session,
  { schema = session.server.database, name }: TableName,
): Promise<Reference[]> {
  return readReferences(session, `table_schema = ${string(schema)} AND table_name = ${string(name)}`);
}

/** From any database. MariaDB opens every table of the server to answer, so this is not for the common path. */
export async function referencesTo(session: Session, tables: TableName[]): Promise<Reference[]> {
  const { server } = session;
  const keys = new Set(tables.map((table) => tableKey(server, table)));
  const schemas = new Set(tables.map(({ schema = server.database }) => string(schema)));
  const references = await readReferences(session, `referenced_table_schema IN (${[...schemas]})`);
  return references.filter(({ parent }) => keys.has(tableKey(server, parent)));
}
