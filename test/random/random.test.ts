import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { streamKey } from '../../src/random/hash.ts';
import { Permutation } from '../../src/random/permutation.ts';
import { RandomStream, randomBigInt } from '../../src/random/random.ts';
import { cappedRuns, countedRuns, type Runs, ScatteredRuns } from '../../src/random/runs.ts';

const key = streamKey('1', 'table', 'column');
const range = (size: number) => Array.from({ length: size }, (_, at) => at);
const steep = (uniform: number) => uniform ** 3;
const seeded = { seed: 7, numRuns: 40 };

describe('RandomStream', () => {
  it('gives a row the same numbers whatever was drawn before', () => {
    const used = new RandomStream(key);
    used.seek(9).float();
    expect(used.seek(5e9, 2).float()).toBe(new RandomStream(key).seek(5e9, 2).float());
  });

  it('differs by row, by attempt and beyond 2^32', () => {
    const random = new RandomStream(key);
    const firsts = [
      [1, 0],
      [2, 0],
      [1, 1],
      [2 ** 32 + 1, 0],
    ].map(([row, attempt]) => random.seek(row, attempt).float());
    expect(new Set(firsts).size).toBe(4);
  });

  it('keeps two columns independent', () => {
    const [a, b] = [new RandomStream(key), new RandomStream(streamKey('1', 'table', 'columo'))];
    const cells = new Array(100).fill(0);
    for (let row = 0; row < 100_000; row++) cells[a.seek(row).int(0, 9) * 10 + b.seek(row).int(0, 9)]++;
    const chiSquared = cells.reduce((sum, seen) => sum + (seen - 1000) ** 2 / 1000, 0);
    expect(chiSquared).toBeLessThan(150);
  });

  it('draws wide integers inside their range', () => {
    const drawn = range(200).map((row) => randomBigInt(new RandomStream(key).seek(row), 2n ** 62n, 2n ** 63n - 1n));
    expect(drawn.every((value) => value >= 2n ** 62n && value < 2n ** 63n)).toBe(true);
    expect(new Set(drawn).size).toBe(200);
  });
});

describe('Permutation', () => {
  it('is a bijection with an inverse at any size', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 3000 }), (size) => {
        const shuffle = new Permutation(size, key);
        const positions = range(size).map((index) => shuffle.at(index));
        expect(positions.toSorted((a, b) => a - b)).toEqual(range(size));
        expect(positions.map((position) => shuffle.indexOf(position))).toEqual(range(size));
      }),
      seeded,
    );
  });

  it('stays exact at 2^52', () => {
    const shuffle = new Permutation(2 ** 52, key);
    expect(shuffle.indexOf(shuffle.at(2 ** 52 - 1))).toBe(2 ** 52 - 1);
  });
});

describe('Runs', () => {
  function sizesOf(runs: Runs, parents: number) {
    const sizes = new Array(parents).fill(0);
    const lost = range(runs.total).filter((child) => {
      const parent = runs.parentOf(child);
      sizes[parent]++;
      return runs.child(parent, runs.ordinalOf(child)) !== child;
    });
    expect(lost).toEqual([]);
    expect(range(parents).map((parent) => runs.size(parent))).toEqual(sizes);
    return sizes;
  }
  const counts = [fc.integer({ min: 1, max: 12_000 }), fc.integer({ min: 0, max: 12_000 })] as const;

  it('finds the children of each parent, and covers the parents when asked', () => {
    fc.assert(
      fc.property(...counts, fc.boolean(), (parents, total, covering) => {
        const sizes = sizesOf(new ScatteredRuns({ parents, total, quantile: steep, covering, key }), parents);
        if (covering && total >= parents) expect(Math.min(...sizes)).toBeGreaterThan(0);
      }),
      seeded,
    );
  });

  it('fills capped parents exactly up to their capacity', () => {
    fc.assert(
      fc.property(...counts, (parents, total) => {
        const cap = (parent: number) => parent % 4;
        const runs = cappedRuns({ parents, total, quantile: steep, key }, cap);
        expect(runs.total).toBe(
          Math.min(
            total,
            range(parents).reduce((sum, parent) => sum + cap(parent), 0),
          ),
        );
        expect(sizesOf(runs, parents).every((size, parent) => size <= cap(parent))).toBe(true);
      }),
      { ...seeded, numRuns: 15 },
    );
  });

  it('gives each count its share of the parents', () => {
    const runs = countedRuns(
      1000,
      [
        { count: 2, weight: 0.1 },
        { count: 4, weight: 0.9 },
      ],
      key,
      Infinity,
    );
    expect(sizesOf(runs, 1000).filter((size) => size === 2)).toHaveLength(100);
    expect(runs.total).toBe(3800);
  });
});
