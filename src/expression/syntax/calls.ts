import type { CallNode, Expression } from '../ast.ts';
import { entryOf } from '../rules.ts';
import type { Cursor } from './cursor.ts';
import { binary, call, string, stringOf } from './nodes.ts';
import { LEVEL } from './precedence.ts';
import { castTo, readType } from './types.ts';

function synonyms(groups: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(groups).flatMap(([name, list]) => list.split(' ').map((s) => [s, name])));
}

/** Other names for the same function, in any dialect. */
const SYNONYMS = synonyms({
  now:
    'current_timestamp localtimestamp transaction_timestamp statement_timestamp clock_timestamp sysdate ' +
    'utc_timestamp getdate getutcdate sysdatetime',
  current_date: 'curdate utc_date',
  current_time: 'curtime utc_time localtime',
  length: 'char_length character_length len',
  octet_length: 'lengthb datalength',
  lower: 'lcase',
  upper: 'ucase',
  btrim: 'trim',
  substr: 'substring mid',
  strpos: 'instr',
  coalesce: 'ifnull nvl',
  ceil: 'ceiling',
  power: 'pow',
  trunc: 'truncate',
  extract: 'date_part',
  if: 'iif',
});

const TRIMS: Record<string, string> = { both: 'btrim', leading: 'ltrim', trailing: 'rtrim' };
const UNIT_FIRST = new Set(['timestampdiff', 'timestampadd', 'dateadd', 'datepart']);
const SHIFTS: Record<string, string> = { date_add: '+', adddate: '+', date_sub: '-', subdate: '-' };

function readTrim(cursor: Cursor): Expression {
  const side = entryOf(TRIMS, cursor.peek().key);
  if (side) cursor.next();
  const name = side ?? 'btrim';
  if (cursor.take('from')) return call(name, ...cursor.list(')', () => cursor.expression()));
  const first = cursor.expression();
  const args = cursor.take('from') ? [cursor.expression(), first] : [first];
  if (cursor.take(',')) args.push(cursor.expression());
  cursor.expect(')');
  // Where TRIM takes off a whole string and not a set of characters, it is another function.
  const whole = args.length > 1 && stringOf(args[1])?.length !== 1;
  return call(whole ? (entryOf(cursor.rules.aliases, `${name}/string`) ?? name) : name, ...args);
}

/** The calls that have keywords between their arguments, up to the closing parenthesis. */
function readKeywordForm(cursor: Cursor, name: string): Expression | undefined {
  if (name === 'cast') {
    const operand = cursor.expression();
    cursor.expect('as');
    return { kind: 'cast', operand, type: readType(cursor) };
  }
  if (name === 'convert') {
    const operand = cursor.expression();
    if (cursor.take('using')) {
      return castTo(operand, cursor.name('a character set').toLowerCase() === 'binary' ? 'bytea' : 'text');
    }
    cursor.expect(',');
    return { kind: 'cast', operand, type: readType(cursor) };
  }
  if (name === 'extract' && cursor.peek(1).key === 'from') {
    const field = cursor.next().value.toLowerCase();
    cursor.next();
    return call(name, string(field), cursor.expression());
  }
  if (name === 'position') {
    const needle = cursor.expression(LEVEL.predicate);
    if (cursor.take(',')) return call('strpos', needle, cursor.expression());
    cursor.expect('in');
    return call('strpos', cursor.expression(), needle);
  }
  return undefined;
}

function readArguments(cursor: Cursor, name: string): CallNode {
  const args: Expression[] = [];
  const named = new Map<string, Expression>();
  if (cursor.take('*', ')')) return call(name);
  if (UNIT_FIRST.has(name) && cursor.peek().kind === 'word' && cursor.peek(1).key === ',') {
    args.push(string(cursor.next().key));
    cursor.next();
  }
  cursor.list(')', () => {
    if (cursor.peek(1).key === '=>' || cursor.peek(1).key === ':=') {
      if (named.has(cursor.peek().value)) throw cursor.error(`The argument ${cursor.peek().value} is given twice.`);
      const key = cursor.name("an argument's name");
      cursor.next();
      named.set(key, cursor.expression());
      return;
    }
    if (named.size > 0) throw cursor.error('An argument without a name must come before those with names.');
    const spread = cursor.take('variadic');
    const arg = cursor.expression();
    if (spread && arg.kind === 'array') for (const item of arg.items) args.push(item);
    else args.push(spread ? call('variadic', arg) : arg);
    if (name !== 'substr' && name !== 'overlay') return;
    if (cursor.take('placing')) args.push(cursor.expression());
    if (cursor.take('from')) args.push(cursor.expression());
    if (cursor.take('for')) {
      if (args.length === 1) args.push({ kind: 'number', text: '1' });
      args.push(cursor.expression());
    }
  });
  return named.size > 0 ? { kind: 'call', name, args, named: Object.fromEntries(named) } : { kind: 'call', name, args };
}

/** A function that is an operator under another spelling becomes that operator. */
function normalise(node: CallNode): Expression {
  const { name, args } = node;
  const [first, second, third] = args;
  if (name === 'now' || name === 'current_time') return call(name);
  if (node.named || !first) return node;
  if (name === 'isnull' && args.length <= 2) {
    return second ? call('coalesce', first, second) : { kind: 'is', operand: first, what: 'null' };
  }
  if (!second) return node;
  if (name === 'regexp_like' && args.length <= 3) {
    const match = { kind: 'match', syntax: 'regex', operand: first, pattern: second } as const;
    const flags = stringOf(third);
    if (!third) return match;
    if (flags === 'i' || flags === 'c') return { ...match, ignoreCase: flags === 'i' };
  }
  if (third) return node;
  if (name === 'like' || name === 'glob') return { kind: 'match', syntax: name, operand: second, pattern: first };
  if (name === 'mod') return binary('%', first, second);
  if (name === 'locate' || name === 'charindex') return call('strpos', second, first);
  const shift = entryOf(SHIFTS, name);
  if (!shift) return node;
  return binary(shift, first, second.kind === 'number' ? castTo(string(`${second.text} day`), 'interval') : second);
}

/** A call, from just after its opening parenthesis. */
export function readCall(cursor: Cursor, written: string): Expression {
  if (written === 'trim') return readTrim(cursor);
  if (written === 'row') return { kind: 'row', items: cursor.list(')', () => cursor.expression()) };
  const special = readKeywordForm(cursor, written);
  if (special) {
    cursor.expect(')');
    return special;
  }
  const { aliases } = cursor.rules;
  const node = readArguments(cursor, entryOf(aliases, written) ?? entryOf(SYNONYMS, written) ?? written);
  return normalise({ ...node, name: entryOf(aliases, `${written}/${node.args.length}`) ?? node.name });
}
