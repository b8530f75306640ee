import type { ColumnType } from './column-type.ts';
import { RANGE_ELEMENTS, TYPE_READERS, type TypeFacts } from './type-spelling-names.ts';

/** Every name that `parseType` knows, without arguments. */
export const TYPE_NAMES: readonly string[] = [
  ...TYPE_READERS.keys(),
  'enum',
  'set',
  ...[...RANGE_ELEMENTS.keys()].flatMap((start) => [`${start}range`, `${start}multirange`]),
];

const ARRAY_SUFFIX = /(?:\[ ?\d* ?\]| array)$/i;
const LABEL = /\s*(?:'((?:[^'\\]|''|\\.)*)'|"((?:[^"\\]|""|\\.)*)"|([^\s,'"()][^,'"()]*))\s*(,|\))/sy;
const LABEL_ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', 0: '\0' };
const STORAGE_CLAUSES = /\/\*.*?\*\/| (?:character set|charset|collate) (?:"[^"]*"|[\w.]+)/g;
const INTERVAL_FIELD = '(?:year|month|day|hour|minute|second) ?(?:\\(\\d(?:, ?\\d)?\\))?';
const INTERVAL = new RegExp(`^interval ${INTERVAL_FIELD}(?: ?to ${INTERVAL_FIELD})?$`);

/** MySQL's `enum('a','b')` and `set('a','b')`. Quotes may be left out, because shells eat them. */
function readLabelled(spelling: string): TypeFacts | undefined {
  const start = /^(enum|set)\s*\(/i.exec(spelling);
  if (!start) return undefined;
  const labels: string[] = [];
  LABEL.lastIndex = start[0].length;
  for (let match = LABEL.exec(spelling); match; match = LABEL.exec(spelling)) {
    const [, single, double, bare, separator] = match;
    const escapes = single === undefined ? /""|\\(.)/gs : /''|\\(.)/gs;
    const unescaped = (single ?? double)?.replace(escapes, (pair, letter?: string) =>
      letter === undefined ? pair[0] : (LABEL_ESCAPES[letter] ?? letter),
    );
    labels.push(unescaped ?? bare.trim());
    if (separator === ',') continue;
    if (normalised(spelling.slice(LABEL.lastIndex)) !== '') return undefined;
    return { kind: start[1].toLowerCase() === 'enum' ? 'enum' : 'set', labels };
  }
  return undefined;
}

function normalised(spelling: string): string {
  return spelling.toLowerCase().replace(/\s+/g, ' ').replace(STORAGE_CLAUSES, '').trim();
}

function readNamed(spelling: string): TypeFacts | undefined {
  // An extension's type is printed with its schema when that is not on the search path.
  const text = normalised(spelling).replace(/^(?:"[^"]+"|\w+)\./, '');
  if (INTERVAL.test(text)) return { kind: 'interval' };
  const range = /^(\w+?)(multi)?range$/.exec(text);
  const element = range && RANGE_ELEMENTS.get(range[1]);
  if (element) return { kind: 'range', element: parseType(element), ...(range[2] && { multirange: true }) };

  const parts = /^([^()]*)(?:\(([^()]*)\)([^()]*))?$/.exec(text);
  if (!parts) return undefined;
  const words = `${parts[1]} ${parts[3] ?? ''}`.split(' ').filter(Boolean);
  const unsigned = words.includes('unsigned') || words.includes('zerofill');
  const name = words.filter((word) => !['signed', 'unsigned', 'zerofill'].includes(word)).join(' ');
  const items = parts[2]?.split(',').map((item) => item.trim()) ?? [];
  // CAST(x AS SIGNED) names no type, and means the widest.
  return TYPE_READERS.get(name === '' && words.length > 0 ? 'bigint' : name)?.({ items, unsigned });
}

/** Reads a type in any dialect's spelling. Its kind is `unknown` if the name or its arguments are not understood. */
export function parseType(spelling: string): ColumnType {
  const declared = spelling.trim();
  let inner = declared;
  // PostgreSQL does not count dimensions: int[][] is int[].
  for (let end = ARRAY_SUFFIX.exec(inner.slice(-16)); end; end = ARRAY_SUFFIX.exec(inner.slice(-16))) {
    inner = inner.slice(0, -end[0].length).trimEnd();
  }
  if (inner !== declared) return { kind: 'array', declared, element: parseType(inner) };
  return { ...(readLabelled(declared) ?? readNamed(declared) ?? { kind: 'unknown' }), declared };
}
