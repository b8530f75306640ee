// drizzle-seed on the people table, with its nearest generator for each column: node drizzle-seed.js URL ROWS
import { drizzle } from 'drizzle-orm/node-postgres';
import { date, integer, numeric, pgTable, timestamp, varchar } from 'drizzle-orm/pg-core';
import { seed } from 'drizzle-seed';

const [url, rows] = process.argv.slice(2);
const people = pgTable('people', {
  id: integer().primaryKey(),
  first_name: varchar({ length: 50 }).notNull(),
  last_name: varchar({ length: 50 }).notNull(),
  email: varchar({ length: 120 }).notNull(),
  phone: varchar({ length: 30 }).notNull(),
  street: varchar({ length: 100 }).notNull(),
  city: varchar({ length: 60 }).notNull(),
  birthday: date().notNull(),
  balance: numeric({ precision: 10, scale: 2 }).notNull(),
  created_at: timestamp().notNull(),
});

const db = drizzle(url);
await seed(db, { people }, { count: Number(rows), seed: 1 }).refine((make) => ({
  people: {
    columns: {
      first_name: make.firstName(),
      last_name: make.lastName(),
      email: make.email(),
      phone: make.phoneNumber(),
      street: make.streetAddress(),
      city: make.city(),
      birthday: make.date({ minDate: '1950-01-01', maxDate: '2005-12-31' }),
      balance: make.number({ minValue: 0, maxValue: 10_000, precision: 100 }),
      created_at: make.timestamp(),
    },
  },
}));
await db.$client.end();
