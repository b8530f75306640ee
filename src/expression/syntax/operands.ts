import type { Expression, NodeOf } from '../ast.ts';
import { entryOf } from '../rules.ts';
import { readCall } from './calls.ts';
import type { Cursor } from './cursor.ts';
import { call, compare, not, string } from './nodes.ts';
import { LEVEL } from './precedence.ts';
import { castTo, readInterval, readType } from './types.ts';

const BARE_CALLS: Record<string, string> = {
  current_timestamp: 'now',
  localtimestamp: 'now',
  current_date: 'current_date',
  current_time: 'current_time',
  localtime: 'current_time',
  current_user: 'current_user',
  session_user: 'session_user',
  current_schema: 'current_schema',
};
const RESERVED = new Set(['and', 'or', 'when', 'then', 'else', 'from', 'as', 'in', 'is', 'between']);
const TYPED_LITERALS = new Set('date time timestamp timestamptz datetime uuid json jsonb numeric text inet'.split(' '));

function readCase(cursor: Cursor): Expression {
  const subject = cursor.peek().key === 'when' ? undefined : cursor.expression();
  const node: NodeOf<'case'> = { kind: 'case', branches: [] };
  cursor.expect('when');
  do {
    const test = cursor.expression();
    cursor.expect('then');
    node.branches.push({ when: subject ? compare('=', subject, test) : test, result: cursor.expression() });
  } while (cursor.take('when'));
  if (cursor.take('else')) node.otherwise = cursor.expression();
  cursor.expect('end');
  return node;
}

function readArray(cursor: Cursor): Expression {
  return { kind: 'array', items: cursor.list(']', () => cursor.expression()) };
}

function readName(cursor: Cursor): Expression {
  const first = cursor.peek();
  const parts = [cursor.name('a value')];
  while (cursor.take('.')) parts.push(cursor.name());
  const dotted = parts.join('.').toLowerCase();
  if (cursor.take('(')) return readCall(cursor, dotted.replace(/^pg_catalog\./, ''));
  const bare = first.kind === 'word' && (entryOf(BARE_CALLS, dotted) ?? entryOf(cursor.rules.bareCalls, dotted));
  if (bare) return call(bare);
  const name = parts.pop() ?? '';
  if (parts.length > 0) return { kind: 'column', name, qualifier: parts.join('.') };
  return first.kind === 'either' ? { kind: 'column', name, orString: true } : { kind: 'column', name };
}

/** INTERVAL and BINARY are also the names of columns; they are keywords only before a value. */
function valueFollows(cursor: Cursor): boolean {
  const { kind, key } = cursor.peek(1);
  if (key === '-')
    return cursor.peek(2).kind === 'number' && /^(second|minute|hour|day|week|month|year)/.test(cursor.peek(3).key);
  if (kind === 'word')
    return !RESERVED.has(key) && !/^(not|end|i?like|glob|regexp|collate|isnull|notnull|div|mod)$/.test(key);
  return key === '(' || (kind !== 'symbol' && kind !== 'end');
}

function readWord(cursor: Cursor): Expression {
  const { key } = cursor.peek();
  if (cursor.peek(1).key === '.') return readName(cursor);
  if (RESERVED.has(key)) throw cursor.unexpected('a value');
  if (key === 'select' || (key === 'exists' && cursor.peek(1).key === '(')) {
    throw cursor.error('An expression cannot hold a subquery.', 'Read a parent row as fk_column.name.');
  }
  if (cursor.take('null')) return { kind: 'null' };
  if (cursor.take('true') || cursor.take('false')) return { kind: 'boolean', value: key === 'true' };
  if (cursor.take('not')) return not(cursor.expression(LEVEL.not));
  if (cursor.take('case')) return readCase(cursor);
  if (cursor.take('array', '[')) return readArray(cursor);
  if ((key === 'interval' || key === 'binary') && valueFollows(cursor)) {
    cursor.next();
    if (key === 'binary') return castTo(cursor.expression(LEVEL.collate), 'bytea');
    return readInterval(
      cursor,
      cursor.peek().kind === 'string' ? string(cursor.next().value) : cursor.expression(LEVEL.range),
    );
  }
  if (TYPED_LITERALS.has(key) && (cursor.peek(1).kind === 'string' || /^with(out)?$/.test(cursor.peek(1).key))) {
    const type = readType(cursor);
    if (cursor.peek().kind !== 'string') throw cursor.unexpected('a string');
    return { kind: 'cast', operand: string(cursor.next().value), type };
  }
  return readName(cursor);
}

function readSymbol(cursor: Cursor): Expression {
  if (cursor.take('(')) {
    if (cursor.peek().key === ')') throw cursor.unexpected('a value');
    const items = cursor.list(')', () => cursor.expression());
    return items.length === 1 && items[0] ? items[0] : { kind: 'row', items };
  }
  if (cursor.take('[')) return readArray(cursor);
  if (cursor.take('+')) return cursor.expression(LEVEL.sign);
  if (cursor.take('!')) return not(cursor.expression(LEVEL.sign));
  if (cursor.take('~')) return { kind: 'unary', operator: '~', operand: cursor.expression(LEVEL.sign) };
  if (cursor.take('@')) return call('abs', cursor.expression(LEVEL.other));
  if (cursor.take('|/')) return call('sqrt', cursor.expression(LEVEL.other));
  if (cursor.take('||/')) return call('cbrt', cursor.expression(LEVEL.other));
  if (!cursor.take('-')) throw cursor.unexpected('a value');
  const operand = cursor.expression(LEVEL.sign);
  if (operand.kind !== 'number') return { kind: 'unary', operator: '-', operand };
  return { kind: 'number', text: operand.text.startsWith('-') ? operand.text.slice(1) : `-${operand.text}` };
}

/** Whatever can stand before an operator. */
export function readOperand(cursor: Cursor): Expression {
  switch (cursor.peek().kind) {
    case 'number':
      return { kind: 'number', text: cursor.next().value };
    case 'string':
      return string(cursor.next().value);
    case 'bytes':
      return { kind: 'bytes', hex: cursor.next().value };
    case 'bits':
      return castTo(string(cursor.next().value), 'bit varying');
    case 'word':
      return readWord(cursor);
    case 'name':
    case 'either':
      return readName(cursor);
    default:
      return readSymbol(cursor);
  }
}
