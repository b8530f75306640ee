import type { Dialect } from '../dialect.ts';
import { insertStatements, updateStatements } from '../writing/statements.ts';
import { createTables } from './ddl.ts';
import { syntax } from './literals.ts';
import { rules } from './rules.ts';
import { typeName } from './types.ts';

export const dialect: Dialect = {
  name: 'sqlite',
  rules,
  transactionalDdl: true,
  quote: syntax.quote,
  tableName: syntax.tableName,
  typeName,
  literal: syntax.literal,
  createTables,
  insertScript: (target, rows) => insertStatements(syntax, target, rows),
  // The pragma ends with the transaction. Switching it off sooner would forget the violations that it has counted.
  insertTogetherScript: (parts) =>
    `PRAGMA defer_foreign_keys = ON;\n${parts.map((part) => insertStatements(syntax, part, part.rows)).join('')}`,
  updateScript: (target, key, rows) => updateStatements(syntax, target, key, rows),
  scriptStart: 'PRAGMA foreign_keys = ON;\n',
  beforeRows: () => 'BEGIN;\n',
  afterRows: () => 'COMMIT;\n',
};
