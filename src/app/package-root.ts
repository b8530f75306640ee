import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function rootAbove(folder: string): string {
  return existsSync(join(folder, 'package.json')) || dirname(folder) === folder ? folder : rootAbove(dirname(folder));
}

/** The build is flat, so this is where its entries are. Run from the source, it is this file's folder. */
export const BUILD_FOLDER = dirname(fileURLToPath(import.meta.url));

/** The installed package's own folder, whether this runs from the source or from the build. */
export const PACKAGE_ROOT = rootAbove(BUILD_FOLDER);

export function packageVersion(): string {
  return JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')).version;
}
