import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { SERVICE_LIMITS } from '../../src/app/service/limits.ts';
import { project } from '../support/cli.ts';
import { eventually, type Served, serve, TEST_DAYS } from './serving.ts';

const PLUGIN = `
import { writeFileSync } from 'node:fs';
const generator = (name, draw) => ({ name, outputs: { n: 'integer' }, create: () => draw });
export default [
  generator('own.endless', () => { writeFileSync('started.txt', ''); for (;;); }),
  generator('own.fatal', () => process.exit(1)),
];`;

describe('by default', () => {
  let server: Served;
  beforeAll(async () => {
    server = await serve(['--db', 'app.db', '--time-limit', '3'], {
      'colours.csv': 'colour\nred\n',
      'outside.format': 'id#integer',
      'seeder/plugins/own.mjs': PLUGIN,
      'seeder/paints.format': "colour#text#from#param(file, 'colours.csv')",
      'seeder/vast.format': 'id#integer@rows(11m)',
    });
  });
  afterAll(() => server.stop());
  const preview = (format: string) => server.send('POST', '/api/preview', { format });

  test('it listens on loopback, and answers only to its own names and pages', async () => {
    const { host, hostname, port } = new URL(server.url);
    const statusWith = async (headers: Record<string, string>) =>
      (await server.send('GET', '/api/about', undefined, headers)).status;
    expect(hostname).toBe('127.0.0.1');
    expect(await statusWith({ host: `localhost:${port}`, origin: `http://localhost:${port}` })).toBe(200);
    for (const name of ['other.example', '127.0.0.1.other.example', `other.example@${host}`])
      expect(await statusWith({ host: name })).toBe(403);
    for (const origin of ['http://other.example', 'http://127.0.0.1:1', 'null'])
      expect(await statusWith({ origin })).toBe(403);
    expect(await statusWith({ 'sec-fetch-site': 'cross-site' })).toBe(403);
    expect((await server.send('POST', '/api/fills', '{}', { 'content-type': 'text/plain' })).status).toBe(415);
  });

  test.each([
    "colour#text#from#'colours.csv'",
    "a#int@colour#text#FROM('colours.csv')",
    "n#int#from#query => 'select 1'",
  ])('no request may hold %s', async (format) => {
    const replies = [
      await preview(format),
      await server.send('PUT', '/api/formats/taken', { format }),
      await server.send('POST', '/api/fills', { formats: { taken: format } }),
      await server.send('POST', '/api/schema', { formats: { taken: format } }),
    ];
    for (const reply of replies)
      expect(reply).toMatchObject({ status: 403, body: { error: { code: 'forbidden', position: { line: 1 } } } });
    expect(readdirSync(join(server.dir, 'seeder'))).not.toContain('taken.format');
  });

  test('a saved format reads its file, but no request chooses which', async () => {
    expect((await server.send('POST', '/api/preview', { name: 'paints', rows: 1 })).body.rows).toEqual([['red']]);
    const params = { file: 'outside.format' };
    expect((await server.send('POST', '/api/preview', { name: 'paints', params })).status).toBe(403);
    expect((await server.send('POST', '/api/fills', { names: ['paints'], params })).status).toBe(403);
    expect((await server.send('GET', '/api/formats/paints/rows?set=file=outside.format')).status).toBe(403);
  });

  test.each(['db', 'initSql', 'dir', 'plugins', 'out'])('no request may give %s', async (key) => {
    expect((await server.send('POST', '/api/preview', { format: TEST_DAYS, [key]: 'other' })).status).toBe(400);
    expect((await server.send('POST', '/api/fills', { [key]: 'other' })).status).toBe(400);
    expect((await server.send('GET', `/api/formats/people/rows?${key}=other`)).status).toBe(400);
  });

  test.each(['../outside', '..\\outside', 'plugins/own', '.hidden', 'a\r\nb', 'a\0'])('%j is no name', async (name) => {
    const path = `/api/formats/${encodeURIComponent(name)}`;
    expect((await server.send('PUT', path, { format: TEST_DAYS })).status).toBe(400);
    for (const [method, tail] of [
      ['GET', ''],
      ['GET', '/rows'],
      ['DELETE', ''],
    ])
      expect((await server.send(method, path + tail)).status).toBe(400);
  });

  test('what is past a limit is refused', async () => {
    const length = { 'content-length': String(SERVICE_LIMITS.bodyBytes + 1) };
    expect((await server.send('POST', '/api/preview', '{}', length)).status).toBe(413);
    expect((await server.send('POST', '/api/preview', { format: TEST_DAYS, rows: 1001 })).status).toBe(400);
    expect((await server.send('GET', '/api/formats/people/rows?rows=11m')).status).toBe(400);
    expect((await server.send('POST', '/api/fills', { rowsByTable: { people: '11m' } })).status).toBe(400);
    expect((await preview('id#integer@rows(11m)')).status).toBe(422);
    expect((await server.send('GET', '/api/formats/vast/rows')).status).toBe(422);
    const { id } = (await server.send('POST', '/api/fills', { names: ['vast'] })).body;
    await eventually(async () => expect((await server.send('GET', `/api/fills/${id}`)).body.error.code).toBe('limit'));
  });

  test('one download too many is told to wait, and gets its turn when the others leave', async () => {
    const start = () => fetch(`${server.url}/api/formats/paints/rows?rows=10m&as=xml`);
    const responses = await Promise.all(Array.from({ length: SERVICE_LIMITS.downloads + 1 }, start));
    await Promise.all(responses.map(({ body }) => body?.cancel()));
    expect(responses.map(({ status }) => status).filter((status) => status !== 200)).toEqual([429]);
    await eventually(async () => expect((await server.send('GET', '/api/formats/paints/rows')).status).toBe(200));
  });

  test('formats that never end are stopped, while the server answers and bounds its queue', async () => {
    const endless = Array.from({ length: SERVICE_LIMITS.working }, () => preview('n#int#own.endless'));
    await eventually(() => expect(readdirSync(server.dir)).toContain('started.txt'));
    expect((await server.send('GET', '/')).status).toBe(200);
    const others = await Promise.all(Array.from({ length: SERVICE_LIMITS.waiting + 1 }, () => preview('n#int')));
    expect(others.map(({ status }) => status).filter((status) => status !== 200)).toEqual([429]);
    for (const reply of await Promise.all(endless))
      expect(reply).toMatchObject({ status: 422, body: { error: { message: expect.stringContaining('than 3 s') } } });
  });

  test('a format that ends its process does not end the server', async () => {
    expect((await preview('n#int#own.fatal')).status).toBe(422);
    expect((await preview(TEST_DAYS)).status).toBe(200);
  });

  test('a port that is taken is named', async () => {
    const { port } = new URL(server.url);
    expect(await project().run('serve', '--port', port)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`Port ${port} is in use`),
    });
  });
});

