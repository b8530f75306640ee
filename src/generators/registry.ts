import { SeederError } from '../schema/errors.ts';
import { suggest } from '../schema/suggest.ts';
import { builtInGenerators } from './built-in.ts';
import type { DistributionPlugin, FunctionPlugin, GeneratorPlugin, PluginBase, TransformerPlugin } from './contract.ts';
import { declarationProblem } from './declaration.ts';
import { distributions } from './distributions.ts';
import { fakerGenerator } from './faker-bridge.ts';
import { isRecord, spell } from './input-values.ts';
import { findName, nameKey } from './names.ts';

export const BUILT_IN = 'built-in';

interface PluginKinds {
  generator: GeneratorPlugin;
  distribution: DistributionPlugin;
  function: FunctionPlugin;
  transformer: TransformerPlugin;
  /** The rest of its shape is the business of src/export. */
  exporter: PluginBase & { kind: 'exporter' };
}

export type PluginKind = keyof PluginKinds;

export interface RegisteredPlugin<K extends PluginKind = PluginKind> {
  plugin: PluginKinds[K];
  /** `built-in`, a file or a package. */
  origin: string;
}

export interface ResolvedGenerator {
  plugin: GeneratorPlugin;
  /** The output that the name picks, if it picks one. */
  output?: string;
}

function keyOf(kind: PluginKind, name: string): string {
  return `${kind} ${nameKey(name)}`;
}

/** The plugins of one run, by kind and name. */
export class Registry {
  private readonly entries: RegisteredPlugin[] = [];
  private readonly byName = new Map<string, RegisteredPlugin>();
  private readonly ours = new Set<object>();

  constructor() {
    for (const plugin of [...builtInGenerators, ...distributions]) this.register({ plugin, origin: BUILT_IN });
  }

  private register(entry: RegisteredPlugin): void {
    const { name, aliases = [], kind = 'generator' } = entry.plugin;
    const spellings = [name, ...aliases];
    for (const spelling of spellings) {
      const holder = this.byName.get(keyOf(kind, spelling));
      if (!holder) continue;
      const clash = `the ${kind} ${spelling} clashes with ${holder.plugin.name} (${holder.origin})`;
      throw new SeederError('plugin', `${entry.origin}: ${clash}.`, {
        hint: 'Rename it. Letter case and underscores do not tell names apart.',
      });
    }
    for (const spelling of spellings) this.byName.set(keyOf(kind, spelling), entry);
    this.entries.push(entry);
    if (entry.origin === BUILT_IN) this.ours.add(entry.plugin);
  }

  add(plugin: unknown, origin: string): void {
    if (!isRecord(plugin)) {
      const found = typeof plugin === 'function' ? 'a function' : spell(plugin);
      throw new SeederError('plugin', `${origin}: a plugin must be an object, not ${found}.`, {
        hint: 'Export a plugin, or a list of them, as the default: export default { name, outputs, create }.',
      });
    }
    if (plugin.enabled === false) return;
    const problem = declarationProblem(plugin);
    if (problem) {
      const subject = typeof plugin.name === 'string' ? `the plugin ${plugin.name}` : 'a plugin';
      throw new SeederError('plugin', `${origin}: ${subject} is declared wrongly: ${problem.replace(/[^?]$/, '$&.')}`);
    }
    this.register({ plugin: plugin as unknown as PluginKinds[PluginKind], origin });
  }

  find<K extends PluginKind>(kind: K, name: string): PluginKinds[K] | undefined {
    return this.byName.get(keyOf(kind, name))?.plugin as PluginKinds[K] | undefined;
  }

  /** Also reads `generator.output` and `faker.module.method`; a method that Faker lacks is an error. */
  resolveGenerator(name: string): ResolvedGenerator | undefined {
    const whole = this.find('generator', name);
    if (whole) return { plugin: whole };
    if (/^faker\./i.test(name)) {
      const resolved = fakerGenerator(name);
      this.ours.add(resolved.plugin);
      return resolved;
    }
    const dot = name.lastIndexOf('.');
    const plugin = dot > 0 ? this.find('generator', name.slice(0, dot)) : undefined;
    const output = plugin && findName(name.slice(dot + 1), Object.keys(plugin.outputs));
    if (!plugin || !output) return undefined;
    // A lone output is returned bare, so there is nothing to pick.
    return Object.keys(plugin.outputs).length === 1 ? { plugin } : { plugin, output };
  }

  list<K extends PluginKind>(kind: K): RegisteredPlugin<K>[] {
    return this.entries.filter(({ plugin }) => (plugin.kind ?? 'generator') === kind) as RegisteredPlugin<K>[];
  }

  names(kind: PluginKind): string[] {
    return this.list(kind).map(({ plugin }) => plugin.name);
  }

  /** "Did you mean …?" for a name that was not found: the nearest, or the same point in another domain. */
  suggest(kind: PluginKind, name: string): string | undefined {
    const names = this.list(kind).flatMap(({ plugin }) => {
      const outputs = 'outputs' in plugin ? Object.keys(plugin.outputs) : [];
      return [plugin.name, ...(outputs.length > 1 ? outputs.map((output) => `${plugin.name}.${output}`) : [])];
    });
    const point = `.${nameKey(name).split('.').at(-1)}`;
    const elsewhere = names.find((known) => nameKey(known).endsWith(point));
    return suggest(nameKey(name), names) ?? (elsewhere && `Did you mean ${elsewhere}?`);
  }

  isBuiltIn(plugin: object): boolean {
    return this.ours.has(plugin);
  }
}
