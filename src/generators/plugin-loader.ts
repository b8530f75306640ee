import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Jiti } from 'jiti';
import { messageOf, SeederError } from '../schema/errors.ts';
import { isRecord } from './input-values.ts';
import type { Registry } from './registry.ts';

export interface PluginSources {
  /** The plugins folder itself. It need not exist. */
  dir?: string;
  /** Package names, or paths of files. */
  packages?: string[];
  cwd: string;
  /** Where imports that the plugin's own folder cannot resolve are found. */
  aliases?: Record<string, string>;
}

const PLUGIN_FILE = /^[^.].*(?<!\.d)\.[mc]?[jt]s$/;
const NEEDS_TRANSLATION = /MODULE_NOT_FOUND|UNKNOWN_FILE_EXTENSION|UNSUPPORTED_DIR_IMPORT|IMPORT_ASSERTION/;

function filesIn(dir: string): string[] {
  if (!statSync(dir, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(dir)
    .filter((name) => PLUGIN_FILE.test(name))
    .sort()
    .map((name) => join(dir, name))
    .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
}

function isInModulePackage(dir: string): boolean {
  const manifest = join(dir, 'package.json');
  if (existsSync(manifest)) return /"type"\s*:\s*"module"/.test(readFileSync(manifest, 'utf8'));
  return dirname(dir) === dir || isInModulePackage(dirname(dir));
}

/** Node warns of, or refuses, `import` and `export` in a .js file of a package that is not of type module. */
function runsNatively(file: string, source: string): boolean {
  if (file.endsWith('ts')) return false;
  return !file.endsWith('.js') || !/^\s*(import|export)\b/m.test(source) || isInModulePackage(dirname(file));
}

async function translator({ cwd, aliases }: PluginSources): Promise<Jiti> {
  const { createJiti } = await import('jiti');
  return createJiti(join(resolve(cwd), 'seeder.js'), { alias: aliases, moduleCache: false, interopDefault: false });
}

async function importFile(file: string, source: string, sources: PluginSources): Promise<unknown> {
  if (runsNatively(file, source)) {
    // The query makes a long-running process see an edited file.
    const version = createHash('sha256').update(source).digest('hex').slice(0, 16);
    try {
      return await import(/* @vite-ignore */ `${pathToFileURL(file)}?version=${version}`);
    } catch (error) {
      if (!NEEDS_TRANSLATION.test(String((error as { code?: string })?.code))) throw error;
    }
  }
  return (await translator(sources)).evalModule(source, { filename: file, async: true, forceTranspile: true });
}

async function locate(name: string, sources: PluginSources): Promise<string> {
  const path = resolve(sources.cwd, name);
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) return path;
  try {
    return createRequire(join(resolve(sources.cwd), 'seeder.js')).resolve(name);
  } catch {
    // A package that only exports for `import` is hidden from `require`.
    const url = (await translator(sources)).esmResolve(name, { try: true });
    if (url) return fileURLToPath(url);
  }
  const isPath = isAbsolute(name) || name.startsWith('.');
  throw new SeederError('plugin', `The plugin ${name} was not found from ${sources.cwd}.`, {
    hint: isPath ? 'Check the path.' : `Install it there: npm install ${name}`,
  });
}

function defaultExport(module: unknown): unknown {
  // CommonJS that was compiled from a module nests one default inside another.
  if (isRecord(module) && 'default' in module) return defaultExport(module.default) ?? module.default;
  return Array.isArray(module) || (isRecord(module) && 'name' in module) ? module : undefined;
}

/** Adds the plugins of a folder and of packages. The fingerprint changes whenever one of their files does. */
export async function loadPlugins(registry: Registry, sources: PluginSources): Promise<{ fingerprint: string }> {
  const origins = new Map<string, string>();
  for (const file of sources.dir === undefined ? [] : filesIn(resolve(sources.cwd, sources.dir))) {
    const near = relative(sources.cwd, file);
    origins.set(file, near.startsWith('..') ? file : near);
  }
  for (const name of sources.packages ?? []) origins.set(await locate(name, sources), name);
  const hash = createHash('sha256');
  for (const [file, origin] of origins) {
    let exported: unknown;
    try {
      const source = readFileSync(file, 'utf8');
      hash.update(`${basename(file)}\0${source}\0`);
      exported = defaultExport(await importFile(file, source, sources));
    } catch (cause) {
      throw new SeederError('plugin', `${origin} could not be loaded: ${messageOf(cause).trim()}`, { cause });
    }
    if (exported === undefined) {
      throw new SeederError('plugin', `${origin} has no default export.`, {
        hint: 'Export a plugin, or a list of them, as the default. Code that plugins share goes in a subfolder.',
      });
    }
    for (const plugin of [exported].flat()) registry.add(plugin, origin);
  }
  return { fingerprint: hash.digest('hex').slice(0, 32) };
}
