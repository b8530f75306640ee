import { describe, expect, it } from 'vitest';
import { compileCondition } from '../../src/expression/compile.ts';
import { type SolveRequest, solveChecks } from '../../src/expression/narrow/solve.ts';
import { parseExpression } from '../../src/expression/parse.ts';
import { drawRows } from './drawing.ts';
import { columnsOf, NOW, RULES, scopeOver } from './harness.ts';

const CLOCK = '2031-06-15 12:00:00';

function solve(list: string, texts: string[], changes: Partial<SolveRequest> = {}) {
  const checks = texts.map((expression, at) => ({ name: `c${at}`, expression }));
  const request = {
    columns: columnsOf(list),
    checks,
    rules: RULES.postgres,
    now: NOW,
    clock: CLOCK,
    fixed: [],
    ...changes,
  };
  const { columns, rules } = request;
  const solution = solveChecks(request);
  const scope = scopeOver(columns, rules, CLOCK);
  const rows = (count = 64) => drawRows(solution, columns, rules, count);
  const passingShare = (): number => {
    const tests = texts.map((text) => compileCondition(parseExpression(text, rules), scope));
    return rows().filter((row) => tests.every((test) => test(row) !== false)).length / 64;
  };
  return { ...solution, tiers: solution.checks.map(({ tier }) => tier), rows, passingShare };
}

const numbered = (count: number, write: (at: number) => string): string[] =>
  Array.from({ length: count }, (_, at) => write(at));

