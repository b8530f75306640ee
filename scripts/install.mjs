// Installs the dependencies unless they are there, so that `npm start` and `npm test` work on a fresh clone.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, ROOT } from './run.mjs';

function readJson(path) {
  return existsSync(join(ROOT, path)) ? JSON.parse(readFileSync(join(ROOT, path), 'utf8')) : undefined;
}

const { packages } = readJson('package-lock.json');
const { dependencies, devDependencies } = readJson('package.json');
const isCurrent = (name) =>
  readJson(`node_modules/${name}/package.json`)?.version === packages[`node_modules/${name}`]?.version;

// npm writes this file last, so an install that was cut short has none.
if (!existsSync(join(ROOT, 'node_modules/.package-lock.json'))) {
  console.error('Installing the dependencies. Where better-sqlite3 must be compiled, this takes a few minutes.');
  npm(['ci', '--include=dev']);
} else if (!Object.keys({ ...dependencies, ...devDependencies }).every(isCurrent)) {
  console.error('Bringing the dependencies up to date.');
  npm(['install', '--include=dev', '--no-save']);
}
