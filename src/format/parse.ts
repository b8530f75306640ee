import { errorAt } from '../schema/errors.ts';
import type { ColumnDefinition, FormatDefinition } from './definition.ts';
import { emptyFormat } from './definition.ts';
import { checkLength, LIMITS, spellLimit } from './limits.ts';
import { readClause } from './syntax/clauses.ts';
import { readColumn } from './syntax/column.ts';
import { straightenQuotes } from './syntax/curly-quotes.ts';
import { printName } from './syntax/names.ts';
import { Scanner } from './syntax/scanner.ts';

function addColumn(scanner: Scanner, columns: Map<string, ColumnDefinition>): void {
  const column = readColumn(scanner);
  if (columns.has(column.name)) {
    throw scanner.error(column.span, `The column ${column.name} is defined twice.`, 'Rename or remove one.');
  }
  if (columns.size >= LIMITS.columns) {
    throw scanner.error(column.span, `A format has at most ${spellLimit(LIMITS.columns)} columns.`);
  }
  columns.set(column.name, column);
}

function endBlock(scanner: Scanner): void {
  if (scanner.atFieldEnd() && scanner.char !== '#') return;
  if (scanner.char !== '#') throw scanner.unexpected('@ or a new line');
  const hint = "Put @ between columns, commas between arguments, and 'quotes' around text that holds a #.";
  throw scanner.error({ offset: scanner.at, length: 1 }, 'This # is one too many.', hint);
}

function checkPrimaryKey(scanner: Scanner, { columns, primaryKey }: FormatDefinition): void {
  const marked = columns.filter((column) => column.primaryKey);
  const second = primaryKey ? marked[0] : marked[1];
  if (!second) return;
  const names = new Set([...(primaryKey?.columns ?? []), ...marked.map(({ name }) => name)].map(printName));
  const hint = `Give it once, as primary key(${[...names].join(', ')}).`;
  throw scanner.error(second.span, 'A table has only one primary key.', hint);
}

/** Names of types, generators and columns are not looked up here: a live table or a plugin may bring its own. */
export function parseFormat(source: string): FormatDefinition {
  checkLength(source, 'format');
  const text = straightenQuotes(source);
  const scanner = new Scanner(text);
  const columns = new Map<string, ColumnDefinition>();
  const format = emptyFormat(text);
  let blocks = 0;
  for (scanner.skipSpaceAndComments(); scanner.char !== ''; scanner.skipSpaceAndComments()) {
    if (scanner.take('@')) continue;
    if (!readClause(scanner, format)) addColumn(scanner, columns);
    endBlock(scanner);
    blocks++;
  }
  if (blocks === 0) {
    throw errorAt(text, 0, 1, 'The format is empty.', 'Give it a column, such as name#varchar(50)#person.name.');
  }
  format.columns = [...columns.values()];
  checkPrimaryKey(scanner, format);
  return format;
}
