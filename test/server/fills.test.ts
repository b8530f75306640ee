import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Fill, Schema } from '../../src/app/service/shapes.ts';
import { engines, type TestDatabase } from '../support/databases.ts';
import { eventually, type Served, serve } from './serving.ts';

const DDL = `
  CREATE TABLE owners (id integer PRIMARY KEY, email varchar(80) NOT NULL);
  CREATE TABLE pets (
    id integer PRIMARY KEY, owner_id integer NOT NULL, kind varchar(10), FOREIGN KEY (owner_id) REFERENCES owners (id)
  );`;

describe.each(engines)('$name', (engine) => {
  let db: TestDatabase;
  let server: Served;
  beforeAll(async () => {
    db = await engine.create(DDL);
    server = await serve(['--db', db.url]);
  });
  afterAll(async () => {
    await server.stop();
    await db.drop();
  });

  const owners = async () => (await db.query('SELECT count(*) AS n FROM owners'))[0].n;
  async function fillUntil(request: object, isThere = (fill: Fill) => fill.status !== 'running'): Promise<Fill> {
    const { status, headers } = await server.send('POST', '/api/fills', request);
    expect(status).toBe(202);
    return eventually(async () => {
      const fill = Fill.parse((await server.send('GET', String(headers.location))).body);
      return isThere(fill) ? fill : expect.fail(JSON.stringify(fill));
    });
  }

  test('a fill writes what its plan showed', async () => {
    const run = { rows: 20, rowsByTable: { pets: 90 }, formats: { pets: 'kind##~cat' }, all: true };
    const [, planned] = Schema.parse((await server.send('POST', '/api/schema', run)).body).tables;
    expect(planned).toMatchObject({ name: 'pets', storedRows: 0, plannedRows: 90, references: [{ parent: 'owners' }] });
    expect(planned.columns[2]).toMatchObject({ source: '~cat', samples: ['cat', 'cat', 'cat'] });
    expect(await owners()).toBe(0);

    expect(await fillUntil(run)).toMatchObject({ status: 'done', report: { rows: 110, complete: true } });
    expect(await db.query('SELECT kind, count(*) AS n FROM pets GROUP BY kind')).toEqual([{ kind: 'cat', n: 90 }]);
    const [, stored] = Schema.parse((await server.send('GET', '/api/schema')).body).tables;
    expect(stored).toMatchObject({ storedRows: 90, plannedRows: 0 });
    expect(stored.references[0].fanOut).toEqual(planned.references[0].fanOut);
    expect(stored.references[0].fanOut?.reduce((sum, { children, parents }) => sum + children * parents, 0)).toBe(90);
  });

  test('clearing waits for a yes, and cancelling puts the rows back', async () => {
    await db.execute("INSERT INTO owners VALUES (-1, 'mine')");
    const before = await owners();
    const run = { all: true, clear: true, rows: '5m' };
    const { error } = await fillUntil(run);
    expect(error).toMatchObject({ code: 'question', message: expect.stringContaining('Delete them?') });
    const { id } = await fillUntil({ ...run, yes: [error?.message] }, ({ progress }) => Number(progress?.rows) > 0);
    expect((await server.send('POST', '/api/fills', {})).status).toBe(409);
    expect((await server.send('DELETE', `/api/fills/${id}`)).body.status).toBe('cancelled');
    expect(await owners()).toBe(before);
  });
});
