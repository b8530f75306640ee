import { streamKey } from '../random/hash.ts';
import { RandomStream } from '../random/random.ts';
import { toIsoInstant } from '../schema/calendar.ts';
import { isNumeric } from '../schema/column-type.ts';
import { messageOf, SeederError } from '../schema/errors.ts';
import type { Json } from '../schema/value.ts';
import type {
  DrawFunction,
  GeneratorContext,
  GeneratorPlugin,
  InputDeclarations,
  Inputs,
  Logger,
  PluginBase,
  Quantile,
  TargetColumn,
  ValueType,
} from './contract.ts';
import { isRecord, spell } from './input-values.ts';
import { bindInputs, inputsAtNow } from './inputs.ts';
import type { Locale } from './locale.ts';
import type { Registry } from './registry.ts';

export interface GeneratorEnvironment {
  registry: Registry;
  seed: string;
  column: TargetColumn;
  group?: string;
  shared: Map<string, unknown>;
  now: string;
  locale: Locale;
  logger: Logger;
  /** Told of every plugin that is created, those behind `use` too, so that each can be disposed of. */
  onCreate?(plugin: Pick<PluginBase, 'dispose'>): void;
  /** Told of a generator behind `use` that is not ready yet. Without it, `createGenerator` waits for them itself. */
  onPending?(ready: Promise<unknown>): void;
}

/** A generator that is being created, and those that led to it through `use`. */
interface Lineage {
  plugins: GeneratorPlugin[];
  /** Tells apart the streams of two generators in one column. */
  address: string;
}

const MOST_NESTED = 32;
const TIMESTAMP = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d+)?$/;

function toInstant(value: unknown): unknown {
  return typeof value === 'string' && value[10] === ' ' && TIMESTAMP.test(value) ? toIsoInstant(value) : value;
}

function mayHoldTimestamp(type: ValueType): boolean {
  return type === 'timestamp' || type === 'json';
}

/** How a drawn value is reshaped for whoever uses it, if it has to be. */
function reshaper(plugin: GeneratorPlugin, instants: boolean, output?: string): ((value: unknown) => unknown) | null {
  const types = Object.values(plugin.outputs);
  if (output !== undefined) {
    const pick = (value: unknown): unknown => (value as Record<string, unknown>)[output];
    return instants && mayHoldTimestamp(plugin.outputs[output]) ? (value) => toInstant(pick(value)) : pick;
  }
  if (!instants || !types.some(mayHoldTimestamp)) return null;
  if (types.length === 1) return toInstant;
  return (value) => Object.fromEntries(Object.entries(value as object).map(([key, item]) => [key, toInstant(item)]));
}

function reshaped(draw: DrawFunction, isAsync: boolean, reshape: (value: unknown) => unknown): DrawFunction {
  if (isAsync) return async (cell) => reshape(await draw(cell));
  const result: DrawFunction = (cell) => reshape(draw(cell));
  const { space } = draw;
  if (space && reshape === toInstant) result.space = { size: space.size, at: (at) => reshape(space.at(at)) };
  if (reshape === toInstant) result.distinct = draw.distinct;
  return result;
}

/** What a user's plugin draws need not be the column's value, so neither CHECKs nor a number's limits may bend it. */
function unconstrained(column: TargetColumn): TargetColumn {
  return { ...column, type: isNumeric(column.type) ? { kind: 'text', declared: 'text' } : column.type, allowed: {} };
}

function useGenerator(
  name: string,
  inputs: Record<string, unknown>,
  env: GeneratorEnvironment,
  lineage: Lineage,
): DrawFunction {
  const { registry } = env;
  const user = lineage.plugins[lineage.plugins.length - 1];
  const resolved = registry.resolveGenerator(name);
  if (!resolved) {
    const hint = registry.suggest('generator', name);
    throw new SeederError('plugin', `${user.name} uses ${name}, but there is no such generator.`, { hint });
  }
  const { plugin, output } = resolved;
  if (lineage.plugins.length > MOST_NESTED) {
    const loop = [...lineage.plugins.slice(lineage.plugins.lastIndexOf(plugin)), plugin].map((each) => each.name);
    throw new SeederError('plugin', `Generators use each other without end: ${loop.join(' → ')}.`);
  }
  const forUser = !registry.isBuiltIn(user);
  const trait = (['stateful', 'async'] as const).find((each) => plugin[each] && !user[each]);
  if (trait) {
    throw new SeederError('plugin', `${user.name} uses ${plugin.name}, which is ${trait}.`, {
      hint: `Declare ${trait}: true in ${user.name} too.`,
    });
  }
  const column = forUser && plugin.name !== 'type.value' ? unconstrained(env.column) : env.column;
  const reshape = reshaper(plugin, forUser && registry.isBuiltIn(plugin), output);
  const adapt = (draw: DrawFunction): DrawFunction => (reshape ? reshaped(draw, !!plugin.async, reshape) : draw);
  const created = instantiate(plugin, bindInputs(plugin, [], inputs), { ...env, column }, lineage);
  if (typeof created === 'function') return adapt(created);
  let ready: DrawFunction = () => {
    throw new Error(`${plugin.name} is not ready until create has finished`);
  };
  const pending = created.then((draw) => {
    ready = adapt(draw);
  });
  // If the outer create fails first, nobody waits for this one.
  pending.catch(() => undefined);
  env.onPending?.(pending);
  return (cell) => ready(cell);
}

