import { expect, test } from 'vitest';
import { inferredFormat } from '../../src/app/inferred-format.ts';
import { folder } from '../plugins/support.ts';
import { engines, withDatabase } from '../support/databases.ts';

const DDL = `
  create table shelves (
    aisle integer not null, slot integer not null, city varchar(4) not null, primary key (aisle, slot));
  create table books (
    id integer not null primary key, aisle integer not null, slot integer not null, sequel_id integer,
    author_name varchar(80) not null, email varchar(60) not null unique, price decimal(6,2) not null check (price > 0),
    tags varchar(40) check (tags like '%new%' or tags like '%old%'), bought_on date not null, sold_on date,
    check (sold_on > bought_on),
    foreign key (aisle, slot) references shelves (aisle, slot), foreign key (sequel_id) references books (id));`;

test.each(engines)('what is inferred for a table fills it, and a copy of it, on $name', async (engine) => {
  const user = await folder();
  await withDatabase(engine, DDL, async (db) => {
    for (const table of ['shelves', 'books'])
      for (const name of [table, `more_${table}`])
        await user.create(name, await inferredFormat(user.workspace, table, name, { db: db.url }), db);
    expect(user.read('seeder/books.format')).toMatch(/^author_name##person\.\w+/m);
    expect(user.read('seeder/more_shelves.format')).toContain('primary key(aisle, slot)');
    expect(await user.fill(db)).toMatchObject({ rows: 400, warnings: [] });
    const valid = await db.query(`select 1 from more_books join shelves using (aisle, slot)
      where coalesce(sold_on > bought_on, true) and coalesce(tags like '%new%' or tags like '%old%', true)`);
    expect(valid).toHaveLength(100);
    await expect(db.execute('update more_books set price = 0')).rejects.toThrow(/constraint/i);

    await user.create(
      'more_books',
      await inferredFormat(user.workspace, 'more_books', 'more_books', { db: db.url }),
      db,
    );
    expect((await user.fill(db, { names: ['more_books'], recreate: true })).rows).toBe(100);
    await expect(db.execute('update more_books set price = 0')).rejects.toThrow(/constraint/i);
    expect(user.logged).toEqual([]);
  });
});
