import type { InputDeclarations, PluginBase, ValueType } from '../generators/contract.ts';
import { signatureOf } from '../generators/inputs.ts';
import type { PluginKind } from '../generators/registry.ts';
import type { Workspace } from './workspace.ts';

export interface CatalogueEntry {
  kind: PluginKind;
  name: string;
  signature: string;
  description?: string;
  examples: readonly string[];
  inputs: InputDeclarations;
  outputs?: Record<string, ValueType>;
  version?: string;
  /** `built-in`, a file or a package. */
  origin: string;
}

const KINDS: PluginKind[] = ['generator', 'distribution', 'function', 'transformer', 'exporter'];

/** The generators and the other plugins. With a word, those whose name or description holds it. */
export function catalogue({ registry }: Workspace, word = ''): CatalogueEntry[] {
  const holds = ({ name, aliases = [], description = '' }: PluginBase): boolean =>
    [name, ...aliases, description].join(' ').toLowerCase().includes(word.toLowerCase());
  return KINDS.flatMap((kind) =>
    registry
      .list(kind)
      .filter(({ plugin }) => holds(plugin))
      .map(({ plugin, origin }) => {
        const { name, description, examples = [], inputs = {}, version } = plugin;
        const outputs = 'outputs' in plugin ? plugin.outputs : undefined;
        return { kind, name, signature: signatureOf(plugin), description, examples, inputs, outputs, version, origin };
      }),
  );
}
