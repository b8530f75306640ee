import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

export interface Proxy {
  /** The database's URL, by way of the proxy. */
  url: string;
  /** Drops the open connections without a goodbye. New ones are still taken. */
  cut(): void;
  /** Cuts once, when the clients have sent this many more bytes. */
  cutAfter(bytes: number): void;
  /** Once the clients have sent this many more bytes, passes nothing on any more and closes nothing. */
  stallAfter(bytes: number): Promise<void>;
  close(): Promise<void>;
}

/** A TCP proxy on the loopback address, in front of a test database. */
export async function startProxy(databaseUrl: string): Promise<Proxy> {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: Number(url.port || (url.protocol.startsWith('postgres') ? 5432 : 3306)) };
  const sockets = new Set<Socket>();
  let allowance = Number.POSITIVE_INFINITY;
  let stalled = false;
  let whenSpent = () => {};
  const cut = () => {
    for (const socket of sockets) socket.destroy();
  };
  const forward = (from: Socket, to: Socket) => {
    sockets.add(from);
    from.setNoDelay();
    from.on('error', () => to.destroy());
    from.on('close', () => sockets.delete(from));
    if (!stalled) from.pipe(to);
  };
  const server = createServer((client) => {
    const upstream = connect(target);
    client.on('data', (chunk) => {
      allowance -= chunk.length;
      if (allowance > 0) return;
      allowance = Number.POSITIVE_INFINITY;
      whenSpent();
    });
    forward(client, upstream);
    forward(upstream, client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url: url.href,
    cut,
    cutAfter(bytes) {
      [allowance, whenSpent] = [bytes, cut];
    },
    async stallAfter(bytes) {
      await new Promise<void>((resolve) => {
        if (bytes === 0) resolve();
        else [allowance, whenSpent] = [bytes, resolve];
      });
      stalled = true;
      for (const socket of sockets) socket.unpipe().pause();
    },
    async close() {
      cut();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
