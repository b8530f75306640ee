import { describe, expect, it } from 'vitest';
import { bothPatterns, hasText, oppositePattern } from '../../src/pattern/combine.ts';
import { domainTest } from '../../src/pattern/domain-test.ts';
import { compilePattern } from '../../src/pattern/match.ts';
import { compileSearch } from '../../src/pattern/search.ts';
import { patternSpace } from '../../src/pattern/space.ts';
import { maskPattern, toPattern } from '../../src/pattern/translate.ts';
import type { Random } from '../../src/random/random.ts';
import type { Domain, Pattern } from '../../src/schema/domain.ts';
import { parseType } from '../../src/schema/type-spelling.ts';
import type { Value } from '../../src/schema/value.ts';
import { runs, seeded } from '../expression/harness.ts';

const FORMS = ['XX', 'XX', '(?:X|X)', '(X)X', '(?:cX)*', '(?:Xa)+?', 'X{1,2}', '(?=X)X', '(?!X)X', '(?<=a)X', '\\bX'];

function randomPattern(random: Random): Pattern {
  const part = (depth: number): string =>
    depth === 0
      ? random.pick(['a', 'b', 'B', '[ab]', '[^a]', '.', '\\d'])
      : `(?:${random.pick(FORMS).replace(/X/g, () => part(random.int(0, depth - 1)))})`;
  return { source: random.pick(['', '^']) + part(3) + random.pick(['', '$']), ignoreCase: random.bool(0.2) };
}

const native = ({ source, ignoreCase }: Pattern, flags = ''): RegExp =>
  new RegExp(source, `u${ignoreCase ? 'i' : ''}${flags}`);
const randomText = (random: Random): string =>
  Array.from({ length: random.int(0, 6) }, () => random.pick([...'aabbcB1 é'])).join('');

describe('matching', () => {
  it("agrees with JavaScript's own, alone, negated and joined", { timeout: 600_000 }, () => {
    const random = seeded(7);
    for (let run = 0; run < runs(150); run++) {
      const [a, b] = [randomPattern(random), randomPattern(random)];
      const tests = [a, oppositePattern(a), bothPatterns(a, b)].map(compilePattern);
      const search = compileSearch(a);
      for (const text of Array.from({ length: 12 }, () => randomText(random))) {
        const [inA, inB] = [native(a).test(text), native(b).test(text)];
        const label = JSON.stringify([a, b, text]);
        expect(
          tests.map((test) => test(text)),
          label,
        ).toEqual([inA, !inA, inA && inB]);
        const places = Array.from(text.matchAll(native(a, 'g')), (match) => [match.index, match[0]]);
        expect(
          Array.from(search(text), ({ start, groups }) => [start, groups[0]]),
          label,
        ).toEqual(places);
      }
    }
  });

  it('takes a character of two code units as one', () => {
    expect(compilePattern({ source: '^.$' })('😀')).toBe(true);
    expect(Array.from(compileSearch({ source: '(?<=^.).' })('😀😁a'), ({ groups }) => groups)).toEqual([['😁']]);
  });

  it('ends on patterns that make a backtracking matcher take exponential time', () => {
    for (const source of ['^(a+)+$', '^(a|a?)*b', '^(?=(a*)*b)']) {
      const text = `${'a'.repeat(2000)}!`;
      expect([compilePattern({ source })(text), [...compileSearch({ source })(text)]]).toEqual([false, []]);
    }
  });

  it.each([
    [toPattern('like', 'a\\%_%'), 'a%b.', 'abb'],
    [toPattern('glob', '[^0-9]?*'), 'a1', '1a'],
    [toPattern('similar', '(a|b.)+%'), 'b.x', 'bx'],
    [toPattern('regex', '^[[:upper:][:digit:]-]+\\Z'), 'A-1', 'a:'],
    [toPattern('regex', '(?i)\\mcat\\M'), 'a CAT', 'cats'],
    [maskPattern('Aa0-\\A'), 'Xy7-A', 'Xy7-B'],
  ])('translates to %o', (pattern, inside, outside) => {
    expect([inside, outside].map(compilePattern(pattern))).toEqual([true, false]);
  });

  it.each([
    ['(a)\\1', /back reference/],
    ['a{10001}', /repeats more than 10000/],
    ['(a{1000}){1000}', /more than 100000 parts/],
    [`${'('.repeat(4000)}a${')'.repeat(4000)}`, /nests more than 100/],
    ['a(', /not a regular expression/],
  ])('refuses pattern %#', (source, message) => {
    expect(() => compilePattern({ source })).toThrow(message);
  });
});

describe('the texts of a pattern', () => {
  it('match it, keep to the length, and differ from place to place', { timeout: 600_000 }, () => {
    const random = seeded(8);
    const length = { min: 2, max: 8 };
    const patterns = Array.from({ length: runs(100) }, () => randomPattern(random)).filter((each) =>
      hasText(each, length),
    );
    expect(patterns.length).toBeGreaterThan(runs(100) / 4);
    for (const pattern of patterns) {
      const space = patternSpace(pattern, length);
      const listed = Array.from({ length: Math.min(20, space.size) }, (_, at) => space.at(at));
      const texts = [...listed, ...listed.map(() => space.draw(random))];
      expect(
        texts.filter((text) => !native(pattern).test(text) || !/^.{2,8}$/su.test(text)),
        pattern.source,
      ).toEqual([]);
      expect(new Set(listed).size, pattern.source).toBe(listed.length);
    }
  });

  it('are counted once each', () => {
    expect(patternSpace(maskPattern('AA-000')).size).toBe(26 * 26 * 1000);
    expect(patternSpace({ source: '^(a|a|ab?)$' }).size).toBe(2);
  });

  it('are refused when there are none', () => {
    expect(() => patternSpace({ source: '^a{5}$' }, { max: 3 }).size).toThrow(/matches no text of 0 to 3 characters/);
  });
});

it.each<[string, Domain, Value, Value]>([
  ['bigint', { ranges: [{ max: '9007199254740993' }] }, '9007199254740993', '9007199254740994'],
  ['numeric(4,2)', {}, '-99.99', '100.00'],
  ['numeric(4,2)', { multipleOf: 0.05 }, '0.15', '0.16'],
  ['varchar(2)', {}, '😀😀', 'abc'],
  ['text', { maxBytes: 3 }, 'añ', 'ññ'],
  ['date', { ranges: [{ max: '2000-01-01' }, { min: '2020-01-01' }] }, '2020-01-01', '2010-01-01'],
  ['json', { json: { keys: ['a'] } }, '{"a":1}', '{}'],
  ['int[]', { element: { excluded: [0] } }, [1], [1, 0]],
])('tests a %s against %j', (type, domain, inside, outside) => {
  expect([inside, outside].map(domainTest(parseType(type), domain))).toEqual([true, false]);
});
