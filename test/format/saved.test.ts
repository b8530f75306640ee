// Users keep their formats for years. Add to the fixtures, but never change one or what it is read as.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatFromFile } from '../../src/format/from-file.ts';
import { meaningOf, reprinted } from './support.ts';

function formatsIn(path: string) {
  const folder = new URL(path, import.meta.url);
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.format'));
  const read = (name: string) => formatFromFile(readFileSync(new URL(name, folder)), name);
  return names.map((name) => ({ name, read: (ending = '') => read(name + ending) }));
}

test.each(formatsIn('fixtures/'))('the saved $name means what it always has', ({ read }) => {
  expect(meaningOf(read())).toEqual(meaningOf(read('.expected')));
  expect(reprinted(read())).toBe(read('.expected').trimEnd());
});

test.each(formatsIn('../../formats/'))('the shipped $name is read and prints back', ({ read }) => {
  const blocks = read()
    .split('\n')
    .filter((line) => /^\w/.test(line));
  expect(reprinted(read()).split('\n')).toHaveLength(blocks.length);
});
