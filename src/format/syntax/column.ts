import { suggest } from '../../schema/suggest.ts';
import { parseType } from '../../schema/type-spelling.ts';
import type { ColumnDefinition, Span } from '../definition.ts';
import { LIMITS, spellLimit } from '../limits.ts';
import { printName, readName } from './names.ts';
import type { Scanner } from './scanner.ts';
import { readSource } from './source.ts';
import { shortened } from './spelling.ts';
import { neverClosed, readCheck } from './sql.ts';

const MODIFIERS = ['primary key', 'unique', 'not null', 'check', 'hidden'];
const MODIFIER =
  /(?<![\p{L}\p{N}_.$])(?:(primary[ \t]+key|unique|not[ \t]+null|null|hidden)(?![\p{L}\p{N}_.$])|check[ \t]*\()/iuy;
const OTHER_DDL = /(?<=\s)(default|references|auto_?increment|identity|generated)\b/iy;
const CLAUSES = ['rows', 'unique', 'primary key', 'foreign key', 'check', 'transform'];
const SEQUENCE_HINT = 'Use the type serial, or the source sequence.';
const DDL_HINTS: Record<string, string> = {
  default: 'For a fixed value, write the source ~value.',
  references: 'For a foreign key, write the source ref#table.column.',
  generated: 'For a calculated column, write the source =expression.',
};

function refuseOtherDdl(scanner: Scanner): void {
  const word = scanner.peek(OTHER_DDL)?.[0];
  if (!word) return;
  const span = { offset: scanner.at, length: word.length };
  throw scanner.error(span, `A format's type cannot hold ${word}.`, DDL_HINTS[word.toLowerCase()] ?? SEQUENCE_HINT);
}

function skipType(scanner: Scanner): void {
  const opened: number[] = [];
  while (scanner.char !== '') {
    if (opened.length === 0 && (scanner.atFieldEnd() || scanner.peek(MODIFIER))) return;
    if (opened.length === 0) refuseOtherDdl(scanner);
    if (scanner.char === '(') opened.push(scanner.at);
    if (scanner.char === ')' && opened.pop() === undefined) throw scanner.unexpected('a type, or # and a source');
    if (scanner.char !== "'" && scanner.char !== '"') scanner.at++;
    else if (!scanner.match(/'(?:[^'\\\n]|\\.)*'/y)) scanner.quoted();
  }
  if (opened.length > 0) throw neverClosed(scanner, opened[0]);
}

/** `int uniqe` would otherwise pass for a type of the database's own. */
function refuseMisspeltModifier(scanner: Scanner, text: string, span: Span): void {
  if (!/[\s)]\w/.test(text) || parseType(text).kind !== 'unknown') return;
  const words = [...text.matchAll(/(?<=[\s)])\w/g)].slice(-2);
  for (const { index } of words) {
    const rest = text.slice(index);
    const hint = /^(primary|not)$/i.test(rest)
      ? `Write ${/^p/i.test(rest) ? 'primary key' : 'not null'}.`
      : suggest(rest, MODIFIERS);
    if (hint && parseType(text.slice(0, index)).kind !== 'unknown') {
      throw scanner.error({ offset: span.offset + index, length: rest.length }, `${rest} cannot follow a type.`, hint);
    }
  }
}

function readType(scanner: Scanner, column: ColumnDefinition): void {
  scanner.skipBlanks();
  const start = scanner.at;
  if (scanner.peek(/[=~^£]/y)) {
    const hint = `To leave the type out, write two # signs: ${printName(column.name)}##${scanner.char}…`;
    throw scanner.error({ offset: start, length: 1 }, 'A source stands where the type belongs.', hint);
  }
  skipType(scanner);
  const span = scanner.spanFrom(start);
  if (span.length === 0) return;
  if (span.length > LIMITS.typeLength) {
    throw scanner.error(span, `A type has at most ${spellLimit(LIMITS.typeLength)} characters.`);
  }
  const text = scanner.text.slice(start, start + span.length);
  refuseMisspeltModifier(scanner, text, span);
  column.type = { text, span };
}

function readModifiers(scanner: Scanner, column: ColumnDefinition): void {
  while (!scanner.atFieldEnd()) {
    refuseOtherDdl(scanner);
    const modifier = scanner.match(MODIFIER);
    if (!modifier) {
      const hint = suggest(scanner.peek(/\w*(?: key| null?)?/iy)?.[0] ?? '', MODIFIERS);
      throw scanner.unexpected('primary key, unique, not null, check (…), hidden or #', hint);
    }
    const word = modifier[1]?.toLowerCase();
    if (word === undefined) column.checks.push(readCheck(scanner));
    else if (word === 'unique' || word === 'hidden') column[word] = true;
    else if (word !== 'null') column[word.startsWith('not') ? 'notNull' : 'primaryKey'] = true;
  }
}

function missingHash(scanner: Scanner, start: number): Error {
  const written = scanner.peek(/[^#@(\n]*/y, start)?.[0] ?? '';
  const words = shortened(written.trim());
  const next = scanner.text[start + written.length];
  const span = { offset: start, length: written.trimEnd().length };
  if (next === '#' && !words.includes('"')) {
    return scanner.error(span, 'This name needs quotes.', `Write ${printName(words)}.`);
  }
  const clause = next === '(' ? suggest(words, CLAUSES) : undefined;
  if (clause) return scanner.error(span, `There is no clause called ${words}.`, clause);
  const keyword = CLAUSES.find((name) => `${words.toLowerCase()} `.startsWith(`${name} `));
  if (keyword) return scanner.unexpected('(', `Write ${keyword}(…).`);
  return scanner.unexpected('# and a type', 'A column is name#type#source, such as city#varchar(50)#location.city.');
}

export function readColumn(scanner: Scanner): ColumnDefinition {
  const start = scanner.at;
  if (scanner.peek(/[–—]|\/\/|#/y)) throw scanner.unexpected("a column's name", 'A comment starts with --.');
  const name = readName(scanner, "a column's name");
  const column: ColumnDefinition = { name, span: scanner.spanFrom(start), checks: [] };
  if (!scanner.take('#')) throw missingHash(scanner, start);
  readType(scanner, column);
  readModifiers(scanner, column);
  if (column.hidden && column.primaryKey) {
    throw scanner.error(column.span, 'A hidden column is never written, so it cannot be the primary key.');
  }
  if (!scanner.take('#')) return column;
  if (!scanner.atFieldEnd()) return { ...column, source: readSource(scanner) };
  if (scanner.take('#') && !scanner.atFieldEnd()) {
    throw scanner.unexpected('a source before the arguments', 'A column is name#type#source#arguments.');
  }
  return column;
}
