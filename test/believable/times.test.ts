import { describe, expect, it } from 'vitest';
import { share } from '../generators/harness.ts';
import { engines } from '../support/databases.ts';
import { count, filled, median, rowsOf } from './harness.ts';

describe.each(engines)('on $name', (engine) => {
  it("a row's times are in order, and a child follows its parent", async () => {
    const stamp = engine.name === 'mysql' ? 'datetime' : 'timestamp';
    const ddl = `create table projects (id integer primary key, deleted_at ${stamp}, updated_at ${stamp}, created_at ${stamp},
        end_date date, start_date date);
      create table tasks (id integer primary key, project_id integer not null, parent_id integer, created_at ${stamp},
        foreign key (project_id) references projects (id), foreign key (parent_id) references tasks (id))`;
    const check = async (db: Parameters<typeof count>[0]) => {
      const wrong = 'updated_at < created_at or deleted_at < updated_at or end_date < start_date';
      expect(await count(db, `projects where ${wrong} or updated_at > '2026-01-01 00:00:00'`)).toBe(0);
      expect(await count(db, 'projects where deleted_at > updated_at and end_date > start_date')).toBeGreaterThan(20);
      expect(await count(db, 'tasks t join projects p on p.id = project_id where t.created_at >= p.created_at')).toBe(
        500,
      );
      expect(await count(db, 'tasks t join tasks p on p.id = t.parent_id where t.created_at < p.created_at')).toBe(0);
    };
    await filled(ddl, { rows: 500 }, check, engine);
  });

  it('a decimal holds times since 1970, in order', async () => {
    const ddl = 'create table contests (start_time decimal(20,6) not null, end_time decimal(20,6) not null)';
    const inOrder = 'contests where start_time > 1600000000 and end_time >= start_time and end_time < 1800000000';
    expect(await filled(ddl, { rows: 200 }, (db) => count(db, inOrder), engine)).toBe(200);
  });
});

it('epoch integers keep the order too, whatever their unit', async () => {
  const rows = await rowsOf(
    `create table boards (id integer primary key, created_ts integer, updated_ts integer);
     create table cards (board_id integer not null references boards (id), created_at_ms bigint)`,
    'select * from cards join boards on id = board_id',
  );
  expect(
    rows.filter((row) => !(row.updated_ts >= row.created_ts && row.created_at_ms >= row.created_ts * 1000)),
  ).toEqual([]);
});

it('new rows follow parents that were there before', async () => {
  const rows = await rowsOf(
    `create table users (id integer primary key, created_at timestamp); insert into users values (1, '2025-12-20 10:00:00');
     create table logins (user_id integer not null references users (id), created_at timestamp)`,
    'select min(created_at) as first, max(created_at) as last from logins',
  );
  expect([rows[0].first.slice(0, 10), rows[0].last.slice(0, 10)]).toEqual(['2025-12-20', '2025-12-31']);
});

it('a date in a unique key still finds its values', async () => {
  const rows = await rowsOf(
    `create table sites (id integer primary key, created_at timestamp);
     create table visits (site_id integer not null references sites (id), date date not null, unique (site_id, date))`,
    'select * from visits',
    { rowsByTable: { sites: 10, visits: 2000 } },
  );
  expect(rows).toHaveLength(2000);
});

it('nobody is hired as a child', async () => {
  const rows = await rowsOf(
    'create table employees (hire_date date, birth_date date)',
    "select *, date(birth_date, '+18 years') as adult from employees",
  );
  expect(rows.filter(({ hire_date, adult }) => hire_date < adult || hire_date > '2026-01-01')).toEqual([]);
  expect(share(rows, ({ hire_date }) => hire_date < '2022')).toBeGreaterThan(0.2);
});

it.each([
  ['jobs', 'started_at', 'finished_at', 0.005, 0.1],
  ['orders', 'created_at', 'shipped_at', 1, 3],
  ['posts', 'created_at', 'updated_at', 15, 50],
  ['contracts', 'start_date', 'end_date', 80, 300],
])('in %s, from %s to %s takes %d to %d days', async (table, from, to, least, most) => {
  const rows = await rowsOf(
    `create table ${table} (${from} timestamp not null, ${to} timestamp not null)`,
    `select julianday(${to}) - julianday(${from}) as days from ${table}`,
  );
  expect(median(rows.map(({ days }) => days))).toSatisfy((days: number) => days > least && days < most);
});

it('the last login is recent, and an expiry is to come', async () => {
  const ddl = 'create table users (created_at timestamp, last_login_at timestamp, expires_at timestamp)';
  const rows = await rowsOf(ddl, 'select * from users');
  expect(rows.filter((row) => row.last_login_at < '2025-10' || row.last_login_at < row.created_at)).toEqual([]);
  expect(rows.filter((row) => row.expires_at < '2026')).toEqual([]);
});
