import type { Domain, JsonType } from '../../schema/domain.ts';
import type { Expression } from '../ast.ts';
import { stringOf } from '../syntax/nodes.ts';
import { childrenOf } from '../walk.ts';
import { constantOf, type Inversion, probeOf, type Setting, slotOf } from './setting.ts';

const SAMPLES: Record<JsonType, string[]> = {
  object: ['{}'],
  array: ['[]'],
  string: ['"a"'],
  number: ['1', '1.5'],
  boolean: ['true', 'false'],
  null: ['null'],
};
const READS_TYPE = /^(jsonb?_typeof|json_type|json_valid|is_json)$/;
const JSON_OPERATORS = /^(->>?|#>>?)$/;
const READS_JSON =
  /^json$|^jsonb?_(typeof|type|extract|extract_path(_text)?|value|query|(array_)?length|keys|contains|exists)/;

/** The column itself, perhaps cast to JSON. */
function documentColumn(e: Expression | undefined): string | undefined {
  if (e?.kind === 'cast' && (e.type.kind === 'json' || e.type.kind === 'text')) return documentColumn(e.operand);
  return e?.kind === 'column' ? e.name : undefined;
}

function readsOnlyType(e: Expression): boolean {
  if (e.kind === 'call' && READS_TYPE.test(e.name) && documentColumn(e.args[0]) !== undefined) {
    return e.name !== 'json_type' || e.args.length === 1 || stringOf(e.args[1]) === '$';
  }
  return e.kind !== 'column' && childrenOf(e).every(readsOnlyType);
}

/** The text columns that a condition parses as JSON, where any other text would be an error. */
export function parsedColumns(e: Expression, setting: Setting): string[] {
  const parsed =
    (e.kind === 'call' && READS_JSON.test(e.name) && e.args[0]) ||
    (e.kind === 'binary' && JSON_OPERATORS.test(e.operator) && e.left) ||
    (e.kind === 'cast' && e.type.kind === 'json' && e.operand);
  const column = documentColumn(parsed || undefined);
  if (column !== undefined && slotOf(setting, column).type.kind === 'text') return [column];
  return childrenOf(e).flatMap((child) => parsedColumns(child, setting));
}

/** The keys of a path such as `$.a."b c"`; nothing if it has anything else. */
function keysOfPath(path: string): string[] | undefined {
  if (!/^\$(\.(\w+|"[^"\\]*"))+$/.test(path)) return undefined;
  return Array.from(path.matchAll(/\.(?:(\w+)|"([^"]*)")/g), (match) => match[1] ?? match[2]);
}

/** The keys that lead from the column to what the expression picks out of it. */
export function pathOf(e: Expression, setting: Setting): string[] | undefined {
  if (documentColumn(e) !== undefined) return [];
  const picks = e.kind === 'call' && e.args.length === 2 && /^json_(extract|value|query|type|length)$/.test(e.name);
  const [from, step] = picks ? e.args : e.kind === 'binary' && JSON_OPERATORS.test(e.operator) ? [e.left, e.right] : [];
  const before = from && pathOf(from, setting);
  const key = constantOf(step, setting);
  if (!before || !key || typeof key === 'number' || key === true) return undefined;
  const keys = Array.isArray(key) ? key.map(String) : key.startsWith('$') ? keysOfPath(key) : [key];
  return keys && [...before, ...keys];
}

const withKeys = (keys: string[]): Domain => ({ json: { types: ['object'], keys } });

const invertType: Inversion = ({ test, want, type, setting }) => {
  const probe = readsOnlyType(test) ? probeOf(test, setting) : undefined;
  if (!probe) return undefined;
  const names = Object.keys(SAMPLES) as JsonType[];
  const types = names.filter((name) => SAMPLES[name].every((sample) => probe(sample) === want));
  if (types.length === 0) return undefined;
  return [types.length < names.length ? { json: { types } } : type.kind === 'json' ? {} : { json: {} }];
};

const invertKeys: Inversion = ({ test, want, setting }) => {
  if (test.kind === 'is') {
    // A key may hold JSON's null, which the operators that give text turn into NULL: then it is only a guess.
    const keepsNull = test.operand.kind === 'binary' && /^[-#]>$/.test(test.operand.operator);
    const path = keepsNull && test.what === 'null' && !want ? pathOf(test.operand, setting) : undefined;
    return path?.length === 1 ? [withKeys(path)] : undefined;
  }
  if (want && test.kind === 'binary' && /^\?[&|]?$/.test(test.operator) && documentColumn(test.left) !== undefined) {
    const sought = constantOf(test.right, setting);
    const keys = [sought].flat();
    if (!keys.every((key) => typeof key === 'string')) return undefined;
    return test.operator === '?|' ? keys.map((key) => withKeys([key])) : [withKeys(keys)];
  }
  if (!want || test.kind !== 'call' || documentColumn(test.args[0]) === undefined) return undefined;
  const paths = test.args.slice({ json_contains_path: 2, json_exists: 1 }[test.name] ?? Infinity);
  const keys = paths.map((path) => keysOfPath(stringOf(path) ?? '') ?? []);
  return keys.length > 0 && keys.every((path) => path.length === 1) ? [withKeys(keys.flat())] : undefined;
};

/** A document's type and its keys. */
export const invertJson: Inversion = (atom) =>
  atom.type.kind === 'json' || atom.type.kind === 'text' ? (invertType(atom) ?? invertKeys(atom)) : undefined;
