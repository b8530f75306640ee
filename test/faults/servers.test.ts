import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { project } from '../support/cli.ts';
import { contentsOf, countsOf, databaseOn } from '../support/contents.ts';
import { engines } from '../support/databases.ts';
import { canStart, hasIpv6, type PrivateServer, startMariadb, startPostgres } from '../support/private-servers.ts';
import { ENDLESS, scene } from './scene.ts';

const PASSWORD = 'hunter@2 /:#?%é';

const SERVERS = [
  {
    name: 'postgres',
    start: startPostgres,
    account: 'ann',
    create: `CREATE USER ann PASSWORD '${PASSWORD}'`,
    socket: (folder: string) => `host=${folder}`,
    tls: { prefer: 'sslmode=prefer', require: 'sslmode=require', verify: 'sslmode=verify-full', ca: 'sslrootcert' },
    /** Fails on a connection with no TLS. */
    provingTls: 'SELECT 1 / ssl::int FROM pg_stat_ssl WHERE pid = pg_backend_pid()',
    replica: ['--ssl=off'],
  },
  {
    name: 'mysql',
    start: startMariadb,
    account: 'ann@localhost',
    create: `CREATE USER ann@localhost IDENTIFIED BY '${PASSWORD}'`,
    socket: (folder: string) => `socket=${folder}/mysql.sock`,
    tls: {
      prefer: 'ssl-mode=PREFERRED',
      require: 'ssl-mode=REQUIRED',
      verify: 'ssl-mode=VERIFY_IDENTITY',
      ca: 'ssl-ca',
    },
    provingTls: `SET @one = (SELECT 1 UNION SELECT 2 FROM information_schema.session_status
      WHERE variable_name = 'Ssl_cipher' AND variable_value = '')`,
    replica: ['--read-only', '--skip-ssl'],
  },
] as const;

function asAnn({ url }: { url: string }, { query = '', password = PASSWORD, hostname = '127.0.0.1' } = {}): string {
  return Object.assign(new URL(url), {
    username: 'ann',
    password: encodeURIComponent(password),
    hostname,
    search: query,
  }).href;
}

