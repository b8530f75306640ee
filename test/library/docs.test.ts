import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { ROOT } from '../support/build.ts';
import { CLI, project } from '../support/cli.ts';
import { hosts } from './containers.ts';

const page = readFileSync(join(ROOT, 'docs/library.md'), 'utf8');
/** Each example starts with its file's name. */
const examples: Record<string, string> = Object.fromEntries(
  [...page.matchAll(/^```(?:js|sql)\n((?:\/\/|--) (\S+)\n.*?)^```/gms)].map(([, code, file]) => [file, code]),
);

/** A project that reaches the build through the package's own exports map. */
function installed() {
  const folder = project({
    ...examples,
    'node_modules/schema-seeder/package.json': readFileSync(join(ROOT, 'package.json')),
  });
  mkdirSync(folder.path('node_modules/@testcontainers'));
  symlinkSync(dirname(CLI), folder.path('node_modules/schema-seeder/dist'));
  for (const name of ['knex', 'pg', 'better-sqlite3', '@testcontainers/postgresql']) {
    symlinkSync(join(ROOT, 'node_modules', name), folder.path(`node_modules/${name}`));
  }
  new Sqlite(folder.path('app.db')).exec(examples['schema.sql']).close();
  const node = (...args: string[]) => promisify(execFile)(process.execPath, args, { cwd: folder.dir });
  return { ...folder, node };
}

const printing = Object.keys(examples).filter((file) => examples[file].includes('// → '));

it('leaves no example out', () => {
  expect(printing.length + 2).toBe(page.match(/^```js$/gm)?.length);
});

it.each(printing)('%s prints what the page says, and nothing else', async (file) => {
  const stdout = [...examples[file].matchAll(/\/\/ → (.*\n)/g)].map(([, line]) => line).join('');
  expect(await installed().node(file)).toEqual({ stdout, stderr: '' });
});

it("runs the seed file through knex's command, twice", async () => {
  const { write, node, path } = installed();
  const config = { client: 'better-sqlite3', connection: { filename: 'app.db' }, useNullAsDefault: true };
  write('knexfile.js', `module.exports = ${JSON.stringify(config)};`);
  for (const _ of [1, 2]) await node('node_modules/knex/bin/cli.js', 'seed:run');
  const db = new Sqlite(path('app.db'));
  expect(db.prepare('SELECT count(*) FROM orders').pluck().get()).toBe(200);
  db.close();
});

it.for(hosts.filter(({ engine }) => engine === 'postgres'))(
  'runs the Testcontainers example with $name',
  { timeout: 300_000 },
  async (host) => {
    const { write, node } = installed();
    const url = JSON.stringify((await host.start()).getConnectionUri());
    const started = `{ getConnectionUri: () => ${url}, stop() {} }`;
    write('orders.test.mjs', examples['orders.test.mjs'].replace(/await new \w+Container.*\.start\(\)/, started));
    expect((await node('--test-reporter=tap', 'orders.test.mjs')).stdout).toContain('# pass 2');
  },
);
