import type { PluginBase } from '../generators/contract.ts';
import { isRecord } from '../generators/input-values.ts';
import { bindInputs, placeArguments } from '../generators/inputs.ts';
import { SeederError } from '../schema/errors.ts';
import type { Json } from '../schema/value.ts';

/** The only key of an argument that stands for a value which each row brings. */
export const ROW_VALUE = '\0row';

export interface BoundCall {
  inputs: Record<string, Json>;
  /** For each input that a row brings, what its marker held. */
  rowValues: Record<string, Json>;
}

function holdsMarker(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(holdsMarker);
  return isRecord(value) && (ROW_VALUE in value || Object.values(value).some(holdsMarker));
}

/** Binds the arguments that are known now. With a row's values among them, `validate` has to wait for the row. */
export function bindCall(plugin: PluginBase, positional: readonly Json[], named: Record<string, Json>): BoundCall {
  const known: Record<string, unknown> = {};
  const rowValues: Record<string, Json> = {};
  for (const [name, value] of placeArguments(plugin, positional, named)) {
    if (isRecord(value) && ROW_VALUE in value) rowValues[name] = value[ROW_VALUE] as Json;
    else if (!holdsMarker(value)) known[name] = value;
    else {
      throw new SeederError('format', `${plugin.name}: a column can be the whole of ${name}, but not a part of it.`, {
        hint: 'Use an expression, such as =case when … then a else b end.',
      });
    }
  }
  const declared = Object.entries(plugin.inputs ?? {}).filter(([name]) => !(name in rowValues));
  const isPartial = Object.keys(rowValues).length > 0;
  const bound = bindInputs(
    isPartial ? { ...plugin, inputs: Object.fromEntries(declared), validate: undefined } : plugin,
    [],
    known,
  );
  // Bytes are no JSON, so the plan keeps them as they were written.
  const plain = Object.entries(bound).map(([name, value]) => [name, value instanceof Uint8Array ? known[name] : value]);
  return { inputs: Object.fromEntries(plain), rowValues };
}
