import { describe, expect, test } from 'vitest';
import { contentsOf, countsOf } from '../support/contents.ts';
import { engines } from '../support/databases.ts';
import { EMPTY_LIBRARY, LIBRARY, only, refusingTable, sqlite, TEAMS } from './fixtures.ts';
import { seeder, setUp } from './in-process.ts';

describe.each(engines)('what fill fills on $name', (engine) => {
  test('with nothing saved: every empty table, once, and again with --append', async () => {
    const { db, fill } = await setUp(engine, LIBRARY);
    expect((await fill('--rows 20')).stderr).toMatch(/Left alone, as .*holds rows.*: genres/);
    expect(await countsOf(db)).toEqual({ ...EMPTY_LIBRARY, authors: 20, books: 20, visitors: 20 });
    const first = await contentsOf(db);
    expect((await fill('--rows 20')).stderr).toContain('authors, books, genres, visitors');
    expect(await contentsOf(db)).toEqual(first);
    await fill('--rows 20 --append');
    expect(await countsOf(db)).toEqual({ ...EMPTY_LIBRARY, genres: 22, authors: 40, books: 40, visitors: 40 });
    expect((await contentsOf(db)).books).toEqual(expect.arrayContaining(first.books));
  });

  test('a named table gets rows added, and an empty parent is filled first', async () => {
    const { db, fill } = await setUp(engine, LIBRARY);
    await fill('books --rows 7');
    const { authors } = await countsOf(db);
    expect(authors).toBeGreaterThan(0);
    await fill('books --rows 5');
    expect(await countsOf(db)).toEqual({ ...EMPTY_LIBRARY, authors, books: 12 });
    expect((await fill('schema_migrations', 1)).stderr).toContain('never touches');
    expect((await fill('titles', 2)).stderr).toContain('no format or table called titles');
    expect((await fill('boks', 2)).stderr).toContain('books');
  });

  test('saved formats come first, govern only their columns, and --all takes the rest', async () => {
    const { db, fill } = await setUp(engine, LIBRARY, { 'seeder/authors.format': 'name##~Anon' });
    expect((await fill('--rows 9')).stderr).toContain('3 tables with no saved format left out');
    expect(await countsOf(db)).toEqual({ ...EMPTY_LIBRARY, authors: 9 });
    expect(await db.query('SELECT DISTINCT name FROM authors')).toEqual([{ name: 'Anon' }]);
    expect((await db.query("SELECT id FROM authors WHERE email LIKE '%@%'")).length).toBeGreaterThan(4);
    await fill('--all --rows 4 --rows books=6 --exclude vis*');
    expect(await countsOf(db)).toEqual({ ...EMPTY_LIBRARY, authors: 9, books: 6 });
  });

  test("it asks before it creates a table that was not named beside someone else's", async () => {
    const { db, fill } = await setUp(engine, LIBRARY, TEAMS);
    expect((await fill('', 1)).stderr).toMatch(/Create teams, players beside them\?.*no terminal.*--yes/s);
    expect((await fill('players', 1)).stderr).toContain('Create teams beside them?');
    expect(await countsOf(db)).toEqual(EMPTY_LIBRARY);
    await fill('teams');
    await fill('--yes');
    expect(await countsOf(db)).toEqual({ ...EMPTY_LIBRARY, teams: 100, players: 100 });
  });

  test('a run is all or nothing, unless --keep-going', async () => {
    const { db, fill } = await setUp(engine, LIBRARY + refusingTable(engine), TEAMS);
    expect((await fill('--all --yes --rows 3', 1)).stderr).toMatch(/vaults.*the vault is shut/s);
    await fill('vaults --rows 3 --keep-going', 1);
    expect(await countsOf(db)).toEqual({ ...EMPTY_LIBRARY, vaults: 0 });
    const { stdout, stderr } = await fill('--all --yes --rows 3 --keep-going --json --quiet', 3);
    expect(stderr).toContain('the vault is shut');
    expect(JSON.parse(stdout)).toMatchObject({ complete: false, rows: 15 });
    expect(await countsOf(db)).toMatchObject({ vaults: 0, books: 3, visitors: 3, players: 3 });
  });

  test('a format that is bad, or no longer fits its table, changes nothing', async () => {
    const { db, fill, write } = await setUp(engine, undefined, TEAMS);
    await fill('teams --rows 3');
    const before = await contentsOf(db);
    write('seeder/teams.format', `${TEAMS['seeder/teams.format']}\ncoach#varchar(60)#person.name`);
    expect((await fill('--append', 2)).stderr).toMatch(/coach.*--recreate/s);
    write('seeder/teams.format', 'id#integer#person.nmae');
    expect((await fill('--append', 2)).stderr).toMatch(/\^\^.*person\.name/s);
    write('seeder/teams.format', "id#integer#~7\nname#varchar(60)#mask#'A'");
    expect((await fill('teams --rows teams=2', 1)).stderr).toContain('teams');
    expect(await contentsOf(db)).toEqual(before);
  });

  test('--init-sql runs on the connection, and its failure is named', async () => {
    const { db, dir } = await setUp(engine, LIBRARY);
    const fillAfter = (sql: string) => seeder(dir, ['fill', 'visitors', '--db', db.url, '--init-sql', sql]);
    const failed = await fillAfter('SELECT * FROM absent');
    expect(failed).toMatchObject({ status: 1, stderr: expect.stringMatching(/--init-sql.*absent/s) });
    await fillAfter("INSERT INTO genres VALUES (1, 'a;b'); INSERT INTO genres VALUES (2, 'c')");
    expect(await countsOf(db)).toEqual({ ...EMPTY_LIBRARY, genres: 4, visitors: 100 });
  });
});

