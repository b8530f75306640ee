import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { About, ListedFormat, Plugin, Previewed } from '../../src/app/service/shapes.ts';
import { eventually, type Served, serve, TEST_DAYS } from './serving.ts';

const PLUGIN = `
import { writeFileSync } from 'node:fs';
let made = 0;
export default {
  name: 'own.counted',
  description: 'Notes how many values it made',
  outputs: { text: 'string' },
  create: () => () => String(made++).padStart(100, '0'),
  dispose: () => writeFileSync('made.txt', String(made)),
};`;

let server: Served;
beforeAll(async () => {
  server = await serve([], {
    'seeder/plugins/own.mjs': PLUGIN,
    'seeder/days.format': TEST_DAYS,
    'seeder/counted.format': 'text#text#own.counted',
    'seeder/città.format': 'id#integer',
    'seeder/late.format': 'n#integer#=1 / (row_number() - 2000)',
  });
});
afterAll(async () => expect(await server.stop()).toBe(0));

test('no route is ever removed', async () => {
  const { paths } = (await server.send('GET', '/api/openapi.json')).body;
  const routes = Object.entries<object>(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
  );
  expect(routes.sort()).toEqual([
    'DELETE /api/fills/{id}',
    'DELETE /api/formats/{name}',
    'GET /api/about',
    'GET /api/fills/{id}',
    'GET /api/formats',
    'GET /api/formats/{name}',
    'GET /api/formats/{name}/rows',
    'GET /api/generators',
    'GET /api/openapi.json',
    'GET /api/schema',
    'POST /api/fills',
    'POST /api/preview',
    'POST /api/schema',
    'PUT /api/formats/{name}',
  ]);
  const { schema } = paths['/api/preview'].post.requestBody.content['application/json'];
  expect(Object.keys(schema.properties)).toEqual(expect.arrayContaining(['format', 'rows', 'seed']));
  expect((await server.send('GET', '/')).headers['content-type']).toBe('text/html; charset=utf-8');
});

test('the lists are as the description says', async () => {
  const get = async (path: string) => (await server.send('GET', `/api/${path}`)).body;
  expect(About.parse(await get('about')).exporters.map(({ name }) => name)).toContain('parquet');
  expect(Plugin.array().parse(await get('generators')).length).toBeGreaterThan(100);
  expect(await get('generators?search=own.counted')).toMatchObject([{ name: 'own.counted' }]);
  expect(ListedFormat.array().parse(await get('formats'))).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ name: 'days', origin: 'saved', columns: ['name', 'birthday'] }),
      expect.objectContaining({ name: 'people', origin: 'shipped' }),
    ]),
  );
});

test('a preview has the rows that export writes, and the DDL', async () => {
  const request = { name: 'days', format: TEST_DAYS, rows: 3, seed: 7, dialect: 'oracle' };
  const { columns, rows, ddl, ddlByDialect } = Previewed.parse(
    (await server.send('POST', '/api/preview', request)).body,
  );
  expect(columns.map(({ name }) => name)).toEqual(['name', 'birthday']);
  const exported = JSON.parse(await server.cli('export', 'days', '--rows', '3', '--seed', '7', '--as', 'json'));
  expect(rows).toEqual(exported.map(Object.values));
  expect(ddl).toContain('VARCHAR2(50');
  expect(Object.keys(ddlByDialect)).toEqual(['postgres', 'mysql', 'sqlite', 'oracle', 'mssql']);
});

test('a format error has its position', async () => {
  expect(await server.send('POST', '/api/preview', { format: 'a#int\nb#text#persn.name' })).toMatchObject({
    status: 400,
    body: { error: { code: 'format', hint: 'Did you mean person.name?', position: { line: 2, column: 8 } } },
  });
});

