import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { Redis } from 'ioredis';
import { onTestFinished, vi } from 'vitest';

export const REDIS = process.env.SEEDER_TEST_REDIS || 'redis://127.0.0.1:6379';

async function reach(): Promise<Redis> {
  const redis = new Redis(REDIS, { lazyConnect: true, retryStrategy: () => null }).on('error', () => {});
  await redis.connect();
  return redis;
}

export const hasRedis = await reach().then(
  (redis) => redis.quit().then(() => true),
  (cause) => {
    const message = `QUEUE TESTS LEFT OUT, because no Redis answers at ${REDIS}. Set SEEDER_TEST_REDIS.`;
    if (process.env.CI === 'true' || process.env.SEEDER_TEST_REDIS) throw new Error(message, { cause });
    console.warn(message);
    return false;
  },
);

export const until = <T>(check: () => T | Promise<T>) => vi.waitFor(check, { timeout: 40_000, interval: 30 });

/** A key prefix of the test's own. Ask for it before starting processes, so that its keys are removed after they end. */
export async function ownPrefix() {
  const prefix = `seeder-test-${randomBytes(6).toString('hex')}`;
  const redis = await reach();
  const keys = () => redis.keys(`${prefix}:*`);
  const wipe = async () => {
    const found = await keys();
    if (found.length > 0) await redis.del(found);
  };
  onTestFinished(() => wipe().finally(() => redis.disconnect()));
  return { prefix, keys, wipe };
}

/** A proxy in front of Redis. It keeps what its clients send, and once `muted` passes none of it on. */
export async function redisTap() {
  const target = new URL(REDIS);
  const sockets: Socket[] = [];
  const close = () => {
    for (const socket of sockets) socket.destroy();
    server.close();
  };
  const tap = { url: '', heard: '', muted: false, close };
  const server = createServer((client) => {
    const upstream = connect(Number(target.port || 6379), target.hostname);
    sockets.push(client, upstream);
    client.on('data', (chunk) => {
      tap.heard += chunk.toString('latin1');
      if (!tap.muted) upstream.write(chunk);
    });
    upstream.pipe(client);
    client.on('error', () => {}).on('close', () => upstream.destroy());
    upstream.on('error', () => client.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(close);
  tap.url = Object.assign(new URL(REDIS), { host: `127.0.0.1:${(server.address() as AddressInfo).port}` }).href;
  return tap;
}
