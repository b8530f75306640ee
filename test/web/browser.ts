import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const OFFLINE = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

export const CHROMIUM =
  process.env.SEEDER_TEST_CHROMIUM ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

if (!CHROMIUM) {
  const message = 'BROWSER TESTS LEFT OUT: put chromium on the PATH, or set SEEDER_TEST_CHROMIUM.';
  if (process.env.CI === 'true') throw new Error(message);
  console.warn(message);
}

export function launch(): Promise<Browser> {
  return chromium.launch({ executablePath: CHROMIUM, args: OFFLINE });
}
