import { expect, it } from 'vitest';
import type { RunOptions } from '../../src/app/run-options.ts';
import { count, filled, planOf, rowsOf } from '../believable/harness.ts';

const PARENTS = `create table users (id integer primary key, name text);
  create table blog_posts (id integer primary key, title text);
  create table books (id integer primary key); create table ratings (id integer primary key);
  create table keys (id integer primary key);`;

async function guesses(columns: string, options?: RunOptions): Promise<string[]> {
  const { tables } = await planOf(`${PARENTS} create table notes (id integer primary key, ${columns})`, options);
  return tables.flatMap(({ references }) =>
    references.filter(({ guessed }) => guessed).map(({ name, parent }) => `${name} > ${parent}`),
  );
}

it.each([
  ['user_id', 'users'],
  ['userId', 'users'],
  ['userid', 'users'],
  ['last_user_id', 'users'],
  ['author_id', 'users'],
  ['receiver_id', 'users'],
  ['created_by', 'users'],
  ['blog_post_id', 'blog_posts'],
  ['parent_id', 'notes'],
  ['book', 'books'],
])('%s refers to %s', async (column, parent) => {
  expect(await guesses(`${column} integer`)).toEqual([`${column} > ${parent}`]);
});

it.each([
  ['another type', 'user_id text'],
  ["another system's id", 'external_user_id integer'],
  ['no such table', 'planet_id integer'],
  ['a general word', 'sharding_key_id integer'],
  ["the row's own name", 'note_id integer'],
  ['a number', 'rating integer'],
  ['a unique number', 'book integer unique'],
  ['a bare name where others end in id', 'book integer, planet_id integer'],
  ['a count', 'books integer'],
  ['a pair that describes one thing', 'media_type text, media_id integer'],
])('nothing is guessed for %s', async (_, columns) => {
  expect(await guesses(columns)).toEqual([]);
});

it('the plan says that it is a guess, and the rows follow it', async () => {
  const ddl = `${PARENTS} create table notes (user_id integer not null)`;
  const notes = (await planOf(ddl)).tables.find(({ table }) => table.id === 'notes');
  expect(notes?.columns[0].reason).toBe('a guess: its name and type fit users.id');
  await filled(ddl, { rows: 300, rowsByTable: { users: 7 } }, async (db) => {
    expect(await count(db, 'notes join users on users.id = user_id')).toBe(300);
  });
});

it('a guess closes no cycle', async () => {
  const { tables } = await planOf(`create table teams (id integer primary key, player_id integer not null);
    create table players (id integer primary key, team_id integer not null references teams (id))`);
  expect(tables.flatMap(({ references }) => references.map(({ name }) => name))).toEqual(['team_id']);
});

it.each([
  ['commentable', '', 'BlogPost', 'blog_posts'],
  ['owner', '', 'User', 'users'],
  ['thing', "check (thing_type in ('book', 'film'))", 'book', 'books'],
])('%s_type and its id name a real row', async (stem, check, kind, parent) => {
  const ddl = `${PARENTS} create table likes (blog_post_id integer references blog_posts (id));
    create table notes (${stem}_type text not null ${check}, ${stem}_id integer not null)`;
  await filled(ddl, { rows: 200, rowsByTable: { [parent]: 5 } }, async (db) => {
    expect(await count(db, `notes join ${parent} p on p.id = ${stem}_id where ${stem}_type = '${kind}'`)).toBe(200);
  });
});

it('an option turns guesses off', async () => {
  expect(await guesses('user_id integer, item_type text, item_id integer', { guess: false })).toEqual([]);
});

it.each([
  ['a fixed value', 'user_id##~9999', { user_id: 9999 }],
  ['another parent', 'item_type##~Book @ item_id##ref#books.id', { item_type: 'Book', item_id: 1 }],
])('a format overrides a guess with %s', async (_, format, expected) => {
  const ddl = `${PARENTS} create table notes (user_id integer not null, item_type text not null, item_id integer not null)`;
  const options = { all: true, rows: 50, rowsByTable: { books: 1 }, formats: { notes: format } };
  expect(await rowsOf(ddl, `select distinct ${Object.keys(expected)} from notes`, options)).toEqual([expected]);
});
