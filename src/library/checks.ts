// Callers in plain JavaScript have no compiler to catch a wrong option.
import { SeederError } from '../schema/errors.ts';
import { suggest } from '../schema/suggest.ts';

/** Throws unless the value fits. `place` names it in the message. */
export type Check = (value: unknown, place: string) => void;

/** A check for every option, so that the compiler notices one that has none. */
export type Checks<Options> = Record<keyof Options, Check>;

/** By its tag, since a test runner's sandbox has classes of its own. */
export function isA(kind: string, value: unknown): boolean {
  return Object.prototype.toString.call(value) === `[object ${kind}]`;
}

/** Text is never quoted, since it may be a URL with a password. */
function describe(value: unknown): string {
  if (typeof value === 'string') return value === '' ? 'empty text' : 'text';
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return value.length === 0 ? 'an empty list' : 'a list';
  if (isA('Date', value) && Number.isNaN(Number(value))) return 'an invalid Date';
  return isA('Object', value) ? 'an object' : `a ${Object.prototype.toString.call(value).slice(8, -1)}`;
}

export function must(be: string, fits: (value: unknown) => boolean): Check {
  return (value, place) => {
    if (!fits(value)) throw new SeederError('usage', `${place} must be ${be}, not ${describe(value)}.`);
  };
}

export const text = must('text', (value) => typeof value === 'string' && value !== '');
export const flag = must('true or false', (value) => typeof value === 'boolean');
export const callback = must('a function', (value) => typeof value === 'function');
const object = must('an object', (value) => isA('Object', value));
const list = must('a list', Array.isArray);

export function listOf(item: Check): Check {
  return (value, place) => {
    list(value, place);
    for (const [at, each] of (value as unknown[]).entries()) item(each, `${place}[${at}]`);
  };
}

export function recordOf(item: Check): Check {
  return (value, place) => {
    object(value, place);
    for (const [name, each] of Object.entries(value as object)) item(each, `${place}.${name}`);
  };
}

/** An option that is `undefined` counts as left out. */
export function optionsOf(checks: Record<string, Check>, required: string[] = []): Check {
  const known = Object.keys(checks);
  return (value, place) => {
    object(value, place);
    const given = value as Record<string, unknown>;
    const unknown = Object.keys(given).find((name) => !known.includes(name));
    if (unknown !== undefined) {
      // `row` is as near to `now` as to `rows`, and the first of equals wins.
      const likeliest = known.filter((name) => name.startsWith(unknown));
      throw new SeederError('usage', `${place}.${unknown} is not an option.`, {
        hint: suggest(unknown, [...likeliest, ...known]) ?? `The options are ${known.join(', ')}.`,
      });
    }
    for (const name of known) {
      if (given[name] !== undefined || required.includes(name)) checks[name](given[name], `${place}.${name}`);
    }
  };
}
