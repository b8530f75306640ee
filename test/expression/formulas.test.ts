import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { compileExpression, FUNCTION_NAMES } from '../../src/expression/compile.ts';
import { parseExpression } from '../../src/expression/parse.ts';
import { FORMAT_RULES } from '../../src/expression/rules.ts';
import { SeederError } from '../../src/schema/errors.ts';
import { calculate, RULES, runs, scopeOver, seeded } from './harness.ts';

const manual = readFileSync(new URL('../../docs/expressions.md', import.meta.url), 'utf8');
const examples = Array.from(manual.matchAll(/^(.+?) +-- (.+)$/gm), ([, text, result]) => [text, result]);

it.each(examples)('gives what the manual says for %s', (text, result) => {
  expect(String(calculate(text) ?? 'NULL')).toBe(result);
});

it.each([
  ['9223372036854775807 + 1', '9223372036854775808'],
  ["format('%+08.2f|%-4s|%X|%.2e|%%', -1.005, 'é', 255, 1234.5)", '-0001.01|é   |FF|1.23e+03|%'],
  ["format('%d', 9223372036854775807)", '9223372036854775807'],
  ["format('%2$s %1$s', 'a', 'b')", 'b a'],
  ["format('%07d', null)", null],
  ["extract(epoch from timestamp '1970-01-01 00:01:00.5')", '60.5'],
  ["add_months(date '2024-01-31', 1)", '2024-02-29'],
  ["regexp_match('k=v', '(\\w)=(x)?')", ['k', null]],
  ['case when false then 1 / 0 else 2 end', '2'],
  ['now()', '2026-01-01 00:00:00'],
])('calculates %s', (text, result) => {
  expect(calculate(text)).toEqual(result);
});

it.each([
  ['sqrt(-4)', 'row', /sqrt\(-4\) cannot be computed: a negative number has no square root/],
  ['1 / 0', 'row', /division by zero/],
  ["datediff('infinity', now())", 'row', /infinite date/],
  ['make_date(2021, 2, 29)', 'row', /no such date/],
  ["repeat('ab', 100000000)", 'row', /longer than 16777216/],
  ["uper('a')", 'format', /uper is not known/],
  ["upper('a', 'b')", 'format', /takes 1 argument, not 2/],
  ["date_trunc('fortnight', now())", 'format', /unit fortnight/],
  ["format('%s %s', 1)", 'format', /more placeholders than values/],
  ["format('%q', 1)", 'format', /%q is not one of/],
  ["to_char(now(), 'YYYY at')", 'format', /has a, which is not known/],
  ["now() at time zone 'Mars/Olympus'", 'format', /time zone Mars\/Olympus/],
  ["regexp_replace('a', '(', '')", 'format', /not a regular expression/],
])('explains %s', (text, code, message) => {
  expect(() => calculate(text)).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
});

it('gives a value or a clear error for any function on any arguments', { timeout: 600_000 }, () => {
  const random = seeded(6);
  const values =
    `null true 0 -1 3 2147483647 9223372036854775807 -0.5 1e300 1e300::float '' 'day' '%s' '$.a' '(' '12' '😀' now()
    date'9999-12-31' 'infinity'::timestamp time'10:00' interval'1mon' array[1,null] '{"a":[1]}'::json '\\x00ff'::bytea int4range(1,5)`.split(
      /\s+/,
    );
  let evaluated = 0;
  const crashes = new Map<string, string>();
  for (let run = 0; run < runs(12_000); run++) {
    const [name, rules] = [random.pick(FUNCTION_NAMES), random.pick([FORMAT_RULES, ...Object.values(RULES)])];
    const text = `${name}(${Array.from({ length: random.pick([0, 1, 1, 2, 2, 2, 3, 3, 4]) }, () => random.pick(values))})`;
    try {
      const value = compileExpression(parseExpression(text, FORMAT_RULES), scopeOver([], rules)).evaluate({});
      if (/NaN|undefined|\[object/.test(String(value))) throw new Error(`It gives ${value}.`);
      evaluated++;
    } catch (error) {
      if (!(error instanceof SeederError)) crashes.set(name, `${rules.title}: ${text}: ${error}`.slice(0, 200));
    }
  }
  expect([...crashes.values()]).toEqual([]);
  expect(evaluated).toBeGreaterThan(runs(12_000) / 20);
});
