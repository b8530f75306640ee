import { describe, expect, it } from 'vitest';
import { domainTest } from '../../src/pattern/domain-test.ts';
import type { ColumnType } from '../../src/schema/column-type.ts';
import { converterFor } from '../../src/schema/convert.ts';
import type { Domain } from '../../src/schema/domain.ts';
import { parseType } from '../../src/schema/type-spelling.ts';
import { column, share, typeOf } from './harness.ts';

const WIDE = 'wide';
const caseless = (spelling: string): ColumnType => ({ ...parseType(spelling), caseInsensitive: true });
const address: ColumnType = {
  kind: 'composite',
  declared: 'address',
  fields: [
    { name: 'street', type: parseType('varchar(30)') },
    { name: 'floor', type: parseType('smallint') },
  ],
};

// A type, a domain, and how many values the space must hold.
const CASES: [string | ColumnType, Domain, (number | typeof WIDE)?][] = [
  ['integer', {}, WIDE],
  ['bigint unsigned', {}, WIDE],
  ['tinyint', {}, 256],
  ['year', {}, 255],
  ['integer', { ranges: [{ min: 1, max: 88 }] }, 88],
  ['integer', { ranges: [{ max: -5 }] }, WIDE],
  ['integer', { ranges: [{ min: -7, max: 100 }], multipleOf: 5, excluded: [0, 7, 50] }, 20],
  ['bigint', { ranges: [{ min: '9223372036854775800' }] }, 8],
  ['bigint', { multipleOf: 1000 }, WIDE],
  ['numeric(2,2)', {}, 199],
  ['numeric(10,2)', { ranges: [{ min: '0.01' }] }, WIDE],
  ['numeric(6,2)', { ranges: [{ min: '0.00', max: '2.00' }], multipleOf: 0.25 }, 9],
  ['numeric(65,30)', {}, WIDE],
  ['numeric', {}, WIDE],
  ['numeric', { ranges: [{ min: '0.00001', max: '0.00002' }] }],
  ['double precision', {}, WIDE],
  ['double precision', { ranges: [{ min: 0, max: 1 }] }, WIDE],
  ['real', {}],
  ['boolean', {}, 2],
  ['boolean', { excluded: [false] }, 1],
  ['date', {}, 3_652_059],
  ['date', { ranges: [{ min: '2030-01-01' }] }],
  ['date', { ranges: [{ min: '2020-02-01', max: '2020-02-29' }], excluded: ['2020-02-10'] }, 28],
  ['time', {}, 86_400],
  ['timestamp', {}, WIDE],
  ['timestamp', { ranges: [{ max: '1950-01-01 00:00:00' }] }, WIDE],
  ['text', {}, WIDE],
  ...[1, 2, 3, 5, 8, 10, 14, 15, 16, 17, 20, 21].map((n): [string, Domain] => [`varchar(${n})`, {}]),
  ['varchar(12)', {}, WIDE],
  ['char(2)', { length: { min: 2 }, letterCase: 'lower', excluded: ['aa'] }, 1295],
  ['text', { length: { min: 200, max: 203 } }, WIDE],
  ['text', { length: { min: 9, max: 12 }, letterCase: 'upper' }, WIDE],
  ['text', { maxBytes: 6 }, WIDE],
  ['text', { excluded: [''] }, WIDE],
  ['text', { values: ['a', 'b', 'c'] }, 3],
  ['varchar(5)', { pattern: { source: '^[A-Z]+-\\d+$' }, length: { min: 5 } }],
  ['text', { pattern: { source: '^[a-z0-9-]+$' } }, WIDE],
  ['text', { pattern: { source: '^[A-Za-z]{5}$' }, letterCase: 'upper' }, 26 ** 5],
  ['text', { pattern: { source: '^ab[0-9]$', ignoreCase: true }, letterCase: 'upper' }, 10],
  ['text', { pattern: { source: '@' } }],
  [caseless('text'), { pattern: { source: '^[A-Za-z]{2}$' } }, 676],
  [caseless('text'), { pattern: { source: '^[A-Za-z]{4}$' } }, 26 ** 4],
  ['text', { json: {} }, WIDE],
  ['varchar(12)', { json: { types: ['object'] } }],
  ['json', {}, WIDE],
  ['json', { json: { types: ['object'], keys: ['id', 'a "b"'] } }, WIDE],
  ['json', { json: { types: ['array'] }, length: { min: 4, max: 5 } }, WIDE],
  ['json', { json: { types: ['number', 'boolean', 'string'] } }, WIDE],
  ['bytea', {}, WIDE],
  ['binary(1)', {}, 256],
  ['bytea', { length: { min: 32, max: 32 } }, WIDE],
  ['bit(3)', {}, 8],
  ['varbit(3)', {}, 14],
  ['uuid', {}, WIDE],
  ["enum('a','b','c')", { excluded: ['b'] }, 2],
  ["set('a','b','c')", {}, 8],
  ['integer[]', { length: { min: 2, max: 2 }, element: { ranges: [{ min: 1, max: 3 }] } }, 9],
  ['text[]', { element: { values: ['x', 'y'] }, length: { max: 2 } }, 7],
  ['uuid[]', {}, WIDE],
  [address, {}, WIDE],
  ...['xml', 'interval', 'int4range', 'inet', 'cidr', 'macaddr', 'tsvector', 'hstore', 'ltree', 'vector(3)']
    .concat('geometry', 'multipolygon', 'circle')
    .map((spelling): [string, Domain, typeof WIDE] => [spelling, {}, WIDE]),
];

