import { statSync } from 'node:fs';
import type { FillOptions as AppFillOptions } from '../app/fill.ts';
import { countFrom, type RunOptions } from '../app/run-options.ts';
import type { Workspace } from '../app/workspace.ts';
import { SeederError } from '../schema/errors.ts';
import type { CommonOptions, FillOptions, TableOptions } from './options.ts';

export async function workspaceFrom({ dir, plugins = [] }: CommonOptions): Promise<Workspace> {
  if (dir !== undefined && !statSync(dir, { throwIfNoEntry: false })?.isDirectory()) {
    throw new SeederError('usage', `options.dir names no folder: ${dir}.`, {
      hint: `A relative path starts from ${process.cwd()}.`,
    });
  }
  const { openWorkspace } = await import('../app/workspace.ts');
  const workspace = await openWorkspace({ dir, plugins: plugins.filter((plugin) => typeof plugin === 'string') });
  for (const [at, plugin] of plugins.entries()) {
    if (typeof plugin !== 'string') workspace.registry.add(plugin, `options.plugins[${at}]`);
  }
  return workspace;
}

export function valuesFrom({ seed, now, locale, params = {} }: CommonOptions): RunOptions {
  return {
    seed,
    now: typeof now === 'object' ? now.toISOString() : now,
    locale,
    params: Object.fromEntries(Object.entries(params).map(([name, value]) => [name, String(value)])),
  };
}

export function optionalCount(given: string | number | undefined): number | undefined {
  return given === undefined ? undefined : countFrom(given, 'A count');
}

/** Another thread would not have the plugins that were given as objects. */
export function jobsFrom({ plugins = [], jobs }: Pick<FillOptions, 'plugins' | 'jobs'>): number | undefined {
  if (plugins.every((plugin) => typeof plugin === 'string')) return jobs;
  if (jobs === undefined || Number(jobs) === 1) return 1;
  throw new SeederError('usage', 'options.jobs starts threads, which cannot be handed a plugin object.', {
    hint: "Give the plugin's file or package in options.plugins instead.",
  });
}

export function tablesFrom(tables: Record<string, TableOptions>): RunOptions {
  const each = <T>(read: (table: TableOptions) => T | undefined): Record<string, T> =>
    Object.fromEntries(
      Object.entries(tables).flatMap(([name, table]) => {
        const value = read(table);
        return value === undefined ? [] : [[name, value]];
      }),
    );
  return {
    rowsByTable: each(({ rows }) => optionalCount(rows)),
    formats: each(({ format }) => format),
    functions: each(({ columns }) => columns),
  };
}

function checkClear({ clear, only }: FillOptions): void {
  if (clear === true && !only) {
    throw new SeederError('usage', 'options.clear would empty the whole database, lookup rows included.', {
      hint: "Name the tables to empty in only, or say so with clear: 'all'.",
    });
  }
  if (clear === 'all' && only) {
    throw new SeederError('usage', "clear: 'all' stands for every table, so it does not go with only.", {
      hint: 'Use clear: true to empty the tables in only.',
    });
  }
}

export function runFrom(options: FillOptions): AppFillOptions {
  checkClear(options);
  const { db, only, append, recreate, keepGoing, guess, maxErrors, initSql, signal, onProgress } = options;
  return {
    ...valuesFrom(options),
    ...tablesFrom(options.tables ?? {}),
    ...{ db, append, recreate, keepGoing, guess, maxErrors, initSql, signal, onProgress },
    names: only?.slice(),
    all: !only,
    clear: Boolean(options.clear),
    rows: optionalCount(options.rows),
    batchSize: optionalCount(options.batchSize),
    jobs: jobsFrom(options),
    exclude: options.exclude?.slice(),
    schemas: options.schemas?.slice(),
  };
}
