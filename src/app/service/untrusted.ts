// A format on the user's disk may read files and run queries. One that arrives in a request may not.
import type { Argument, FormatDefinition } from '../../format/definition.ts';
import { spellLimit } from '../../format/limits.ts';
import { parseFormat } from '../../format/parse.ts';
import { errorAt, SeederError } from '../../schema/errors.ts';
import type { Workspace } from '../workspace.ts';
import { faultOf, refusal, ServiceError } from './fault.ts';
import { SERVICE_LIMITS } from './limits.ts';

function recordSources({ columns }: FormatDefinition) {
  return columns.flatMap(({ source }) => (source?.kind === 'call' && source.name === 'from' ? [source] : []));
}

export function checkRowCount(table: string, rows: number): void {
  if (rows <= SERVICE_LIMITS.rows) return;
  const message = `${table} would get ${spellLimit(rows)} rows, and the server makes at most ${spellLimit(SERVICE_LIMITS.rows)}.`;
  throw refusal('limit', message, 'The command line has no such limit.');
}

export function checkUntrustedFormat(name: string, text: string): void {
  const format = parseFormat(text);
  const [reader] = recordSources(format);
  if (reader) {
    const { offset, length } = reader.span;
    const message = 'A format in a request cannot name a file or a query.';
    const error = errorAt(format.text, offset, length, message, 'Save such a format with seeder create.');
    throw new ServiceError({ ...faultOf(error), code: 'forbidden' });
  }
  if (format.rows?.kind === 'number') checkRowCount(name, Number(format.rows.text));
}

function paramNames(argument: Argument | undefined): string[] {
  switch (argument?.kind) {
    case 'param':
      return [argument.name, ...paramNames(argument.fallback)];
    case 'list':
      return argument.items.flatMap(paramNames);
    default:
      return [];
  }
}

function recordParams(text: () => string): string[] {
  try {
    const sources = recordSources(parseFormat(text()));
    return sources.flatMap(({ args, named }) => [...args, ...Object.values(named)]).flatMap(paramNames);
  } catch (error) {
    // A format that cannot be read cannot be run either.
    if (error instanceof SeederError) return [];
    throw error;
  }
}

/** A saved format may take its file or query from a parameter, which a request then may not set. */
function checkParams(workspace: Workspace, params: Record<string, string>): void {
  const given = Object.keys(params).map((name) => name.toLowerCase());
  for (const { name, text } of given.length > 0 ? workspace.saved() : []) {
    const taken = recordParams(text).find((param) => given.includes(param.toLowerCase()));
    if (taken !== undefined)
      throw refusal('forbidden', `A request cannot set ${taken}, since ${name} reads a file or a query by it.`);
  }
}

export function checkUntrusted(
  workspace: Workspace,
  { formats = {}, params = {} }: { formats?: Record<string, string>; params?: Record<string, string> },
): void {
  for (const [name, text] of Object.entries(formats)) checkUntrustedFormat(name, text);
  checkParams(workspace, params);
}
