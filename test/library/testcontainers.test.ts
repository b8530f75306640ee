import knexFor, { type Knex } from 'knex';
import { describe, expect, it, onTestFinished } from 'vitest';
import { seedContainer } from '../../src/testcontainers.ts';
import { type Host, hosts } from './containers.ts';
import { shopDdl } from './support.ts';

/** A first run in Docker pulls the image. */
const PATIENCE = { timeout: 300_000 };

async function seeded(host: Host, statements: string[]) {
  const container = await host.start();
  let opened: Knex | undefined;
  const migrate = async (url: string) => {
    const knex = knexFor({
      client: host.engine === 'postgres' ? 'pg' : 'mysql2',
      connection: url,
      pool: { max: 1, min: 1 },
    });
    opened = knex;
    onTestFinished(() => knex.destroy());
    for (const sql of statements) await knex.raw(sql);
  };
  const result = await seedContainer(container, { migrate, rows: 30 });
  const knex = opened as Knex;
  const contents = async (...tables: string[]) => {
    const all: Record<string, unknown[]> = {};
    for (const table of tables) all[table] = await knex(table).orderBy('id');
    return all;
  };
  return { ...result, knex, contents };
}

const shopOf = (host: Host) => shopDdl(host.engine).split(';').slice(0, -1);

function afterInsert({ engine }: Host, table: string, body: string): string[] {
  const head = `CREATE TRIGGER on_${table} AFTER INSERT ON ${table} FOR EACH ROW`;
  if (engine === 'mysql') return [`${head} ${body}`];
  return [
    `CREATE FUNCTION on_${table}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${body}; RETURN NULL; END $$`,
    `${head} EXECUTE FUNCTION on_${table}()`,
  ];
}

describe.each(hosts)('seedContainer with $name', PATIENCE, (host) => {
  it('migrates, fills, and resets under an open connection', async () => {
    const { url, report, reset, knex, contents } = await seeded(host, shopOf(host));
    expect(url).toMatch(new RegExp(`^${host.engine}://`));
    expect(report.rows).toBe(60);
    const before = await contents('roles', 'users', 'orders');
    expect(Object.values(before).map((rows) => rows.length)).toEqual([2, 30, 30]);
    const changes = [
      () => knex('orders').delete(),
      () => knex('roles').where({ name: 'guest' }).update({ name: 'visitor' }),
      () => knex('users').insert({ role_id: 1, last_name: 'Ruiz', login: 'a new user' }),
    ];
    for (const change of [...changes, changes[2]]) {
      await change();
      expect(await contents('roles', 'users', 'orders')).not.toEqual(before);
      await reset();
      expect(await contents('roles', 'users', 'orders')).toEqual(before);
    }
  });

  it('resets cycles, trees, computed columns and values of many types', async () => {
    const [bytes, deferred] = host.engine === 'postgres' ? ['bytea', 'DEFERRABLE INITIALLY DEFERRED'] : ['blob', ''];
    const { reset, knex, contents } = await seeded(host, [
      'CREATE TABLE teams (id integer PRIMARY KEY, lead_id char(36), note text)',
      `CREATE TABLE staff (id char(36) PRIMARY KEY, team_id integer NOT NULL, manager_id char(36), pay decimal(30,8),
        ratio double precision, hired_at timestamp(6) NULL, doc json, photo ${bytes}, note text,
        next_team bigint GENERATED ALWAYS AS (team_id + 1) STORED,
        FOREIGN KEY (team_id) REFERENCES teams (id), FOREIGN KEY (manager_id) REFERENCES staff (id))`,
      'ALTER TABLE teams ADD FOREIGN KEY (lead_id) REFERENCES staff (id)',
      'CREATE TABLE hens (id integer PRIMARY KEY, egg_id integer NOT NULL, note text)',
      'CREATE TABLE eggs (id integer PRIMARY KEY, hen_id integer NOT NULL, FOREIGN KEY (hen_id) REFERENCES hens (id))',
      `ALTER TABLE hens ADD FOREIGN KEY (egg_id) REFERENCES eggs (id) ${deferred}`,
    ]);
    const before = await contents('teams', 'staff', 'hens', 'eggs');
    for (const table of ['staff', 'hens']) await knex(table).update({ note: 'changed' });
    await reset();
    expect(await contents('teams', 'staff', 'hens', 'eggs')).toEqual(before);
  });

  it('undoes what triggers do while the rows go back', async () => {
    const { reset, knex, contents } = await seeded(host, [
      ...shopOf(host),
      'ALTER TABLE roles ADD members integer NOT NULL DEFAULT 0',
      'CREATE TABLE audit (id integer NOT NULL)',
      ...afterInsert(host, 'users', 'UPDATE roles SET members = members + 1 WHERE id = NEW.role_id'),
      ...afterInsert(host, 'orders', 'INSERT INTO audit VALUES (NEW.id)'),
    ]);
    const before = await contents('roles', 'users', 'orders', 'audit');
    await knex('users').insert({ role_id: 1, last_name: 'Ruiz', login: 'a new user' });
    await reset();
    expect(await contents('roles', 'users', 'orders', 'audit')).toEqual(before);
  });

  it('changes nothing when a reset is refused', async () => {
    const { reset, knex, contents } = await seeded(host, shopOf(host));
    await knex('orders').update({ status: 'same' });
    await knex.raw("ALTER TABLE orders ADD CONSTRAINT all_same CHECK (status = 'same')");
    const before = await contents('orders');
    await expect(reset()).rejects.toMatchObject({ code: 'constraint', message: expect.stringContaining('all_same') });
    expect(await contents('orders')).toEqual(before);
  });
});

it('refuses a container that is not started, and wrong options, before it migrates', async () => {
  const migrate = () => expect.unreachable();
  await expect(seedContainer(Promise.resolve() as any, { migrate })).rejects.toThrow(
    /await its start\(\).*not a Promise/,
  );
  const container = { getConnectionUri: () => expect.unreachable() };
  await expect(seedContainer(container, { migrate, db: 'x' } as any)).rejects.toThrow('options.db is not an option');
});
