// There is no Oracle server to compile the package on, so ANTLR's community grammar reads it.
import { antlr4tsSQL, SQLDialect } from 'antlr4ts-sql';
import { expect, test } from 'vitest';
import { printFunctions } from '../../src/app/install/install.ts';
import { openWorkspace } from '../../src/app/workspace.ts';
import { EVERY_KIND } from './formats.ts';

function parses(script: string): string[] {
  const errors: string[] = [];
  const listeners = [{ syntaxError: (_r, _s, line, _c, message) => errors.push(`${line}: ${message.slice(0, 150)}`) }];
  const reader = new antlr4tsSQL(SQLDialect.PLSQL);
  const parser = reader.getParser(reader.getTokens(script, listeners), listeners);
  reader.getParseTree(parser);
  return parser.currentToken.type === -1 ? errors : [...errors, `stopped at line ${parser.currentToken.line}`];
}

async function packageOf(format: string, pool: number): Promise<string> {
  const options = { formats: { things: format }, names: ['things'], dialect: 'oracle', pool };
  return (await printFunctions(await openWorkspace({}), options))[0].script;
}

test('the package parses, and a broken one does not', async () => {
  const script = await packageOf(EVERY_KIND, 3);
  expect(script).toMatch(/CREATE PACKAGE "TDG_THINGS" AS.*FUNCTION "THINGS"\(p_rows .* PIPELINED;/s);
  const units = script.slice(script.indexOf('CREATE PACKAGE'));
  expect(parses(units)).toEqual([]);
  expect(parses('CREATE PACKAGE p AS FUNCTION f(a NUMBER,) RETURN t PIPELINED; END;')).not.toEqual([]);
}, 120_000);

test('its lines are short enough for SQL*Plus', async () => {
  const script = await packageOf(`${EVERY_KIND}\nstory#clob#text.paragraph#40..60`, 20);
  expect(Math.max(...script.split('\n').map((line) => Buffer.byteLength(line)))).toBeLessThan(2499);
});
