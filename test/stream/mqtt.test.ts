import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { connectAsync } from 'mqtt';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { type StreamOptions, stream } from '../../src/app/stream/stream.ts';
import { openWorkspace } from '../../src/app/workspace.ts';
import { project } from '../support/cli.ts';

const MOSQUITTO = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'mosquitto'))
  .find((file) => existsSync(file));
const PATIENT = { timeout: 20_000 };
const workspace = await openWorkspace({});

/** A broker of the test's own, which keeps its subscribers' messages over a restart. */
async function ownBroker() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  const { dir, path, write } = project();
  const settings = [`listener ${port} 127.0.0.1`, 'allow_anonymous true', `user ${userInfo().username}`];
  write(
    'broker.conf',
    [...settings, 'persistence true', `persistence_location ${dir}/`, 'max_queued_messages 0\n'].join('\n'),
  );
  let child: ChildProcess | undefined;
  const start = async () => {
    let log = '';
    child = spawn(MOSQUITTO as string, ['-c', path('broker.conf')]);
    child.stderr?.on('data', (text) => {
      log += text;
    });
    await vi.waitUntil(() => log.includes('running'), PATIENT);
  };
  const stop = async () => {
    if (child?.kill()) await once(child, 'exit');
  };
  onTestFinished(stop);
  await start();
  const url = `mqtt://127.0.0.1:${port}`;
  const client = await connectAsync(url, { clean: false, clientId: 'listener', reconnectPeriod: 100 });
  onTestFinished(() => client.endAsync(true));
  const heard: string[] = [];
  client.on('error', () => {}).on('message', (topic, message) => heard.push(`${topic} ${message}`));
  await client.subscribeAsync('#', { qos: 1 });
  return { url, heard, start, stop };
}

const send = (options: Partial<StreamOptions>) =>
  stream(workspace, 'ticks', { formats: { ticks: 'n#int#sequence' }, every: '5ms', write: async () => {}, ...options });

describe.skipIf(!MOSQUITTO)('a stream to MQTT', () => {
  test('sends a message for each row', async () => {
    const { url, heard } = await ownBroker();
    await project({ 'a.lp': 'cpu v=1\n' }).ok('stream', 'a.lp', '--to', `${url}/plant/hall`);
    await send({ broker: url, count: 2, as: 'influx' });
    await vi.waitUntil(() => heard.length === 3, PATIENT);
    expect(heard).toEqual(['plant/hall cpu v=1', 'ticks ticks n=1i', 'ticks ticks n=2i']);
  });

  test("loses no row over the broker's restart", async () => {
    const { url, heard, start, stop } = await ownBroker();
    const [notices, interruption] = [[] as string[], new AbortController()];
    const sending = send({ broker: url, signal: interruption.signal, onNotice: (notice) => notices.push(notice) });
    await vi.waitUntil(() => heard.length > 3, PATIENT);
    await stop();
    await vi.waitUntil(() => notices.length === 1, PATIENT);
    const before = heard.length;
    await start();
    await vi.waitUntil(() => notices.length === 2 && heard.length > before + 20, PATIENT);
    interruption.abort();
    const { rows } = await sending;
    await vi.waitUntil(() => new Set(heard).size >= rows, PATIENT);
    expect([...new Set(heard)]).toEqual(Array.from({ length: rows }, (_, at) => `ticks {"n":${at + 1}}`));
    expect(notices).toEqual([expect.stringContaining('has gone'), 'The broker is back.']);
  });

  test('stops on Ctrl-C while the broker is away, and does not start without one', async () => {
    const { url, heard, stop } = await ownBroker();
    const { start, run } = project();
    const { child, output, ended } = start(['stream', 'people', '--every', '5ms', '--to', url]);
    await vi.waitUntil(() => heard.length > 0, PATIENT);
    await stop();
    await vi.waitUntil(() => output.stderr.includes('has gone'), PATIENT);
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ status: 130, stderr: expect.stringContaining('Sent') });
    const { status, stderr } = await run('stream', 'people', '--to', url.replace('//', '//me:secret@'));
    expect([status, stderr.includes('cannot be used'), stderr.includes('secret')]).toEqual([1, true, false]);
    await expect(send({ broker: `${url}/a/#` })).rejects.toThrow(/has \+ or #/);
  });
});
