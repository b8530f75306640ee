import type { Comparison, Expression, NodeOf } from '../ast.ts';
import { entryOf } from '../rules.ts';
import { type Cursor, MAX_HEIGHT, SPLIT_HINT } from './cursor.ts';
import { binary, call, compare, junction, not, string, stringOf } from './nodes.ts';
import { readOperand } from './operands.ts';
import { LEVEL, levelOf } from './precedence.ts';
import { readType } from './types.ts';

type Match = NodeOf<'match'>;

const COMPARISONS = new Set(['=', '<>', '<', '<=', '>', '>=']);
const SPELLINGS: Record<string, string> = { '==': '=', '!=': '<>', mod: '%' };
const LOGICAL_SYMBOLS: Record<string, string> = { '||': 'or', '&&': 'and' };
const MATCHES: Record<string, Pick<Match, 'syntax' | 'ignoreCase'>> = {
  like: { syntax: 'like' },
  '~~': { syntax: 'like' },
  ilike: { syntax: 'like', ignoreCase: true },
  '~~*': { syntax: 'like', ignoreCase: true },
  glob: { syntax: 'glob' },
  regexp: { syntax: 'regex' },
  rlike: { syntax: 'regex' },
  '~': { syntax: 'regex' },
  '~*': { syntax: 'regex', ignoreCase: true },
  similar: { syntax: 'similar' },
};

/** The catalogs print ESCAPE and SIMILAR TO as calls around the pattern, and BINARY as a cast. */
function unwrapPattern(match: Match): Match {
  const { pattern, operand } = match;
  if (pattern.kind === 'cast' && pattern.type.kind === 'bytes' && stringOf(pattern.operand) !== undefined) {
    return { ...match, pattern: pattern.operand, ignoreCase: false };
  }
  if (operand.kind === 'cast' && operand.type.kind === 'bytes') {
    return { ...match, operand: operand.operand, ignoreCase: false };
  }
  if (pattern.kind !== 'call' || !pattern.args[0] || !/^(like|similar(_to)?)_escape$/.test(pattern.name)) return match;
  const mark = stringOf(pattern.args[1]);
  const syntax = pattern.name === 'like_escape' ? 'like' : 'similar';
  return { ...match, syntax, pattern: pattern.args[0], ...(mark === undefined ? {} : { escape: mark }) };
}

/** The node for any operator between two operands. */
export function operation(operator: string, left: Expression, right: Expression): Expression {
  if (COMPARISONS.has(operator)) return compare(operator as Comparison, left, right);
  if (operator === '<=>') return not({ kind: 'distinct', left, right });
  if (operator.startsWith('!~')) return not(operation(operator.slice(1), left, right));
  const match = entryOf(MATCHES, operator);
  if (match) return unwrapPattern({ kind: 'match', ...match, operand: left, pattern: right });
  return binary(operator, left, right);
}

function itemsOf(array: Expression): Expression[] | undefined {
  if (array.kind === 'array') return array.items;
  if (array.kind !== 'cast' || !array.type.element) return undefined;
  const type = array.type.element;
  const items = itemsOf(array.operand);
  return items?.map((operand) => {
    const text = type.kind === 'text' ? stringOf(operand) : undefined;
    return { kind: 'cast', operand: text === undefined ? operand : string(text), type };
  });
}

function readQuantified(cursor: Cursor, operator: string, left: Expression): Expression | undefined {
  const all = cursor.take('all', '(');
  if (!all && !cursor.take('any', '(') && !cursor.take('some', '(')) return undefined;
  const array = cursor.expression();
  cursor.expect(')');
  const list = operator === (all ? '<>' : '=') ? itemsOf(array) : undefined;
  if (!list) return { kind: 'quantified', operator, all, left, array };
  return all ? not({ kind: 'in', operand: left, list }) : { kind: 'in', operand: left, list };
}

function readIs(cursor: Cursor, operand: Expression, level: number): Expression {
  const negated = cursor.take('not');
  const { key } = cursor.peek();
  let node: Expression;
  if (key === 'null' || key === 'true' || key === 'false' || key === 'unknown') {
    cursor.next();
    node = { kind: 'is', operand, what: key === 'unknown' ? 'null' : key };
  } else if (cursor.take('distinct', 'from'))
    node = { kind: 'distinct', left: operand, right: cursor.expression(level) };
  else if (cursor.take('json')) {
    const shape = ['object', 'array', 'scalar'].find((word) => cursor.take(word));
    node = shape ? call('is_json', operand, string(shape)) : call('is_json', operand);
  } else if (key === 'document' && !cursor.rules.looseTypes) node = call(`is_${cursor.next().key}`, operand);
  else {
    const distinct: Expression = { kind: 'distinct', left: operand, right: cursor.expression(level) };
    return negated ? distinct : not(distinct);
  }
  return negated ? not(node) : node;
}

