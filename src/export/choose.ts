import { extname } from 'node:path';
import { SeederError } from '../schema/errors.ts';
import { suggest } from '../schema/suggest.ts';
import type { Exporter } from './exporter.ts';

export const GZIP_ENDING = /\.gz$/i;

export function extensionsOf({ name, extensions = [] }: Exporter): readonly string[] {
  return extensions.length > 0 ? extensions : [name];
}

/** In lower case, without the dot and without a `.gz` after it. A folder's path has none. */
export function extensionOf(path: string): string {
  return /[\\/]$/.test(path) ? '' : extname(path.replace(GZIP_ENDING, '')).slice(1).toLowerCase();
}

/** By `as`, else by the extension of `out`, else SQL. Of two with one name the later wins, so list users' last. */
export function exporterFor(exporters: readonly Exporter[], { as, out }: { as?: string; out?: string }): Exporter {
  const wanted = as?.toLowerCase() ?? (extensionOf(out ?? '') || 'sql');
  const among = (names: readonly string[]): boolean => names.some((name) => name.toLowerCase() === wanted);
  const byName = exporters.findLast(({ name, aliases = [] }) => among([name, ...aliases]));
  const byExtension = exporters.findLast((exporter) => among(extensionsOf(exporter)));
  const found = as === undefined ? (byExtension ?? byName) : (byName ?? byExtension);
  if (found) return found;
  const names = exporters.map(({ name }) => name);
  const problem =
    as === undefined ? `No export format has the extension .${wanted}.` : `There is no export format ${as}.`;
  throw new SeederError('usage', problem, {
    hint: suggest(wanted, names) ?? `Give --as one of ${names.join(', ')}.`,
  });
}
