import type { InputDeclarations, Inputs } from '../generators/contract.ts';
import { READERS } from '../generators/input-values.ts';
import { bindInputs } from '../generators/inputs.ts';
import { SeederError } from '../schema/errors.ts';
import type { Exporter } from './exporter.ts';

export interface ExportOptions {
  inputs: Inputs<InputDeclarations>;
  gzip: boolean;
  /** All the tables belong in one file. */
  oneFile: boolean;
}

/** On a command line, `nullText` is naturally typed `null-text`. */
function inCamelCase(options: Record<string, unknown>): Record<string, unknown> {
  const respell = (name: string): string => name.replace(/(?<=\w)-(\w)/g, (_, letter: string) => letter.toUpperCase());
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [respell(name), value]));
}

/** Checks and converts the options. Beside its own inputs, every exporter takes `gzip`. */
export function readOptions(exporter: Exporter, { gzip = false, ...named }: Record<string, unknown>): ExportOptions {
  const compressed = READERS.boolean.read(gzip);
  if (compressed === undefined) throw new SeederError('usage', `gzip must be ${READERS.boolean.expects}.`);
  try {
    const inputs = bindInputs(exporter, [], inCamelCase(named)) as Inputs<InputDeclarations>;
    return { inputs, gzip: compressed, oneFile: 'write' in exporter && exporter.oneFile?.(inputs) === true };
  } catch (cause) {
    if (!(cause instanceof SeederError) || cause.code !== 'format') throw cause;
    const known = `Its options are ${[...Object.keys(exporter.inputs ?? {}), 'gzip'].join(', ')}.`;
    throw new SeederError('usage', cause.message, { hint: cause.hint?.endsWith('?') ? cause.hint : known, cause });
  }
}
