import type { Value } from '../../schema/value.ts';
import { Fault } from './fault.ts';

const TOKEN = /"((?:[^"\\]|\\.)*)"|[{}]|[^\s{},"](?:[^{},"]*[^\s{},"])?/gs;
const MAX_DIMENSIONS = 6;

/** `{a,"b c",NULL}` as a list of texts. */
export function parseArray(text: string): Value[] {
  const open: Value[][] = [[]];
  for (const [token, quoted] of text.matchAll(TOKEN)) {
    const list = open.at(-1);
    if (!list || open.length > MAX_DIMENSIONS + 1) break;
    if (token === '{') {
      const inner: Value[] = [];
      list.push(inner);
      open.push(inner);
    } else if (token === '}') open.pop();
    else list.push(quoted?.replace(/\\(.)/gs, '$1') ?? (token.toUpperCase() === 'NULL' ? null : token));
  }
  const [array, more] = open[0] ?? [];
  if (open.length !== 1 || !Array.isArray(array) || more !== undefined) throw new Fault('it is not an array');
  return array;
}

export function writeArray(items: Value[], write: (item: Value) => string): string {
  const parts = items.map((item) => {
    if (item === null) return 'NULL';
    if (Array.isArray(item)) return writeArray(item, write);
    const text = write(item);
    return /^(null)?$|[\s{},"\\]/i.test(text) ? `"${text.replace(/["\\]/g, '\\$&')}"` : text;
  });
  return `{${parts.join(',')}}`;
}

export const flatten = (items: Value[]): Value[] =>
  items.flatMap((item) => (Array.isArray(item) ? flatten(item) : item));
