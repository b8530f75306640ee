import { expect, test } from 'vitest';
import { daysOf, formatDate, formatTime, formatTimestamp, SECONDS_PER_DAY } from '../../src/schema/calendar.ts';
import { formatUnits } from '../../src/schema/decimal-text.ts';

test('dates and timestamps from the year 0 to 9999 are those of Date', () => {
  const wrong: string[] = [];
  const [first, last] = [daysOf('0000-01-01'), daysOf('9999-12-31')];
  for (let day = first; day <= last; day += day > -30_000 && day < 50_000 ? 1 : 37) {
    const seconds = day * SECONDS_PER_DAY + Math.abs((day * 7919) % SECONDS_PER_DAY);
    const expected = new Date(seconds * 1000).toISOString().slice(0, 19).replace('T', ' ');
    if (formatTimestamp(seconds) !== expected || formatDate(day) !== expected.slice(0, 10)) wrong.push(expected);
  }
  expect(wrong).toEqual([]);
  expect([formatDate(last), formatTime(0), formatTime(86_399)]).toEqual(['9999-12-31', '00:00:00', '23:59:59']);
});

test('units become decimals alike as numbers and as big integers', () => {
  for (const [units, text] of [
    [0, '0.00'],
    [5, '0.05'],
    [-5, '-0.05'],
    [123_456, '1234.56'],
    [100_701, '1007.01'],
    [2 ** 53 - 1, '90071992547409.91'],
  ] as const) {
    expect([formatUnits(units, 2), formatUnits(BigInt(units), 2)]).toEqual([text, text]);
  }
});