function contextFor(env: GeneratorEnvironment, lineage: Lineage): GeneratorContext {
  const { seed, column, group = '', shared, now, locale, logger, registry } = env;
  let uses = 0;
  return {
    column,
    shared,
    now,
    locale,
    logger,
    use: (name, inputs = {}) =>
      useGenerator(name, inputs, env, { ...lineage, address: `${lineage.address}/${uses++}` }),
    entity: (name) => new RandomStream(streamKey(seed, column.table, 'entity', group, name)),
    stream: (name) => new RandomStream(streamKey(seed, column.table, 'stream', column.name, lineage.address, name)),
    distribution: (spec) => createDistribution(registry, spec, logger, env.onCreate),
  };
}

function instantiate(
  plugin: GeneratorPlugin,
  bound: Record<string, unknown>,
  env: GeneratorEnvironment,
  { plugins, address }: Lineage,
): DrawFunction | Promise<DrawFunction> {
  const place = `${plugin.name}, for ${env.column.table}.${env.column.name}`;
  const fail = (cause: unknown): never => {
    if (cause instanceof SeederError) {
      if (cause.code === 'plugin' || env.registry.isBuiltIn(plugin)) throw cause;
      // A generator behind `use` knows neither its user nor the column.
      throw new SeederError(cause.code, `${place}, failed in create: ${cause.message}`, { hint: cause.hint, cause });
    }
    throw new SeederError('plugin', `${place}, failed in create: ${messageOf(cause)}`, { cause });
  };
  const checked = (draw: unknown): DrawFunction => {
    if (typeof draw === 'function') return draw as DrawFunction;
    throw new SeederError('plugin', `${place}: create must return a function, not ${spell(draw)}.`, {
      hint: 'End create with: return (draw) => value.',
    });
  };
  const atNow = inputsAtNow(plugin, bound).map((name) => [name, env.now]);
  const hasBytes = Object.values(plugin.inputs ?? {}).some(({ type }) => type === 'bytes');
  const inputs = atNow.length || hasBytes ? bindInputs(plugin, [], { ...bound, ...Object.fromEntries(atNow) }) : bound;
  env.onCreate?.(plugin);
  try {
    const context = contextFor(env, { plugins: [...plugins, plugin], address });
    const created = plugin.create(inputs as Inputs<InputDeclarations>, context);
    return created instanceof Promise ? created.then(checked, fail) : checked(created);
  } catch (cause) {
    return fail(cause);
  }
}

/** Runs a generator's `create` for one column. `inputs` come from `bindInputs`. */
export function createGenerator(
  plugin: GeneratorPlugin,
  inputs: Record<string, unknown>,
  env: GeneratorEnvironment,
): DrawFunction | Promise<DrawFunction> {
  const pending: Promise<unknown>[] = [];
  const onPending = env.onPending ?? ((ready): void => void pending.push(ready));
  const created = instantiate(plugin, inputs, { ...env, onPending }, { plugins: [], address: '' });
  if (typeof created === 'function' && pending.length === 0) return created;
  return Promise.resolve(created).then(async (draw) => {
    for (const ready of pending) await ready;
    return draw;
  });
}

const LAST_PLACE = 1 - 2 ** -53;

/** `spec` is a name, or `{ name, args }`. */
export function createDistribution(
  registry: Registry,
  spec: Json,
  logger: Logger,
  onCreate?: GeneratorEnvironment['onCreate'],
): Quantile {
  const { name, args = [] } = isRecord(spec) ? spec : { name: spec };
  const plugin = typeof name === 'string' ? registry.find('distribution', name) : undefined;
  if (!plugin) {
    const hint = registry.suggest('distribution', String(name)) ?? `Use ${registry.names('distribution').join(', ')}.`;
    throw new SeederError('format', `There is no distribution called ${spell(name ?? spec)}.`, { hint });
  }
  const inputs = isRecord(args) ? bindInputs(plugin, [], args) : bindInputs(plugin, [args].flat(), {});
  onCreate?.(plugin);
  let quantile: Quantile;
  try {
    quantile = plugin.create(inputs as Inputs<InputDeclarations>, { logger });
    if (typeof quantile !== 'function') throw new Error(`it must return a function, not ${spell(quantile)}`);
  } catch (cause) {
    throw new SeederError('plugin', `The distribution ${plugin.name} failed in create: ${messageOf(cause)}`, { cause });
  }
  if (registry.isBuiltIn(plugin)) return quantile;
  return (uniform, size, span) => {
    const place = quantile(uniform, size, span);
    if (place >= 0 && place <= 1) return Math.min(place, LAST_PLACE);
    throw new SeederError('plugin', `The distribution ${plugin.name} gave ${spell(place)}, not a place from 0 to 1.`);
  };
}