function readBetween(cursor: Cursor, operand: Expression, level: number): Expression {
  const symmetric = cursor.take('symmetric');
  const low = cursor.expression(level);
  cursor.expect('and');
  const high = cursor.expression(level);
  const within = (from: Expression, to: Expression): Expression =>
    junction('and', [compare('>=', operand, from), compare('<=', operand, to)]);
  return symmetric ? junction('or', [within(low, high), within(high, low)]) : within(low, high);
}

function readSubscript(cursor: Cursor, array: Expression): Expression {
  const from: Expression = cursor.peek().key === ':' ? { kind: 'number', text: '1' } : cursor.expression();
  let node = call('subscript', array, from);
  if (cursor.take(':')) {
    node = call(
      'array_slice',
      array,
      from,
      cursor.peek().key === ']' ? call('cardinality', array) : cursor.expression(),
    );
  }
  cursor.expect(']');
  return node;
}

function readBinary(cursor: Cursor, written: string, left: Expression, level: number): Expression {
  const xor = written === '^' && cursor.rules.logicalSymbols;
  const operator = xor ? '#' : (entryOf(SPELLINGS, written) ?? written);
  const symbol = operator === 'like' ? '~~' : operator === 'ilike' ? '~~*' : operator;
  const quantified = readQuantified(cursor, symbol, left);
  if (quantified) return quantified;
  const node = operation(operator, left, cursor.expression(level));
  if (node.kind !== 'match' || !cursor.take('escape')) return node;
  const token = cursor.peek();
  const mark = stringOf(cursor.expression(level));
  if (mark === undefined || [...mark].length > 1) {
    throw cursor.error('ESCAPE takes one character in quotes.', undefined, token);
  }
  return { ...node, escape: mark };
}

/** What follows the operator `key`, which has been taken. */
function readOperation(cursor: Cursor, key: string, left: Expression, level: number): Expression {
  switch (key) {
    case 'and':
    case 'or': {
      const operands = [left];
      do operands.push(cursor.expression(level));
      while (cursor.take(key) || (cursor.rules.logicalSymbols && cursor.take(key === 'or' ? '||' : '&&')));
      return junction(key, operands);
    }
    case 'is':
      return readIs(cursor, left, level);
    case 'isnull':
      return { kind: 'is', operand: left, what: 'null' };
    case 'notnull':
      return not({ kind: 'is', operand: left, what: 'null' });
    case 'not': {
      if (cursor.take('null')) return not({ kind: 'is', operand: left, what: 'null' });
      const next = cursor.peek().key;
      if (!/^(between|in|i?like|glob|regexp|rlike|similar)$/.test(next)) throw cursor.unexpected('IN, LIKE or BETWEEN');
      const node = readOperation(cursor, cursor.next().key, left, level);
      return node.kind === 'quantified' ? { ...node, operator: `!${node.operator}` } : not(node);
    }
    case 'between':
      return readBetween(cursor, left, level);
    case 'in':
      cursor.expect('(');
      return { kind: 'in', operand: left, list: cursor.list(')', () => cursor.expression()) };
    case 'similar':
      cursor.expect('to');
      return readBinary(cursor, key, left, level);
    case 'member':
      cursor.expect('of');
      return call('json_contains', cursor.expression(level), call('json_array', left));
    case 'operator': {
      cursor.expect('(');
      while (cursor.peek(1).key === '.') {
        cursor.name('a schema');
        cursor.next();
      }
      const inner = cursor.peek().kind === 'symbol' ? levelOf(cursor.peek().key, cursor.rules) : 0;
      if (inner === 0 || inner === LEVEL.postfix) throw cursor.unexpected('an operator');
      const symbol = cursor.next().key;
      cursor.expect(')');
      return readBinary(cursor, symbol, left, level);
    }
    case 'at':
      cursor.expect('time');
      cursor.expect('zone');
      return call('timezone', cursor.expression(level), left);
    case 'collate':
      return { kind: 'collate', operand: left, collation: cursor.qualifiedName('a collation') };
    case '::':
      return { kind: 'cast', operand: left, type: readType(cursor) };
    case '[':
      return readSubscript(cursor, left);
    case '.':
      return call('field_of', left, string(cursor.name("a field's name")));
    default:
      return readBinary(cursor, key, left, level);
  }
}

/** Precedence climbing: an operand, then every operator that binds tighter than `floor`. */
export function readExpression(cursor: Cursor, floor: number): Expression {
  let left = readOperand(cursor);
  for (let chained = 0; ; chained++) {
    if (chained > MAX_HEIGHT) throw cursor.error(`More than ${MAX_HEIGHT} operators follow each other.`, SPLIT_HINT);
    const written = cursor.peek().key;
    const key = (cursor.rules.logicalSymbols && entryOf(LOGICAL_SYMBOLS, written)) || written;
    const level = levelOf(key, cursor.rules);
    if (level <= floor || (key === '..' && !cursor.rules.generatorSyntax)) return left;
    cursor.next();
    left = readOperation(cursor, key, left, level);
  }
}
