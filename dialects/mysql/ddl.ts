import type { Column, Table } from '../../src/schema/table.ts';
import { type Dialect, SEEDER_MARK } from '../dialect.ts';
import { columnsIn, isKeyed, tableCreator } from '../writing/create-tables.ts';
import { textLength } from '../writing/types.ts';
import { string, syntax } from './literals.ts';
import { rules } from './rules.ts';
import { typeName } from './types.ts';

/** Of a row's 65,535 bytes, with room left for the columns that are not text. */
const ROW_CHARACTERS = 15_000;

/** AUTO_INCREMENT must lead a key, and no CHECK may read it. */
function identity({ name, type }: Column, table: Table): string | undefined {
  const leadsKey = table.uniqueKeys.some((key) => columnsIn(key)[0] === name);
  const word = new RegExp(`(?<!\\w)${name.replace(/[^\p{L}\p{N}_]/gu, '.+')}(?!\\w)`, 'iu');
  const checked = table.checks.some(({ expression }) => word.test(expression));
  const spelling = typeName(type);
  return leadsKey && !checked && /^[a-z]*int\b/.test(spelling) ? `${spelling} AUTO_INCREMENT` : undefined;
}

/** Takes the limit off the widest texts, which are then stored outside the row, until the rest fit in it. */
function withinRowSize(table: Table): Table {
  const width = ({ type }: Column): number => textLength(type) ?? 0;
  const movable = table.columns.filter(({ name, type }) => type.kind === 'text' && !isKeyed(table, name));
  const moved = new Set<Column>();
  let total = table.columns.reduce((sum, column) => sum + width(column), 0);
  for (const column of movable.sort((a, b) => width(b) - width(a))) {
    if (total <= ROW_CHARACTERS) break;
    total -= width(column);
    moved.add(column);
  }
  const columns = table.columns.map((column) =>
    moved.has(column) ? { ...column, type: { ...column.type, length: undefined, maxBytes: undefined } } : column,
  );
  return { ...table, columns };
}

// No constraint is named: the server's own names follow a table that is filled as a draft and then renamed.
// The binary collation makes keys and CHECKs tell texts apart as the other databases do.
const create = tableCreator({
  rules,
  syntax,
  typeName,
  identity,
  statements: (table, body) => [
    `CREATE TABLE ${syntax.tableName(table)} (${body}) ` +
      `ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin COMMENT=${string(SEEDER_MARK)}`,
  ],
  enums: true,
  // MySQL 8's error 3812.
  predicateChecks: true,
  referencesShareType: true,
});

export const createTables: Dialect['createTables'] = (tables, from, options) =>
  create(tables.map(withinRowSize), from, options);
