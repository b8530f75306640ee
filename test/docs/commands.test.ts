import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXIT } from '../../src/cli/terminal.ts';
import { program } from '../commands/program.ts';
import { project } from '../support/cli.ts';

const page = readFileSync(new URL('../../docs/commands.md', import.meta.url), 'utf8');
const names = program.commands.map((command) => command.name());
const captures = (pattern: RegExp) => [...page.matchAll(pattern)].map(([, ...groups]) => groups);

test('the page lists every command', () => {
  expect(captures(/^\| `([a-z]+)[ `]/gm).flat()).toEqual(names);
});

test("each command's options on the page are exactly the program's", () => {
  const listed = captures(/^\| `(--[a-z-]+)[^|]*\|([^|]+)\|/gm).flatMap(([option, commands]) =>
    (commands.trim() === 'all' ? names : commands.trim().split(', ')).map((name) => `${name} ${option}`),
  );
  const real = program.commands.flatMap((command) => command.options.map(({ long }) => `${command.name()} ${long}`));
  expect(listed.sort()).toEqual(real.sort());
});

test('the page lists every exit status', () => {
  expect(captures(/^\| (\d+) +\|/gm).map(Number)).toEqual(Object.values(EXIT));
});

test('the example runs', async () => {
  const { ok, read } = project();
  const lines = captures(/^seeder (.+?)(?: +# .*)?$/gm).flat();
  expect(lines).toHaveLength(4);
  for (const line of lines) await ok(...[...line.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word));
  expect(read('days.csv').trim().split('\n')).toHaveLength(501);
});
