// The usual seed script, for the people table: node faker-knex.js URL_OR_FILE ROWS. The drivers are seeder's own.
import { faker } from '@faker-js/faker/locale/en';
import knex from 'knex';

const [address, rows] = [process.argv[2], Number(process.argv[3])];
const client = /^postgres/.test(address) ? 'pg' : /^(mysql|mariadb):/.test(address) ? 'mysql2' : 'better-sqlite3';
const isFile = client === 'better-sqlite3';
/** knex writes an SQLite batch as a compound SELECT, which holds 500 terms at most. */
const BATCH = isFile ? 500 : 1000;

const person = (id) => ({
  id,
  first_name: faker.person.firstName(),
  last_name: faker.person.lastName(),
  email: faker.internet.email(),
  phone: faker.phone.number(),
  street: faker.location.streetAddress(),
  city: faker.location.city(),
  birthday: faker.date.birthdate().toISOString().slice(0, 10),
  balance: faker.finance.amount(),
  created_at: faker.date.past({ years: 3 }).toISOString().slice(0, 19).replace('T', ' '),
});

faker.seed(1);
const db = knex({ client, connection: isFile ? { filename: address } : address, useNullAsDefault: true });
await db.transaction(async (transaction) => {
  for (let done = 0; done < rows; done += BATCH) {
    const people = Array.from({ length: Math.min(BATCH, rows - done) }, (_, at) => person(done + at + 1));
    await db.batchInsert('people', people, BATCH).transacting(transaction);
  }
});
await db.destroy();
