import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Logger } from '../generators/contract.ts';
import { Registry } from '../generators/registry.ts';
import { type FormatFile, FormatFolder, onFile } from './format-folder.ts';
import { BUILD_FOLDER } from './package-root.ts';

export interface WorkspaceOptions {
  /** The folder of saved formats and plugins. Left out, none is read. */
  dir?: string;
  /** Packages or files that hold plugins. */
  plugins?: string[];
  cwd?: string;
  logger?: Logger;
}

/** The user's formats and plugins, beside what is built in. */
export interface Workspace {
  options: WorkspaceOptions;
  registry: Registry;
  folder?: FormatFolder;
  logger: Logger;
  /** Changes whenever a plugin's file does. */
  fingerprint: string;
  saved(): FormatFile[];
  /** A `from` source's file: beside the formats, or else in the working folder. */
  readFile(path: string): Uint8Array;
}

const SILENT: Logger = { debug() {}, info() {}, warn() {} };

export async function openWorkspace(options: WorkspaceOptions): Promise<Workspace> {
  const { dir, plugins: packages = [], cwd = process.cwd(), logger = SILENT } = options;
  const registry = new Registry();
  const folder = dir === undefined ? undefined : new FormatFolder(resolve(cwd, dir), cwd);
  const pluginDir = folder && join(folder.path, 'plugins');
  let fingerprint = '';
  if (packages.length > 0 || (pluginDir && existsSync(pluginDir))) {
    const { loadPlugins } = await import('../generators/plugin-loader.ts');
    // A plugin may import the define helpers even where this package is not installed beside it.
    const entry = ['index.js', '../index.ts'].map((path) => join(BUILD_FOLDER, path)).find((path) => existsSync(path));
    ({ fingerprint } = await loadPlugins(registry, {
      dir: pluginDir,
      packages,
      cwd,
      aliases: entry ? { 'schema-seeder': entry } : {},
    }));
  }
  const readFile = (path: string): Uint8Array => {
    const beside = folder && resolve(folder.path, path);
    return onFile('read', path, () => readFileSync(beside && existsSync(beside) ? beside : resolve(cwd, path)));
  };
  return {
    options: { dir, plugins: packages, cwd },
    registry,
    folder,
    logger,
    fingerprint,
    saved: () => folder?.list() ?? [],
    readFile,
  };
}
