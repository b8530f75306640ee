import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLI } from '../support/cli.ts';
import { countsOf } from '../support/contents.ts';
import { LIBRARY, only, sqlite } from './fixtures.ts';
import { setUp } from './in-process.ts';

const [CTRL_C, CTRL_D, ERASE_LINE] = ['\x03', '\x04', '\x1b[2K'];

/** Runs the command on a pseudo-terminal, and types `keys` once `cue` is on the screen. */
async function onTerminal(dir: string, args: string[], cue = '[y/N]', keys = '') {
  const words = [process.execPath, CLI, ...args].map((word) => `'${word}'`).join(' ');
  const child = spawn('script', ['-qec', `stty cols 100 rows 30; exec ${words}`, '/dev/null'], { cwd: dir });
  onTestFinished(() => void child.kill('SIGKILL'));
  let screen = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    if (!screen.includes(cue) && (screen + text).includes(cue)) child.stdin.write(keys);
    screen += text;
  });
  const [status] = await once(child, 'close');
  return { status, screen };
}

// Other systems' `script` takes other options.
describe.runIf(process.platform === 'linux')('on a terminal', () => {
  test('the bar shows the table, rows, rate and time left, and gives way to the summary', async () => {
    const { db, dir } = await setUp(sqlite, LIBRARY);
    const { status, screen } = await onTerminal(dir, ['fill', 'visitors', '--rows', '5k', '--db', db.url]);
    expect(status).toBe(0);
    expect(screen).toMatch(/[█░]{20} visitors {2}[\d,]+\/5,000 rows {2}[\d,]+\/s {2}\d+ s left/);
    expect(screen.split(ERASE_LINE).at(-1)).toMatch(/^[^█░]*visitors +5,000[^█░]*5,000 rows in 1 table/);
    expect((await onTerminal(dir, ['fill', 'visitors', '--quiet', '--db', db.url])).screen).toBe('');
  });

  test('Ctrl-C takes the bar away and undoes the run', async () => {
    const { db, dir } = await setUp(sqlite, LIBRARY);
    const { status, screen } = await onTerminal(dir, ['fill', '--rows', '100m', '--db', db.url], ' left', CTRL_C);
    expect(status).toBe(130);
    expect(screen.split(ERASE_LINE).at(-1)).toMatch(/^[^█░]*seeder: Interrupted/);
    expect(await countsOf(db)).toMatchObject({ authors: 0, visitors: 0 });
  });

  test.each([
    ['y\r', 0, 5],
    ['\r', 1, 2],
    [CTRL_D, 1, 2],
    [CTRL_C, 130, 2],
  ])('the answer %j to a question ends with %i', async (keys, status, genres) => {
    const { db, dir } = await setUp(sqlite, LIBRARY);
    const ended = await onTerminal(dir, ['fill', 'genres', '--clear', '--rows', '5', '--db', db.url], '[y/N]', keys);
    expect(ended).toMatchObject({ status, screen: expect.stringMatching(/genres: 2 rows.*Delete them\? \[y\/N\]/s) });
    expect(ended.screen).not.toContain('fault in seeder');
    expect(await countsOf(db)).toMatchObject({ genres });
  });
});

test.each(only('postgres', 'mysql'))('it asks before it writes to $name on another host', async (engine) => {
  const { db, start, path, write } = await setUp(engine, LIBRARY);
  const url = new URL(db.url);
  // Every name leads to the test's own server, so nothing is looked up and no other host is reached.
  write(
    'names.cjs',
    `const dns = require('node:dns'), { lookup } = dns;
     dns.lookup = (_, ...rest) => lookup(${JSON.stringify(url.hostname)}, ...rest);`,
  );
  url.hostname = 'db.invalid';
  const env = { NODE_OPTIONS: `--require ${path('names.cjs')}`, SEEDER_DB: url.href };
  const refused = await start(['fill'], env).ended;
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringMatching(/db\.invalid.* is not on this machine/) });
  expect(await countsOf(db)).toMatchObject({ books: 0 });
  expect(await start(['fill', '--yes'], env).ended).toMatchObject({ status: 0 });
  expect(await countsOf(db)).toMatchObject({ books: 100 });
});
