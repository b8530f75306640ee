import type { ForeignKey } from '../schema/table.ts';
import type { Json } from '../schema/value.ts';
import type { Argument, ColumnDefinition, FormatDefinition, SourceDefinition } from './definition.ts';
import { printName } from './syntax/names.ts';
import { printString } from './syntax/spelling.ts';

export { printName };

/** Words that read back as themselves, wherever an argument stands. */
const SAFE_WORD = /^(?!(?:true|false|null|nulls|unique|group|per)$)[a-z_]\w*(?:\.[a-z_]\w*)*$/i;
const SAFE_FIXED_TEXT = /^[\p{L}\p{N}_.+/:]+(?:[ -][\p{L}\p{N}_.+/:]+)*$|^-[\d.]+$/u;

function printArgument(argument: Argument): string {
  switch (argument.kind) {
    case 'number':
      return argument.text;
    case 'string':
      return argument.keyword || SAFE_WORD.test(argument.value) ? argument.value : printString(argument.value);
    case 'range':
      // `1...5` would be hard to read back, for people too.
      return [argument.min, argument.max]
        .map(printArgument)
        .join('..')
        .replace(/^([^'[(]*?)\.\.\./, '$1.. .');
    case 'list':
      return `[${printArguments(argument.items)}]`;
    case 'weighted': {
      const value = printArgument(argument.value);
      // The space tells a weight from a time of day.
      return /^\d\d:[1-5]\d$/.test(`${value}:${argument.weight}`)
        ? `${value}: ${argument.weight}`
        : `${value}:${argument.weight}`;
    }
    case 'column':
      return `%%${argument.name}%%`;
    case 'param': {
      const name: Argument = { kind: 'string', value: argument.name };
      return `param(${printArguments(argument.fallback ? [name, argument.fallback] : [name])})`;
    }
    case 'call':
      return `${argument.name}(${printArguments(argument.args)})`;
  }
}

function printArguments(args: Argument[], named: Record<string, Argument> = {}): string {
  const options = Object.entries(named).map(([key, value]) => `${printName(key)} => ${printArgument(value)}`);
  return [...args.map(printArgument), ...options].join(', ');
}

function joined(head: string, separator: string, tail: string): string {
  return tail === '' ? head : head + separator + tail;
}

export function printSource(source: SourceDefinition): string {
  if (source.kind === 'call') return joined(source.name, '#', printArguments(source.args, source.named));
  const options = printArguments([], source.named);
  if (source.kind === 'expression') return joined(`=${source.text}`, ', ', options);
  return joined(`~${SAFE_FIXED_TEXT.test(source.text) ? source.text : printString(source.text)}`, ', ', options);
}

/** The inverse of `argumentValue`. Any other object is written as JSON text. */
function toArgument(value: Json): Argument {
  if (typeof value === 'number') return { kind: 'number', text: String(value) };
  if (typeof value === 'string') return { kind: 'string', value };
  if (value === null || typeof value === 'boolean') return { kind: 'string', value: String(value), keyword: true };
  if (Array.isArray(value)) return { kind: 'list', items: value.map(toArgument) };
  const { min, max, weight, name, args, column } = value;
  const keys = Object.keys(value).sort().join();
  if (keys === 'max,min') return { kind: 'range', min: toArgument(min), max: toArgument(max) };
  if (keys === 'value,weight' && typeof weight === 'number') {
    return { kind: 'weighted', value: toArgument(value.value), weight };
  }
  if (keys === 'args,name' && typeof name === 'string' && Array.isArray(args)) {
    return { kind: 'call', name, args: args.map(toArgument) };
  }
  if (keys === 'column' && typeof column === 'string') return { kind: 'column', name: column };
  return { kind: 'string', value: JSON.stringify(value) };
}

/** A generator with named inputs, as a source: `core.integer#min => 1, max => 9`. */
export function printCall(name: string, inputs: Record<string, Json>): string {
  const given = Object.entries(inputs).filter(([, value]) => value !== undefined);
  return joined(name, '#', printArguments([], Object.fromEntries(given.map(([key, v]) => [key, toArgument(v)]))));
}

function printColumn(column: ColumnDefinition): string {
  const words = [
    column.type?.text,
    column.primaryKey && 'primary key',
    column.unique && 'unique',
    column.notNull && 'not null',
    ...column.checks.map(({ text }) => `check (${text})`),
    column.hidden && 'hidden',
  ];
  const head = `${printName(column.name)}#${words.filter(Boolean).join(' ')}`;
  return column.source ? `${head}#${printSource(column.source)}` : head;
}

export const printNames = (names: string[]): string => `(${names.map(printName).join(', ')})`;

export function printForeignKey({
  columns,
  table,
  parentColumns,
}: Pick<ForeignKey, 'columns' | 'table' | 'parentColumns'>): string {
  const parts = table.split('.');
  const parent = parts.includes('') ? printName(table) : parts.map(printName).join('.');
  return `foreign key${printNames(columns)} references ${parent}${printNames(parentColumns)}`;
}

/** One block a line. Comments are not kept. */
export function printFormat(format: Omit<FormatDefinition, 'text'>): string {
  const blocks = [
    ...format.columns.map(printColumn),
    ...(format.primaryKey ? [`primary key${printNames(format.primaryKey.columns)}`] : []),
    ...format.uniqueKeys.map(({ columns }) => `unique${printNames(columns)}`),
    ...format.foreignKeys.map(printForeignKey),
    ...format.checks.map(({ text }) => `check(${text})`),
    ...format.transforms.map(
      ({ name, args, named }) => `transform(${joined(name, ', ', printArguments(args, named))})`,
    ),
    ...(format.rows ? [`rows(${printArgument(format.rows)})`] : []),
  ];
  return blocks.map((block) => `${block}\n`).join('');
}
