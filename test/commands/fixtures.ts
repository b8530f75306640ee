import { type Engine, engines } from '../support/databases.ts';

export const sqlite = engines.find(({ name }) => name === 'sqlite') as Engine;
export const only = (...names: string[]): Engine[] => engines.filter(({ name }) => names.includes(name));

/** An application's database after its migrations: lookup rows, bookkeeping, a view and three empty tables. */
export const LIBRARY = `
  CREATE TABLE schema_migrations (version VARCHAR(20) PRIMARY KEY);
  CREATE TABLE genres (id INT PRIMARY KEY, name VARCHAR(30) NOT NULL);
  INSERT INTO genres VALUES (70, 'poetry'), (80, 'drama');
  CREATE TABLE authors (id INT PRIMARY KEY, name VARCHAR(60) NOT NULL, email VARCHAR(80) UNIQUE);
  CREATE TABLE books (id INT PRIMARY KEY, title VARCHAR(80) NOT NULL, author_id INT NOT NULL, genre_id INT NOT NULL,
    FOREIGN KEY (author_id) REFERENCES authors (id) ON DELETE CASCADE, FOREIGN KEY (genre_id) REFERENCES genres (id));
  CREATE TABLE visitors (id INT PRIMARY KEY, city VARCHAR(60));
  CREATE VIEW titles AS SELECT title FROM books;`;

export const EMPTY_LIBRARY = { schema_migrations: 0, genres: 2, authors: 0, books: 0, visitors: 0 };

/** A table that takes no row, for a reason that only the database knows. */
export function refusingTable({ name }: Engine): string {
  const trigger = 'CREATE TRIGGER shut BEFORE INSERT ON vaults FOR EACH ROW';
  const refusal = {
    postgres: `CREATE FUNCTION shut() RETURNS trigger LANGUAGE plpgsql AS $$BEGIN RAISE 'the vault is shut'; END$$;
      ${trigger} EXECUTE FUNCTION shut()`,
    mysql: `${trigger} SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'the vault is shut'`,
    sqlite: `${trigger} BEGIN SELECT RAISE(ABORT, 'the vault is shut'); END`,
  };
  return `CREATE TABLE vaults (id INT PRIMARY KEY); ${refusal[name]};`;
}

export const TEAMS = {
  'seeder/teams.format': 'id#integer primary key#sequence#1\nname#varchar(60)#person.name',
  'seeder/players.format': 'id#integer primary key#sequence#1\nteam_id#integer not null#ref#teams.id',
};
