import { type ColumnType, integerType } from '../../src/schema/column-type.ts';
import { parseType } from '../../src/schema/type-spelling.ts';

export type Affinity = 'integer' | 'text' | 'none' | 'real' | 'numeric';

/** How SQLite converts what is stored in a column, by the rules of its manual's "Datatypes In SQLite". */
export function affinityOf(declared: string): Affinity {
  if (/int/i.test(declared)) return 'integer';
  if (/char|clob|text/i.test(declared)) return 'text';
  if (/blob|^$|^any$/i.test(declared)) return 'none';
  return /real|floa|doub/i.test(declared) ? 'real' : 'numeric';
}

/** Any words make a type here, and their author's intent often shows in them: `uuid_text`, `unsigned big int`. */
const INTENTS: [RegExp, string][] = [
  [/datetime|timestamp/i, 'timestamp'],
  [/(?<![a-z])date/i, 'date'],
  [/(?<![a-z])time/i, 'time'],
  [/uuid|guid/i, 'uuid'],
  [/json/i, 'json'],
];

function nearestSpelling(declared: string): string {
  const affinity = affinityOf(declared);
  if (affinity === 'integer') return 'bigint';
  if (affinity === 'real') return 'double';
  if (/blob/i.test(declared) && affinity === 'none') return 'blob';
  if (/bool/i.test(declared)) return 'boolean';
  const intent = INTENTS.find(([pattern]) => pattern.test(declared));
  if (intent) return intent[1];
  if (affinity === 'numeric' && /num|dec|money|currency/i.test(declared) && !/enum/i.test(declared)) return 'numeric';
  return `varchar${/\(\s*\d+\s*\)/.exec(declared)?.[0] ?? ''}`;
}

/** Narrow types such as `smallint` and `varchar(20)` keep their limits: SQLite ignores them, but the application may not. */
export function readDeclaredType(declared: string): ColumnType {
  const parsed = parseType(declared);
  const { fixedLength, ...type } = parsed.kind === 'unknown' ? parseType(nearestSpelling(declared)) : parsed;
  if (type.kind === 'float') return { ...type, precision: 53, declared };
  if (type.kind === 'integer' && /\b(int|integer|bigint|int8|int64)\b/i.test(type.declared)) {
    return { ...integerType(64, declared), ...(/unsigned/i.test(declared) && { min: '0' }) };
  }
  // Nothing is padded here.
  return { ...type, ...(fixedLength && type.kind !== 'text' && { fixedLength }), declared };
}

export function isTypeless(type: ColumnType): boolean {
  return /^(any)?$/i.test(type.declared);
}
