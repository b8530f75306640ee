import { describe, expect, it } from 'vitest';
import { compileExpression } from '../../src/expression/compile.ts';
import { parseExpression } from '../../src/expression/parse.ts';
import { printExpression } from '../../src/expression/print.ts';
import { FORMAT_RULES } from '../../src/expression/rules.ts';
import { SeederError } from '../../src/schema/errors.ts';
import type { EngineName } from '../support/databases.ts';
import { expressionsFor, SAMPLES } from './grammar.ts';
import { columnsOf, RULES, runs, scopeOver, seeded } from './harness.ts';

const ENGINES = Object.keys(RULES) as EngineName[];
const parse = (text: string) => parseExpression(text, FORMAT_RULES);

describe('the parser', () => {
  it.each<[EngineName, string, string]>([
    ['postgres', 'a or b and not c = 1 + 2 * 3', 'a or (b and (not (c = (1 + (2 * 3)))))'],
    ['postgres', 'a between 1 and 2', 'a >= 1 and a <= 2'],
    ['postgres', '(a = ANY (ARRAY[1, 2]))', 'a in (1, 2)'],
    ['postgres', '(a <> ALL (ARRAY[1]))', 'not a in (1)'],
    ['postgres', "(a !~~* 'x')", "not a ilike 'x'"],
    ['postgres', "E'a\\nb' = $$c$$", "'a\nb' = 'c'"],
    ['postgres', "TRIM(BOTH 'x' FROM a)", "btrim(a, 'x')"],
    ['mysql', '`a` <=> "b" || length(c) > 0', "a is not distinct from 'b' or octet_length(c) > 0"],
    ['mysql', "a = _utf8mb4'it\\'s'", "a = 'it''s'"],
    ['sqlite', '[a] == "b" and "a" notnull', "a = 'b' and a is not null"],
    ['sqlite', 'a || c * 2 /* note */', '(a || c) * 2'],
  ])('reads %s: %s', (engine, written, plain) => {
    expect(parseExpression(written, RULES[engine], ['a', 'c'])).toEqual(parse(plain));
  });

  it.each([
    ['1 +', 3, /Expected a value/],
    ['(a', 2, /"\)"/],
    ['a)', 1, /closes nothing/],
    ["a = 'b", 4, /never closed/],
    ['a b', 2, /an operator/],
    ['(select 1)', 1, /subquery/],
  ])('points at the fault in %s', (text, offset, message) => {
    expect(() => parse(text)).toThrow(message);
    expect(() => parse(text)).toThrow(expect.objectContaining({ position: expect.objectContaining({ offset }) }));
  });

  it.each([
    ['nesting', `${'('.repeat(5000)}1${')'.repeat(5000)}`, /nests more than 200/],
    ['a chain', `1${'+1'.repeat(5000)}`, /More than 500 operators/],
    ['length', ' '.repeat(1_000_001), /longer than 1000000/],
    ['repeated operands', `${'('.repeat(60)}a${' between 1 and 2)'.repeat(60)}`, /more than 100000 parts/],
  ])('refuses %s past the limit', (_, text, message) => {
    expect(() => parse(text)).toThrow(message);
  });

  it('gives a result or a positioned error for damaged expressions', { timeout: 600_000 }, () => {
    const random = seeded(4);
    const seeds = ENGINES.flatMap((engine) => expressionsFor(engine, random, 100));
    const pieces = [
      ...seeds.flatMap((text) => text.match(/\w+|\S/g) ?? []),
      ...`'"\`\\$%[]{}.:;@#\0é😀`,
      '1e999',
      '--',
      '/*',
      'constructor',
    ];
    const columns = columnsOf(Object.keys(SAMPLES).join('; '));
    const crashes: string[] = [];
    let evaluated = 0;
    for (let run = 0; run < runs(8000); run++) {
      const tokens: string[] = random.pick(seeds).match(/\w+|./g) ?? [];
      for (let edits = random.int(1, 2); edits > 0; edits--) {
        tokens.splice(random.int(0, tokens.length), random.int(0, 1), random.bool(0.8) ? random.pick(pieces) : '');
      }
      const [text, rules] = [tokens.join(''), random.pick([FORMAT_RULES, ...Object.values(RULES)])];
      let parsed = false;
      try {
        const tree = parseExpression(text, rules);
        parsed = true;
        const { evaluate } = compileExpression(tree, scopeOver(columns, rules));
        evaluate(
          Object.fromEntries(Object.values(SAMPLES).map((values, at) => [columns[at].name, random.pick(values)])),
        );
        evaluated++;
        printExpression(tree, random.pick(Object.values(RULES)), { from: rules });
      } catch (error) {
        const foreseen =
          error instanceof SeederError && (parsed || (error.position?.offset ?? Infinity) <= text.length);
        if (!foreseen) crashes.push(`${rules.title}: ${text}: ${error}`);
      }
    }
    expect(crashes.slice(0, 20)).toEqual([]);
    expect(evaluated).toBeGreaterThan(0);
  });
});

describe('the printer', () => {
  it.each(ENGINES)('writes what was read from %s so that a format reads the same tree', (engine) => {
    const changed = expressionsFor(engine, seeded(5), runs(300)).filter((text) => {
      const once = printExpression(parseExpression(text, RULES[engine]), FORMAT_RULES);
      return printExpression(parse(once), FORMAT_RULES) !== once;
    });
    expect(changed.slice(0, 10)).toEqual([]);
  });

  it('keeps a name or a text that looks like SQL as it is', () => {
    const tree = parse(`"a""; drop \`x\`" = 'b''); \\ --'`);
    for (const rules of Object.values(RULES))
      expect(parseExpression(printExpression(tree, rules), rules, ['a"; drop `x`'])).toEqual(tree);
  });

  it('names the database that has no way to say something', () => {
    expect(() => printExpression(parse('initcap(a)'), RULES.sqlite, { from: FORMAT_RULES })).toThrow(/SQLite.*initcap/);
  });
});