test('another address needs a token', async () => {
  expect(await project().run('serve', '--host', '0.0.0.0')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs a token'),
  });
});

test('a token is asked of every request, and a browser trades it for a cookie', async () => {
  const server = await serve(['--token', 'open sesame', '--allow-host', 'seeder.test']);
  onTestFinished(async () => void (await server.stop()));
  const statusOf = async (path: string, headers = {}) => (await server.send('GET', path, undefined, headers)).status;
  for (const path of ['/', '/?token=wrong', '/api/about', '/api/about?token=open%20sesame'])
    expect(await statusOf(path)).toBe(401);
  expect(await statusOf('/api/about', { authorization: 'Bearer wrong' })).toBe(401);
  expect(await statusOf('/api/about', { cookie: 'seeder_token=wrong' })).toBe(401);
  expect(await statusOf('/api/about', { authorization: 'Bearer open sesame', host: 'seeder.test' })).toBe(200);
  expect(await statusOf('/api/about', { authorization: 'Bearer open sesame', host: 'other.test' })).toBe(403);
  const { headers } = await server.send('GET', '/?token=open%20sesame');
  expect(headers.location).toBe('/');
  expect(await statusOf('/api/about', { cookie: headers['set-cookie']?.[0].split(';')[0] })).toBe(200);
});
