// Between a source as a format spells it and the picker's form.
import type { Input, Plugin } from '../../app/service/shapes.ts';
import type { Argument, SourceDefinition } from '../../format/definition.ts';
import { parseFormat } from '../../format/parse.ts';
import { printSource } from '../../format/print.ts';
import type { InputTexts } from '../parts/inputs-form.tsx';

export interface Picked {
  source: Plugin;
  /** Of a generator that has several. */
  output?: string;
  values: InputTexts;
}

function builtIn(name: string, description: string, examples: string[], inputs: Plugin['inputs'] = {}): Plugin {
  return { kind: 'source', name, signature: name, description, examples, inputs };
}

/** The language's own sources, which are not in the catalogue. */
export const BUILT_IN_SOURCES = [
  builtIn('ref', 'A foreign key to another table or saved format', ['ref#customers.id, per => 1..7'], {
    column: { type: 'string', description: 'Such as customers.id' },
    per: { type: 'json', optional: true, description: 'Children for each parent, such as 1..7' },
    distribution: { type: 'json', optional: true, description: 'uniform, zipf(1.1), pareto or normal' },
  }),
  builtIn('~', 'A fixed value', ['~SCOTT'], { value: { type: 'string', default: '' } }),
  builtIn('=', "An SQL expression over the row's other columns", ['=upper(person.name())'], { sql: { type: 'json' } }),
  builtIn('null', 'Always NULL', []),
  builtIn('default', 'Left to the database', []),
];

const COMMON_INPUTS: Record<string, Input> = {
  nulls: { type: 'number', optional: true, description: 'The share of NULLs, from 0 to 1' },
  unique: { type: 'boolean', optional: true },
  group: { type: 'string', optional: true, description: 'A name for a second person or place in the row' },
};

const SPAN = { offset: 0, length: 0 };
const IS_COMPUTED = /^(?:%%.+%%|param\(.+\))$/;

export const inputsOf = ({ inputs }: Plugin): Record<string, Input> => ({ ...inputs, ...COMMON_INPUTS });

/** Text is typed bare and quoted for the user. Anything else is typed as in a format. */
const isText = (input?: Input): boolean => ['string', 'date', 'time', 'timestamp'].includes(input?.type ?? '');

const spelt = (args: Argument[]): string =>
  printSource({ kind: 'call', name: '', args, named: {}, span: SPAN }).slice(1);

export function sourceText({ source, output, values }: Picked): string {
  const inputs = inputsOf(source);
  const [first] = Object.keys(source.inputs);
  const given = Object.keys(inputs).filter((name) => values[name] || (source.name === '~' && name === first));
  const isPositional =
    given[0] === first && (source.kind === 'source' || inputs[first]?.rest || !(given[1] in source.inputs));
  const parts = given.map((name) => {
    const value = values[name] ?? '';
    const text = isText(inputs[name]) && !IS_COMPUTED.test(value) ? spelt([{ kind: 'string', value }]) : value;
    return name === first && isPositional ? text : `${name} => ${text}`;
  });
  const head = output ? `${source.name}.${output}` : source.name;
  return `${head}${parts.length === 0 || /^[~=]$/.test(head) ? '' : '#'}${parts.join(', ')}`;
}

function definitionOf(text: string): SourceDefinition | undefined {
  try {
    return parseFormat(`column##${text}`).columns[0].source;
  } catch {
    return undefined;
  }
}

function valuesOf(definition: SourceDefinition, source: Plugin): InputTexts {
  const inputs = inputsOf(source);
  const names = Object.keys(source.inputs);
  const typed = (name: string, argument: Argument): string =>
    argument.kind === 'string' && isText(inputs[name]) ? argument.value : spelt([argument]);
  const values = Object.fromEntries(Object.entries(definition.named).map(([name, each]) => [name, typed(name, each)]));
  if (definition.kind !== 'call') return { ...values, [names[0]]: definition.text };
  const args = definition.args.flatMap((each, at) =>
    each.kind === 'range' && names[at] === 'min' ? [each.min, each.max] : [each],
  );
  for (const [at, name] of names.slice(0, args.length).entries())
    values[name] = inputs[name].rest ? spelt(args.slice(at)) : typed(name, args[at]);
  return values;
}

/** Nothing for a source that cannot be read, or that is not among those given. */
export function pickedOf(text: string, sources: Plugin[]): Picked | undefined {
  const definition = definitionOf(text);
  if (!definition) return undefined;
  const name = definition.kind === 'call' ? definition.name : definition.kind === 'fixed' ? '~' : '=';
  const named = (wanted: string): Plugin | undefined =>
    sources.find((source) => source.name.toLowerCase() === wanted.toLowerCase());
  const source = named(name) ?? named(name.replace(/\.\w+$/, ''));
  return source && { source, output: name.slice(source.name.length + 1), values: valuesOf(definition, source) };
}

/** Those that hold every word. A match in the name comes before one in the description. */
export function matching(sources: Plugin[], search: string): Plugin[] {
  const words = search.toLowerCase().split(/\s+/);
  const holdsAll = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const rank = ({ name }: Plugin): number => (name.toLowerCase() === search.toLowerCase() ? 0 : holdsAll(name) ? 1 : 2);
  return sources
    .filter(({ name, description }) => holdsAll(`${name} ${description}`))
    .sort((a, b) => rank(a) - rank(b));
}
