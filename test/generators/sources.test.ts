import { describe, expect, it } from 'vitest';
import type { Json } from '../../src/schema/value.ts';
import { column, share } from './harness.ts';

const gaps = (values: number[]) => new Set(values.slice(1).map((value, at) => value - values[at]));

describe('choice', () => {
  it('follows the weights, and never gives a weight of 0', () => {
    const args = Object.entries({ gold: 1, silver: 3, tin: 0 }).map(([value, weight]) => ({ value, weight }));
    const values = column('choice', { args }).take(20_000);
    expect(new Set(values)).toEqual(new Set(['gold', 'silver']));
    expect(Math.abs(share(values, (value) => value === 'gold') - 0.25)).toBeLessThan(0.012);
  });

  it('leaves out what the column refuses', () => {
    const choice = column('choice', { args: ['a', 'b', 'long'], type: 'varchar(2)', allowed: { excluded: ['b'] } });
    expect(new Set(choice.take(50))).toEqual(new Set(['a']));
    expect(choice.listed()).toEqual(['a']);
  });
});

describe('mask and regex', () => {
  it.each([
    ['mask', 'AA000-a', /^[A-Z]{2}\d{3}-[a-z]$/],
    ['mask', '\\A\\0.(0)', /^A0\.\(\d\)$/],
    ['regex', '(cat|dog)s?-[^a-z]\\d{2,4}', /^(cat|dog)s?-[^a-z]\d{2,4}$/],
    ['regex', '^[[:alpha:]]+@x\\.io$', /^[A-Za-z]+@x\.io$/],
  ])('%s %s', (name, pattern, expected) => {
    const values = column(name, { args: [pattern] }).take(300);
    expect(values.filter((value) => !expected.test(value))).toEqual([]);
    expect(new Set(values).size).toBeGreaterThan(9);
  });

  it('counts its values', () => {
    expect(new Set(column('mask', { args: ['A0'] }).listed()).size).toBe(260);
    expect(
      column('regex', { args: ['[ab]c?'] })
        .listed()
        .sort(),
    ).toEqual(['a', 'ac', 'b', 'bc']);
  });
});

describe('sequence', () => {
  it('takes every step of a range, and no other', () => {
    const values = column('sequence', { args: [700, { min: 2, max: 7 }] }).take(500);
    expect(values[0]).toBe(700);
    expect(gaps(values)).toEqual(new Set([2, 3, 4, 5, 6, 7]));
  });

  it('reaches a far row without those before it', () => {
    const { at } = column('sequence', { args: [0, { min: 2, max: 7 }] });
    const far = Array.from({ length: 100 }, (_, row) => at(1e10 + row));
    expect(far[0] / 1e10).toBeCloseTo(4.5, 5);
    expect([...gaps(far)].filter((gap) => gap < 2 || gap > 7)).toEqual([]);
  });

  it.each<[Json[], unknown[]]>([
    [[], [1, 2, 3]],
    [
      [10, -5],
      [10, 5, 0],
    ],
    [
      [0.1, 0.1],
      ['0.1', '0.2', '0.3'],
    ],
    [['9223372036854775805'], ['9223372036854775805', '9223372036854775806', '9223372036854775807']],
    [
      ['2024-01-31', 1, 'months'],
      ['2024-01-31', '2024-02-29', '2024-03-31'],
    ],
    [
      ['2017-04-18 23:59', 30, 'seconds'],
      ['2017-04-18 23:59:00', '2017-04-18 23:59:30', '2017-04-19 00:00:00'],
    ],
    [
      ['23:00', 1, 'hour'],
      ['23:00:00', '00:00:00', '01:00:00'],
    ],
  ])('%j', (args, expected) => {
    expect(column('sequence', { args }).take(3)).toEqual(expected);
  });

  it('says when it runs out of years', () => {
    expect(() => column('sequence', { args: ['9999-12-30'] }).take(3)).toThrow('leaves the years 1 to 9999 at row 3');
  });
});

it.each<[string, Json[], string]>([
  ['choice', [[]], 'at least one value'],
  ['choice', [{ value: 'a', weight: -1 }], 'each weight must be a number from 0 up'],
  ['regex', ['(a'], 'regex:'],
  ['sequence', [1, { min: 5, max: 2 }], 'the range of steps must rise'],
  ['sequence', ['2020-01-01', 1, 'fortnights'], 'unit must be one of'],
  ['sequence', ['soon'], 'start must be a number'],
])('%s refuses %j', (name, args, message) => {
  expect(() => column(name, { args })).toThrow(message);
});
