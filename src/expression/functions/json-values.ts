// Between SQL values and JSON.
import { toIsoInstant } from '../../schema/calendar.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import type { Value } from '../../schema/value.ts';
import { textWriter } from '../evaluate/as-text.ts';
import type { Site } from '../evaluate/operation.ts';
import { taggedNumber } from '../evaluate/storage.ts';
import { isCounted, TEXT } from '../evaluate/types.ts';
import { Fault } from '../values/fault.ts';
import { isNumberNode, type JsonNode, parseJson, writeJson } from '../values/json.ts';

/** Nothing stands for NULL, which is what a query in MySQL makes of bad JSON. */
export function documentOf(value: Value, { rules }: Site): JsonNode | undefined {
  const node = parseJson(String(value));
  if (node !== undefined || (rules.looseTypes && !rules.storageClasses && !rules.warningsAreErrors)) return node;
  throw new Fault('it is not JSON');
}

/** Writes a value of the type as JSON text. */
export function jsonWriter(type: ColumnType, site: Site): (value: Value) => string {
  const { rules } = site;
  const gap = rules.spacedJson ? ', ' : ',';
  let write: (value: Value) => string;
  if (type.kind === 'json' || (type.kind === 'boolean' && !rules.storageClasses)) write = String;
  else if (type.kind === 'array') {
    const item = jsonWriter(type.element ?? TEXT, site);
    write = (value) => (Array.isArray(value) ? `[${value.map(write).join(gap)}]` : item(value));
  } else if (type.kind === 'timestamp' && !rules.looseTypes) {
    const zone = rules.storedForms ? (type.withTimeZone ? '+00:00' : '') : 'Z';
    write = (value) => `"${toIsoInstant(String(value)).replace('Z', zone)}"`;
  } else {
    const text = textWriter(type, rules);
    write = isCounted(type) ? text : (value) => JSON.stringify(text(value));
  }
  return (value) => (value === null ? 'null' : write(value));
}

/** A string without its quotes, and anything else as JSON text. */
export function unquoted(node: JsonNode, { rules }: Site, binary = false): string {
  return typeof node === 'string' ? node : writeJson(node, rules.spacedJson, binary);
}

/** The SQL value of its own storage class, tagged. */
export function storedValue(node: JsonNode | undefined, nested: 'json' | 'text'): Value {
  if (node === undefined || node === null) return null;
  if (typeof node === 'boolean') return ['integer', Number(node)];
  if (isNumberNode(node)) return taggedNumber(node.digits, false);
  return typeof node === 'string' ? ['text', node] : [nested, writeJson(node, false)];
}
