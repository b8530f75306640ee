import { suggest } from '../schema/suggest.ts';
import { isRecord, READERS, spell } from './input-values.ts';
import { nameKey } from './names.ts';

const KINDS = ['generator', 'distribution', 'function', 'transformer', 'exporter'];
const NAME = /^[a-z_][\w-]*(\.[a-z_][\w-]*)*$/i;
/** A format reads these itself, so a generator would never see them. */
const SOURCE_OPTIONS = ['nulls', 'unique', 'group'];
const SOURCE_WORDS = ['ref', 'from', 'default', 'null'];

function isType(type: unknown): type is keyof typeof READERS {
  return typeof type === 'string' && Object.hasOwn(READERS, type);
}

function notOneOf(what: string, value: unknown, known: string[]): string {
  const slip = suggest(String(value), known);
  return `${what} must be one of ${known.join(', ')}, not ${spell(value)}${slip ? `. ${slip}` : ''}`;
}

function* inputProblems(name: string, input: unknown): Generator<string> {
  if (!isRecord(input)) return yield `input ${name} must be an object such as { type: 'string' }`;
  if (!isType(input.type)) return yield notOneOf(`the type of input ${name}`, input.type, Object.keys(READERS));
  const { expects, read } = READERS[input.type];
  if (input.rest && input.type !== 'list') yield `input ${name} has rest, so its type must be 'list'`;
  if (input.choices !== undefined && !Array.isArray(input.choices)) yield `the choices of input ${name} must be a list`;
  if (input.default == null) return;
  if (read(input.default) === undefined) {
    yield `the default of input ${name} must be ${expects}, not ${spell(input.default)}`;
  }
  if (Array.isArray(input.choices) && !input.choices.includes(input.default)) {
    yield `the default of input ${name} is not among its choices`;
  }
}

function* generatorProblems({ name, inputs, outputs }: Record<string, unknown>): Generator<string> {
  if (SOURCE_WORDS.includes(nameKey(String(name))) || /^faker\./i.test(String(name))) yield 'that name is reserved';
  for (const input of Object.keys(inputs ?? {})) {
    if (SOURCE_OPTIONS.includes(nameKey(input))) yield `every source takes ${input}, so no input may have that name`;
  }
  if (!isRecord(outputs) || Object.keys(outputs).length === 0) {
    return yield "it must declare outputs, such as { value: 'string' }";
  }
  for (const [output, type] of Object.entries(outputs)) {
    if (!isType(type)) yield notOneOf(`the type of output ${output}`, type, Object.keys(READERS));
  }
}

function* problemsOf(plugin: Record<string, unknown>): Generator<string> {
  const { kind = 'generator', name, inputs = {} } = plugin;
  if (typeof name !== 'string' || !NAME.test(name)) yield "its name must be words joined by dots, such as 'shop.sku'";
  if (!KINDS.includes(String(kind))) yield notOneOf('its kind', kind, KINDS);
  for (const field of ['aliases', 'examples', 'reads']) {
    const list = plugin[field] ?? [];
    if (!Array.isArray(list) || list.some((item) => typeof item !== 'string')) yield `${field} must be a list of texts`;
  }
  for (const field of ['validate', 'dispose', 'columns']) {
    if (plugin[field] !== undefined && typeof plugin[field] !== 'function') yield `${field} must be a function`;
  }
  if (!isRecord(inputs)) return yield "inputs must be an object such as { min: { type: 'integer' } }";
  for (const [inputName, input] of Object.entries(inputs)) yield* inputProblems(inputName, input);
  if (kind === 'generator') yield* generatorProblems(plugin);
  if (kind === 'function' && !isType(plugin.returns)) yield notOneOf('returns', plugin.returns, Object.keys(READERS));
  const entries = kind === 'function' ? ['call'] : kind === 'exporter' ? ['create', 'batch'] : ['create'];
  if (!entries.some((entry) => typeof plugin[entry] === 'function')) yield `it needs a ${entries[0]} function`;
}

/** The first thing that is wrong with a plugin's declaration, if anything is. */
export function declarationProblem(plugin: Record<string, unknown>): string | undefined {
  return problemsOf(plugin).next().value;
}
