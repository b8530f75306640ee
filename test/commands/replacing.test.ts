import { describe, expect, test } from 'vitest';
import { contentsOf, countsOf } from '../support/contents.ts';
import { engines } from '../support/databases.ts';
import { EMPTY_LIBRARY, LIBRARY, only, refusingTable, TEAMS } from './fixtures.ts';
import { setUp } from './in-process.ts';

describe.each(engines)('--clear on $name', (engine) => {
  test('it refuses, asks, and then empties only what it was told to', async () => {
    const { db, fill } = await setUp(engine, LIBRARY);
    await fill('--rows 8');
    const before = await contentsOf(db);
    expect((await fill('--clear --yes', 2)).stderr).toContain('--clear --all');
    expect((await fill('authors --clear --yes', 1)).stderr).toContain('Rows of books depend');
    expect((await fill('books authors --clear', 1)).stderr).toMatch(/authors: 8 rows\n {2}books: 8 rows\nDelete them/);
    expect(await contentsOf(db)).toEqual(before);
    await fill('books authors --clear --yes --rows 8');
    expect(await contentsOf(db)).toEqual(before);
    await db.execute("INSERT INTO schema_migrations VALUES ('001')");
    await fill('--clear --all --yes --rows 3 --exclude visitors');
    expect(await countsOf(db)).toEqual({ schema_migrations: 1, genres: 3, authors: 3, books: 3, visitors: 8 });
  });

  test("with no name it takes the saved formats' tables, and a failure brings their rows back", async () => {
    const { db, fill } = await setUp(engine, LIBRARY + refusingTable(engine), {
      'seeder/visitors.format': 'city##~Ur',
    });
    await fill('--rows 8');
    await fill('--clear --yes --rows 2');
    expect(await countsOf(db)).toEqual({ ...EMPTY_LIBRARY, visitors: 2, vaults: 0 });
    const before = await contentsOf(db);
    await fill('--clear --all --yes --rows 3', 1);
    await fill('visitors vaults --clear --yes --rows 3', 1);
    expect(await contentsOf(db)).toEqual(before);
  });
});

describe.each(engines)('--recreate on $name', (engine) => {
  const changed = `${TEAMS['seeder/teams.format']}\nfounded#integer check (founded > 1900)`;

  test('it replaces tables that seeder made, with their keys, time after time', async () => {
    const { db, fill, write } = await setUp(engine, undefined, TEAMS);
    await fill('--rows 8');
    write('seeder/teams.format', changed);
    expect((await fill('teams --recreate', 1)).stderr).toContain('players refers to');
    await fill('--recreate --rows 5');
    await fill('--recreate --rows 4');
    await fill('players --recreate --rows 6');
    expect(await countsOf(db)).toEqual({ teams: 4, players: 6 });
    expect(await db.query('SELECT id FROM teams WHERE founded <= 1900')).toEqual([]);
    await expect(db.execute('INSERT INTO players VALUES (99, 99)')).rejects.toThrow(/foreign key/i);
  });

  test("a failure leaves the old tables, and someone else's table is never replaced", async () => {
    const { db, fill, write } = await setUp(engine, LIBRARY + refusingTable(engine), TEAMS);
    await fill('--rows 8 --yes');
    const before = await contentsOf(db);
    write('seeder/teams.format', changed);
    expect((await fill('--all --recreate --yes --rows 3', 1)).stderr).toContain('the vault is shut');
    write('seeder/players.format', `${TEAMS['seeder/players.format']}\nshare#integer#=1 / (row_number() - 3)`);
    const { stderr } = await fill('teams players --recreate --rows 5', 1);
    expect(stderr).toContain('players');
    write('seeder/visitors.format', 'city#text');
    expect((await fill('visitors --recreate --yes', 1)).stderr).toContain('not created by seeder');
    expect(await contentsOf(db)).toEqual(before);
  });

  test("it is refused together with a --clear of the old table's parents", async () => {
    const { fill } = await setUp(engine, LIBRARY, { 'seeder/shelves.format': 'genre#integer#ref#genres.id' });
    await fill('shelves --rows 2');
    expect((await fill('--all --clear --recreate --yes', 1)).stderr).toMatch(/shelves depend.*runs of their own/s);
  });

  test('long names that start alike', async () => {
    const names = ['a', 'b'].map((end) => `${'long_'.repeat(10)}${end}`);
    const files = Object.fromEntries(names.map((name) => [`seeder/${name}.format`, 'n#integer check (n > 0)']));
    const { db, fill } = await setUp(engine, undefined, files);
    await fill();
    await fill('--recreate --rows 2');
    expect(await countsOf(db)).toEqual({ [names[0]]: 2, [names[1]]: 2 });
  });
});

test.each(only('mysql'))('--clear refuses a table that cannot roll back', async (engine) => {
  const { db, fill } = await setUp(engine, 'CREATE TABLE logs (n INT) ENGINE=MyISAM; INSERT INTO logs VALUES (1)');
  expect((await fill('logs --clear --yes', 1)).stderr).toContain('logs cannot roll back');
  expect(await db.query('SELECT n FROM logs')).toEqual([{ n: 1 }]);
});

test.each(only('mysql'))("--clear refuses where another database's rows would go too", async (engine) => {
  const { db, fill } = await setUp(engine, LIBRARY);
  const { db: other } = await setUp(
    engine,
    `CREATE TABLE shelves (genre INT, FOREIGN KEY (genre) REFERENCES ${db.url.split('/').at(-1)}.genres (id) ON DELETE CASCADE);
     INSERT INTO shelves VALUES (70)`,
  );
  expect((await fill('genres --clear --yes', 1)).stderr).toMatch(/Rows of .*shelves depend/);
  expect(await countsOf(other)).toEqual({ shelves: 1 });
});
