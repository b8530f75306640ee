import type { Column } from '../../src/schema/table.ts';
import type { Row } from '../../src/schema/value.ts';
import type { Target } from '../dialect.ts';
import type { Syntax } from './syntax.ts';

/** SQL Server's limit for a VALUES list. The others gain nothing from longer ones. */
const MAX_ROWS = 1000;
/** At three bytes each, these still fit in a `max_allowed_packet` of one megabyte. */
const MAX_CHARACTERS = 250_000;

/** Each row as `(1, 'a')`. */
export function tuplesOf(syntax: Syntax, columns: Column[], rows: Row[]): string[] {
  const literals = columns.map(({ type }) => syntax.literalFor(type));
  return rows.map((row) => {
    let tuple = '(';
    for (let at = 0; at < literals.length; at++) tuple += (at === 0 ? '' : ', ') + literals[at](row[at]);
    return `${tuple})`;
  });
}

/** Splits tuples into the lists of single statements. */
export function* inStatements(tuples: string[], maxRows = MAX_ROWS): Generator<string[]> {
  let start = 0;
  let characters = 0;
  for (let at = 0; at < tuples.length; at++) {
    if (at > start && (at - start === maxRows || characters + tuples[at].length > MAX_CHARACTERS)) {
      yield tuples.slice(start, at);
      [start, characters] = [at, 0];
    }
    characters += tuples[at].length;
  }
  if (start < tuples.length) yield tuples.slice(start);
}

export function intoClause(syntax: Syntax, { table, columns }: Target): string {
  return `INTO ${syntax.tableName(table)} (${syntax.columnList(columns)})`;
}

/** The standard's multi-row INSERT. `clause` stands before VALUES. */
export function insertStatements(syntax: Syntax, target: Target, rows: Row[], clause = ''): string {
  if (target.columns.length === 0) {
    return `INSERT INTO ${syntax.tableName(target.table)} DEFAULT VALUES;\n`.repeat(rows.length);
  }
  return valuesStatements(`INSERT ${intoClause(syntax, target)}${clause}`, tuplesOf(syntax, target.columns, rows));
}

export function valuesStatements(head: string, tuples: string[]): string {
  let script = '';
  for (const list of inStatements(tuples)) script += `${head} VALUES\n${list.join(',\n')};\n`;
  return script;
}

/** One UPDATE for each row. `alsoSet` are further assignments. */
export function updateStatements(
  syntax: Syntax,
  { table, columns }: Target,
  key: Column[],
  rows: Row[],
  alsoSet: string[] = [],
): string {
  const all = [...key, ...columns];
  let script = '';
  for (const row of rows) {
    const pairs = all.map(({ name, type }, at) => `${syntax.quote(name)} = ${syntax.literal(row[at], type)}`);
    const assignments = [...pairs.slice(key.length), ...alsoSet].join(', ');
    script += `UPDATE ${syntax.tableName(table)} SET ${assignments} WHERE ${pairs.slice(0, key.length).join(' AND ')};\n`;
  }
  return script;
}
