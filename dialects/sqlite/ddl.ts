import { primaryKeyOf } from '../../src/schema/table.ts';
import { SEEDER_MARK } from '../dialect.ts';
import { columnsIn, tableCreator } from '../writing/create-tables.ts';
import { syntax } from './literals.ts';
import { rules } from './rules.ts';
import { typeName } from './types.ts';

export const createTables = tableCreator({
  rules,
  syntax,
  typeName,
  // Only a whole primary key of exactly this type is the rowid.
  identity({ name, type }, table) {
    const key = columnsIn(primaryKeyOf(table));
    return type.kind === 'integer' && key.length === 1 && key[0] === name ? 'integer' : undefined;
  },
  // SQLite has no table comments, but it keeps the statement's text.
  statements: (table, body) => [`CREATE TABLE ${syntax.tableName(table)} ( /* ${SEEDER_MARK} */${body})`],
  namedChecks: true,
  expressionIndexes: true,
  forwardReferences: true,
  flatNames: true,
});
