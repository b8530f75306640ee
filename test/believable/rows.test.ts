import { describe, expect, it } from 'vitest';
import { COMMON_NAMES } from '../../src/generators/people/common-names.ts';
import { unaccented } from '../../src/generators/people/person.ts';
import { share } from '../generators/harness.ts';
import { rowsOf } from './harness.ts';

const CUSTOMERS = `create table customers (first_name text, last_name text, full_name text, gender text, email text unique,
  birthday date, age integer, city text, state text, postal_code text, country_code char(2), phone text,
  shipping_city text, shipping_postal_code text)`;
const CALLING_CODES = { US: 1, GB: 44, DE: 49, FR: 33, ES: 34, BR: 55, IN: 91, JP: 81 } as Record<string, number>;
const isAmong = (names: string, name: string) => names.split(/\s+/).includes(name);

describe('with no locale', async () => {
  const rows = await rowsOf(CUSTOMERS, 'select * from customers', { rows: 2000 });

  it('a row is one person', () => {
    expect(rows.filter((row) => row.full_name !== `${row.first_name} ${row.last_name}`)).toEqual([]);
    expect(rows.filter((row) => !row.email.includes(unaccented(row.last_name).replace("'", '')))).toEqual([]);
    const ageOf = (born: string) => 2026 - Number(born.slice(0, 4)) - (born.endsWith('-01-01') ? 0 : 1);
    expect(rows.filter(({ age, birthday }) => age !== ageOf(birthday))).toEqual([]);
  });

  it('name, gender and phone are of the country', () => {
    expect(rows.filter((row) => !row.phone.startsWith(`+${CALLING_CODES[row.country_code]} `))).toEqual([]);
    const strangers = rows.filter(({ country_code, gender, first_name, last_name }) => {
      const names = COMMON_NAMES[country_code];
      return names && !(isAmong(names[gender as 'male'], first_name) && isAmong(names.family, last_name));
    });
    expect(strangers).toEqual([]);
    expect(rows.filter((row) => row.country_code === 'JP').map((row) => row.last_name)).toContain('Suzuki');
  });

  it('two in three live in the United States, and the rest in seven other countries', () => {
    expect(share(rows, (row) => row.country_code === 'US')).toBeCloseTo(0.68, 1);
    expect(new Set(rows.map((row) => row.country_code)).size).toBe(8);
  });

  it('common names come more often than rare ones', () => {
    const names = COMMON_NAMES.US.male.split(/\s+/);
    const holders = (some: string[]) => rows.filter((row) => some.includes(row.first_name)).length;
    expect(holders(names.slice(0, 10))).toBeGreaterThan(2.5 * holders(names.slice(-10)));
  });

  it('a city has its own state and postal codes', () => {
    const inChicago = rows.filter(({ city }) => city === 'Chicago');
    expect(new Set(inChicago.map((row) => `${row.state} ${row.postal_code.slice(0, 3)}`))).toEqual(
      new Set(['Illinois 606']),
    );
  });

  it('a shipping address is another place, and at home since it names no country', () => {
    expect(share(rows, (row) => row.city === row.shipping_city)).toBeLessThan(0.1);
    expect(share(rows, (row) => row.shipping_postal_code.startsWith('606'))).toBeGreaterThan(0);
    expect(
      rows.filter((row) => (row.shipping_city === 'Chicago') !== /^606\d\d$/.test(row.shipping_postal_code)),
    ).toEqual([]);
  });
});

it.each([
  ['de', 'DE'],
  ['fr', 'FR'],
  ['es', 'ES'],
  ['pt_BR', 'BR'],
  ['en_GB', 'GB'],
  ['en_IN', 'IN'],
])('in the locale %s, people live in %s and mostly have its common names', async (locale, country) => {
  const rows = await rowsOf(CUSTOMERS, 'select * from customers', { rows: 300, locale });
  const places = new Set(rows.map((row) => `${row.country_code} ${row.phone.split(' ')[0]}`));
  expect(places).toEqual(new Set([`${country} +${CALLING_CODES[country]}`]));
  expect(share(rows, (row) => isAmong(COMMON_NAMES[country].family, row.last_name))).toBeGreaterThan(0.75);
});

it('a slug follows its title', async () => {
  const rows = await rowsOf('create table posts (title text, slug text unique)', 'select * from posts');
  expect(rows.filter(({ title, slug }) => !slug.startsWith(title.toLowerCase().replaceAll(' ', '-')))).toEqual([]);
});

it('sums add up, and goods cost less than their price', async () => {
  const rows = await rowsOf(
    `create table sales (quantity integer, unit_price decimal(10,2), cost decimal(10,2), subtotal decimal(10,2),
      tax decimal(10,2), freight decimal(10,2), total decimal(10,2))`,
    'select * from sales',
  );
  for (const { quantity, unit_price, cost, subtotal, tax, freight, total } of rows) {
    expect(subtotal).toBeCloseTo(quantity * unit_price, 2);
    expect(Math.abs(tax - subtotal * 0.08)).toBeLessThan(0.006);
    expect(total).toBeCloseTo(subtotal + tax + freight, 2);
    expect(cost).toBeLessThan(unit_price);
  }
});
