import { describe, expect, it } from 'vitest';
import { inferTable } from '../../src/plan/inference/infer.ts';
import { TEXT_RULES } from '../../src/plan/inference/rules/text.ts';
import type { Table } from '../../src/schema/table.ts';
import { parseType } from '../../src/schema/type-spelling.ts';
import { median, planOf, rowsOf } from '../believable/harness.ts';
import { registry, share } from '../generators/harness.ts';

/** The generator for `table.column`, beside other text columns. */
function generatorOf(place: string, type = 'varchar(200)', ...others: string[]): string {
  const [name, column] = place.split('.');
  const columns = [column, ...others].map((each) => ({ name: each, type: parseType(type), nullable: true }));
  const table: Table = { id: name, name, columns, uniqueKeys: [], foreignKeys: [], checks: [] };
  const { generator, inputs, filler } = inferTable(table, {})[column];
  return filler ? 'filler' : generator === 'core.distinct' ? String(inputs.of) : generator;
}

it('names only generators that exist', () => {
  const named = TEXT_RULES.flatMap((rule) => ('generator' in rule ? [rule.generator] : []));
  expect(named.filter((name) => !registry.resolveGenerator(name))).toEqual([]);
});

it.each([
  ['person.firstName', 'first_name firstName FirstName FIRSTNAME firstname FIRST_NAME'],
  ['location.zipCode', 'postal_code BillingPostalCode postalcode shipzipcode'],
  ['web.email', 'email EMail emailaddress contactEmail email_2'],
  ['phone.number', 'phone homePhone phonenumber'],
])('%s is found in every spelling', (generator, names) => {
  expect(names.split(' ').filter((name) => generatorOf(`things.${name}`) !== generator)).toEqual([]);
});

it.each([
  ['customers.name', 'person.name'],
  ['Products.Name', 'commerce.productName'],
  ['countries.name', 'location.country'],
  ['suppliers.name', 'company.name'],
  ['courses.name', 'education.courseName'],
  ['airports.name', 'transport.airport'],
  ['employees.title', 'person.jobTitle'],
  ['films.title', 'media.filmTitle'],
  ['posts.title', 'text.title'],
  ['films.description', 'media.synopsis'],
  ['reviews.comment', 'commerce.review'],
  ['patients.blood_type', 'medical.bloodType'],
  ['vehicles.model', 'transport.vehicleModel'],
  ['vehicles.license_plate', 'transport.vehicleRegistration'],
  ['staff.photo_path', 'computer.imagePath'],
  ['uploads.md5sum', 'computer.md5'],
  ['tickets.closed_by', 'web.userName'],
  ['products.category', 'commerce.category'],
  ['tickets.category', 'choice'],
  ['films.release_year', 'time.year'],
  ['things.xyzzy', 'filler'],
])('%s is %s', (place, generator) => {
  expect(generatorOf(place)).toBe(generator);
});

it('reads state as a place only beside an address', () => {
  expect(generatorOf('sites.state', 'text', 'city')).toBe('location.state');
  expect(generatorOf('sites.state', 'text')).toBe('choice');
});

it("reads a name beside a mail address as a person's, unless the table says otherwise", () => {
  expect(generatorOf('identities.name', 'text', 'email')).toBe('person.name');
  expect(generatorOf('identities.name', 'text')).toBe('text.label');
  expect(generatorOf('vendors.name', 'text', 'email')).toBe('company.name');
});

it('gives a reason for each choice, and marks filler', async () => {
  const { tables } = await planOf('create table users (email text, xyzzy text)');
  expect(tables[0].columns).toMatchObject([
    { label: 'web.email', reason: 'its name suggests a mail address', filler: undefined },
    { label: 'type.value', filler: true },
  ]);
});

describe('sizes and odds', async () => {
  const rows = await rowsOf(
    `create table listings (price decimal(10,2), quantity integer, rating integer, score integer check (score between 1 and 10),
      progress_percent integer, salary integer, is_active boolean, is_deleted integer, is_admin char(1), status varchar(20),
      created_at integer, seen_at_ms bigint, deleted_at timestamp)`,
    'select * from listings',
    { rows: 3000 },
  );
  const values = (name: string) => rows.map((row) => row[name]);

  it.each([
    ['price', 0.99, 900, 20, 30],
    ['quantity', 1, 24, 2, 3],
    ['rating', 1, 5, 3, 4],
    ['progress_percent', 0, 100, 45, 55],
    ['salary', 24_000, 250_000, 58_000, 68_000],
  ])('%s lies from %d to %d', (name, least, most, low, high) => {
    expect(values(name).filter((value) => !(value >= least && value <= most))).toEqual([]);
    expect(median(values(name))).toSatisfy((middle: number) => middle >= low && middle <= high);
  });

  it('few salaries are near the top of the range', () => {
    expect(share(values('salary'), (salary) => salary > 150_000)).toBeLessThan(0.06);
  });

  it("uses all of a CHECK's scale", () => {
    expect(new Set(values('score')).size).toBe(10);
  });

  it.each([
    ['is_active', 1, 0.85],
    ['is_deleted', 1, 0.1],
    ['is_admin', 'Y', 0.15],
    ['deleted_at', null, 0.85],
    ['status', 'active', 0.48],
  ])('%s is %s in a share of %d', (name, value, expected) => {
    expect(Math.abs(share(values(name), (each) => each === value) - expected)).toBeLessThan(0.03);
  });

  it.each([
    ['created_at', 1000],
    ['seen_at_ms', 1],
  ])('the integer %s is a time', (name, toMilliseconds) => {
    const years = new Set(values(name).map((value) => new Date(value * toMilliseconds).getUTCFullYear()));
    expect([...years].sort()).toEqual([2023, 2024, 2025]);
  });
});

it('gives a short column a value that fits whole', async () => {
  const rows = await rowsOf(
    'create table contacts (email varchar(22), country char(2), state char(2), gender char(1), phone varchar(10), zip char(5), note varchar(30))',
    'select * from contacts',
  );
  const shape = /^[a-z.\d]+@example\.(com|org|net) US [A-Z]{2} [FM] \d{3}55501\d\d \d{5}$/;
  const lines = rows.map(({ note: _, ...row }) => Object.values(row).join(' '));
  expect(lines.filter((line) => !shape.test(line))).toEqual([]);
  expect(rows.filter(({ email, note }) => email.length > 22 || note?.length > 30)).toEqual([]);
  expect(rows.filter(({ note }) => note !== null && !note.endsWith('.'))).toEqual([]);
});

describe('a lookup table', () => {
  it.each([
    ['genres', 'name', 30],
    ['departments', 'department_name', 30],
    ['cities', 'city', 40],
    ['priorities', 'name', 4],
  ])('%s lists each %s once before any twice', async (table, column, size) => {
    const rows = await rowsOf(`create table ${table} (${column} text)`, `select * from ${table}`, { rows: size });
    expect(new Set(rows.map((row) => row[column])).size).toBe(size);
  });

  it('keeps codes with their names', async () => {
    const ddl = 'create table currencies (code char(3) primary key, name varchar(80))';
    const rows = await rowsOf(ddl, 'select * from currencies', { rows: 100 });
    expect(rows.filter(({ code }) => !Intl.supportedValuesOf('currency').includes(code)).length).toBeLessThan(3);
    expect(rows).toContainEqual({ code: 'JPY', name: 'Yen' });
    expect(rows).toContainEqual({ code: 'CHF', name: 'Swiss Franc' });
    expect(new Set(rows.map(({ name }) => name)).size).toBe(100);
  });
});
