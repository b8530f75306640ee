import { SeederError } from '../schema/errors.ts';
import type { Json } from '../schema/value.ts';
import type { Argument } from './definition.ts';
import { exactNumber } from './numbers.ts';
import { readArguments } from './syntax/arguments.ts';
import { Scanner } from './syntax/scanner.ts';

export { parseCount } from './count.ts';

/** A value from `--set` may be a number, a range or a list. Whatever else it is, it is text just as it was typed. */
function givenValue(text: string): Json {
  const scanner = new Scanner(text);
  try {
    const { positional, named } = readArguments(scanner);
    if (positional.length !== 1 || named.size > 0 || scanner.char !== '') return text;
    const [{ value }] = positional;
    const isText = value.kind === 'string' ? !value.keyword : value.kind === 'weighted';
    return isText ? text : argumentValue(value, {});
  } catch (error) {
    if (error instanceof SeederError) return text;
    throw error;
  }
}

function paramValue({ name, fallback }: Argument & { kind: 'param' }, params: Record<string, string>): Json {
  if (Object.hasOwn(params, name)) {
    return fallback?.kind === 'string' && !fallback.keyword ? params[name] : givenValue(params[name]);
  }
  if (fallback) return argumentValue(fallback, params);
  throw new SeederError('usage', `The parameter ${name} has no value.`, {
    hint: `Give it one with --set ${name}=VALUE, or a default with param(${name}, VALUE).`,
  });
}

/** An argument as plain JSON, with each `param` replaced by its value. */
export function argumentValue(argument: Argument, params: Record<string, string>): Json {
  const of = (inner: Argument): Json => argumentValue(inner, params);
  switch (argument.kind) {
    case 'number':
      return exactNumber(argument.text);
    case 'string':
      return argument.keyword ? JSON.parse(argument.value) : argument.value;
    case 'range':
      return { min: of(argument.min), max: of(argument.max) };
    case 'list':
      return argument.items.map(of);
    case 'weighted':
      return { value: of(argument.value), weight: argument.weight };
    case 'column':
      return { column: argument.name };
    case 'param':
      return paramValue(argument, params);
    case 'call':
      return { name: argument.name, args: argument.args.map(of) };
  }
}
