import { SeederError } from '../../schema/errors.ts';
import { suggest } from '../../schema/suggest.ts';
import { shippedFormats } from '../format-folder.ts';
import type { RunOptions } from '../run-options.ts';
import type { Workspace } from '../workspace.ts';

/** A format that can be a function. */
export interface Callable {
  name: string;
  /** The shipped set that it belongs to. */
  set?: string;
  /** The formats to plan it with, beside the saved ones. */
  formats: Record<string, string>;
}

const isSame = (a: string | undefined, b: string): boolean => a?.toLowerCase() === b.toLowerCase();

/** The user's formats, then the shipped ones. A set is left out whole if one of its names is taken. */
export function callables(workspace: Workspace, { formats = {} }: RunOptions): Callable[] {
  const own = [...Object.keys(formats), ...workspace.saved().map(({ name }) => name)].filter(
    (name, at, all) => all.findIndex((other) => isSame(other, name)) === at,
  );
  const shipped = shippedFormats();
  const free = shipped.flatMap(({ name, set }): Callable[] => {
    const members = shipped.filter((other) => other.name === name || (set !== undefined && other.set === set));
    if (members.some((member) => own.some((taken) => isSame(taken, member.name)))) return [];
    const texts = members.map((member) => [member.name, member.text()]);
    return [{ name, set, formats: { ...formats, ...Object.fromEntries(texts) } }];
  });
  return [...own.map((name) => ({ name, formats })), ...free];
}

export function findCallable(all: Callable[], name: string): Callable | undefined {
  return all.find((each) => isSame(each.name, name));
}

/** A set's name stands for its members. */
export function callablesNamed(all: Callable[], names: string[]): Callable[] {
  const found = names.flatMap((name) => {
    const one = findCallable(all, name);
    const matches = one ? [one] : all.filter(({ set }) => isSame(set, name));
    if (matches.length > 0) return matches;
    const known = all.map((each) => each.name);
    throw new SeederError('not_found', `There is no format called ${name}.`, {
      hint: suggest(name, known) ?? 'seeder list shows the formats.',
    });
  });
  return [...new Set(found)];
}
