import { expect } from 'vitest';
import { type Ended, project } from '../support/cli.ts';
import { contentsOf, databaseOn } from '../support/contents.ts';
import type { Engine } from '../support/databases.ts';

export const HALFWAY = 'well into the load';
export const ENDLESS = ['notes', '--rows', '100m'];

const SCHEMA = `
  CREATE TABLE owners (id INT PRIMARY KEY, name VARCHAR(60) NOT NULL);
  CREATE TABLE notes (id INT PRIMARY KEY, owner_id INT NOT NULL, body TEXT, FOREIGN KEY (owner_id) REFERENCES owners (id));
  INSERT INTO owners VALUES (1, 'earlier'); INSERT INTO notes VALUES (1, 1, 'earlier');`;

const FILES = {
  'seeder/notes.format': 'body##test.text',
  // By then some megabytes have gone to the database.
  'seeder/plugins/text.mjs': `export default {
    name: 'test.text', description: 'Long text', inputs: {}, outputs: { text: 'string' },
    create: () => ({ index }) => {
      if (index === 7000) process.stderr.write('${HALFWAY}\\n');
      return 'x'.repeat(500);
    },
  };`,
};

/** A database with rows of the user's, and a folder from which to fill it. */
export async function scene(engine: Engine, ddl = '') {
  const db = await databaseOn(engine, SCHEMA + ddl);
  const folder = project(FILES);
  const before = await contentsOf(db);
  const fill = (args: string[], url = db.url) => {
    const running = folder.start(['fill', '--db', url, '--yes', ...args]);
    /** Resolves once stderr holds the words. */
    const says = (words: string | RegExp) =>
      new Promise<void>((resolve, reject) => {
        const look = () => running.output.stderr.match(words) && resolve();
        running.child.stderr.on('data', look);
        running.ended.then(({ stderr }) => reject(new Error(`It ended without saying ${words}:\n${stderr}`)));
        look();
      });
    return { ...running, says };
  };
  const expectUntouched = async () => expect(await contentsOf(db)).toEqual(before);
  const expectFailure = async (ended: Promise<Ended>, words: RegExp, status = 1) => {
    const { stderr, ...rest } = await ended;
    expect({ ...rest, stderr }).toMatchObject({ status, stderr: expect.stringMatching(words) });
    expect(stderr).not.toMatch(/^\s+at |fault in seeder|Warning:/m);
    await expectUntouched();
  };
  /** The run adds this many notes, and says nothing. */
  const expectSuccess = async (url = db.url, rows = 3) => {
    const count = async () => (await db.query('SELECT count(*) AS n FROM notes'))[0].n;
    const earlier = await count();
    const ended = await fill(['notes', '--rows', String(rows), '--quiet'], url).ended;
    expect(ended).toMatchObject({ status: 0, stderr: '' });
    expect(await count()).toBe(earlier + rows);
  };
  return { ...folder, db, fill, expectUntouched, expectFailure, expectSuccess };
}