test('formats are saved, replaced, read and dropped', async () => {
  const [path, file] = ['/api/formats/pets', join(server.dir, 'seeder/pets.format')];
  for (const format of ['id#integer', '-- Pets\nname#text']) {
    expect((await server.send('PUT', path, { format })).status).toBe(200);
    expect(readFileSync(file, 'utf8')).toBe(`${format}\n`);
  }
  expect((await server.send('PUT', path, { format: 'name#text#nothing' })).status).toBe(400);
  expect((await server.send('GET', path)).body).toEqual({ name: 'pets', format: '-- Pets\nname#text\n' });
  expect((await server.send('DELETE', path)).status).toBe(204);
  expect(existsSync(file)).toBe(false);
  expect(await server.send('GET', path)).toMatchObject({ status: 404, body: { error: { code: 'not_found' } } });
});

test.each([
  ['days', 'rows=1200&as=csv&seed=3&delimiter=;', '--rows 1200 --as csv --seed 3 --delimiter ;'],
  ['shop', 'rows=600&dialect=mysql', '--rows 600 --dialect mysql'],
  ['people', 'as=json&set=ages=child&locale=de', '--as json --set ages=child --locale de'],
])('the download of %s?%s is what export writes', async (name, query, flags) => {
  const [reply, written] = await Promise.all([
    server.send('GET', `/api/formats/${name}/rows?${query}`),
    server.cli('export', name, ...flags.split(' ')),
  ]);
  expect(reply.status).toBe(200);
  expect(reply.body).toBe(written);
});

test('a compressed download keeps its bytes, and its name is encoded', async () => {
  const response = await fetch(`${server.url}/api/formats/città/rows?rows=2&as=csv&gzip=true`);
  expect(response.headers.get('content-disposition')).toBe(
    `attachment; filename="citt_.csv.gz"; filename*=UTF-8''citt%C3%A0.csv.gz`,
  );
  expect(gunzipSync(await response.arrayBuffer()).toString()).toMatch(/^id\s+\d+\s+\d+\s+$/);
});

test('a download waits for its reader, holds up no preview, and stops when the reader leaves', async () => {
  const response = await fetch(`${server.url}/api/formats/counted/rows?rows=10m&as=csv`);
  expect((await server.send('POST', '/api/preview', { format: TEST_DAYS })).status).toBe(200);
  await response.body?.cancel();
  // No more than the sockets' buffers hold.
  const made = await eventually(
    () => readFileSync(join(server.dir, 'made.txt'), 'utf8').match(/\d+/)?.[0] ?? expect.fail(),
  );
  expect(Number(made)).toBeLessThan(500_000);
});

test('a download that fails midway is cut off, so that it cannot pass for whole', async () => {
  await expect(server.send('GET', '/api/formats/late/rows?rows=3000&as=csv')).rejects.toThrow('aborted');
  await eventually(() => expect(server.said()).toMatch(/The download of late was cut off.*zero/));
  expect((await server.send('GET', '/api/formats/late/rows?rows=1000&as=csv')).status).toBe(200);
});

test.each([
  ['GET', '/api/formats/days/rows?as=cvs', undefined, 400, 'usage'],
  ['GET', '/api/formats/days/rows?as=csv&colour=red', undefined, 400, 'usage'],
  ['GET', '/api/formats/days/rows?rows=-1', undefined, 400, 'usage'],
  ['GET', '/api/formats/nothing/rows', undefined, 404, 'not_found'],
  ['GET', '/api/formats/%zz', undefined, 400, 'usage'],
  ['GET', '/api/nothing', undefined, 404, 'not_found'],
  ['GET', '/api/fills/nothing', undefined, 404, 'not_found'],
  ['GET', '/api/schema', undefined, 409, 'no_database'],
  ['POST', '/api/fills', {}, 409, 'no_database'],
  ['POST', '/api/preview', {}, 400, 'usage'],
  ['POST', '/api/preview', '{"format":', 400, 'usage'],
  ['POST', '/api/preview', { format: 7 }, 400, 'usage'],
  ['DELETE', '/api/formats/people', undefined, 400, 'usage'],
])('%s %s %j is a clear error', async (method, path, body, status, code) => {
  expect(await server.send(method, path, body)).toMatchObject({
    status,
    body: { error: { code, message: expect.any(String) } },
  });
});
