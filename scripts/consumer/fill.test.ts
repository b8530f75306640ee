import { fill, generator, SeederError } from 'schema-seeder';
import { seedContainer } from 'schema-seeder/testcontainers';
import { expect, test } from 'vitest';
import tickets from './seeder/plugins/tickets.ts';

test('fill creates and loads a table', async () => {
  const report = await fill({
    db: 'library.db',
    plugins: [tickets],
    tables: { calls: { rows: 25, format: 'code#text#desk.ticket@caller#text#faker.person.firstName' } },
  });
  expect(report.tables).toMatchObject([{ name: 'calls', rows: 25, created: true }]);
});

test('the shipped formats are in the package', async () => {
  const people: unknown[] = [];
  for await (const person of generator('people').rows(3)) people.push(person);
  expect(people).toHaveLength(3);
});

test('both entries throw the same class, and their types refuse what they refuse', async () => {
  // @ts-expect-error: the database is missing
  await expect(fill({ rows: 5 })).rejects.toBeInstanceOf(SeederError);
  // @ts-expect-error: this is no container
  await expect(seedContainer({})).rejects.toBeInstanceOf(SeederError);
});
