import { randomBytes } from 'node:crypto';
import { inspect } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { connect } from '../../dialects/connect.ts';
import { redactUrl } from '../../dialects/redact.ts';
import { batches, withOpened } from '../support/connections.ts';
import { engines, type TestDatabase } from '../support/databases.ts';
import { startProxy } from '../support/proxy.ts';

const PASSWORD = 'sec@ret/wo:rd#1';

function withLogin(address: string, username: string, password = PASSWORD): string {
  return Object.assign(new URL(address), { username, password: encodeURIComponent(password) }).href;
}

/** Also makes sure that no part of the error, as `--debug` would print it, holds the password. */
async function failureOf(work: Promise<unknown>): Promise<any> {
  const error = await work.then(
    () => expect.unreachable('it should have failed'),
    (thrown) => thrown,
  );
  expect(inspect(error, { depth: 9 })).not.toMatch(/sec(@|%40)ret/);
  return error;
}

test('a password is hidden wherever a URL can hold one', async () => {
  expect(redactUrl('postgres://ann:sec@ret@db/app')).toBe('postgres://ann:***@db/app');
  expect(redactUrl('mysql://db/app?password=sec%40ret&ssl=true')).toBe('mysql://db/app?password=***&ssl=true');
  const named = "mysql://ann@[::1]:3306/app: Access denied for user 'ann'@'localhost'";
  expect(redactUrl(named)).toBe(named);
  for (const url of [
    'mysql://ann:sec@ret/1@127.0.0.1:99999/a',
    'mysql://ann:sec%40ret#@127.0.0.1/a',
    'oracle://a:sec@ret@b',
  ]) {
    expect(await failureOf(connect(url))).toMatchObject({ code: 'usage' });
  }
});

describe.each(engines.filter(({ name }) => name !== 'sqlite'))('$name', (engine) => {
  const isMysql = engine.name === 'mysql';
  const user = `seeder_${randomBytes(4).toString('hex')}`;
  const accounts = isMysql ? `${user}@'%', ${user}@localhost` : user;
  let db: TestDatabase;
  const ids = async () => (await db.query('SELECT id FROM t ORDER BY id')).map(({ id }) => id);

  beforeAll(async () => {
    const login = `IDENTIFIED BY '${PASSWORD}'`;
    db = await engine.create(`CREATE TABLE t (id INT PRIMARY KEY, note TEXT); INSERT INTO t VALUES (1, 'old');
      CREATE USER ${isMysql ? `${user}@'%' ${login}, ${user}@localhost ${login}` : `${user} PASSWORD '${PASSWORD}'`};
      GRANT SELECT ON t TO ${accounts}`);
  });

  afterAll(async () => {
    await db.execute(`ROLLBACK; ${isMysql ? 'UNLOCK TABLES' : `DROP OWNED BY ${user}`}; DROP USER ${accounts}`);
    await db.drop();
  });

  test('a server that is not there, and a database that is not', async () => {
    const proxy = await startProxy(db.url);
    await proxy.close();
    expect(await failureOf(connect(withLogin(proxy.url, user)))).toMatchObject({
      code: 'connection',
      message: expect.stringContaining(new URL(proxy.url).host),
      hint: expect.stringContaining('server is running'),
    });
    expect((await failureOf(connect(`${db.url}_absent`))).hint).toContain('Create the database');
  });

  test('a login that is refused', async () => {
    // A PostgreSQL server may trust every local password, but knows no such role.
    const error = await failureOf(connect(withLogin(db.url, isMysql ? user : `${user}_absent`, `${PASSWORD}?`)));
    expect(error).toMatchObject({ code: 'connection', hint: expect.stringContaining('user name') });
  });

  test('a missing privilege is a fault, not a refused row', () =>
    withOpened(withLogin(db.url, user), {}, async ({ connection, targets: { t } }) => {
      expect(connection.label).not.toContain('ret');
      const error = await failureOf(connection.write(t, batches([[2, 'new']])));
      expect(error).toMatchObject({
        message: expect.stringMatching(/^Cannot write to t .*denied/),
        hint: expect.stringContaining('grant'),
      });
      expect(connection.rejectionOf(error)).toBeUndefined();
    }));

  test('a session that the server keeps read-only', () => {
    const initSql = `SET SESSION ${isMysql ? '' : 'CHARACTERISTICS AS '}TRANSACTION READ ONLY`;
    return withOpened(db.url, { initSql }, async ({ connection, targets: { t } }) => {
      expect((await failureOf(connection.write(t, batches([[2, 'new']])))).hint).toContain('replica');
    });
  });

  test.each([100, 5000, 700_000])('a connection that is cut after %i bytes of a refill', async (bytes) => {
    const proxy = await startProxy(db.url);
    const batch = (at: number) => Array.from({ length: 300 }, (_, n) => [at * 300 + n, 'x'.repeat(1000)]);
    await withOpened(proxy.url, {}, async ({ connection, targets: { t } }) => {
      await connection.begin();
      await connection.clear([t.table]);
      proxy.cutAfter(bytes);
      const error = await failureOf(connection.write(t, batches(...[0, 1, 2, 3, 4].map(batch))));
      expect(error).toMatchObject({ code: 'connection', message: expect.stringContaining('was lost') });
      await expect(connection.commit()).rejects.toMatchObject({ code: 'connection' });
    }).finally(proxy.close);
    expect(await ids()).toEqual([1]);
  });

  test.each([
    ['a table', isMysql ? 'LOCK TABLES t READ' : 'BEGIN; LOCK TABLE t IN SHARE MODE', /lock on t, held by/],
    ['a row', "BEGIN; INSERT INTO t VALUES (2, 'theirs')", /lock on rows.*held by (process|connection) \d/],
  ])('%s that another client has locked is named, and the signal ends the wait', async (_, lock, wanted) => {
    const stop = new AbortController();
    const options = { signal: stop.signal, onNotice: (notice: string) => stop.abort(notice) };
    await withOpened(db.url, options, async ({ connection, targets: { t } }) => {
      await db.execute(lock);
      const error = await failureOf(connection.write(t, batches([[2, 'ours']])));
      expect(error).toMatchObject({ code: 'interrupted' });
    }).finally(() => db.execute(isMysql ? 'ROLLBACK; UNLOCK TABLES' : 'ROLLBACK'));
    expect(stop.signal.reason).toMatch(wanted);
    expect(await ids()).toEqual([1]);
  });
});