describe.each(SERVERS.filter(({ name }) => canStart(name)))('a $name server of its own', (kind) => {
  const isMysql = kind.name === 'mysql';
  const grant = (rights: string) =>
    `GRANT ${rights} ON notes TO ${kind.account}; GRANT SELECT ON owners TO ${kind.account};`;
  let server: PrivateServer;

  beforeAll(async () => {
    server = await kind.start();
    const db = await server.engine.create(kind.create);
    await db.drop();
  });
  afterAll(() => server?.stop());

  test('a wrong password and a missing privilege are named, and no password shows', async () => {
    const { db, fill, expectFailure } = await scene(server.engine, grant('SELECT'));
    const wrong = fill(['--json', '--debug'], asAnn(db, { password: `${PASSWORD}!` })).ended;
    const denied = fill(['notes', '--json'], asAnn(db)).ended;
    expect(await wrong).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/ann@127\.0\.0\.1:\d+\/seeder_test_\w+: .*(denied|failed) for user.*the password/s),
    });
    await expectFailure(denied, /Cannot write to notes in .*denied.*grant this role/s);
    expect(JSON.stringify([await wrong, await denied])).not.toContain('hunter');
  });

  test('SELECT and INSERT are enough, over IPv6 and a socket, with an escaped password', async () => {
    const { db, expectSuccess } = await scene(server.engine, grant('SELECT, INSERT'));
    await expectSuccess(asAnn(db, { hostname: hasIpv6 ? '[::1]' : '127.0.0.1' }));
    const url = new URL(asAnn(db, { query: kind.socket(server.folder), hostname: 'localhost' }));
    // PostgreSQL names its socket by the port, and MariaDB must not need one.
    if (isMysql) url.port = '';
    await expectSuccess(url.href);
  });

  test('TLS is used when it is preferred or required, and verified when that is asked for', async () => {
    const { db, fill, expectFailure } = await scene(server.engine, grant('SELECT, INSERT'));
    const { prefer, require, verify, ca } = kind.tls;
    const over = (query: string, hostname = 'localhost') =>
      fill(['notes', '--quiet', '--init-sql', kind.provingTls], asAnn(db, { query, hostname })).ended;
    await expectFailure(over(''), /--init-sql/);
    await expectFailure(over(verify), /self.signed certificate.*ssl-?mode/s);
    if (!isMysql) await expectFailure(over(`${require}&uselibpqcompat=false`), /self.signed certificate/);
    for (const query of [prefer, require, `${verify}&${ca}=${server.certificate}`])
      expect(await over(query)).toMatchObject({ status: 0, stderr: '' });
  });

  test("the server's time zone and date style change no row", async () => {
    const { db, ok, write } = await scene(server.engine);
    const ddl = `CREATE TABLE times (id INT PRIMARY KEY, day DATE, seen ${isMysql ? 'TIMESTAMP NULL' : 'TIMESTAMPTZ'})`;
    await db.execute(`${isMysql ? '' : 'SET DateStyle = ISO;'} ${ddl}`);
    write('seeder/times.format', "day##~2020-03-04\nseen##~'2020-03-04 05:06:07'");
    await ok('fill', 'times', '--rows', '1', '--db', db.url);
    expect(await db.query('SELECT day, seen FROM times')).toEqual([
      { day: '2020-03-04', seen: expect.stringMatching(/^2020-03-04 05:06:07(\+00)?$/) },
    ]);
  });

  test.runIf(isMysql)('with local_infile off, or small packets, the rows are the same', async () => {
    const { db, fill, write } = await scene(server.engine);
    const refill = async (settings: string) => {
      await db.execute(`SET GLOBAL ${settings}`);
      expect(await fill(['notes', '--clear', '--rows', '3000']).ended).toMatchObject({ status: 0 });
      return contentsOf(db);
    };
    const loaded = await refill('max_allowed_packet = 16384, local_infile = ON');
    expect(loaded.notes).toHaveLength(3000);
    expect(await refill('local_infile = OFF')).toEqual(loaded);
    write('seeder/notes.format', `body##~${'x'.repeat(20_000)}`);
    expect(await fill(['notes', '--clear', '--rows', '2']).ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Raise max_allowed_packet'),
    });
    await db.execute('SET GLOBAL local_infile = ON, max_allowed_packet = DEFAULT');
    expect(await contentsOf(db)).toEqual(loaded);
  });

  test('a full disk', async () => {
    const { fill, expectFailure } = await scene(server.engine);
    await expectFailure(fill([...ENDLESS, '--clear']).ended, /notes.*(is full|could not extend).*(disk|space)/s);
  });

  test('a read-only replica with no TLS can be planned, but not filled', async () => {
    const { url } = await server.engine.create(
      `CREATE TABLE notes (id INT); CREATE TABLE owners (id INT); ${grant('ALL')}`,
    );
    if (!isMysql) writeFileSync(join(server.folder, 'data', 'standby.signal'), '');
    await server.restart(...kind.replica);
    const { run } = project();
    const address = (query: string) => asAnn({ url }, { query });
    expect(await run('plan', '--db', address(kind.tls.prefer))).toMatchObject({ status: 0 });
    expect(await run('fill', 'notes', '--db', address(''))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/(read-only|recovery).*This is a replica/s),
    });
    expect(await run('fill', '--db', address(kind.tls.require))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/does not support (SSL|secure).*ssl-?mode/s),
    });
  });
});

test.each(engines.filter(({ name }) => name === 'mysql'))('latin1 and utf8mb3 tables', async (engine) => {
  const table = (charset: string) =>
    `CREATE TABLE ${charset} (full_name VARCHAR(60) NOT NULL, city VARCHAR(60)) CHARSET ${charset};`;
  const db = await databaseOn(engine, table('latin1') + table('utf8mb3'));
  const { ok, run, write } = project();
  await ok('fill', '--db', db.url, '--locale', 'pl');
  expect(await db.query("SELECT * FROM latin1 WHERE concat(full_name, city) LIKE '%?%'")).toEqual([]);
  expect(JSON.stringify((await contentsOf(db)).utf8mb3)).toContain('ł');
  write('seeder/utf8mb3.format', 'city##~🙂');
  const { status, stderr } = await run('fill', 'utf8mb3', '--db', db.url);
  expect(status).not.toBe(0);
  expect(stderr).toMatch(/city.*🙂|🙂.*city/s);
  expect(await countsOf(db)).toEqual({ latin1: 100, utf8mb3: 100 });
});
