import { expect, it } from 'vitest';
import { mean, share } from '../generators/harness.ts';
import { rowsOf, sum, topShare } from './harness.ts';

const DDL = `create table authors (id integer primary key);
  create table posts (author_id integer not null references authors (id))`;
const [PARENTS, CHILDREN] = [500, 20_000];

/** The number of children of each parent, in the order of the parents' keys. */
async function childCounts(settings: string, children?: number): Promise<number[]> {
  const rows = await rowsOf(
    DDL,
    `select coalesce(n, 0) as n from authors
      left join (select author_id, count(*) as n from posts group by 1) on author_id = id order by id`,
    {
      all: true,
      seed: 7,
      rowsByTable: { authors: PARENTS, ...(children && { posts: children }) },
      formats: settings ? { posts: `author_id##ref#authors.id, ${settings}` } : {},
    },
  );
  return rows.map(({ n }) => n);
}

const drawn = (distribution: string) => childCounts(`distribution => ${distribution}`, CHILDREN);

it('by default a few parents own many children, some have none, and the busy ones are not the first', async () => {
  const counts = await childCounts('', 2000);
  expect(topShare(counts, 0.1)).toSatisfy((top: number) => top > 0.3 && top < 0.8);
  expect(share(counts, (n) => n === 0)).toBeGreaterThan(0.05);
  expect(sum(counts.slice(0, PARENTS / 10)) / sum(counts)).toBeLessThan(0.2);
});

it('uniform passes a chi-squared test', async () => {
  const expected = CHILDREN / PARENTS;
  const statistic = sum((await drawn('uniform')).map((n) => (n - expected) ** 2 / expected));
  // The 99.9th percentile for 499 degrees of freedom.
  expect(statistic).toBeLessThan(602);
});

it.each([0.8, 1.1])('zipf(%d) gives rank k a share of 1 / k^s', async (s) => {
  const counts = (await drawn(`zipf(${s})`)).sort((a, b) => b - a);
  const weights = counts.map((_, at) => (at + 1) ** -s);
  for (const ranks of [1, 2, 10, 50]) {
    const expected = sum(weights.slice(0, ranks)) / sum(weights);
    expect(Math.abs(sum(counts.slice(0, ranks)) / CHILDREN - expected)).toBeLessThan(0.015);
  }
});

it('pareto gives a fifth of the parents four fifths of the children', async () => {
  expect(Math.abs(topShare(await drawn('pareto'), 0.2) - 0.8)).toBeLessThan(0.02);
});

it('normal gives the parents within one and two deviations their shares', async () => {
  const counts = await drawn('normal');
  expect(Math.abs(topShare(counts, 1 / 3) - 0.683)).toBeLessThan(0.025);
  expect(Math.abs(topShare(counts, 2 / 3) - 0.957)).toBeLessThan(0.015);
});

it('an exact per gives every parent as many children', async () => {
  expect(new Set(await childCounts('per => 3'))).toEqual(new Set([3]));
});

it('a range of per is even', async () => {
  const counts = await childCounts('per => 1..7');
  expect([...new Set(counts)].sort()).toEqual([1, 2, 3, 4, 5, 6, 7]);
  expect(Math.abs(mean(counts) - 4)).toBeLessThan(0.27);
  for (let n = 1; n <= 7; n++) expect(Math.abs(share(counts, (each) => each === n) - 1 / 7)).toBeLessThan(0.05);
});

it('a weighted per follows its weights', async () => {
  const counts = await childCounts('per => [0:0.1, 3:0.3, 4:0.6]');
  for (const [n, weight] of [
    [0, 0.1],
    [3, 0.3],
    [4, 0.6],
  ])
    expect(Math.abs(share(counts, (each) => each === n) - weight)).toBeLessThan(0.06);
});
