import { SeederError } from '../../src/schema/errors.ts';
import type { Row } from '../../src/schema/value.ts';
import type { Dialect, Target } from '../dialect.ts';
import { insertStatements, updateStatements } from '../writing/statements.ts';
import { createTables, isIdentity } from './ddl.ts';
import { syntax } from './literals.ts';
import { rules } from './rules.ts';
import { typeName } from './types.ts';

/** The server compiles a batch whole, so a long script must be many. */
const END_OF_BATCH = 'GO\n';

function insertScript(target: Target, rows: Row[]): string {
  if (rows.length === 0) return '';
  const inserts = insertStatements(syntax, target, rows);
  if (!target.columns.some(isIdentity)) return inserts + END_OF_BATCH;
  // This also moves the identity past the supplied keys.
  const setting = `SET IDENTITY_INSERT ${syntax.tableName(target.table)}`;
  return `${setting} ON;\n${inserts}${setting} OFF;\n${END_OF_BATCH}`;
}

function insertTogetherScript(parts: (Target & { rows: Row[] })[]): string {
  if (parts.length === 1) return insertScript(parts[0], parts[0].rows);
  const names = parts.map(({ table }) => table.id).join(', ');
  throw new SeederError('constraint', `${names} need each other's rows, and SQL Server cannot defer a foreign key.`, {
    hint: 'Let one of the references in the cycle be NULL.',
  });
}

export const dialect: Dialect = {
  name: 'mssql',
  rules,
  transactionalDdl: true,
  quote: syntax.quote,
  tableName: syntax.tableName,
  typeName,
  literal: syntax.literal,
  createTables,
  insertScript,
  insertTogetherScript,
  updateScript: (target, key, rows) => updateStatements(syntax, target, key, rows) + END_OF_BATCH,
  // A filtered index needs QUOTED_IDENTIFIER, which sqlcmd leaves off.
  scriptStart: `-- UTF-8. Run it with sqlcmd -b -f 65001\nSET QUOTED_IDENTIFIER ON;\nSET XACT_ABORT ON;\nSET NOCOUNT ON;\n${END_OF_BATCH}`,
  beforeRows: () => 'BEGIN TRANSACTION;\n',
  afterRows: () => `COMMIT TRANSACTION;\n${END_OF_BATCH}`,
};
