import { spawnSync } from 'node:child_process';
import mysql from 'mysql2/promise';
import pg from 'pg';

/** For each server that was found, a URL whose user may create databases. */
export interface Servers {
  postgres?: string;
  mysql?: string;
}

/** Carries the run's servers from the global setup to the workers. */
export const SERVERS_VARIABLE = 'SEEDER_TEST_FOUND_SERVERS';

const KINDS = {
  postgres: {
    variable: 'SEEDER_TEST_POSTGRES',
    local: 'postgres://root@127.0.0.1:5432/postgres',
    async reach(url: string) {
      const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
      await client.connect();
      await client.end();
    },
    async start() {
      const { PostgreSqlContainer } = await import('@testcontainers/postgresql');
      const container = await new PostgreSqlContainer('postgres:15').start();
      return { url: container.getConnectionUri(), container };
    },
  },
  mysql: {
    variable: 'SEEDER_TEST_MYSQL',
    local: 'mysql://root@127.0.0.1:3306',
    async reach(url: string) {
      await (await mysql.createConnection({ uri: url, connectTimeout: 10_000 })).end();
    },
    async start() {
      const { MariaDbContainer } = await import('@testcontainers/mariadb');
      const container = await new MariaDbContainer('mariadb:10.11').start();
      return { url: container.getConnectionUri(true).replace(/^mariadb:/, 'mysql:'), container };
    },
  },
};

export function dockerAnswers(): boolean {
  return spawnSync('docker', ['info'], { stdio: 'ignore', timeout: 15_000 }).status === 0;
}

/** Looks in the environment, then on the default local ports, then starts containers. */
export async function findServers(): Promise<{ servers: Servers; stop(): Promise<void> }> {
  const servers: Servers = {};
  const containers: { stop(): Promise<unknown> }[] = [];
  const stop = async () => void (await Promise.all(containers.map((container) => container.stop())));
  const missing: string[] = [];
  for (const name of ['postgres', 'mysql'] as const) {
    const kind = KINDS[name];
    const given = process.env[kind.variable];
    try {
      await kind.reach(given || kind.local);
      servers[name] = given || kind.local;
    } catch (cause) {
      if (given) throw new Error(`The server that ${kind.variable} names does not answer`, { cause });
      if (dockerAnswers()) {
        const { url, container } = await kind.start();
        containers.push(container);
        servers[name] = url;
      } else {
        missing.push(`${name}: set ${kind.variable}, or run "docker compose up -d" to serve ${kind.local}`);
      }
    }
  }
  if (missing.length > 0) {
    const message = `TESTS LEFT OUT, because these servers were not found:\n  ${missing.join('\n  ')}`;
    if (process.env.CI === 'true') throw new Error(message);
    const warn = () => console.warn(`\n${'!'.repeat(100)}\n${message}\n${'!'.repeat(100)}\n`);
    warn();
    // Once more below the results, where it is seen.
    process.once('exit', warn);
  }
  return { servers, stop };
}
