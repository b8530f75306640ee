// Servers of a test's own, in a temporary folder and on a free loopback port, for faults that need other settings.
import { type ChildProcess, execFileSync, type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { networkInterfaces, tmpdir, userInfo } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { type Engine, engineAt } from './databases.ts';

export interface PrivateServer {
  engine: Engine;
  /** It holds the socket too. */
  folder: string;
  /** Self-signed, for the name localhost. */
  certificate: string;
  restart(...options: string[]): Promise<void>;
  stop(): Promise<void>;
}

const NOBODY = 65_534;
const DEBIAN_POSTGRES = '/usr/lib/postgresql';
/** In the 512-byte blocks of `ulimit -f`: 4 MB. */
const LARGEST_FILE = 8192;

export const hasIpv6 = Object.values(networkInterfaces()).some((all) => all?.some(({ address }) => address === '::1'));
const LOOPBACK = hasIpv6 ? '127.0.0.1,::1' : '127.0.0.1';

function programAt(name: string): string {
  const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES) : [];
  const folders = [...versions.map((version) => join(DEBIAN_POSTGRES, version, 'bin')), '/usr/sbin'];
  const all = [...folders, ...(process.env.PATH ?? '').split(delimiter)];
  return all.map((folder) => join(folder, name)).find(existsSync) ?? '';
}

/** Says loudly what is missing. */
export function canStart(name: 'postgres' | 'mysql'): boolean {
  const needed = ['openssl', ...(name === 'postgres' ? ['initdb'] : ['mariadbd', 'mariadb-install-db'])];
  const missing = needed.filter((program) => !programAt(program));
  if (missing.length > 0) console.warn(`TESTS LEFT OUT, because these programs were not found: ${missing}`);
  return missing.length === 0;
}

async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

function prepareFolder(owner: SpawnOptions) {
  const folder = mkdtempSync(join(tmpdir(), 'seeder-server-'));
  if (owner.uid) chownSync(folder, owner.uid, owner.uid);
  const run = (program: string, ...args: string[]) =>
    execFileSync(programAt(program), args, { ...owner, cwd: folder, stdio: 'pipe' });
  const [certificate, key] = [join(folder, 'server.crt'), join(folder, 'server.key')];
  const request = 'req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -subj /CN=localhost';
  run('openssl', ...request.split(' '), '-keyout', key, '-out', certificate);
  chmodSync(key, 0o600);
  return { folder, run, certificate, key };
}

/** `launch` starts the server, whose log says `ready` once it takes connections. */
async function supervise(
  folder: string,
  launch: (options: string[]) => ChildProcess,
  ready: RegExp,
  end: NodeJS.Signals,
) {
  let child: ChildProcess | undefined;
  const halt = async () => void (child?.kill(end) && (await once(child, 'close')));
  const restart = async (...options: string[]) => {
    await halt();
    const started = launch(options);
    child = started;
    let log = '';
    await new Promise((resolve, reject) => {
      started.stderr?.on('data', (text) => {
        log = (log + text).slice(-10_000);
        if (ready.test(log)) resolve(undefined);
      });
      started.once('close', () => reject(new Error(`The server ended:\n${log}`)));
    });
  };
  await restart();
  return { restart, stop: () => halt().finally(() => rmSync(folder, { recursive: true, force: true })) };
}

/** It has TLS, a far time zone and a disk that takes no file over 4 MB, and asks all but root for a password. */
export async function startPostgres(): Promise<PrivateServer> {
  // PostgreSQL refuses to run as root.
  const owner = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  const { folder, run, certificate, key } = prepareFolder(owner);
  const [data, port] = [join(folder, 'data'), await freePort()];
  run('initdb', '-D', data, '-U', 'root', '-E', 'UTF8', '--locale=C', '--no-sync', '--wal-segsize=1');
  const rules = ['host all root all trust', 'host all all all scram-sha-256', 'local all all scram-sha-256'];
  writeFileSync(join(data, 'pg_hba.conf'), rules.join('\n'));
  const settings = [
    `--listen_addresses=${LOOPBACK}`,
    `--ssl_cert_file=${certificate}`,
    `--ssl_key_file=${key}`,
    ...'--ssl=on --fsync=off --timezone=Pacific/Chatham --datestyle=SQL,DMY'.split(' '),
  ];
  const postgres = join(dirname(programAt('initdb')), 'postgres');
  const limited = ['-c', `ulimit -f ${LARGEST_FILE}; exec "$@"`, 'sh', postgres];
  const launch = (options: string[]) =>
    spawn('sh', [...limited, '-D', data, '-p', String(port), '-k', folder, ...settings, ...options], {
      ...owner,
      cwd: folder,
    });
  const control = await supervise(folder, launch, /ready to accept/, 'SIGINT');
  return {
    engine: engineAt('postgres', `postgres://root@127.0.0.1:${port}/postgres`),
    folder,
    certificate,
    ...control,
  };
}

/** It has TLS, a far time zone, latin1 by default, and 20 MB for all its tables. */
export async function startMariadb(): Promise<PrivateServer> {
  const { folder, run, certificate, key } = prepareFolder({});
  const port = await freePort();
  const common = [
    '--no-defaults',
    `--datadir=${join(folder, 'data')}`,
    `--user=${userInfo().username}`,
    '--innodb-data-file-path=ibdata1:12M:autoextend:max:20M',
    ...'--innodb-file-per-table=0 --innodb-log-file-size=16M --innodb-buffer-pool-size=32M'.split(' '),
    '--debug-no-sync',
  ];
  run('mariadb-install-db', ...common, '--auth-root-authentication-method=normal', '--skip-test-db');
  const settings = [
    `--bind-address=${LOOPBACK}`,
    `--port=${port}`,
    `--socket=${join(folder, 'mysql.sock')}`,
    `--ssl-cert=${certificate}`,
    `--ssl-key=${key}`,
    ...'--default-time-zone=+12:45 --character-set-server=latin1'.split(' '),
  ];
  const launch = (options: string[]) => spawn(programAt('mariadbd'), [...common, ...settings, ...options]);
  const control = await supervise(folder, launch, /ready for connections/, 'SIGKILL');
  return { engine: engineAt('mysql', `mysql://root@127.0.0.1:${port}`), folder, certificate, ...control };
}
