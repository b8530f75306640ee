import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export const CLI = join(process.env.SEEDER_BUILD ?? 'dist', 'cli.js');

export interface Ended {
  status: number | null;
  signal: string | null;
  stdout: string;
  stderr: string;
}

/** An empty folder outside the checkout, in which to run the command. It is removed when the test ends. */
export function project(files: Record<string, string | Uint8Array> = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'seeder-test-'));
  const path = (name: string) => join(dir, name);
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  const running: (() => Promise<unknown>)[] = [];
  onTestFinished(async () => {
    await Promise.all(running.map((end) => end()));
    rmSync(dir, { recursive: true, force: true });
  });
  for (const [name, content] of Object.entries(files)) write(name, content);

  const start = (args: string[], env: Record<string, string> = {}) => {
    const child = spawn(process.execPath, [CLI, ...args], { cwd: dir, env: { ...process.env, SEEDER_DB: '', ...env } });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const) {
      child[name].setEncoding('utf8').on('data', (text) => {
        output[name] += text;
      });
    }
    const ended = new Promise<Ended>((resolve) =>
      child.on('close', (status, signal) => resolve({ status, signal, ...output })),
    );
    running.push(() => (child.kill('SIGKILL') ? ended : Promise.resolve()));
    return { child, output, ended };
  };
  const run = (...args: string[]) => start(args).ended;
  /** Runs a command that must succeed. */
  const ok = async (...args: string[]) => {
    const ended = await run(...args);
    if (ended.status !== 0) throw new Error(`seeder ${args.join(' ')} ended with ${ended.status}:\n${ended.stderr}`);
    return ended;
  };
  return { dir, path, write, read: (name: string) => readFileSync(path(name), 'utf8'), start, run, ok };
}
