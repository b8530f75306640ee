import { expect, test } from 'vitest';
import { dueRows, periodOf } from '../../src/app/stream/pace.ts';

/** Runs a schedule on a clock of its own, where each sleep overshoots and each batch takes `work(batch)`. */
async function schedule(period: number, count: number, work: (batch: number) => number) {
  let time = 0;
  const timer = {
    now: () => time,
    async sleep(milliseconds: number) {
      time += Math.max(0, milliseconds) + 3;
    },
  };
  const batches: { time: number; due: number }[] = [];
  for await (const due of dueRows(period, count, undefined, timer)) time += work(batches.push({ time, due }));
  return batches;
}

test('delays do not add up', async () => {
  const batches = await schedule(200, 10_000, () => 50);
  expect(batches).toEqual(Array.from({ length: 10_000 }, (_, at) => ({ time: at * 200 + 3, due: 1 })));
});

test('after a stall it catches up, and is on time again', async () => {
  const batches = await schedule(100, 9, (batch) => (batch === 2 ? 550 : 0));
  expect(batches.map(({ due }) => due)).toEqual([1, 1, 5, 1, 1]);
  expect(batches.at(-1)?.time).toBe(803);
});

test('a rate beyond the timers is kept by batches', async () => {
  const batches = await schedule(periodOf({ rate: '100k' }), 100_000, () => 0);
  expect(batches.reduce((sum, { due }) => sum + due, 0)).toBe(100_000);
  expect(batches.at(-1)?.time).toBeCloseTo(1000, -1);
});

test('a pace is read, or refused', () => {
  const paces = [{}, { every: '200ms' }, { every: '1.5s' }, { every: '2m' }, { every: '0' }, { rate: '0.5' }];
  expect(paces.map(periodOf)).toEqual([1000, 200, 1500, 120_000, 0, 2000]);
  for (const pace of [
    { every: '5' },
    { every: '-1s' },
    { every: '' },
    { rate: '0' },
    { rate: 'x' },
    { rate: '1', every: '1s' },
  ])
    expect(() => periodOf(pace)).toThrow(/--every|--rate/);
});