describe('solveChecks', () => {
  it('narrows a column by all of its CHECKs, to the steps of its type', () => {
    const { domains } = solve('n numeric(6,2) not null; free text', ['n > 0', 'n < 5 or n > 10', 'n <= 20']);
    const ranges = [
      { min: '0.01', max: '4.99' },
      { min: '10.01', max: '20.00' },
    ];
    expect(domains).toEqual({ n: { nulls: 'never', ranges }, free: {} });
  });

  it('leaves what it cannot invert to the evaluator, and what it cannot read to the database', () => {
    const { tiers, checks, domains } = solve('a int not null; b int not null; d date', [
      'extract(isodow from d) < 6',
      'is_lucky(a) and a > 7',
      'b >< (',
    ]);
    expect(tiers).toEqual(['evaluation', 'database', 'database']);
    expect(checks.map(({ columns }) => columns)).toEqual([['d'], ['a'], ['b']]);
    expect(domains.a.ranges).toEqual([{ min: 8 }]);
  });

  it('guesses the spelling of a text that is read as a date', () => {
    expect(solve('t text not null', ["t is strftime('%Y-%m-%d', t)"], { rules: RULES.sqlite }).passingShare()).toBe(1);
  });

  it.each([
    ['t text not null', "split_part(t, '@', 2) <> ''"],
    ['t text not null', "length(t) - length(replace(t, '/', '')) = 2"],
    ['t text not null', "substring(t from '^[a-z]+:') is not null"],
    ['t text not null', 'left(t, 1) = upper(left(t, 1))'],
    ['t text not null', 't::inet is not null'],
    ['a bigint not null', 'length(a::text) = 10'],
    ['a int not null; b int not null', 'a * b <= 100 and a > 0 and b > 0'],
    ['s timestamp not null; e timestamp not null', 's::date = e::date and s < e'],
  ])('narrows %s until redrawing soon meets %s', (columns, check) => {
    const { checks, passingShare } = solve(columns, [check]);
    expect(checks[0].impossible).toBeUndefined();
    expect(passingShare()).toBeGreaterThan(1 / 4);
  });

  it('knows that a CASE hides the affinity of its column in SQLite', () => {
    expect(solve('t text not null', ["coalesce(t, '') = 1"], { rules: RULES.sqlite }).tiers).toEqual(['evaluation']);
  });

  it('leaves a column as it is where ordinary values mostly pass', () => {
    const { domains } = solve('d date; t text', ['extract(isodow from d) < 6', 'reverse(t) <> t']);
    expect(domains).toEqual({ d: {}, t: {} });
  });

  it('gives the same solution on any day', () => {
    const on = (clock: string) => solve('d date not null', ['extract(day from d) = 13'], { clock }).domains;
    expect(on('2040-02-03 04:05:06')).toEqual(on(CLOCK));
  });

  it('marks a CHECK that no row can meet, unless NULL meets it', () => {
    expect(solve('a int not null', ['a > 5', 'a < 3']).checks.map(({ impossible }) => impossible)).toEqual([
      undefined,
      true,
    ]);
    expect(solve('a int', ['a > 5', 'a < 3']).domains.a).toEqual({ nulls: 'always' });
  });

  it('sets no fixed column by a tie, and tests what is asked of one', () => {
    const { ties, tiers } = solve('a int not null; b int not null', ['a < b', 'b > 5'], { fixed: ['b'] });
    expect(ties).toEqual([{ column: 'a', operator: '<', expression: { kind: 'column', name: 'b' } }]);
    expect(tiers).toEqual(['construction', 'evaluation']);
  });

  it('avoids the branches that need a column which must stay NULL', () => {
    const { domains } = solve('a int; b int', ['num_nonnulls(a, b) = 1'], { forcedNull: ['a'] });
    expect(domains).toEqual({ a: { nulls: 'always' }, b: { nulls: 'never' } });
  });

  it('reads a generated column as its expression', () => {
    const [a, twice] = columnsOf('a int not null; twice int');
    const { domains } = solve('a int', ['twice between 10 and 12'], { columns: [a, { ...twice, generated: 'a * 2' }] });
    expect(domains.a.ranges).toEqual([{ min: 5, max: 6 }]);
  });

  it('meets a CHECK on the clock at the real time, not only at the reference time', () => {
    const { rows, checks } = solve('s timestamp not null', ['s > now()']);
    expect(checks[0]).toMatchObject({ tier: 'construction', readsClock: true });
    expect(rows().filter(({ s }) => String(s) <= CLOCK)).toEqual([]);
  });

  it('shows every branch of 40 ORs joined by AND in a bounded list of scenarios', () => {
    const check = numbered(40, (at) => `(a${at} is null or a${at + 1} > 5 and a${at} is not null)`).join(' and ');
    const { groups, tiers, passingShare, rows } = solve(numbered(41, (at) => `a${at} int`).join('; '), [check]);
    expect([tiers, passingShare()]).toEqual([['construction'], 1]);
    expect(groups[0].scenarios.length).toBeLessThanOrEqual(64);
    const drawn = rows();
    expect(
      numbered(40, (at) => `a${at}`).filter((name) => new Set(drawn.map((row) => row[name] === null)).size < 2),
    ).toEqual([]);
  });

  it.each([
    [
      'ORs that no row meets',
      numbered(40, (at) => `(a${at} = 1 or a${at + 1} = 2)`)
        .concat('(a0 + a40 = a0 + a40 + 1)')
        .join(' and '),
    ],
    ['ORs of ties', numbered(40, (at) => `(a${at} < a${at + 1} or a${at} > a${at + 1} + 9)`).join(' and ')],
    [
      'ORs that cannot be inverted',
      numbered(40, (at) => `(a${at} * a${at + 1} = 6 or a${at} & 64 = 64)`).join(' and '),
    ],
    ['a sum of CASEs', `${numbered(40, (at) => `case when a${at} > 0 then 2 else 3 end`).join(' + ')} > 0`],
    ['nested agreements', numbered(40, (at) => `(a${at} > 0)`).reduce((all, next) => `(${all} = ${next})`)],
    [
      'nested coalesces',
      `${numbered(40, (at) => `a${at}`).reduce((all, next) => `abs(coalesce(${all}, ${next}))`)} >= 0`,
    ],
  ])('ends on %s, with a way to meet or test it', (_, check) => {
    const { tiers } = solve(numbered(41, (at) => `a${at} int not null`).join('; '), [check]);
    expect(['construction', 'evaluation']).toContain(tiers[0]);
  });

  it('keeps a long list of values', () => {
    const { rows, tiers } = solve('a int not null', [`a in (${numbered(2000, (at) => String(at * 3))})`]);
    expect(tiers).toEqual(['construction']);
    expect(rows(20).filter(({ a }) => Number(a) % 3 !== 0)).toEqual([]);
  });
});
