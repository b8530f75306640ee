// Twenty downloads at once, with previews meanwhile. By itself: node bench/server.mjs dist/cli.js [ROWS]
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const DOWNLOADS = 20;
const PAUSE_MS = 200;
export const TEST_DAYS = "name#varchar2(50)#person.name@birthday#date#person.birthday#'senior'";

function addressOf(server) {
  let said = '';
  return new Promise((found, failed) => {
    server.stderr.on('data', (chunk) => {
      said += chunk;
      const url = /Listening on (http:\S+:\d+)/.exec(said)?.[1];
      if (url) found(url);
    });
    server.on('close', () => failed(new Error(`The server did not start: ${said}`)));
  });
}

/** The resident memory of the server and of the processes that work for it. Pages that they share count each time. */
async function megabytesOf(pid) {
  const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=,rss=']);
  const processes = stdout.split('\n').map((line) => line.trim().split(/\s+/).map(Number));
  const own = processes.filter(([id, parent]) => id === pid || parent === pid);
  return own.reduce((sum, [, , kibibytes]) => sum + kibibytes * 1024, 0) / 1e6;
}

async function download(url, rows, seed) {
  const [response] = await once(get(`${url}/api/formats/people/rows?as=csv&rows=${rows}&seed=${seed}`), 'response');
  let lines = 0;
  for await (const chunk of response) for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  if (lines !== rows + 1) throw new Error(`A download ended with status ${response.statusCode} and ${lines} lines.`);
}

async function previewMs(url) {
  const started = performance.now();
  const response = await fetch(`${url}/api/preview`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ format: TEST_DAYS, rows: 10 }),
  });
  const answer = await response.json();
  if (answer.rows?.length !== 10) throw new Error(`A preview failed: ${JSON.stringify(answer)}`);
  return performance.now() - started;
}

export async function measureServer(cliPath, rows = 1_000_000) {
  const cwd = mkdtempSync(join(tmpdir(), 'seeder-bench-'));
  const env = { ...process.env, SEEDER_DB: '', SEEDER_TOKEN: '' };
  const server = spawn(process.execPath, [resolve(cliPath), 'serve', '--port', '0'], { cwd, env });
  const closed = once(server, 'close');
  let running = true;
  const highest = async (measure) => {
    let most = 0;
    do {
      most = Math.max(most, await measure());
      await sleep(PAUSE_MS);
    } while (running);
    return Math.round(most);
  };
  try {
    const url = await addressOf(server);
    const downloads = Promise.all(Array.from({ length: DOWNLOADS }, (_, seed) => download(url, rows, seed)));
    const [peakMegabytes, slowestPreviewMs] = await Promise.all([
      highest(() => megabytesOf(server.pid)),
      highest(() => previewMs(url)),
      downloads.then(() => {
        running = false;
      }),
    ]);
    return { peakMegabytes, slowestPreviewMs };
  } finally {
    running = false;
    server.kill();
    await closed;
    rmSync(cwd, { recursive: true, force: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [cliPath = 'dist/cli.js', rows] = process.argv.slice(2);
  console.log(await measureServer(cliPath, rows && Number(rows)));
}
