import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { share } from '../generators/harness.ts';
import { engines, type TestDatabase } from '../support/databases.ts';
import { count, filled, rowsOf } from './harness.ts';

const SHIPPED = readdirSync(new URL('../../formats', import.meta.url)).map((file) => file.replace('.format', ''));

async function checkShop(db: TestDatabase): Promise<void> {
  const lines = '(select sum(line_total) from order_lines where order_id = o.id)';
  expect(await count(db, `orders o where abs(total - ${lines}) < 0.005`)).toBe(200);
  expect(await count(db, 'orders o join customers c on c.id = customer_id where o.created_at < c.created_at')).toBe(0);
  expect(await count(db, 'order_lines join products p on p.id = product_id where unit_price <> price')).toBe(0);
  expect(await count(db, 'reviews')).toBe(200);
}

describe.each(engines)('on $name', (engine) => {
  it.each(SHIPPED)('the shipped format %s fills', (name) => {
    const check = async (db: TestDatabase) => expect(await count(db, name)).toBe(200);
    return filled('', { names: [name], rows: 200 }, name === 'shop' ? checkShop : check, engine);
  });
});

/** Shares in 2020, from United Nations, World Population Prospects 2019. */
it.each([
  ['JP', 0.124, 0.284],
  ['NG', 0.435, 0.027],
  ['world', 0.254, 0.093],
])('the population of %s has its shares of children and of the old', async (country, children, old) => {
  const rows = await rowsOf('', 'select age, birthday, country from population', {
    names: ['population'],
    rows: 100_000,
    params: { country },
  });
  expect(Math.abs(share(rows, ({ age }) => age < 15) - children)).toBeLessThan(0.01);
  expect(Math.abs(share(rows, ({ birthday }) => birthday <= '1961-01-01') - old)).toBeLessThan(0.01);
  if (country === 'world') expect(Math.abs(share(rows, (row) => row.country === 'IN') - 0.177)).toBeLessThan(0.01);
  else expect(share(rows, (row) => row.country === country)).toBe(1);
});
