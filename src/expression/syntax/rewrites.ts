import type { CallNode, Expression, NodeOf } from '../ast.ts';
import { binary, call, compare, junction, not, string, stringOf } from './nodes.ts';
import { operation } from './operators.ts';

// Plainer ways to say what a database has no word for.

const number = (value: number): Expression => ({ kind: 'number', text: String(value) });
const isNull = (operand: Expression): Expression => ({ kind: 'is', operand, what: 'null' });
const FIELDS = new Set(['year', 'quarter', 'month', 'day', 'hour', 'minute', 'second']);

export function choose(when: Expression, result: Expression, otherwise: Expression): Expression {
  return { kind: 'case', branches: [{ when, result }], otherwise };
}

/** The calls that are a CASE in disguise. */
export function asCase({ name, args }: CallNode): Expression | undefined {
  const [first, second, third] = args;
  if (!first || !second || !third) return undefined;
  if (name === 'if' && args.length === 3) return choose(first, second, third);
  if (name === 'nvl2' && args.length === 3) return choose(isNull(first), third, second);
  if (name !== 'decode') return undefined;
  const node: NodeOf<'case'> = { kind: 'case', branches: [] };
  for (let at = 1; at < args.length; at += 2) {
    const [right, result] = [args[at] as Expression, args[at + 1]];
    if (result) node.branches.push({ when: not({ kind: 'distinct', left: first, right }), result });
    else node.otherwise = right;
  }
  return node;
}

export function plainerCall(node: CallNode): Expression | undefined {
  const { name, args } = node;
  const [first, second] = args;
  if (!first) return undefined;
  if (name === 'num_nulls' || name === 'num_nonnulls') {
    const [ifNull, ifNot] = name === 'num_nulls' ? [1, 0] : [0, 1];
    return args.map((arg) => choose(isNull(arg), number(ifNull), number(ifNot))).reduce((a, b) => binary('+', a, b));
  }
  if (name === 'starts_with' && second)
    return compare('=', call('substr', first, number(1), call('length', second)), second);
  if (FIELDS.has(name) && !second) return call('extract', string(name), first);
  if (name === 'jsonb_typeof' || name === 'jsonb_array_length') return { ...node, name: name.replace('jsonb', 'json') };
  return asCase(node);
}

export function plainerDistinct(left: Expression, right: Expression): Expression {
  const same = junction('or', [compare('=', left, right), junction('and', [isNull(left), isNull(right)])]);
  return compare('=', choose(same, number(0), number(1)), number(1));
}

/** ANY over a written list is an OR, and ALL an AND. */
export function plainerQuantified({ operator, all, left, array }: NodeOf<'quantified'>): Expression | undefined {
  const list = array.kind === 'cast' ? array.operand : array;
  if (list.kind !== 'array') return undefined;
  if (list.items.length === 0) return { kind: 'boolean', value: all };
  return junction(
    all ? 'and' : 'or',
    list.items.map((item) => operation(operator, left, item)),
  );
}

/** A LIKE pattern as a GLOB, which minds letter case. */
export function likeAsGlob(pattern: string, mark: string): string {
  let glob = '';
  let escaped = false;
  for (const char of pattern) {
    if (!escaped && char === mark) escaped = true;
    else {
      const wildcard = escaped ? undefined : char === '%' ? '*' : char === '_' ? '?' : undefined;
      glob += wildcard ?? ('*?['.includes(char) ? `[${char}]` : char);
      escaped = false;
    }
  }
  return glob;
}

/** A GLOB as a regular expression. */
export function globAsRegex(pattern: Expression): Expression | undefined {
  const source = stringOf(pattern)?.replace(/\[\^?.[^\]]*\]|./gsu, (part) => {
    if (part.length > 2) return part.replaceAll('\\', '\\\\');
    return part === '*' ? '.*' : part === '?' ? '.' : part.replace(/[.+^$(){}|[\]\\]/, '\\$&');
  });
  return source === undefined ? undefined : string(`^${source}$`);
}

const FIXED_ATOM = /(\[\^?[^\]\\[]+\]|\\d|\\[^\w]|[^\\[\](){}|*+?^$])(?:\{(\d{1,2})\}|(\*))?/uy;

/** A regular expression with no choices in it, such as `^[A-Z]{2}-\d{4}$`, as a GLOB. */
function fixedGlob(source: string): string | undefined {
  const closed = source.endsWith('$') && !source.endsWith('\\$');
  const body = source.slice(source.startsWith('^') ? 1 : 0, closed ? -1 : undefined);
  let glob = source.startsWith('^') ? '' : '*';
  for (FIXED_ATOM.lastIndex = 0; FIXED_ATOM.lastIndex < body.length; ) {
    const [, atom, count = 1, star] = FIXED_ATOM.exec(body) ?? [];
    if (!atom || (star && atom !== '.')) return undefined;
    const literal = atom.replace(/^\\/, '').replace(/^[*?[]$/, '[$&]');
    glob += star ? '*' : (atom === '.' ? '?' : atom === '\\d' ? '[0-9]' : literal).repeat(Number(count));
  }
  return closed ? glob : `${glob}*`;
}

/** The same test in GLOBs, for the regular expressions that allow it. */
export function regexAsGlobs(operand: Expression, source: string): Expression | undefined {
  const glob = (pattern: string): Expression => ({ kind: 'match', syntax: 'glob', operand, pattern: string(pattern) });
  const [, set, repeat] = /^\^\[([^\]\\[^]+)\]([+*])\$$/.exec(source.replace('^\\d', '^[0-9]')) ?? [];
  if (set) return repeat === '*' ? not(glob(`*[^${set}]*`)) : junction('and', [glob('?*'), not(glob(`*[^${set}]*`))]);
  const fixed = fixedGlob(source);
  return fixed === undefined ? undefined : glob(fixed);
}
