import { type MockInstance, vi } from 'vitest';
import { run } from '../../src/cli/run.ts';
import { project } from '../support/cli.ts';
import { databaseOn } from '../support/contents.ts';
import type { Engine } from '../support/databases.ts';

/** Runs a command line in this process, which is much quicker than starting one. */
export async function seeder(dir: string, args: string[]) {
  const output = { stdout: '', stderr: '' };
  const spies: MockInstance[] = (['stdout', 'stderr'] as const).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => {
      output[name] += text;
      return true;
    }),
  );
  // A command's listeners are meant to last as long as its process.
  spies.push(...[process.stdout, process.stderr].map((stream) => vi.spyOn(stream, 'on').mockReturnThis()));
  const home = process.cwd();
  process.chdir(dir);
  try {
    return { status: await run(args), ...output };
  } finally {
    process.chdir(home);
    for (const spy of spies) spy.mockRestore();
  }
}

/** A database and a folder. `fill` takes its arguments as one text, and checks the exit status. */
export async function setUp(engine: Engine, ddl?: string, files?: Record<string, string>) {
  const db = await databaseOn(engine, ddl);
  const folder = project(files);
  const command = async (line: string, status = 0) => {
    const ended = await seeder(folder.dir, [...line.split(' ').filter(Boolean), '--db', db.url]);
    if (ended.status !== status) throw new Error(`seeder ${line} ended with ${ended.status}:\n${ended.stderr}`);
    return ended;
  };
  return { ...folder, db, command, fill: (line = '', status = 0) => command(`fill ${line}`, status) };
}
