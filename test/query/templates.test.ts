import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { project } from '../support/cli.ts';
import { LEDGER_CSV, METER_JSON } from './samples.ts';

const distinct = (rows, read) => [...new Set(rows.map(read))].sort();

test('a CSV template gives what it says, with exact 19-digit numbers', async () => {
  const { ok } = project({ 'ledger.csv': LEDGER_CSV });
  await ok('create', 'ledger', '--file', 'ledger.csv');
  const rows: Record<string, string>[] = parse((await ok('query', 'select * from ledger(600)')).stdout, {
    columns: true,
  });
  expect(rows.map((row) => row.Entry)).toEqual(Array.from({ length: 600 }, (_, at) => `${40 + at}`.padStart(5, '0')));
  for (const row of rows) {
    expect(row.Contact).toMatch(/^\S+@\S+\.\w+$/);
    expect(row.Fee).toMatch(/^([5-8]\.\d\d|9\.00|)$/);
    expect(row.Booked).toMatch(/^[0-3]\d\.0[67]\.2021$/);
    expect(BigInt(row.Ticket)).toBeGreaterThanOrEqual(9223372036854774000n);
    expect(BigInt(row.Ticket)).toBeLessThan(2n ** 63n);
  }
  // Floats lie 1,024 apart up there, so they could give only three values.
  expect(distinct(rows, (row) => row.Ticket).length).toBeGreaterThan(400);
  expect(rows.filter((row) => row.Fee === '').length / 600).toBeCloseTo(0.3, 0.8);
  expect(distinct(rows, (row) => row.Hall)).toEqual(['East', 'North']);
  expect(distinct(rows, (row) => row.Seat)).toEqual(['row-3', 'row-4', 'row-5', 'row-6']);
});

test('a JSON template gives what it says, each value with its type', async () => {
  const { ok } = project({ 'meter.json': METER_JSON });
  await ok('create', 'meter', '--file', 'meter.json');
  const rows = JSON.parse((await ok('query', 'select * from meter(600)', '--json')).stdout);
  for (const row of rows) {
    expect(row).toEqual({
      key: expect.stringMatching(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/),
      sealed: expect.any(Boolean),
      load: { watts: expect.any(Number), phase: 'L1' },
      fitter: expect.stringMatching(/^\S.* \S+/),
      notes: expect.arrayContaining([expect.any(String)]),
    });
  }
  const watts = rows.map((row) => row.load.watts);
  expect([Math.min(...watts), Math.max(...watts)]).toEqual([-5, 30]);
  expect(distinct(rows, (row) => row.notes.length)).toEqual([2, 3, 4]);
  expect(distinct(rows, (row) => row.key)).toHaveLength(600);
});
