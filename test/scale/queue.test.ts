import { existsSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { type FillOptions, fill } from '../../src/app/fill.ts';
import { work } from '../../src/app/queue/worker.ts';
import { project } from '../support/cli.ts';
import { engines, type TestDatabase, withDatabase } from '../support/databases.ts';
import { hasRedis, ownPrefix, REDIS, redisTap, until } from './queue-support.ts';
import {
  contents,
  countOf,
  expectSequenceMovedOn,
  LIBRARY,
  libraryDdl,
  sqlite,
  unsplit,
  WALK_PLUGIN,
  workspaceIn,
} from './support.ts';

/** With HOLD_AT set, the process stops at that row until the test lets it go. */
const HOLDING = {
  'seeder/plugins/hold.mjs': `
    import { existsSync, writeFileSync } from 'node:fs';
    export default {
      name: 'test.number', description: 'A number', outputs: { value: 'integer' },
      create: () => ({ random, index }) => {
        if (String(index) === process.env.HOLD_AT) {
          writeFileSync('held', '');
          while (!existsSync('go')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
        }
        return random.int(1, 100);
      },
    };`,
  // With no key, nothing but the ledger keeps a range from landing twice.
  'seeder/visits.format': 'minutes#integer check (minutes <= 90)#test.number',
};
const ALL = [...LIBRARY, 'visits'];
const RUN = { all: true, rows: 600 };

async function cluster(db: TestDatabase, files: Record<string, string> = HOLDING, queuePrefix?: string) {
  const keyspace = await ownPrefix();
  const folder = project(files);
  const shared = { db: db.url, queue: REDIS, queuePrefix: queuePrefix ?? keyspace.prefix };
  const flags = (queue = REDIS) => ['--db', db.url, '--queue', queue, '--queue-prefix', shared.queuePrefix];
  /** Runs in this process until the test ends or `stop` is called. */
  const stoppable = <T>(run: (signal: AbortSignal) => Promise<T>) => {
    const controller = new AbortController();
    const done = run(controller.signal);
    const settled = done.catch(() => undefined);
    const stop = async () => {
      controller.abort();
      await settled;
    };
    onTestFinished(stop);
    return { done, stop };
  };
  return {
    ...folder,
    ...keyspace,
    flags,
    startWorker: (env = {}, queue = REDIS) => folder.start(['worker', ...flags(queue), '--lease', '1', '--once'], env),
    coordinate: (options: Partial<FillOptions>) =>
      stoppable(async (signal) =>
        fill(await workspaceIn(folder.dir), { ...shared, rangeSize: 100, batchSize: 20, signal, ...options }),
      ),
    work(cwd = folder.dir) {
      const notices: string[] = [];
      const options = { ...shared, once: true, lease: 1, onNotice: (notice: string) => notices.push(notice) };
      return { notices, ...stoppable(async (signal) => work(await workspaceIn(cwd), { ...options, signal })) };
    },
  };
}

describe.runIf(hasRedis).each(engines)('fill --queue on $name', (engine) => {
  test('three workers, of which one is killed inside a range, write the rows of one process', () =>
    withDatabase(engine, libraryDdl(engine), async (db) => {
      const { dir, path, startWorker, coordinate, work } = await cluster(db);
      const seen: number[] = [];
      const victim = startWorker({ HOLD_AT: '170' });
      const { done } = coordinate({ ...RUN, onProgress: ({ runRows }) => seen.push(runRows) });
      await until(() => expect(existsSync(path('held'))).toBe(true));
      const others = [work(), work()];
      victim.child.kill('SIGKILL');
      const report = await done;
      await Promise.all(others.map((other) => other.done));
      expect(report).toMatchObject({ rows: 2400, complete: true });
      expect(report.warnings.join()).toMatch(/visits\.minutes: \d\d values of test\.number broke/);
      expect(seen.at(-1)).toBe(2400);
      expect(others.flatMap(({ notices }) => notices)).toContain('visits: rows 101 to 200 written.');
      expect(await contents(db, ALL)).toEqual(await unsplit(engine, libraryDdl(engine), dir, ALL, RUN));
      await expectSequenceMovedOn(db, 600);
      await expect(countOf(db, 'seeder_queue')).rejects.toThrow('seeder_queue');
    }));

  test('a range lands once though its worker dies before acknowledging it, and a killed coordinator resumes', () =>
    withDatabase(engine, '', async (db) => {
      const { dir, path, write, start, flags, startWorker, coordinate, work } = await cluster(db);
      const tap = await redisTap();
      const coordinator = start(['fill', '--rows', '600', '--range-size', '100', ...flags()]);
      const victim = startWorker({ HOLD_AT: '50' }, tap.url);
      await until(() => expect(existsSync(path('held'))).toBe(true));
      coordinator.child.kill('SIGKILL');
      tap.muted = true;
      write('go', '');
      await until(() => expect(victim.output.stderr).toContain('visits: rows 1 to 100 written.'));
      victim.child.kill('SIGKILL');
      expect(await countOf(db, 'visits')).toBe(100);
      const heir = work();
      await until(() =>
        expect(heir.notices, heir.notices.join('\n')).toContain('visits: rows 1 to 100 had landed already.'),
      );
      const resumed = start(['fill', '--rows', '600', ...flags()]);
      await expect(coordinate({ rows: 700 }).done).rejects.toThrow('other tables or options');
      expect(await resumed.ended).toMatchObject({ status: 0, stderr: expect.stringContaining('Resuming') });
      expect(await heir.done).toEqual({ ranges: 5, rows: 500 });
      expect(await contents(db, ['visits'])).toEqual(await unsplit(engine, '', dir, ['visits'], { rows: 600 }));
    }));
});

describe.runIf(hasRedis)('fill --queue', () => {
  const [server] = engines;

  test("workers that share a Redis keep to their own database, and it hears no password and no database's name", () =>
    withDatabase(server, '', (ours) =>
      withDatabase(server, '', async (theirs) => {
        const { prefix, coordinate, work, keys } = await cluster(ours);
        const stranger = (await cluster(theirs, HOLDING, prefix)).work();
        const tap = await redisTap();
        // PostgreSQL with trust ignores a password; a server that wants one has it in its URL already.
        const url = URL.canParse(ours.url) ? new URL(ours.url) : undefined;
        if (url && server.name === 'postgres') url.password ||= 'swordfish';
        const { done } = coordinate({ rows: 300, db: url?.href ?? ours.url, queue: tap.url });
        await until(() => expect(tap.heard).toContain(`${prefix}:runs`));
        const worker = work();
        await done;
        expect(await worker.done).toEqual({ ranges: 3, rows: 300 });
        await stranger.stop();
        expect(stranger.notices).toEqual([expect.stringContaining('Waiting for runs')]);
        expect(tap.heard).toContain('range-0-2');
        expect(tap.heard).not.toMatch(/swordfish|seeder_test_|test\.db/);
        expect(await keys()).toEqual([]);
      }),
    ));

  test('an unfinished run refuses other plugins, versions and fills, and outlives the loss of its keys', () =>
    withDatabase(sqlite, '', async (db) => {
      const { dir, coordinate, work, keys, wipe } = await cluster(db);
      const { done } = coordinate({ rows: 300 });
      await expect(work(project({ 'seeder/plugins/walk.mjs': WALK_PLUGIN }).dir).done).rejects.toThrow('other plugins');
      const respell = (from: string, to: string) =>
        db.execute(`UPDATE seeder_queue SET body = replace(body, '${from}', '${to}')`);
      await respell('"version":"', '"version":"old-');
      await expect(work().done).rejects.toThrow('comes from seeder old-');
      await respell('"version":"old-', '"version":"');
      await expect(fill(await workspaceIn(dir), { db: db.url })).rejects.toThrow('in the middle of a fill --queue');
      expect(await countOf(db, 'visits')).toBe(0);
      expect(await keys()).not.toEqual([]);
      await wipe();
      const worker = work();
      expect((await done).rows).toBe(300);
      expect((await worker.done).rows).toBe(300);
    }));

  test('a refused range ends the run with the constraint, and the run resumes once that is mended', () => {
    const ddl = `CREATE TABLE tickets (id integer PRIMARY KEY); CREATE TRIGGER sold_out BEFORE INSERT ON tickets
      WHEN new.id = 250 AND (SELECT count(*) FROM closed) = 0 BEGIN SELECT RAISE(ABORT, 'sold out'); END;
      CREATE TABLE closed (id integer)`;
    return withDatabase(sqlite, ddl, async (db) => {
      const { coordinate, work } = await cluster(db, {});
      const run = async () => (await Promise.all([coordinate({ names: ['tickets'], rows: 300 }).done, work().done]))[0];
      const { complete, tables } = await run();
      expect([complete, tables[0].rows, await countOf(db, 'tickets')]).toEqual([false, 200, 200]);
      expect(tables[0].error).toMatchObject({ code: 'constraint', message: expect.stringContaining('sold out') });
      await db.execute('INSERT INTO closed VALUES (1)');
      expect([(await run()).complete, await countOf(db, 'tickets')]).toEqual([true, 300]);
    });
  });

  test('with Redis gone, running processes wait and can be stopped, and new ones say that it is gone', () =>
    withDatabase(sqlite, '', async (db) => {
      const { start, flags, startWorker, coordinate } = await cluster(db);
      const tap = await redisTap();
      const running = [
        start(['fill', '--rows', '1m', '--range-size', '100', ...flags(tap.url)]),
        startWorker({}, tap.url),
      ];
      await until(() => expect(running[1].output.stderr).toContain('written'));
      tap.close();
      for (const { child, output } of running) {
        await until(() => expect(output.stderr).toContain('Lost redis://'));
        child.kill('SIGINT');
      }
      for (const { ended } of running) expect(await ended).toMatchObject({ status: 130 });
      await expect(coordinate({ queue: tap.url }).done).rejects.toThrow('cannot be reached');
    }));

  test('what cannot be split, or is wrongly asked, is refused before anything is written', () =>
    withDatabase(sqlite, '', async (db) => {
      const files = { 'seeder/plugins/walk.mjs': WALK_PLUGIN, 'seeder/readings.format': 'level#integer#test.walk' };
      const { coordinate } = await cluster(db, files);
      await expect(coordinate({}).done).rejects.toThrow('--queue cannot split readings, as readings.level (test.walk)');
      await expect(coordinate({ clear: true }).done).rejects.toThrow('--clear needs the whole run in one process');
      await expect(coordinate({ queue: 'localhost' }).done).rejects.toThrow('--queue takes a redis://');
      expect(await countOf(db, 'sqlite_master')).toBe(0);
    }));
});
