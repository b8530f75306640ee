// These scripts run before anything is installed, so they use only what Node has.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

/** Runs a command in the checkout, and ends this process as it did if it fails. */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

export function npm(args) {
  // On Windows npm is a batch file.
  run('npm', args, { shell: process.platform === 'win32' });
}
