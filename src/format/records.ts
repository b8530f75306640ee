import { errorAt } from '../schema/errors.ts';
import type { Json } from '../schema/value.ts';
import { readCsv } from './csv.ts';
import { decodeText } from './decode.ts';
import { holdsJson, inFile } from './in-file.ts';
import { type JsonNode, readJsonValues } from './json-tree.ts';
import { LIMITS, spellLimit } from './limits.ts';
import { exactNumber } from './numbers.ts';

export interface Records {
  columns: string[];
  rows: Json[][];
}

function plainValue(node: JsonNode): Json {
  switch (node.kind) {
    case 'string':
      return node.value;
    case 'literal':
      return /\d/.test(node.text) ? exactNumber(node.text) : JSON.parse(node.text);
    case 'array':
      return node.items.map(plainValue);
    case 'object':
      return Object.fromEntries([...node.entries].map(([key, value]) => [key, plainValue(value)]));
  }
}

/** The items of an array, also of one that an object only wraps; or else each value of the text. */
function* recordNodes(text: string): Generator<JsonNode> {
  const values = readJsonValues(text);
  const first: JsonNode = values.next().value;
  const second = values.next();
  if (!second.done) {
    yield* [first, second.value];
    yield* values;
    return;
  }
  const inner = first.kind === 'object' && first.entries.size === 1 ? [...first.entries.values()][0] : first;
  yield* inner.kind === 'array' ? inner.items : [first];
}

function jsonRecords(text: string): Records {
  const columns = new Map<string, number>();
  const sparse: Json[][] = [];
  for (const node of recordNodes(text)) {
    const row: Json[] = [];
    for (const [name, value] of node.kind === 'object' ? node.entries : new Map([['value', node]])) {
      const at = columns.get(name) ?? columns.size;
      if (at >= LIMITS.columns) {
        throw errorAt(
          text,
          value.offset,
          1,
          `The records have more than ${spellLimit(LIMITS.columns)} different keys.`,
        );
      }
      columns.set(name, at);
      row[at] = plainValue(value);
    }
    sparse.push(row);
  }
  const names = [...columns.keys()];
  return { columns: names, rows: sparse.map((row) => names.map((_, at) => row[at] ?? null)) };
}

/**
 * The records of a CSV, JSON or NDJSON file. A CSV field stays text, and an empty one is null. JSON values that are
 * no objects make one column, `value`.
 */
export function readRecords(bytes: Uint8Array, fileName: string, options: { delimiter?: string } = {}): Records {
  const text = decodeText(bytes, fileName);
  return inFile(fileName, () => {
    if (holdsJson(text, fileName)) return jsonRecords(text);
    const { header, rows } = readCsv(text, options.delimiter);
    return { columns: header, rows: rows.map((row) => row.map((cell) => (cell === '' ? null : cell))) };
  });
}
