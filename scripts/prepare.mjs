// Builds unless the build is current. npm runs this twice for a git URL, and for each `npx seeder` in the checkout.
import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CLI, npm, ROOT } from './run.mjs';

/** Written last, so that a build that failed or was cut short does not count. */
const STAMP = join(ROOT, '.cache/built');

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const within = (folder) => [
  folder,
  ...readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(folder, file)),
];

const sources = ['package.json', 'tsconfig.json', 'tsdown.config.ts', ...within('src'), ...within('dialects')];
const built = Math.min(changedAt(STAMP), changedAt(CLI));
if (sources.some((source) => changedAt(join(ROOT, source)) > built)) {
  rmSync(STAMP, { force: true });
  npm(['run', '--silent', 'build']);
  mkdirSync(dirname(STAMP), { recursive: true });
  writeFileSync(STAMP, '');
}
