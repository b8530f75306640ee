import type { Column, Table } from '../../src/schema/table.ts';
import { SEEDER_MARK } from '../dialect.ts';
import { tableCreator } from '../writing/create-tables.ts';
import { string, syntax } from './literals.ts';
import { rules } from './rules.ts';
import { typeName } from './types.ts';

export function isIdentity({ identity, type }: Column): boolean {
  return identity !== undefined && type.kind === 'integer';
}

/** A procedure's arguments cannot be expressions, and a variable would live on to the next table's statement. */
function mark({ schema, name }: Table): string {
  const declaration = `DECLARE @schema sysname = ${schema === undefined ? 'SCHEMA_NAME()' : string(schema)}`;
  const place = `N'SCHEMA', @schema, N'TABLE', ${string(name)}`;
  return `EXEC (${string(`${declaration}; EXEC sp_addextendedproperty N'MS_Description', ${string(SEEDER_MARK)}, ${place}`)})`;
}

export const createTables = tableCreator({
  rules,
  syntax,
  typeName,
  identity: (column) => (isIdentity(column) ? `${typeName(column.type)} IDENTITY(1,1)` : undefined),
  generated: (_type, sql) => `AS (${sql})`,
  statements: (table, body) => [`CREATE TABLE ${syntax.tableName(table)} (${body})`, mark(table)],
  clockChecks: true,
  nullsCollide: true,
  referencesShareType: true,
});
