import { tableFunctionOptions } from './option-checks.ts';
import type { TableFunctionOptions } from './options.ts';
import { valuesFrom, workspaceFrom } from './settings.ts';

/** Makes formats callable in a better-sqlite3 handle's SQL, as `select * from people(500)`. Gives their names. */
export async function registerTableFunctions(handle: object, options: TableFunctionOptions = {}): Promise<string[]> {
  tableFunctionOptions(options, 'options');
  const run = { ...valuesFrom(options), formats: options.formats, names: options.only?.slice() };
  const app = await import('../app/table-functions.ts');
  return app.registerTableFunctions(handle, await workspaceFrom(options), run);
}
