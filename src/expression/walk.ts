import type { Expression } from './ast.ts';

function mapChildren(e: Expression, map: (child: Expression) => Expression): Expression {
  switch (e.kind) {
    case 'null':
    case 'boolean':
    case 'number':
    case 'string':
    case 'bytes':
    case 'column':
      return e;
    case 'and':
    case 'or':
      return { ...e, operands: e.operands.map(map) };
    case 'not':
    case 'is':
    case 'unary':
    case 'cast':
    case 'collate':
      return { ...e, operand: map(e.operand) };
    case 'compare':
    case 'distinct':
    case 'binary':
      return { ...e, left: map(e.left), right: map(e.right) };
    case 'in':
      return { ...e, operand: map(e.operand), list: e.list.map(map) };
    case 'quantified':
      return { ...e, left: map(e.left), array: map(e.array) };
    case 'match':
      return { ...e, operand: map(e.operand), pattern: map(e.pattern) };
    case 'case': {
      const branches = e.branches.map(({ when, result }) => ({ when: map(when), result: map(result) }));
      return e.otherwise ? { ...e, branches, otherwise: map(e.otherwise) } : { ...e, branches };
    }
    case 'array':
    case 'row':
      return { ...e, items: e.items.map(map) };
    case 'call': {
      const args = e.args.map(map);
      if (!e.named) return { ...e, args };
      return { ...e, args, named: Object.fromEntries(Object.entries(e.named).map(([key, arg]) => [key, map(arg)])) };
    }
  }
}

/** In the order in which they are written. */
export function childrenOf(e: Expression): Expression[] {
  const children: Expression[] = [];
  mapChildren(e, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

/** A copy, made from the top down. Where `replace` returns a node, that node is used and not entered. */
export function mapExpression(e: Expression, replace: (node: Expression) => Expression | undefined): Expression {
  return replace(e) ?? mapChildren(e, (child) => mapExpression(child, replace));
}

/** The unqualified columns that it reads, once each. */
export function columnsOf(e: Expression): string[] {
  const names = new Set<string>();
  const visit = (node: Expression): void => {
    if (node.kind === 'column' && node.qualifier === undefined) names.add(node.name);
    else childrenOf(node).forEach(visit);
  };
  visit(e);
  return [...names];
}

const CLOCKS = new Set(['now', 'current_date', 'current_time']);
/** These read the clock when they are given no time, or the word `now`. */
const TIME_READERS = new Set(['date', 'time', 'datetime', 'julianday', 'unixepoch', 'unix_timestamp', 'strftime']);
const CLOCK_WORD = /^(now|today|tomorrow|yesterday)$/i;

const isClockWord = (e: Expression): boolean => e.kind === 'string' && CLOCK_WORD.test(e.value);

export function readsClock(e: Expression): boolean {
  if (e.kind === 'call') {
    if (CLOCKS.has(e.name) || (e.name === 'age' && e.args.length === 1)) return true;
    const time = e.args[e.name === 'strftime' ? 1 : 0];
    if (TIME_READERS.has(e.name) && (!time || isClockWord(time))) return true;
  }
  if (e.kind === 'cast' && ['date', 'time', 'timestamp'].includes(e.type.kind)) {
    if (isClockWord(e.operand.kind === 'cast' ? e.operand.operand : e.operand)) return true;
  }
  return childrenOf(e).some(readsClock);
}
