import { SEEDER_MARK } from '../dialect.ts';
import { tableCreator } from '../writing/create-tables.ts';
import { string, syntax } from './literals.ts';
import { rules } from './rules.ts';
import { typeName } from './types.ts';

export const createTables = tableCreator({
  rules,
  syntax,
  typeName,
  identity({ type, identity }) {
    const name = typeName(type);
    const when = identity?.always ? 'ALWAYS' : 'BY DEFAULT';
    return /^(smallint|integer|bigint)$/.test(name) ? `${name} GENERATED ${when} AS IDENTITY` : undefined;
  },
  statements: (table, body) => [
    `CREATE TABLE ${syntax.tableName(table)} (${body})`,
    `COMMENT ON TABLE ${syntax.tableName(table)} IS ${string(SEEDER_MARK)}`,
  ],
  clockChecks: true,
  namedChecks: true,
  expressionIndexes: true,
  deferrable: true,
});
