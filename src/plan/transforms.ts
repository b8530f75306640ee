import type { Logger, TransformerColumn, TransformerContext } from '../generators/contract.ts';

function matcher(pattern: string | RegExp): RegExp {
  if (pattern instanceof RegExp) return new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ''));
  const written = /^\/(.*)\/([imsu]*)$/s.exec(pattern);
  if (written) return new RegExp(written[1], written[2]);
  const source = pattern
    .replace(/[.+^${}()|[\]\\]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  return new RegExp(`^${source}$`, 'is');
}

/** The names that match a name, a wildcard or a regular expression. */
export function matchingNames(names: readonly string[], pattern: string | RegExp): string[] {
  const test = matcher(pattern);
  return names.filter((name) => test.test(name));
}

export function transformerContext(columns: TransformerColumn[], logger: Logger): TransformerContext {
  const names = columns.map(({ name }) => name);
  return { columns, logger, select: (pattern) => matchingNames(names, pattern) };
}
