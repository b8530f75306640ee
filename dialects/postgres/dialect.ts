import type { Column, Table } from '../../src/schema/table.ts';
import type { Row } from '../../src/schema/value.ts';
import type { Dialect, Target } from '../dialect.ts';
import { insertStatements, intoClause, tuplesOf, updateStatements } from '../writing/statements.ts';
import { createTables } from './ddl.ts';
import { string, syntax } from './literals.ts';
import { rules } from './rules.ts';
import { typeName } from './types.ts';

function overriding({ columns }: Target): string {
  return columns.some(({ identity }) => identity?.always) ? ' OVERRIDING SYSTEM VALUE' : '';
}

/** Foreign keys are checked when the statement ends, so one statement can fill a whole cycle. */
function insertTogetherScript(parts: (Target & { rows: Row[] })[]): string {
  const inserts = parts
    .filter(({ rows }) => rows.length > 0)
    .map((part) => {
      const tuples = tuplesOf(syntax, part.columns, part.rows);
      return `INSERT ${intoClause(syntax, part)}${overriding(part)} VALUES\n${tuples.join(',\n')}`;
    });
  const last = inserts.pop();
  const steps = inserts.map((insert, at) => `step_${at + 1} AS (${insert})`).join(',\n');
  return last === undefined ? '' : `${steps && `WITH ${steps}\n`}${last};\n`;
}

/** `setval` survives a rollback, so it may only move a sequence on. */
function advanceSequence(table: Table, { name, identity }: Column): string {
  const sequence = identity?.sequence
    ? string(identity.sequence)
    : `pg_get_serial_sequence(${string(syntax.tableName(table))}, ${string(name)})`;
  const body = `
DECLARE
  counter regclass := ${sequence};
  highest numeric := (SELECT max(seeded.${syntax.quote(name)}) FROM ${syntax.tableName(table)} seeded);
  reached bigint;
BEGIN
  IF (SELECT seqincrement > 0 AND highest <= seqmax FROM pg_sequence WHERE seqrelid = counter) THEN
    EXECUTE 'SELECT last_value FROM ' || counter INTO reached;
    IF highest >= reached THEN PERFORM setval(counter, highest::bigint); END IF;
  END IF;
END `;
  let fence = '$$';
  while (body.includes(fence)) fence = `$_${fence.slice(1)}`;
  return `DO ${fence}${body}${fence};\n`;
}

function afterRows(tables: Table[]): string {
  const advances = tables.flatMap((table) =>
    table.columns
      .filter(({ identity, type }) => identity && (type.kind === 'integer' || type.kind === 'decimal'))
      .map((column) => advanceSequence(table, column)),
  );
  return `${advances.join('')}COMMIT;\n`;
}

export const dialect: Dialect = {
  name: 'postgres',
  rules,
  transactionalDdl: true,
  quote: syntax.quote,
  tableName: syntax.tableName,
  typeName,
  literal: syntax.literal,
  createTables,
  insertScript: (target, rows) => insertStatements(syntax, target, rows, overriding(target)),
  insertTogetherScript,
  updateScript: (target, key, rows) => updateStatements(syntax, target, key, rows),
  scriptStart: "SET client_encoding = 'UTF8';\nSET standard_conforming_strings = on;\nSET TIME ZONE 'UTC';\n",
  beforeRows: () => 'BEGIN;\n',
  afterRows,
};
