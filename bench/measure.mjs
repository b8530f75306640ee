// Runs and times whole processes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { basename, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

export const BENCH = fileURLToPath(new URL('.', import.meta.url));

/** Gives the output and the time from start to exit. A process that fails is an error, never a figure. */
export async function timed(command, args, { cwd, env, input = '' } = {}) {
  const options = { cwd, env: { ...process.env, SEEDER_DB: '', ...env }, stdio: ['pipe', 'pipe', 'pipe', 'pipe'] };
  const started = performance.now();
  const child = spawn(command, args, options);
  // A process that ends before it has read its input says why by itself.
  child.stdin.on('error', () => {}).end(input);
  const [[status, signal], stdout, stderr, peakBytes] = await Promise.all([
    once(child, 'close'),
    ...child.stdio.slice(1).map((stream) => text(stream)),
  ]);
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${basename(command)} ended with ${status ?? signal}: ${stderr.trim()}`);
  return { seconds, stdout: stdout.trim(), peakBytes: Number(peakBytes) };
}

export const node = (args, options) => timed(process.execPath, args, options);

export async function nodeWithPeak(args, options) {
  const { seconds, peakBytes } = await node(['--require', join(BENCH, 'peak.cjs'), ...args], options);
  if (!(peakBytes > 0)) throw new Error('The process did not report its memory.');
  return { seconds, megabytes: peakBytes / 1e6 };
}

function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs the sides in turn, so that a drift in the machine's speed hits all alike. Gives each side's median time. */
export async function alternate(runs, ...sides) {
  const samples = sides.map(() => []);
  for (let round = 0; round < Math.max(...[runs].flat()); round++) {
    for (const [at, side] of sides.entries()) if (round < (runs[at] ?? runs)) samples[at].push(await side());
  }
  return samples.map((taken) => ({
    seconds: median(taken.map((sample) => sample.seconds)),
    megabytes: Math.max(...taken.map((sample) => sample.megabytes ?? 0)),
    times: taken.map((sample) => sample.seconds),
  }));
}

export function expectSame(what, actual, expected) {
  if (String(actual) !== String(expected)) throw new Error(`${what}: expected ${expected}, found ${actual}.`);
}
