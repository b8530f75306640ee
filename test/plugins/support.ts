import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { type ExportOptions, openExport } from '../../src/app/export.ts';
import { type FillOptions, fill } from '../../src/app/fill.ts';
import { createFormat } from '../../src/app/formats.ts';
import { openWorkspace } from '../../src/app/workspace.ts';
import type { SeederError } from '../../src/schema/errors.ts';
import { project } from '../support/cli.ts';
import type { TestDatabase } from '../support/databases.ts';

export type Records = Record<string, any>[];

/** A user's folder, worked on in this process. */
export async function folder(files: Record<string, string | Uint8Array> = {}, plugins: object[] = []) {
  const { dir, write, read } = project(files);
  const logged: string[] = [];
  const logger = { debug() {}, info() {}, warn: (message: string) => void logged.push(message) };
  const workspace = await openWorkspace({ dir: 'seeder', cwd: dir, logger });
  for (const plugin of plugins) workspace.registry.add(plugin, 'a test');

  const exported = async (format: string, options: ExportOptions = {}) => {
    const run = await openExport(workspace, { names: ['t'], formats: { t: format }, as: 'json', ...options });
    try {
      return { output: await text(run.stream()), warnings: run.warnings() };
    } finally {
      await run.dispose();
    }
  };
  return {
    workspace,
    logged,
    write,
    read,
    exported,
    /** Of a table called t. */
    rows: async (format: string, options?: ExportOptions): Promise<Records> =>
      JSON.parse((await exported(format, options)).output),
    create: (name: string, format: string, db?: TestDatabase) =>
      createFormat(workspace, name, format, { db: db?.url, force: true }),
    fill: (db: TestDatabase, options: Partial<FillOptions> = {}) => fill(workspace, { db: db.url, ...options }),
  };
}

export function failureOf(work: Promise<unknown>): Promise<SeederError> {
  return work.then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error,
  );
}

export const valuesOf = (rows: Records, column: string) => rows.map((row) => row[column]);

export function fencedBlocks(file: string, language: string): string[] {
  const blocks = readFileSync(file, 'utf8').matchAll(new RegExp(`^\`\`\`(?:${language})\\n(.*?)^\`\`\`$`, 'gms'));
  return [...blocks].map(([, body]) => body);
}

/** The plugin files of docs/plugins.md, each under the path in its first line. */
export function documentedPlugins(): Record<string, string> {
  const files = fencedBlocks('docs/plugins.md', 'ts|js').map((code) => [/^\/\/ (\S+)/.exec(code)?.[1], code]);
  return Object.fromEntries(files);
}