test.each(only('postgres'))('--schema keeps to one of several schemas', async (engine) => {
  const ddl = `CREATE TABLE notes (id int); CREATE SCHEMA archive; CREATE TABLE archive.notes (id int);
    CREATE SCHEMA drafts; CREATE TABLE drafts.notes (id int)`;
  const { db, fill } = await setUp(engine, ddl);
  const counts = ['public', 'archive', 'drafts'].map((schema) => `(SELECT count(*) FROM ${schema}.notes) AS ${schema}`);
  expect((await fill('--schema archiv', 2)).stderr).toContain('archive');
  await fill('--schema archive --rows notes=2');
  await fill('notes --schema archive --rows 3');
  await fill('drafts.notes --rows 4');
  expect(await db.query(`SELECT ${counts}`)).toEqual([{ public: 0, archive: 5, drafts: 4 }]);
  await fill('--exclude drafts.* --exclude archive.* --append --rows 1');
  expect(await db.query(`SELECT ${counts}`)).toEqual([{ public: 1, archive: 5, drafts: 4 }]);
});

test('a name is a saved format, else a table, else a shipped format', async () => {
  const own = await setUp(sqlite, 'CREATE TABLE people (shoe INT)');
  await own.fill('people --rows 1');
  own.write('seeder/people.format', 'shoe##~44');
  await own.fill('people --rows 1');
  expect(await own.db.query('SELECT * FROM people')).toEqual([{ shoe: expect.any(Number) }, { shoe: 44 }]);
  const shipped = await setUp(sqlite);
  await shipped.fill('people --rows 2');
  await shipped.fill('people --rows 2');
  expect(await countsOf(shipped.db)).toEqual({ people: 4 });
});

test('an excluded parent that is empty stops the run, and one with rows serves', async () => {
  const { db, fill } = await setUp(sqlite, LIBRARY);
  expect((await fill('books --exclude authors', 1)).stderr).toMatch(/needs a row of authors/);
  await fill('--exclude genres --append --rows 3');
  expect(await countsOf(db)).toMatchObject({ genres: 2, books: 3 });
});

test("a table's own count beats its format's, which beats the general one", async () => {
  const format = 'n#integer\nrows(6)';
  const { db, fill } = await setUp(sqlite, undefined, {
    'seeder/a.format': format,
    'seeder/b.format': format,
    'seeder/c.format': 'n#integer',
    'seeder/d.format': 'flag#boolean not null unique',
  });
  expect((await fill('--rows d=3', 1)).stderr).toMatch(/\bd\b.*\b2\b/);
  expect(await countsOf(db)).toEqual({});
  expect((await fill('--rows 1k --rows a=1_001')).stderr).toMatch(/note: d .*2 rows/);
  expect(await countsOf(db)).toEqual({ a: 1001, b: 6, c: 1000, d: 2 });
});
