// MySQL 8 is not run here. These hold the code to the forms that it is known to print and to demand.
import { expect, test } from 'vitest';
import { expressionOf } from '../../dialects/mysql/catalog/columns.ts';
import { dialect } from '../../dialects/mysql/dialect.ts';
import { compileCondition } from '../../src/expression/compile.ts';
import { parseExpression } from '../../src/expression/parse.ts';
import { FORMAT_RULES } from '../../src/expression/rules.ts';
import { columnsOf, type NamedRow, scopeOver } from '../expression/harness.ts';

const columns = columnsOf('s varchar(20); n int; b boolean; j json; d date', 'mysql');

test.each<[string, NamedRow, NamedRow]>([
  ["(`s` in (_utf8mb4\\'a\\',_latin1\\'it\\\\\\'s\\'))", { s: "it's" }, { s: 'b' }],
  ["regexp_like(`s`,_utf8mb4\\'^\\\\\\\\+[0-9]{2}$\\')", { s: '+12' }, { s: '12' }],
  ["regexp_like(`s`,_utf8mb4\\'^[a-z]+$\\')", { s: 'AB' }, { s: '1' }],
  ["regexp_like(`s`,_utf8mb4\\'^[a-z]+$\\',_utf8mb4\\'c\\')", { s: 'ab' }, { s: 'AB' }],
  ["(not((`s` like _utf8mb3\\'% %\\')))", { s: 'ab' }, { s: 'a b' }],
  ['(`n` between -(5) and 5)', { n: -5 }, { n: -6 }],
  ['((0 <> `b`) or (`n` is not null))', { b: true, n: null }, { b: false, n: null }],
  ["(json_type(`j`) = _utf8mb4\\'ARRAY\\')", { j: '[]' }, { j: '{}' }],
  ["(json_unquote(json_extract(`j`,_utf8mb4\\'$.a\\')) = _utf8mb4\\'x\\')", { j: '{"a":"x"}' }, { j: '{"a":"y"}' }],
  ["(cast(`n` as char charset utf8mb4) <> _utf8mb4\\'7\\')", { n: 1 }, { n: 7 }],
  ['(cast(`s` as char charset binary) = cast(lower(`s`) as char charset binary))', { s: 'a' }, { s: 'A' }],
  ["((`d` + interval 1 day) > DATE\\'2020-01-01\\')", { d: '2020-01-01' }, { d: '2019-12-31' }],
])('the listed CHECK %s', (listed, good, bad) => {
  const expression = parseExpression(expressionOf(listed, false), dialect.rules);
  const holds = compileCondition(expression, scopeOver(columns, dialect.rules));
  expect([holds(good), holds(bad)]).toEqual([true, false]);
});

test('a CHECK that is a column, a CASE or a call is written as a comparison', () => {
  const checks = ['b', 'coalesce(n > 0, b)', 'CASE WHEN b THEN n > 0 ELSE n < 0 END', 'n > 1'];
  const table = { id: 't', name: 't', columns, uniqueKeys: [], foreignKeys: [] };
  const [sql] = dialect.createTables(
    [{ ...table, checks: checks.map((expression) => ({ name: 'c', expression })) }],
    FORMAT_RULES,
  );
  expect(sql.match(/CHECK .*/g)?.map((line) => /\) <> 0\),?$/.test(line))).toEqual([true, true, true, false]);
});
