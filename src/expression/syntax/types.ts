import type { ColumnType } from '../../schema/column-type.ts';
import { parseType } from '../../schema/type-spelling.ts';
import type { Expression } from '../ast.ts';
import { entryOf } from '../rules.ts';
import type { Cursor } from './cursor.ts';
import { binary, string } from './nodes.ts';

const TYPE_WORDS = new Set(['varying', 'precision', 'unsigned', 'signed', 'integer', 'int']);
const UNIT = /^(microsecond|millisecond|second|minute|hour|day|week|month|quarter|year)s?$/;
const UNIT_SPAN = /^(year|day|hour|minute)_(month|hour|minute|second)$/;
const SPAN_UNITS = ['year', 'month', 'day', 'hour', 'minute', 'second'];

/** In a cast these set no length, though a column of the same type would have a length of one. */
const CAST_SPELLINGS: Record<string, string> = {
  signed: 'bigint',
  'signed integer': 'bigint',
  'signed int': 'bigint',
  unsigned: 'bigint unsigned',
  'unsigned integer': 'bigint unsigned',
  'unsigned int': 'bigint unsigned',
  char: 'text',
  nchar: 'text',
  binary: 'bytea',
  bit: 'bit varying',
};

export function castTo(operand: Expression, spelling: string): Expression {
  return { kind: 'cast', operand, type: parseType(spelling) };
}

function readSize(cursor: Cursor): string {
  if (!cursor.take('(')) return '';
  const parts = cursor.list(')', () => {
    const sign = cursor.take('-') ? '-' : '';
    const part = cursor.peek().kind === 'number' ? cursor.next().value : cursor.name('a size');
    return cursor.take('char') || cursor.take('byte') ? part : sign + part;
  });
  return `(${parts.join(',')})`;
}

/** The type of a cast. */
export function readType(cursor: Cursor): ColumnType {
  const first = cursor.peek();
  const name = cursor.qualifiedName('a type');
  let spelling = /^[a-z_]\w*$/i.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
  while (TYPE_WORDS.has(cursor.peek().key)) spelling += ` ${cursor.next().key}`;
  spelling += readSize(cursor);
  if (cursor.take('with', 'time', 'zone')) spelling += ' with time zone';
  else if (cursor.take('without', 'time', 'zone')) spelling += ' without time zone';
  if (first.key === 'interval') while (UNIT.test(cursor.peek().key) || cursor.peek().key === 'to') cursor.next();
  if (cursor.take('charset') || cursor.take('character', 'set')) {
    if (cursor.name('a character set').toLowerCase() === 'binary') spelling = 'binary';
  }
  spelling = entryOf(CAST_SPELLINGS, spelling.toLowerCase()) ?? spelling;
  let brackets = '';
  while (cursor.take('[', ']') || cursor.take('array')) brackets = '[]';
  try {
    return parseType(spelling + brackets);
  } catch (error) {
    throw cursor.error(error instanceof Error ? error.message : String(error), undefined, first);
  }
}

/** `'1:30' HOUR_MINUTE` and `'1-6' YEAR TO MONTH` as `1 hour 30 minute` and `1 year 6 month`. */
function spanText(amount: string, from: string, to: string): string {
  const units = SPAN_UNITS.slice(SPAN_UNITS.indexOf(from), SPAN_UNITS.indexOf(to) + 1);
  const sign = amount.trimStart().startsWith('-') ? '-' : '';
  const parts = amount.match(/\d+(\.\d+)?/g) ?? [];
  return parts.map((part, index) => `${sign}${part} ${units.at(index - parts.length) ?? ''}`).join(' ');
}

/** What follows the word INTERVAL. */
export function readInterval(cursor: Cursor, amount: Expression): Expression {
  const literal = amount.kind === 'string' ? amount.value : amount.kind === 'number' ? amount.text : undefined;
  const span = UNIT_SPAN.exec(cursor.peek().key);
  if (span && literal !== undefined) {
    cursor.next();
    return castTo(string(spanText(literal, span[1] ?? '', span[2] ?? '')), 'interval');
  }
  const unit = UNIT.exec(cursor.peek().key)?.[1];
  if (!unit) {
    if (amount.kind !== 'string') throw cursor.unexpected('a unit such as DAY');
    return castTo(amount, 'interval');
  }
  cursor.next();
  readSize(cursor);
  if (literal === undefined) return binary('*', amount, castTo(string(`1 ${unit}`), 'interval'));
  const text = cursor.take('to') ? spanText(literal, unit, cursor.name('a unit').toLowerCase()) : `${literal} ${unit}`;
  return castTo(string(text), 'interval');
}