describe.each(CASES.map(([type, domain, size]) => [typeOf(type).declared, domain, typeOf(type), size] as const))(
  '%s within %j',
  (_, allowed, type, size) => {
    it('draws and lists values that fit, each listed once', () => {
      const values = column('type.value', { type, allowed });
      const fits = domainTest(type, allowed);
      const listed = values.listed(1500);
      const all = [...listed, ...[0, 1, 2, 5, 40].flatMap((attempt) => values.take(100, attempt))];
      expect(all.filter((value) => value === null || !fits(value))).toEqual([]);
      if (type.kind !== 'bytes' && type.kind !== 'json') expect(all.map(converterFor(type))).toEqual(all);
      expect(new Set(listed.map((value) => JSON.stringify(value).toLowerCase())).size).toBe(listed.length);
      const counted = values.draw.space?.size;
      expect(counted).toBeLessThan(2 ** 53);
      if (size === WIDE) expect(counted).toBeGreaterThanOrEqual(1e9);
      else if (size) expect(counted).toBe(size);
    });
  },
);

it('starts modest and spreads with the attempts', () => {
  const numbers = column('type.value', { type: 'integer' });
  expect(numbers.take(500).every((n) => n >= 1 && n <= 100)).toBe(true);
  const later = numbers.take(500, 8);
  expect(Math.max(...later)).toBeGreaterThan(1e6);
  expect(Math.min(...later)).toBeLessThan(0);
  const dates = column('type.value', { type: 'date' });
  expect(dates.take(500).every((date) => date >= '2024-01-01' && date <= '2026-01-01')).toBe(true);
  expect(dates.take(500, 5).some((date) => date > '2026-01-01')).toBe(true);
  expect(column('type.value').at(0)).toMatch(/^[a-z]+( [a-z]+)+$/);
});

it('gives each range of a union an equal share, also at the start of the space', () => {
  const ranges = [
    { min: '1800-01-01', max: '1900-01-01' },
    { min: '2001-01-01', max: '2001-03-01' },
  ];
  const dates = column('type.value', { type: 'date', allowed: { ranges } });
  expect(share(dates.take(4000), (date) => date < '1950')).toBeCloseTo(0.5, 1);
  expect(share(dates.listed(100).slice(0, 50), (date) => date < '1950')).toBe(0.5);
});

it('keeps excluded values out of a space too large to search', () => {
  const excluded = column('type.value').listed(6).slice(0, 3);
  const listed = column('type.value', { allowed: { excluded } }).listed(200);
  expect(listed.filter((text) => excluded.includes(text))).toEqual([]);
  expect(new Set(listed).size).toBe(200);
});

it('writes version 4 UUIDs', () => {
  const uuids = column('type.value', { type: 'uuid' });
  for (const uuid of [...uuids.take(200), ...uuids.listed(200)]) {
    expect(uuid).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
  }
});
