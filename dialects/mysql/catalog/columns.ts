import { type ColumnType, integerType, isNumeric } from '../../../src/schema/column-type.ts';
import type { Column, Table } from '../../../src/schema/table.ts';
import { string, syntax } from '../literals.ts';
import type { ColumnRecord } from './queries.ts';
import { typeOfSpelling, withCharset } from './types.ts';

const SEQUENCE_DEFAULT = /^nextval\((`(?:[^`]|``)+`\.`(?:[^`]|``)+`)\)$/;

/** MySQL 8 lists an expression as if it were inside a string: `_utf8mb4\'a\'`. */
export function expressionOf(text: string, mariadb: boolean): string {
  return !mariadb && /^[^']*\\'/.test(text) ? text.replace(/\\(['\\])/g, '$1') : text;
}

/** MariaDB lists a default as SQL. MySQL lists the bare value, unless it is an expression. */
function defaultOf(
  { column_default: text, extra }: ColumnRecord,
  type: ColumnType,
  mariadb: boolean,
): string | undefined {
  if (text === null || (mariadb && text === 'NULL')) return undefined;
  if (mariadb || extra.includes('DEFAULT_GENERATED')) return expressionOf(text, mariadb);
  if (isNumeric(type) || type.kind === 'boolean' || type.kind === 'bit') return text;
  if (type.kind === 'bytes' && /^0x[\da-f]+$/i.test(text)) return text;
  return type.kind === 'timestamp' && /^current_timestamp/i.test(text) ? text : string(text);
}

/** `next` is the table's AUTO_INCREMENT. */
export function columnOf(record: ColumnRecord, next: string | null, mariadb: boolean): Column {
  const { column_name: name, extra, srs_id } = record;
  const type = withCharset(typeOfSpelling(record.column_type), record.character_set_name, record.collation_name);
  if (srs_id) type.srid = Number(srs_id);
  const column: Column = { name, type, nullable: record.is_nullable === 'YES' };
  if (/\b(?:VIRTUAL|STORED|PERSISTENT)\b/.test(extra)) {
    const expression = expressionOf(record.generation_expression ?? '', mariadb);
    return { ...column, generated: /^ROW (?:START|END)$/.test(expression) ? '' : expression };
  }
  const fallback = defaultOf(record, type, mariadb);
  if (fallback !== undefined) column.default = fallback;
  const sequence = type.kind === 'integer' && SEQUENCE_DEFAULT.exec(fallback ?? '')?.[1];
  if (sequence) column.identity = { sequence };
  if (extra.includes('auto_increment')) column.identity = next === null ? {} : { next };
  return column;
}

/** MariaDB's JSON is text with a CHECK. The type then says all that the CHECK does. */
function readJsonChecks(table: Table): void {
  table.checks = table.checks.filter(({ expression }) => {
    const argument = /^\(?json_valid\((`(?:[^`]|``)+`)\)\)?$/.exec(expression)?.[1];
    const column = table.columns.find(({ name }) => syntax.quote(name) === argument);
    if (column?.type.kind === 'text') {
      const { caseInsensitive: _, fixedLength: __, ...limits } = column.type;
      column.type = { ...limits, kind: 'json' };
    }
    return column?.type.kind !== 'json';
  });
}

/** BOOLEAN is stored as TINYINT(1), but not every TINYINT(1) is meant as one. */
function holdsNumbers(table: Table, column: Column): boolean {
  const { name, identity, default: fallback = '0' } = column;
  const beyondOne = /(?<![\w'`.])(?:-\d|[2-9]|1\d)/;
  const readsItAlone = (text: string): boolean =>
    text.includes('`') && !text.replaceAll(syntax.quote(name), '').includes('`');
  return (
    identity !== undefined ||
    beyondOne.test(fallback) ||
    table.foreignKeys.some(({ columns }) => columns.length === 1 && columns[0] === name) ||
    table.uniqueKeys.some(
      ({ primary, parts }) => primary && parts.every((part) => 'column' in part && part.column === name),
    ) ||
    table.checks.some(({ expression }) => readsItAlone(expression) && beyondOne.test(expression))
  );
}

/** Settles the types that only the rest of the table gives away. */
export function refineTypes(table: Table): void {
  readJsonChecks(table);
  for (const column of table.columns) {
    const { kind, declared } = column.type;
    if (kind === 'boolean' && holdsNumbers(table, column))
      column.type = integerType(8, declared, declared.includes('unsigned'));
  }
}
