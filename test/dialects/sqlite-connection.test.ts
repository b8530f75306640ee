import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { afterAll, describe, expect, test } from 'vitest';
import { open } from '../../dialects/sqlite/connection.ts';

const folder = mkdtempSync(join(tmpdir(), 'seeder-sqlite-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function* batches(...list: any[][]) {
  yield* list;
}

async function setUp(ddl: string, db = new Sqlite(':memory:'), source: string | object = db) {
  db.exec(ddl);
  const connection = await open(source);
  const tables = await connection.introspect();
  const targets = Object.fromEntries(tables.map((table) => [table.id, { table, columns: table.columns }]));
  const all = (sql: string) => db.prepare(sql).raw().all();
  const rejection = (work: () => Promise<void>) =>
    connection.savepoint(work).then(
      () => undefined,
      (error) => connection.rejectionOf(error) ?? Promise.reject(error),
    );
  await connection.begin();
  return { db, connection, targets, all, rejection };
}

describe('rows', () => {
  test('are stored in the right storage class', async () => {
    const { connection, targets, all } = await setUp('CREATE TABLE t (a DEFAULT 0, b TEXT, c BIGINT, d BOOL, e BLOB)');
    const rows = [
      [5, 7, '9223372036854775807', true, '00ff'],
      ['-9007199254740993', 'x', 2 ** 53 - 1, false, ''],
    ];
    await connection.write(targets.t, batches(rows));
    expect(all('SELECT quote(a), quote(b), quote(c), quote(d), quote(e) FROM t')).toEqual([
      ['5', "'7'", '9223372036854775807', '1', "X'00FF'"],
      ['-9007199254740993', "'x'", '9007199254740991', '0', "X''"],
    ]);
  });

  test('fit the variable limit in a wide table, in batches of any size', async () => {
    const names = Array.from({ length: 700 }, (_, at) => `c${at} INT`);
    const { connection, targets, all } = await setUp(`CREATE TABLE wide (${names}); CREATE TABLE slim (n INT)`);
    await connection.write(targets.wide, batches(Array(60).fill(Array(700).fill(1))));
    const numbers = Array.from({ length: 40_003 }, (_, at) => [at]);
    await connection.write(targets.slim, batches(numbers.slice(0, 7), [], numbers.slice(7)));
    expect(all('SELECT sum(c699) FROM wide')).toEqual([[60]]);
    expect(all('SELECT n FROM slim')).toEqual(numbers);
  });

  test.each(['IGNORE', 'REPLACE', 'ROLLBACK'])('are refused in spite of ON CONFLICT %s', async (policy) => {
    const { connection, targets, all, rejection } = await setUp(`
      CREATE TABLE a (n INT, note TEXT, CONSTRAINT once UNIQUE (n) ON CONFLICT ${policy});
      CREATE TABLE b (n INT, note TEXT, CONSTRAINT once UNIQUE (n) ON CONFLICT ${policy});
      CREATE TRIGGER idle AFTER INSERT ON b BEGIN SELECT 1; END`);
    for (const name of ['a', 'b']) {
      await connection.insert(targets[name], [[1, 'old']]);
      const refused = await rejection(() => connection.write(targets[name], batches([[2, 'new']], [[1, 'new']])));
      expect(refused).toMatchObject({ kind: 'unique', constraint: 'once' });
      expect(all(`SELECT * FROM ${name}`)).toEqual([[1, 'old']]);
    }
  });

  test("leave a trigger's own OR IGNORE working, and are never lost to RAISE", async () => {
    const { connection, targets, all, rejection } = await setUp(`
      CREATE TABLE t (n INT); CREATE TABLE seen (n INT UNIQUE);
      CREATE TRIGGER note BEFORE INSERT ON t BEGIN
        INSERT OR IGNORE INTO seen VALUES (new.n);
        SELECT RAISE(IGNORE) WHERE new.n = 2;
        SELECT RAISE(ROLLBACK, 'no threes') WHERE new.n = 3;
      END`);
    await connection.insert(targets.t, [[1], [1]]);
    expect(await rejection(() => connection.insert(targets.t, [[2]]))).toMatchObject({ kind: 'trigger' });
    await expect(rejection(() => connection.insert(targets.t, [[3]]))).rejects.toThrow(/whole transaction.*no threes/);
    await expect(connection.insert(targets.t, [[4]])).rejects.toThrow(/whole transaction/);
    expect(all('SELECT * FROM t')).toEqual([]);
  });

  test("are rejected where the schema calls the application's own function", async () => {
    const path = join(folder, 'functions.db');
    const db = new Sqlite(path).function('mine', { deterministic: true }, (x) => x);
    const ddl = `CREATE TABLE a (n INT); CREATE TRIGGER x AFTER INSERT ON a BEGIN SELECT mine(1); END;
      CREATE TABLE b (n INT); CREATE INDEX i ON b (mine(n))`;
    const { connection, targets, rejection } = await setUp(ddl, db, path);
    for (const target of [targets.a, targets.b]) {
      const refused = await rejection(() => connection.write(target, batches([[1]])));
      expect(refused).toMatchObject({ kind: 'trigger', message: expect.stringContaining('mine') });
    }
    await connection.close();
  });

  test('let the event loop turn, so that a signal ends the load', async () => {
    const stop = new AbortController();
    const db = new Sqlite(':memory:').exec('CREATE TABLE t (n INT)');
    const connection = await open(db, { signal: stop.signal });
    const [table] = await connection.introspect();
    async function* endless() {
      for (;;) yield [[1]];
    }
    setTimeout(() => stop.abort(), 5);
    await expect(connection.write({ table, columns: table.columns }, endless())).rejects.toMatchObject({
      code: 'interrupted',
    });
    expect(db.prepare('SELECT count(*) FROM t').pluck().get()).toBe(0);
  });
});

describe('foreign keys', () => {
  test('a deferred one is checked on demand, without blame for older orphans', async () => {
    const { connection, targets, rejection } = await setUp(`PRAGMA foreign_keys = OFF;
      CREATE TABLE p (id INTEGER PRIMARY KEY);
      CREATE TABLE c (p INT REFERENCES p DEFERRABLE INITIALLY DEFERRED); INSERT INTO c VALUES (404)`);
    await connection.insert(targets.c, [[1]]);
    expect(await rejection(() => connection.checkDeferred())).toMatchObject({ kind: 'foreign key', column: 'p' });
    await connection.insert(targets.p, [[1]]);
    await connection.checkDeferred();
    await connection.commit();
  });

  test('a cycle goes in whole or not at all, and is cleared', async () => {
    const { connection, targets, all, rejection } = await setUp(`
      CREATE TABLE a (id INTEGER PRIMARY KEY, b INT NOT NULL REFERENCES b ON DELETE RESTRICT);
      CREATE TABLE b (id INTEGER PRIMARY KEY, a INT NOT NULL REFERENCES a); CREATE TABLE fan (a REFERENCES a)`);
    const pair = (a: number[], b: number[]) =>
      connection.insertTogether([
        { ...targets.a, rows: [a] },
        { ...targets.b, rows: [b] },
      ]);
    await pair([1, 2], [2, 1]);
    expect(await rejection(() => pair([3, 9], [4, 3]))).toMatchObject({ kind: 'foreign key' });
    expect(await rejection(() => connection.insert(targets.a, [[5, 9]]))).toMatchObject({ kind: 'foreign key' });
    await connection.insert(targets.fan, [[1]]);
    const cycle = [targets.a.table, targets.b.table];
    expect(await rejection(() => connection.clear(cycle))).toMatchObject({ kind: 'foreign key' });
    await connection.clear([targets.fan.table, ...cycle]);
    await connection.commit();
    expect(
      all("SELECT id FROM a UNION SELECT id FROM b UNION SELECT name FROM sqlite_master WHERE type = 'index'"),
    ).toEqual([]);
  });

  test.each(['', 'BEGIN'])('hold on a handle that has them off, which stays so (%s)', async (start) => {
    const { db, connection, targets } = await setUp(
      `PRAGMA foreign_keys = OFF; CREATE TABLE p (id INTEGER PRIMARY KEY); CREATE TABLE c (p REFERENCES p); ${start}`,
    );
    await expect(connection.insert(targets.c, [[1]]).then(() => connection.commit())).rejects.toThrow(/FOREIGN KEY/);
    await connection.close();
    const settings = ['foreign_keys', 'busy_timeout'].map((name) => db.pragma(name, { simple: true }));
    expect([...settings, db.inTransaction]).toEqual([0, 5000, start !== '']);
  });
});

describe('the file', () => {
  test('is left behind only if something was committed', async () => {
    const path = join(folder, 'new one.db');
    const reader = await open(path, { readOnly: true });
    expect(await reader.introspect()).toEqual([]);
    await reader.close();
    expect(existsSync(path)).toBe(false);
    for (const ending of ['rollback', 'commit'] as const) {
      const connection = await open(`sqlite://${encodeURI(path)}`);
      await connection.lock();
      await connection.begin();
      await connection.execute('CREATE TABLE t (n INT)');
      await connection[ending]();
      await connection.close();
      expect(existsSync(path)).toBe(ending === 'commit');
    }
  });

  test('is named with its fault', async () => {
    const path = join(folder, 'notes.txt');
    writeFileSync(path, 'Not a database, though long enough to be taken for the header of one.');
    await expect(open(path)).rejects.toThrow(/notes.txt is not an SQLite database/);
    await expect(open(join(folder, 'no', 'such.db'))).rejects.toMatchObject({ code: 'connection' });
    new Sqlite(join(folder, 'fixed.db')).exec('CREATE TABLE t (n INT)').close();
    const fixed = await open(new Sqlite(join(folder, 'fixed.db'), { readonly: true }));
    await expect(fixed.execute('INSERT INTO t VALUES (1)')).rejects.toThrow(/fixed.db is read-only/);
    const { connection, targets } = await setUp('CREATE TABLE t (a TEXT); PRAGMA max_page_count = 4');
    await expect(connection.insert(targets.t, [['x'.repeat(99_000)]])).rejects.toThrow(/disk is full/);
  });

  test('is waited for while it is locked, but not for ever', async () => {
    const path = join(folder, 'locked.db');
    const other = new Sqlite(path).exec('CREATE TABLE t (n INT); BEGIN IMMEDIATE');
    const hasty = await open(`sqlite:${path}?timeout=50`);
    await expect(hasty.lock()).rejects.toThrow(/locked by another connection/);
    await hasty.close();
    const notices: string[] = [];
    const patient = await open(path, { onNotice: (notice) => notices.push(notice) && other.exec('COMMIT') });
    await patient.lock();
    await patient.close();
    expect(notices).toEqual([expect.stringContaining('locked.db')]);
  });
});
