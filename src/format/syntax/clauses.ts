import { parseCount } from '../count.ts';
import type { Argument, Call, ForeignKeyDefinition, FormatDefinition } from '../definition.ts';
import { numberArgument, readArgumentsInParentheses, valuesOf } from './arguments.ts';
import { readName, readNames } from './names.ts';
import { CLAUSE_START, type Scanner } from './scanner.ts';
import { CALL_NAME } from './source.ts';
import { readCheck } from './sql.ts';

function asCount(argument: Argument | undefined): Argument | undefined {
  if (argument?.kind === 'param') {
    const fallback = asCount(argument.fallback);
    return argument.fallback ? fallback && { ...argument, fallback } : argument;
  }
  const text = argument?.kind === 'number' ? argument.text : argument?.kind === 'string' ? argument.value : '';
  const count = parseCount(text);
  return count === undefined ? undefined : numberArgument(count);
}

function readRows(scanner: Scanner, start: number): Argument {
  const { positional, named } = readArgumentsInParentheses(scanner, scanner.at - 1);
  const count = positional.length === 1 && named.size === 0 && asCount(positional[0].value);
  if (count) return count;
  const hint = 'Write rows(500), rows(10k), rows(1_000) or rows(param(name, 500)).';
  throw scanner.error(scanner.spanFrom(start), 'rows takes one whole number.', hint);
}

function readForeignKey(scanner: Scanner, start: number): ForeignKeyDefinition {
  const hint = 'Write foreign key(a, b) references parent(x, y).';
  const columns = readNames(scanner);
  if (!scanner.match(/\s*references\b\s*/iy)) throw scanner.unexpected('references', hint);
  const path = [readName(scanner, "a table's name")];
  while (scanner.take('.')) path.push(readName(scanner, "a table's name"));
  if (!scanner.take('(')) throw scanner.unexpected("the parent's columns in parentheses", hint);
  const parentColumns = readNames(scanner);
  const span = scanner.spanFrom(start);
  if (parentColumns.length === columns.length) return { columns, table: path.join('.'), parentColumns, span };
  throw scanner.error(span, `The key's two sides have ${columns.length} and ${parentColumns.length} columns.`, hint);
}

function readTransform(scanner: Scanner): Call {
  const open = scanner.at - 1;
  scanner.skipSpace();
  const start = scanner.at;
  const name = scanner.match(CALL_NAME)?.[0];
  if (!name) throw scanner.unexpected("a transformer's name", 'Write transform(name, arguments).');
  const span = scanner.spanFrom(start);
  scanner.skipSpace();
  if (!scanner.take(',') && scanner.char !== ')') throw scanner.unexpected('a comma or )');
  return { name, ...valuesOf(readArgumentsInParentheses(scanner, open)), span };
}

/** Adds the clause that starts here to the format. False if none starts here. */
export function readClause(scanner: Scanner, format: FormatDefinition): boolean {
  const start = scanner.at;
  const word = scanner.match(CLAUSE_START)?.[1].toLowerCase();
  if (!word) return false;
  if (word === 'check') format.checks.push(readCheck(scanner));
  else if (word === 'transform') format.transforms.push(readTransform(scanner));
  else if (word.startsWith('foreign')) format.foreignKeys.push(readForeignKey(scanner, start));
  else if (word === 'rows') {
    const rows = readRows(scanner, start);
    if (format.rows) throw scanner.error(scanner.spanFrom(start), 'rows is given twice.', 'Remove one.');
    format.rows = rows;
  } else {
    const key = { columns: readNames(scanner), span: scanner.spanFrom(start) };
    if (word === 'unique') format.uniqueKeys.push(key);
    else if (format.primaryKey) throw scanner.error(key.span, 'The primary key is given twice.', 'Remove one.');
    else format.primaryKey = key;
  }
  return true;
}
