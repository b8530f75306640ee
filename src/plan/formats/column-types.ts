import { type ColumnType, integerType, isNumeric, isTemporal } from '../../schema/column-type.ts';
import { suggest } from '../../schema/suggest.ts';
import type { Column } from '../../schema/table.ts';
import { parseType, TYPE_NAMES } from '../../schema/type-spelling.ts';
import { wordsOf } from '../inference/spelling.ts';
import { formatError } from './reader.ts';

const TYPES_BY_NAME: [RegExp, string][] = [
  [/^(is|has|can)_|(^|_)(active|enabled|verified)$/, 'boolean'],
  [/(^|_)(at|time|timestamp|created|updated)$/, 'timestamp'],
  [/(^|_)(on|date|birthday|dob)$/, 'date'],
  [/(^|_)(uuid|guid)$/, 'uuid'],
  [/(^|_)(id|count|quantity|qty|age|year|rating|stock|position)$/, 'integer'],
  [/(^|_)(price|amount|total|balance|cost|salary|fee)$/, 'decimal(12,2)'],
  [/(^|_)(latitude|longitude)$/, 'decimal(9,6)'],
  [/(^|_)(description|body|content|notes?|bio)$/, 'text'],
];

/** For a column with neither a type nor a source that has one. */
export function typeByName(name: string): ColumnType {
  const words = wordsOf(name).join('_');
  return parseType(TYPES_BY_NAME.find(([pattern]) => pattern.test(words))?.[1] ?? 'varchar(255)');
}

export function knownType(spelt: string): ColumnType {
  const type = parseType(spelt);
  if ((type.element ?? type).kind !== 'unknown') return type;
  const name = spelt.replace(/[([].*/s, '').trim();
  if (TYPE_NAMES.includes(name.toLowerCase()))
    throw formatError(`The type ${name} cannot take the arguments in ${spelt}.`);
  const looksLikeSource = /^[~=^£]|\./.test(spelt) && `To leave the type out, write two #: name##${spelt}.`;
  throw formatError(
    `There is no type called ${name}.`,
    looksLikeSource ||
      (suggest(name, TYPE_NAMES) ?? 'Use one such as integer, varchar(50), decimal(10,2), date or timestamp.'),
  );
}

/** Whether what feeds a column has a say in its type, as with Oracle's `number` and `date`. */
export function isPliable(type: ColumnType): boolean {
  return /^(number|date)$/i.test(type.declared);
}

export function fedType(type: ColumnType, fed: ColumnType | undefined): ColumnType {
  if (type.kind === 'date') return fed?.kind === 'timestamp' ? parseType('timestamp') : type;
  return fed?.kind === 'integer' ? parseType('bigint') : type;
}

function familyOf(type: ColumnType): string | undefined {
  if (isNumeric(type) || type.kind === 'boolean') return 'number';
  if (isTemporal(type)) return 'time';
  return type.kind === 'text' ? 'text' : undefined;
}

/** A column of someone else's table need only be of the family that its format says. */
export function isOfFamily(stored: ColumnType, written: ColumnType): boolean {
  const [family, storedFamily] = [familyOf(written), familyOf(stored)];
  // SQLite's tables often keep dates as text, and some databases keep decimals so.
  return !family || !storedFamily || family === storedFamily || storedFamily === 'text';
}

/** What databases give a keyed text that has no length, and the length from which they may give one none. */
const KEYED_LENGTH = 255;
const LONG_TEXT = 4000;
const COMMON_INTEGERS = [16, 32, 64].map((bits) => integerType(bits, 'integer'));

function covers(outer: ColumnType, inner: ColumnType): boolean {
  return BigInt(outer.min ?? 0) <= BigInt(inner.min ?? 0) && BigInt(outer.max ?? 0) >= BigInt(inner.max ?? 0);
}

function isSameInteger(stored: Column, made: ColumnType, written: ColumnType): boolean {
  const nearest = COMMON_INTEGERS.find((type) => covers(type, written));
  if (!nearest) return made.kind === 'integer' || made.kind === 'decimal';
  // SQLite numbers only a column that is spelt `integer`, and that holds 64 bits.
  if (stored.identity && made.kind === 'integer' && !covers(made, stored.type)) return true;
  return made.kind === 'integer' && covers(made, written) && covers(nearest, made);
}

/** Whether the column is what some database makes of the type. Each takes the nearest one that it has. */
export function isMadeFrom(stored: Column, written: ColumnType): boolean {
  const spelt = parseType(stored.type.declared);
  const made = spelt.kind === 'integer' && stored.type.kind === 'integer' ? spelt : stored.type;
  const { kind, length = written.maxBytes, precision, scale = 0 } = written;
  if (kind === 'integer') return isSameInteger(stored, made, written);
  if (kind === 'text' && made.kind === 'text') {
    const isLong = written.length === undefined || written.length > LONG_TEXT;
    return made.length === length || (isLong && (made.length === undefined || made.length === KEYED_LENGTH));
  }
  if (kind === 'decimal' && made.kind === 'decimal' && precision !== undefined) {
    // A server cuts a precision down to its own limit, which is never below 38.
    return (
      precision > 38 || scale > 30 || (made.precision === Math.max(precision, scale) && (made.scale ?? 0) === scale)
    );
  }
  if (kind === 'enum' && made.labels) return String(made.labels) === String(written.labels);
  if (kind === made.kind) return true;
  // The types that only some databases have are kept as text or as JSON by the others.
  return !familyOf(written) && kind !== 'bytes' && (made.kind === 'text' || (made.kind === 'json' && kind !== 'uuid'));
}
