import { MariaDbContainer, StartedMariaDbContainer } from '@testcontainers/mariadb';
import { MySqlContainer, StartedMySqlContainer } from '@testcontainers/mysql';
import { PostgreSqlContainer, StartedPostgreSqlContainer } from '@testcontainers/postgresql';
import { onTestFinished } from 'vitest';
import { type Engine, engines } from '../support/databases.ts';
import { dockerAnswers } from '../support/servers.ts';

type Started = StartedPostgreSqlContainer | StartedMariaDbContainer | StartedMySqlContainer;

export interface Host {
  name: string;
  engine: 'postgres' | 'mysql';
  /** With an empty database. It goes when the test ends. */
  start(): Promise<Started>;
}

const KINDS = [
  { image: 'postgres:15', engine: 'postgres', Container: PostgreSqlContainer, Started: StartedPostgreSqlContainer },
  { image: 'mariadb:10.11', engine: 'mysql', Container: MariaDbContainer, Started: StartedMariaDbContainer },
  { image: 'mysql:8.4', engine: 'mysql', Container: MySqlContainer, Started: StartedMySqlContainer },
] as const;

type Kind = (typeof KINDS)[number];

function inDocker({ image, engine, Container }: Kind): Host {
  const start = async () => {
    const container = new Container(image);
    // With its binary log on, MySQL lets only root create triggers.
    if (container instanceof MySqlContainer) container.withCommand(['--log-bin-trust-function-creators=1']);
    const started = await container.start();
    onTestFinished(async () => void (await started.stop()));
    return started;
  };
  return { name: `${image} in Docker`, engine, start };
}

/** Testcontainers' own class for a started container, given the address of a real server that runs outside Docker. */
function onServer({ engine, Started }: Kind, server: Engine): Host {
  const start = async () => {
    const db = await server.create();
    onTestFinished(() => db.drop());
    const url = new URL(db.url);
    const port = Number(url.port || (engine === 'postgres' ? 5432 : 3306));
    const address: any = { getHost: () => url.hostname, getMappedPort: () => port };
    const [user, password] = [url.username, url.password].map(decodeURIComponent);
    return new Started(address, url.pathname.slice(1), user, password, password);
  };
  return { name: `${Started.name} on the test server`, engine, start };
}

export const hosts: Host[] = [
  ...KINDS.flatMap((kind) => engines.filter(({ name }) => name === kind.engine).map((each) => onServer(kind, each))),
  ...(dockerAnswers() ? KINDS.map(inDocker) : []),
];
