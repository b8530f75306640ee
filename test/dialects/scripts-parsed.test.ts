// There is no Oracle or SQL Server to run these scripts on, so ANTLR's community grammars read them.
import { antlr4tsSQL, SQLDialect } from 'antlr4ts-sql';
import { describe, expect, test } from 'vitest';
import { dialectNamed } from '../../dialects/index.ts';
import { column, keyedTable, kinds, sourceOf, table, textOf, textRows, withRows } from '../export/fixtures.ts';
import { constrained, cycle } from './scripts-fixtures.ts';

function syntaxErrors(grammar, script: string): string[] {
  const errors: string[] = [];
  const listener = {
    syntaxError: (_r, _s, line, _c, message) => errors.push(`line ${line}: ${message.slice(0, 150)}`),
  };
  const reader = new antlr4tsSQL(grammar);
  const parser = reader.getParser(reader.getTokens(script, [listener]), [listener]);
  reader.getParseTree(parser);
  if (parser.currentToken.type !== -1) errors.push(`stopped at line ${parser.currentToken.line}`);
  return errors;
}

/** Two of Oracle's statements that the grammar has no rule for. They go unchecked. */
const BEYOND_GRAMMAR = /^ALTER SESSION SET TIME_ZONE .*|^ALTER TABLE .* \(START WITH LIMIT VALUE\)\);$/gm;

const awkward = withRows(keyedTable("odd ]name'", [column('select', 'varchar(80)')]), textRows);
const numbers = table('numbers', [column('a', 'int'), column('b', 'int')]);
const manyRows = Array.from({ length: 1200 }, (_, at) => [at, at]);

describe.each([
  { dialect: 'oracle', grammar: SQLDialect.PLSQL, extra: cycle(false) },
  { dialect: 'mssql', grammar: SQLDialect.TSQL, extra: cycle(true) },
])('a script for $dialect', ({ dialect, grammar, extra }) => {
  test('parses, and a broken one does not', async () => {
    const script = await textOf('sql', sourceOf(kinds, awkward, constrained, ...extra), { dialect });
    expect(syntaxErrors(grammar, script.replace(BEYOND_GRAMMAR, ''))).toEqual([]);
    expect(syntaxErrors(grammar, 'INSERT INTO t (a) VALUES (1,);')).not.toEqual([]);
  }, 60_000);

  test('has no line break inside a string, where the client would look for its own commands', () => {
    const script = dialectNamed(dialect).insertScript(awkward, textRows);
    expect(
      script.split('\n').filter((line) => line.replace(/"[^"]*"|\[odd.*?'\]/, '').split("'").length % 2 === 0),
    ).toEqual([]);
  });
});

describe('Oracle', () => {
  const oracle = dialectNamed('oracle');

  test('gets INSERT ALL with at most 999 columns, and names that need no quotes', () => {
    const script = oracle.insertScript({ table: numbers, columns: numbers.columns }, manyRows);
    const statements = script.split('SELECT 1 FROM dual;\n').slice(0, -1);
    expect(statements.map((statement) => statement.match(/^INTO "NUMBERS" \("A", "B"\)/gm)?.length)).toEqual([
      499, 499, 202,
    ]);
  });

  test('gets long texts as short lines', () => {
    const long = table('t', [column('a', 'clob'), column('b', 'clob')]);
    const script = oracle.insertScript({ table: long, columns: long.columns }, [['😀'.repeat(5000), "'".repeat(3000)]]);
    expect(script).toContain('TO_CLOB(');
    expect(script.match(/😀/gu)).toHaveLength(5000);
    expect(Math.max(...script.split('\n').map((line) => Buffer.byteLength(line)))).toBeLessThan(2499);
  });

  test('is refused what it cannot hold', () => {
    const columns = [column('a', 'text', { nullable: false })];
    expect(() => oracle.insertScript({ table: table('t', columns), columns }, [['']])).toThrow(/t\.a is NOT NULL/);
    expect(() => oracle.quote('a"b')).toThrow(/double quote/);
    expect(() => oracle.literal('00'.repeat(2001), column('b', 'blob').type)).toThrow(/2000 bytes/);
  });
});

describe('SQL Server', () => {
  test('gets at most 1,000 rows in a list', () => {
    const script = dialectNamed('mssql').insertScript({ table: numbers, columns: numbers.columns }, manyRows);
    expect(
      script
        .split('INSERT')
        .slice(1)
        .map((statement) => statement.match(/^\(/gm)?.length),
    ).toEqual([1000, 200]);
  });

  test('may have many NULLs in a unique column, and takes the keys of an identity', async () => {
    const script = await textOf('sql', sourceOf(constrained), { dialect: 'mssql' });
    expect(script).toMatch(/CREATE UNIQUE INDEX .* WHERE \[code\] IS NOT NULL;/);
    expect(script).toMatch(/IDENTITY_INSERT \[products\] ON;\nINSERT.*;\nSET IDENTITY_INSERT \[products\] OFF/s);
  });

  test('is refused a NOT NULL cycle', async () => {
    await expect(textOf('sql', sourceOf(...cycle(false)), { dialect: 'mssql' })).rejects.toThrow(/cannot defer/);
  });
});
