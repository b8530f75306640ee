import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');

/** Tests run the command as users do, from a build that is made afresh for each run. */
export default function build() {
  const folder = join(ROOT, '.build', String(process.pid));
  process.env.SEEDER_BUILD = folder;
  execFileSync(process.execPath, [join(ROOT, 'node_modules/.bin/tsdown'), '--logLevel', 'error'], {
    cwd: ROOT,
    stdio: 'inherit',
  });
  return () => rmSync(folder, { recursive: true, force: true });
}
