import { execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { fencedBlocks } from '../plugins/support.ts';
import { CLI, project } from '../support/cli.ts';

test("the README's first example works in a shell, as it stands", () => {
  const example = fencedBlocks('README.md', 'sh').find((block) => block.includes('seeder create'));
  const { dir, path } = project();
  const script = `set -e; seeder() { "${process.execPath}" "${CLI}" "$@"; }\n${example}`;
  execSync(script, { cwd: dir, stdio: 'pipe', env: { ...process.env, SEEDER_DB: '' } });
  const db = new Sqlite(path('seed.db'));
  expect(db.prepare("SELECT count(*) FROM test_days WHERE birthday <= '1961-01-01'").pluck().get()).toBe(500);
  db.close();
});

test('every link between the pages leads to a file, and the README lists each page', () => {
  const pages = readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`);
  const linksOf = (page: string) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\(([\w./-]+\.(?:md|png))(?:#[\w-]+)?\)/g)].map(([, link]) =>
      join(dirname(page), link),
    );
  expect(['README.md', 'CONTRIBUTING.md', ...pages].flatMap(linksOf).filter((file) => !existsSync(file))).toEqual([]);
  expect(linksOf('README.md')).toEqual(expect.arrayContaining(pages));
});
