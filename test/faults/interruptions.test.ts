import { describe, expect, onTestFinished, test } from 'vitest';
import { contentsOf, countsOf } from '../support/contents.ts';
import { type Engine, engines } from '../support/databases.ts';
import { startProxy } from '../support/proxy.ts';
import { ENDLESS, HALFWAY, scene } from './scene.ts';

const CLEARING = [...ENDLESS, 'owners', '--rows', 'owners=5', '--clear'];

describe.each(engines)('on $name', (engine) => {
  // A small cache makes SQLite write to the file before the commit.
  const spilling = engine.name === 'sqlite' ? ['--init-sql', 'PRAGMA cache_size = 20'] : [];

  test('Ctrl-C and SIGKILL in a load under --clear leave the tables as they were', async () => {
    const { db, ok, fill, expectFailure, expectUntouched, expectSuccess } = await scene(engine);
    for (const signal of ['SIGINT', 'SIGKILL'] as const) {
      const { child, says, ended } = fill([...CLEARING, '--keep-going', ...spilling]);
      await says(HALFWAY);
      child.kill(signal);
      if (signal === 'SIGKILL') await ended;
      else await expectFailure(ended, /seeder: Interrupted/, 130);
    }
    // A reader comes first, and finds what the killed run left.
    await ok('plan', '--db', db.url);
    await expectUntouched();
    await expectSuccess();
  });

  // Elsewhere DDL is part of the transaction.
  test.runIf(engine.name === 'mysql')(
    'an interrupted --recreate leaves the old table, and the next run tidies up',
    async () => {
      const { db, fill, write } = await scene(engine);
      write('seeder/drafts.format', 'owner_id#integer#ref#owners.id\nbody#text#test.text');
      await fill(['drafts', '--rows', '4']).ended;
      const before = await contentsOf(db);
      for (const signal of ['SIGINT', 'SIGKILL'] as const) {
        const { child, says, ended } = fill(['drafts', '--recreate', '--rows', '100m']);
        await says(HALFWAY);
        child.kill(signal);
        await ended;
        if (signal === 'SIGINT') expect(await contentsOf(db)).toEqual(before);
        else expect(await contentsOf(db)).toMatchObject(before);
      }
      expect((await fill(['--all']).ended).stderr).toMatch(/Left alone, as .*killed.*_seeder_new_0_drafts/);
      expect(await fill(['drafts', '--recreate', '--rows', '2']).ended).toMatchObject({ status: 0 });
      expect(await countsOf(db)).toEqual({ owners: 1, notes: 1, drafts: 2 });
    },
  );

  test('two fills at once take turns, and the second sees what the first wrote', async () => {
    const { db, fill } = await scene(engine);
    const first = fill(['notes', '--rows', '20k']);
    await first.says(HALFWAY);
    first.child.kill('SIGSTOP');
    const second = fill(['notes', '--rows', '50']);
    await second.says(/Waiting for another/);
    first.child.kill('SIGCONT');
    expect(await Promise.all([first.ended, second.ended])).toMatchObject([{ status: 0 }, { status: 0 }]);
    expect(await countsOf(db)).toEqual({ owners: 1, notes: 20_051 });
  });

  test("another client's lock is named, and waited for until SIGTERM", async () => {
    const { db, fill, expectFailure } = await scene(engine);
    const [lock, words] = {
      postgres: ['BEGIN; LOCK TABLE notes', /Waiting for a lock on notes, held by process \d/],
      mysql: ['LOCK TABLES notes WRITE, owners READ', /Waiting for a table metadata lock on notes/],
      sqlite: ['BEGIN EXCLUSIVE', /Waiting for another connection to release its lock on .*test\.db/],
    }[engine.name] as [string, RegExp];
    await db.execute(lock);
    const { child, says, ended } = fill(['notes']);
    await says(/Waiting.*\n/);
    child.kill('SIGTERM');
    await ended;
    await db.execute(engine.name === 'mysql' ? 'UNLOCK TABLES' : 'ROLLBACK');
    await expectFailure(ended, words, 130);
  });
});

const servers = engines.filter(({ name }) => name !== 'sqlite');

async function proxied(engine: Engine) {
  const set = await scene(engine);
  const proxy = await startProxy(set.db.url);
  onTestFinished(proxy.close);
  return { ...set, proxy };
}

// Side by side, since each takes seconds to give up.
test('Ctrl-C ends a run whose server has fallen silent', async () => {
  const runs = servers.map(async (engine) => {
    const { fill, proxy, expectFailure } = await proxied(engine);
    const { child, ended } = fill(CLEARING, proxy.url);
    await proxy.stallAfter(1_500_000);
    child.kill('SIGINT');
    await ended;
    proxy.cut();
    await expectFailure(ended, /Interrupted/, 130);
  });
  await Promise.all(runs);
});

describe.each(servers)('the connection to $name', (engine) => {
  test('is cut in a load, under --clear and --keep-going', async () => {
    const { fill, proxy, expectFailure, expectSuccess } = await proxied(engine);
    proxy.cutAfter(2_500_000);
    await expectFailure(fill([...CLEARING, '--keep-going'], proxy.url).ended, /connection to .* was lost.*run again/s);
    await expectSuccess(proxy.url);
  });

  test('is never answered, or refused', async () => {
    const { fill, proxy, expectFailure } = await proxied(engine);
    await proxy.stallAfter(0);
    const patience = engine.name === 'mysql' ? 'connectTimeout=500' : 'connect_timeout=1';
    await expectFailure(fill([], `${proxy.url}?${patience}`).ended, /Cannot connect to .*(timeout|ETIMEDOUT)/);
    await proxy.close();
    await expectFailure(fill([], proxy.url).ended, /Cannot connect to .*ECONNREFUSED.*server is running/s);
  });
});
