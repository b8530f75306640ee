import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type IncomingHttpHeaders, request } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { json, text } from 'node:stream/consumers';
import { expect, vi } from 'vitest';
import { CLI } from '../support/cli.ts';

export const TEST_DAYS = "name#varchar2(50)#person.name@birthday#date#person.birthday#'senior'";

export interface Reply {
  status?: number;
  headers: IncomingHttpHeaders;
  body: any;
}

export type Served = Awaited<ReturnType<typeof serve>>;

/** Waits for a state, however busy the machine is. */
export const eventually = <T>(check: () => T | Promise<T>) => vi.waitFor(check, { timeout: 40_000, interval: 50 });

/** `seeder serve` on a free loopback port, in a folder of its own. Several tests can share it. */
export async function serve(args: string[] = [], files: Record<string, string> = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'seeder-test-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), content);
  }
  const options = { cwd: dir, env: { ...process.env, SEEDER_DB: '', SEEDER_TOKEN: '' } };
  const child = spawn(process.execPath, [CLI, 'serve', '--port', '0', ...args], options);
  // The processes that work for the server share its stderr, so this also waits for them.
  const closed = once(child, 'close');
  let said = '';
  child.stderr.on('data', (chunk) => {
    said += chunk;
  });
  const url = await eventually(() => /Listening on (http:\S+:\d+)/.exec(said)?.[1] ?? expect.fail(said));

  /** Not fetch, which would tidy the path and keep us from setting Host. A string is sent as it is. */
  const send = (method: string, path: string, body?: unknown, headers: Record<string, string> = {}) =>
    new Promise<Reply>((resolve, reject) => {
      const all = { ...(body !== undefined && { 'content-type': 'application/json' }), ...headers };
      request(url, { method, path, headers: all, agent: false }, (response) => {
        const { statusCode: status, headers } = response;
        const isJson = headers['content-type']?.includes('json') && !headers['content-disposition'];
        (isJson ? json(response) : text(response)).then((body) => resolve({ status, headers, body }), reject);
      })
        .on('error', reject)
        .end(typeof body === 'string' ? body : JSON.stringify(body));
    });

  return {
    url,
    dir,
    send,
    said: () => said,
    /** What the command line prints, in the same folder. */
    cli: (...command: string[]) => text(spawn(process.execPath, [CLI, ...command], options).stdout),
    /** Gives the exit status. */
    async stop(): Promise<number | null> {
      child.kill('SIGTERM');
      await closed;
      rmSync(dir, { recursive: true, force: true });
      return child.exitCode;
    },
  };
}
