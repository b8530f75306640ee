import { messageOf, SeederError } from '../schema/errors.ts';
import { suggest } from '../schema/suggest.ts';
import type { Json } from '../schema/value.ts';
import type { InputDeclaration, InputDeclarations, Inputs, PluginBase } from './contract.ts';
import { isRange, NOW, READERS, spell } from './input-values.ts';
import { findName, nameKey } from './names.ts';

type Given = Map<string, unknown>;

function describeInput(name: string, { type, choices, rest, optional, default: fallback }: InputDeclaration): string {
  if (rest) return `${name}…`;
  const shown = choices ? choices.join(' | ') : type;
  if (fallback !== undefined) return `${name}: ${shown} = ${spell(fallback)}`;
  return `${name}${optional ? '?' : ''}: ${shown}`;
}

/** Such as `core.bool(probability: number = 0.5)`. */
export function signatureOf(plugin: PluginBase): string {
  const inputs = Object.entries(plugin.inputs ?? {}).map(([name, input]) => describeInput(name, input));
  return `${plugin.name}(${inputs.join(', ')})`;
}

function refusal(plugin: PluginBase, problem: string, hint?: string): SeederError {
  return new SeederError('format', `${plugin.name}: ${problem}`, {
    hint: hint ?? `Call it as ${signatureOf(plugin)}.`,
  });
}

function placePositional(plugin: PluginBase, positional: readonly Json[]): Given {
  const declared = plugin.inputs ?? {};
  const names = Object.keys(declared);
  const [first, ...others] = positional;
  const spreadsRange = names[0] === 'min' && names[1] === 'max' && isRange(first);
  const values = spreadsRange ? [first.min, first.max, ...others] : positional;
  const given: Given = new Map();
  for (const [at, value] of values.entries()) {
    const name = names[at];
    if (name === undefined) {
      const most = at === 0 ? 'no arguments' : `at most ${at} argument${at === 1 ? '' : 's'}`;
      throw refusal(plugin, `it takes ${most}, so ${spell(value)} is one too many.`);
    }
    if (declared[name].rest) {
      const isWholeList = values.length === at + 1 && Array.isArray(value) && !plugin.anyInputs;
      return given.set(name, isWholeList ? value : values.slice(at));
    }
    given.set(name, value);
  }
  return given;
}

function placeNamed(plugin: PluginBase, named: Record<string, unknown>, given: Given): void {
  const names = Object.keys(plugin.inputs ?? {});
  for (const [spelt, value] of Object.entries(named)) {
    if (value === undefined) continue;
    const name = findName(spelt, names) ?? (plugin.anyInputs ? spelt : undefined);
    if (name === undefined) throw refusal(plugin, `it has no input called ${spelt}.`, suggest(spelt, names));
    if (given.has(name)) throw refusal(plugin, `${name} is given twice.`);
    given.set(name, value);
  }
}

function readInput(plugin: PluginBase, name: string, { type, choices }: InputDeclaration, raw: unknown): unknown {
  const value = READERS[type].read(raw);
  if (!choices) {
    if (value === undefined) throw refusal(plugin, `${name} must be ${READERS[type].expects}, not ${spell(raw)}.`);
    return value;
  }
  const chosen =
    choices.find((choice) => choice === value) ??
    choices.find((choice) => value !== undefined && nameKey(String(choice)) === nameKey(String(value)));
  if (chosen !== undefined) return chosen;
  const problem = `${name} must be one of ${choices.join(', ')}, not ${spell(raw)}.`;
  throw refusal(plugin, problem, suggest(String(raw), choices.map(String)));
}

/** The inputs that still wait for the reference time. */
export function inputsAtNow(plugin: PluginBase, inputs: Record<string, unknown>): string[] {
  return Object.entries(plugin.inputs ?? {})
    .filter(([name, { type }]) => (type === 'date' || type === 'timestamp') && inputs[name] === NOW)
    .map(([name]) => name);
}

function validate(plugin: PluginBase, inputs: Record<string, unknown>): void {
  let problems: string[];
  try {
    problems = [plugin.validate?.(inputs as Inputs<InputDeclarations>) ?? []].flat();
  } catch (cause) {
    throw new SeederError('plugin', `${plugin.name}: validate failed: ${messageOf(cause)}`, { cause });
  }
  if (problems.length === 0) return;
  const values = Object.entries(inputs).map(([name, value]) => `${name} => ${spell(value)}`);
  throw refusal(plugin, `${problems.join('; ').replace(/\.$/, '')} (${values.join(', ')}).`);
}

/** A call's arguments by the names of their inputs, just as they were given. */
export function placeArguments(plugin: PluginBase, positional: readonly Json[], named: Record<string, unknown>): Given {
  const given = placePositional(plugin, positional);
  placeNamed(plugin, named, given);
  return given;
}

/** A call's arguments as the plugin's inputs: converted, checked, and with the defaults filled in. */
export function bindInputs(
  plugin: PluginBase,
  positional: readonly Json[],
  named: Record<string, unknown>,
): Record<string, unknown> {
  const given = placeArguments(plugin, positional, named);
  const inputs: Record<string, unknown> = {};
  for (const [name, input] of Object.entries(plugin.inputs ?? {})) {
    const keepsNull = input.type === 'json' && !input.optional && input.default === undefined;
    const raw = keepsNull ? given.get(name) : (given.get(name) ?? input.default);
    given.delete(name);
    if (keepsNull ? raw !== undefined : raw != null) inputs[name] = readInput(plugin, name, input, raw);
    else if (input.default === null) inputs[name] = null;
    else if (!input.optional) throw refusal(plugin, `${name} is required.`);
  }
  Object.assign(inputs, Object.fromEntries(given));
  if (inputsAtNow(plugin, inputs).length === 0) validate(plugin, inputs);
  return inputs;
}
