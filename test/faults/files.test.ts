import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { sqlite } from '../commands/fixtures.ts';
import { CLI, project } from '../support/cli.ts';
import { ENDLESS, scene } from './scene.ts';

/** Runs the command in a shell line, where it is spelt `seeder`. */
async function inShell(dir: string, line: string) {
  const script = `seeder() { "${process.execPath}" "${CLI}" "$@"; }; set -o pipefail; ${line}`;
  return spawnSync('bash', ['-c', script], { cwd: dir, encoding: 'utf8', timeout: 50_000 });
}

test('a file that is no database, a folder, and a path into nowhere', async () => {
  const text = 'These are my notes, and no database. '.repeat(20);
  const { run, read, path } = project({ 'notes.txt': text, 'folder/file': '' });
  for (const [db, words] of [
    ['notes.txt', 'notes.txt is not an SQLite database'],
    ['folder', 'folder cannot be opened'],
    ['absent/seed.db', 'directory does not exist'],
  ]) {
    expect(await run('fill', 'people', '--db', db)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(words),
    });
  }
  expect(read('notes.txt')).toBe(text);
  expect(existsSync(path('absent'))).toBe(false);
});

test('a read-only file can be planned, but not filled', async () => {
  const { db, fill, expectFailure, ok } = await scene(sqlite);
  // Permissions do not hold root back, but a header that asks for a later SQLite to write does.
  if (process.getuid?.() === 0) writeFileSync(db.url, readFileSync(db.url).fill(3, 18, 19));
  chmodSync(db.url, 0o444);
  await expectFailure(fill(['notes']).ended, /test\.db is read-only.*writable/s);
  await ok('plan', 'notes', '--db', db.url);
});

test('a full disk, as a quota and as a limit on the size of files', async () => {
  const { db, dir, fill, expectFailure, expectSuccess } = await scene(sqlite);
  const quota = ['--init-sql', 'PRAGMA max_page_count = 200', '--clear', '--keep-going'];
  await expectFailure(fill([...ENDLESS, ...quota]).ended, /the disk is full.*fewer rows/s);
  const limited = `ulimit -f 500; seeder fill notes --rows 5k --clear --yes --db ${db.url}`;
  await expectFailure(inShell(dir, limited), /cannot be read or written.*free space/s);
  await expectSuccess();
});

test('a lock that outlasts the timeout', async () => {
  const { db, fill, expectFailure } = await scene(sqlite);
  await db.execute('BEGIN IMMEDIATE');
  await expectFailure(fill(['notes'], `sqlite:${db.url}?timeout=100`).ended, /is locked by another connection/);
});

test('a failed first run leaves no file behind', async () => {
  const { run, dir } = project({ 'seeder/t.format': 'n#integer#=1 / (row_number() - 3)' });
  expect(await run('fill')).toMatchObject({ status: 1 });
  expect(readdirSync(dir)).toEqual(['seeder']);
});

test('paths with spaces and other letters, plain and as URLs', async () => {
  const { ok, dir, path } = project();
  for (const db of ['mé 1.db', 'sqlite:m%C3%A9%201.db', pathToFileURL(path('mé 1.db')).href])
    await ok('fill', 'people', '--rows', '1', '--db', db);
  expect(readdirSync(dir)).toEqual(['mé 1.db']);
});

test('an output that cannot be written is an error, but a closed stderr is none', async () => {
  const { dir, expectFailure } = await scene(sqlite);
  for (const command of ['export people', 'generators'])
    await expectFailure(
      inShell(dir, `ulimit -f 1; seeder ${command} > out.txt`),
      /^seeder: .*could not be written.*\n$/,
    );
  expect(await inShell(dir, 'seeder fill people 2>&1 | true')).toMatchObject({ status: 0 });
});
