// Installs the last commit as a user would, from its tarball and from a git URL, and uses it outside the checkout.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import Sqlite from 'better-sqlite3';
import { ROOT } from './run.mjs';

const TEST_DAYS = "name#varchar2(50)#person.name@birthday#date#person.birthday#'senior'";
const TYPE_CHECK = '--noEmit --strict --module nodenext --types node --allowImportingTsExtensions fill.test.ts';
const SERVER_PATIENCE_MS = 60_000;

const started = performance.now();
const temporary = mkdtempSync(join(tmpdir(), 'seeder-install-'));
const versionOf = (name) => JSON.parse(readFileSync(join(ROOT, 'node_modules', name, 'package.json'), 'utf8')).version;
const say = (text) => console.log(`${((performance.now() - started) / 1000).toFixed(0).padStart(4)} s  ${text}`);

// Nothing of the checkout may be found by accident, as it would through what `npm run` adds.
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|SEEDER_|NODE_PATH$)/.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  npm_config_prefer_offline: 'true',
  npm_config_better_sqlite3_local_prebuilds: temporary,
  npm_config_loglevel: 'error',
};

async function output(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** better-sqlite3's installer takes this as its ready-made binary, if the version is the same, and else compiles. */
async function offerCompiledSqlite() {
  const { versions, platform, arch } = process;
  const name = `better-sqlite3-v${versionOf('better-sqlite3')}-node-v${versions.modules}-${platform}-${arch}.tar.gz`;
  const folder = join(ROOT, 'node_modules/better-sqlite3');
  await output(folder, 'tar', '-czf', join(temporary, name), 'build/Release/better_sqlite3.node');
}

async function packTarball() {
  const clone = join(temporary, 'clone');
  await output(temporary, 'git', 'clone', '--quiet', ROOT, clone);
  symlinkSync(join(ROOT, 'node_modules'), join(clone, 'node_modules'));
  const printed = await output(clone, 'npm', 'pack', '--silent', '--pack-destination', temporary);
  const tarball = join(temporary, printed.trim().split('\n').at(-1));
  await output(ROOT, 'npx', '--no', '--', 'publint', 'run', tarball, '--strict');
  return tarball;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function checkServer(cwd) {
  const port = await freePort();
  // In a process group of its own, so that npx and the server end together.
  const how = { cwd, env, detached: true, stdio: ['ignore', 'ignore', 'inherit'] };
  const server = spawn('npx', ['--no', '--', 'seeder', 'serve', '--port', String(port), '--quiet'], how);
  const ended = once(server, 'exit');
  const get = async (path) => {
    const response = await fetch(new URL(path, `http://127.0.0.1:${port}`));
    assert.equal(response.status, 200, `GET ${path}`);
    return response.text();
  };
  try {
    const deadline = Date.now() + SERVER_PATIENCE_MS;
    while (!(await fetch(`http://127.0.0.1:${port}/api/formats`).catch(() => false))) {
      assert.ok(server.exitCode === null && Date.now() < deadline, 'seeder serve did not start');
      await setTimeout(200);
    }
    assert.equal(await get('/api/formats/tickets/rows?rows=2&as=ndjson'), '{"code":"HELP-1"}\n{"code":"HELP-2"}\n');
    const page = await get('/');
    assert.match(page, /<script/);
    for (const [, asset] of page.matchAll(/<(?:script|link)\b[^>]*\b(?:src|href)="(?!data:)([^"]+)"/g))
      await get(asset);
  } finally {
    if (server.exitCode === null) process.kill(-server.pid, 'SIGTERM');
    await ended;
  }
}

async function checkInstall(label, source) {
  const cwd = join(temporary, label);
  const npx = (...args) => output(cwd, 'npx', '--no', '--', ...args);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  const tools = ['vitest', 'typescript', '@types/node'].map((name) => `${name}@${versionOf(name)}`);
  await output(cwd, 'npm', 'install', '--no-audit', '--no-fund', source, ...tools);
  say(`${label}: installed`);

  await npx('seeder', 'create', 'test_days', TEST_DAYS);
  cpSync(join(ROOT, 'scripts/consumer'), cwd, { recursive: true });
  await npx('seeder', 'create', 'tickets', 'code#text#desk.ticket#help');
  await npx('seeder', 'fill', '--rows', '500');
  const db = new Sqlite(join(cwd, 'seed.db'), { readonly: true });
  assert.equal(db.prepare('SELECT count(birthday) FROM test_days').pluck().get(), 500);
  assert.equal(db.prepare("SELECT count(*) FROM tickets WHERE code LIKE 'HELP-%'").pluck().get(), 500);
  db.close();
  say(`${label}: create, fill and a TypeScript plugin`);

  await npx('vitest', 'run');
  await npx('tsc', ...TYPE_CHECK.split(' '));
  assert.equal(await output(cwd, process.execPath, 'required.cjs'), '7\n');
  say(`${label}: the library under vitest, its types, and require`);

  await checkServer(cwd);
  say(`${label}: serve`);
}

try {
  await offerCompiledSqlite();
  const results = await Promise.allSettled([
    packTarball().then((tarball) => checkInstall('tarball', tarball)),
    checkInstall('git', `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`),
  ]);
  for (const { reason } of results.filter(({ status }) => status === 'rejected')) {
    console.error(reason);
    process.exitCode = 1;
  }
} finally {
  rmSync(temporary, { recursive: true, force: true });
}
