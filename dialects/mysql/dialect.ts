import type { Column, ForeignKey, Table } from '../../src/schema/table.ts';
import type { Row } from '../../src/schema/value.ts';
import type { Dialect, Target } from '../dialect.ts';
import { parentOf } from '../writing/create-tables.ts';
import { intoClause, tuplesOf, updateStatements, valuesStatements } from '../writing/statements.ts';
import { createTables } from './ddl.ts';
import { syntax } from './literals.ts';
import { rules } from './rules.ts';
import { typeName } from './types.ts';

const { quote, tableName } = syntax;

function insertScript(target: Target, rows: Row[]): string {
  return valuesStatements(`INSERT ${intoClause(syntax, target)}`, tuplesOf(syntax, target.columns, rows));
}

/** A script cannot raise an error by itself, but a subquery that gives a second row does. */
function failOnOrphans(table: Table, key: ForeignKey, known: Table[]): string {
  const present = key.columns.map((name) => `child.${quote(name)} IS NOT NULL`).join(' AND ');
  const match = key.columns.map((name, at) => `parent.${quote(key.parentColumns[at])} = child.${quote(name)}`);
  const parent = `SELECT 1 FROM ${tableName(parentOf(key, known))} parent WHERE ${match.join(' AND ')}`;
  const orphans = `SELECT 1 FROM ${tableName(table)} child WHERE ${present} AND NOT EXISTS (${parent})`;
  return `SET @fails_on_orphans = (SELECT 0 UNION ALL ${orphans});\n`;
}

/** MySQL has no deferred keys, so the check is off for these statements alone and is made up for by query. */
function insertTogetherScript(parts: (Target & { rows: Row[] })[]): string {
  const tables = parts.map(({ table }) => table);
  return [
    'SET foreign_key_checks = 0;\n',
    ...parts.map((part) => insertScript(part, part.rows)),
    'SET foreign_key_checks = 1;\n',
    ...tables.flatMap((table) => table.foreignKeys.map((key) => failOnOrphans(table, key, tables))),
  ].join('');
}

/** Setting a column to itself keeps ON UPDATE CURRENT_TIMESTAMP from changing it. */
function updateScript(target: Target, key: Column[], rows: Row[]): string {
  const kept = target.table.columns
    .filter(({ type, generated }) => type.kind === 'timestamp' && generated === undefined)
    .filter(({ name }) => !target.columns.some((column) => column.name === name))
    .map(({ name }) => `${quote(name)} = ${quote(name)}`);
  return updateStatements(syntax, target, key, rows, kept);
}

export const dialect: Dialect = {
  name: 'mysql',
  rules,
  transactionalDdl: false,
  quote,
  tableName,
  typeName,
  literal: syntax.literal,
  createTables,
  insertScript,
  insertTogetherScript,
  updateScript,
  scriptStart:
    "SET NAMES utf8mb4;\nSET time_zone = '+00:00';\n" +
    "SET sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,NO_ENGINE_SUBSTITUTION';\n",
  beforeRows: () => 'START TRANSACTION;\n',
  // AUTO_INCREMENT moves past a supplied key by itself.
  afterRows: () => 'COMMIT;\n',
};
