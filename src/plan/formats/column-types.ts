import { type ColumnType, isNumeric, isTemporal } from '../../schema/column-type.ts';
import { suggest } from '../../schema/suggest.ts';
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

/** Where seeder made the column, it must still be what the format says. Any other need only be of its family. */
export function matchesStored(written: ColumnType, stored: ColumnType, ours: boolean): boolean {
  const [family, storedFamily] = [familyOf(written), familyOf(stored)];
  if (!family || !storedFamily) return !ours || (!family && !storedFamily) || storedFamily === 'text' || !family;
  // SQLite's tables often keep dates as text, and some databases keep decimals so.
  if (family !== storedFamily) return !ours && storedFamily === 'text';
  if (!ours || isPliable(written)) return true;
  if (family === 'text')
    return stored.length === undefined || written.length === undefined || stored.length === written.length;
  if (written.kind !== stored.kind) return written.kind === 'boolean' || stored.kind === 'boolean';
  const isSized = written.kind === 'decimal' && written.precision !== undefined && stored.precision !== undefined;
  return !isSized || (written.precision === stored.precision && written.scale === stored.scale);
}
