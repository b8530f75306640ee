import type { ColumnType } from '../../schema/column-type.ts';
import type { Value } from '../../schema/value.ts';
import { isJson } from '../../schema/value.ts';
import {
  type Builder,
  checkCount,
  define,
  mismatch,
  paramsOf,
  prepared,
  type Site,
  UnsupportedExpression,
  wordOf,
} from '../evaluate/operation.ts';
import { BOOLEAN, DYNAMIC, INTEGER, JSON_TYPE, JSONB, TEXT } from '../evaluate/types.ts';
import { type ExpressionRules, entryOf } from '../rules.ts';
import { Fault } from '../values/fault.ts';
import { follow, type JsonNode, jsonContains, jsonKind, parseJson, parseJsonPath, writeJson } from '../values/json.ts';
import { byKeys, extraction, jsonOperators } from './json-operators.ts';
import { documentOf, jsonWriter, storedValue, unquoted } from './json-values.ts';

/** A function of what an optional path leads to. It gives NULL where that is nothing. */
function atPath(type: ColumnType, read: (node: JsonNode, site: Site) => Value): Builder {
  return define('text text?', type, (site, args) => {
    const steps = prepared(args[1], parseJsonPath);
    return (document: string, path = '$') => {
      const node = follow(documentOf(document, site), steps(path));
      return node === undefined ? null : read(node, site);
    };
  });
}

const typeName = atPath(TEXT, (node, { rules }) => entryOf(rules.jsonTypeNames, jsonKind(node)) ?? jsonKind(node));

const arrayLength = atPath(INTEGER, (node, { rules }) => {
  if (Array.isArray(node)) return node.length;
  if (rules.looseTypes) return 0;
  throw new Fault('it is not a JSON array');
});

const membersOf = (node: JsonNode): JsonNode[] =>
  node instanceof Map ? [...node.values()] : Array.isArray(node) ? node : [];
const depthOf = (node: JsonNode): number =>
  1 + membersOf(node).reduce<number>((most, item) => Math.max(most, depthOf(item)), 0);
const isContainer = (node: JsonNode): boolean => node instanceof Map || Array.isArray(node);
const commaOf = (rules: ExpressionRules): string => (rules.spacedJson ? ', ' : ',');
const resultType = ({ name }: Site): ColumnType => (name.includes('jsonb') ? JSONB : JSON_TYPE);

const buildArray: Builder = (args, site) => {
  const writers = args.map(({ type }) => jsonWriter(type, site));
  const run = (...values: Value[]): string =>
    `[${values.map((value, at) => writers[at](value)).join(commaOf(site.rules))}]`;
  return { type: resultType(site), run, takesNull: true };
};

const buildObject: Builder = (args, site) => {
  if (args.length % 2 !== 0) throw new UnsupportedExpression(`${site.name} takes a key and a value for each member.`);
  if (args[0]?.type.kind === 'array') throw mismatch(args, site);
  const writers = args.map(({ type }, at) => jsonWriter(at % 2 === 0 ? TEXT : type, site));
  const colon = site.rules.spacedJson ? ': ' : ':';
  const comma = commaOf(site.rules);
  const run = (...values: Value[]): string => {
    let members = '';
    for (let at = 0; at < values.length; at += 2) {
      if (values[at] === null) throw new Fault('a key cannot be NULL');
      members += (at > 0 ? comma : '') + writers[at](values[at]) + colon + writers[at + 1](values[at + 1]);
    }
    return `{${members}}`;
  };
  return {
    type: resultType(site),
    params: args.map((_, at) => (at % 2 === 0 ? TEXT : undefined)),
    run,
    takesNull: true,
  };
};

const toJson: Builder = (args, site) => {
  checkCount(args, site, 1);
  return { type: resultType(site), run: jsonWriter(args[0].type, site), takesNull: site.rules.storageClasses };
};

function extractPath(asText: boolean): Builder {
  return (args, site) => {
    const params = paramsOf('any text text*', args, site);
    const { type, run } = extraction(asText, () => byKeys)(args, site);
    return { type, params, run: (document, ...keys) => run(document, keys as never) };
  };
}

function operatorCall(operator: string): Builder {
  return (args, site) => {
    checkCount(args, site, 2);
    return jsonOperators[operator](args, site);
  };
}

function withoutNulls(node: JsonNode): JsonNode {
  if (!(node instanceof Map)) return Array.isArray(node) ? node.map(withoutNulls) : node;
  return new Map([...node].filter(([, item]) => item !== null).map(([key, item]) => [key, withoutNulls(item)]));
}

const IN_BOTH_FORMS: Record<string, Builder> = {
  typeof: typeName,
  array_length: arrayLength,
  build_array: buildArray,
  build_object: buildObject,
  extract_path: extractPath(false),
  extract_path_text: extractPath(true),
};

export const jsonFunctions: Record<string, Builder> = {
  ...Object.fromEntries(
    Object.entries(IN_BOTH_FORMS).flatMap(([name, builder]) => [
      [`json_${name}`, builder],
      [`jsonb_${name}`, builder],
    ]),
  ),
  json_type: typeName,
  json_array: buildArray,
  json_object: buildObject,
  to_json: toJson,
  to_jsonb: toJson,
  json_quote: toJson,
  json: define('text', JSON_TYPE, (site) => (text: string) => writeJson(documentOf(text, site) ?? null, false)),
  json_valid: define('text int?', BOOLEAN, (site, [, flags]) => {
    // SQLite's two lowest flags accept text; the others only its binary form.
    if (flags && !(Number(flags.constant) & 3)) throw mismatch([flags], site);
    return isJson;
  }),
  is_json: define('text text?', BOOLEAN, () => (text: string, shape?: string) => {
    const node = parseJson(text);
    return node !== undefined && (!shape || shape === (isContainer(node) ? jsonKind(node) : 'scalar'));
  }),
  json_length: atPath(INTEGER, (node) => (isContainer(node) ? membersOf(node).length : 1)),
  json_depth: atPath(INTEGER, depthOf),
  json_keys: atPath(JSON_TYPE, (node, { rules }) =>
    node instanceof Map ? writeJson([...node.keys()], rules.spacedJson) : null,
  ),
  json_extract: (args, site) => {
    checkCount(args, site, 2);
    if (site.rules.storageClasses) return atPath(DYNAMIC, (node) => storedValue(node, 'json'))(args, site);
    return atPath(JSON_TYPE, (node) => writeJson(node, site.rules.spacedJson))(args, site);
  },
  json_value: atPath(TEXT, (node, site) => {
    if (node === null || isContainer(node)) return null;
    return typeof node === 'boolean' && site.rules.looseTypes ? String(Number(node)) : unquoted(node, site);
  }),
  json_unquote: define('text', TEXT, () => (text: string) => {
    const node = parseJson(text);
    return typeof node === 'string' ? node : text;
  }),
  json_exists: define('text text', BOOLEAN, (site, args) => {
    const steps = prepared(args[1], parseJsonPath);
    return (document: string, path: string) => follow(documentOf(document, site), steps(path)) !== undefined;
  }),
  json_contains: define('text text text?', BOOLEAN, (site, args) => {
    const steps = prepared(args[2], parseJsonPath);
    return (document: string, candidate: string, path = '$') => {
      const [whole, part] = [follow(documentOf(document, site), steps(path)), documentOf(candidate, site)];
      return whole === undefined || part === undefined ? null : jsonContains(whole, part, true);
    };
  }),
  json_contains_path: define('text text text text*', BOOLEAN, (site, [, mode, ...paths]) => {
    const quantifier = wordOf(mode, site) === 'all' ? 'every' : 'some';
    const steps = paths.map((path) => prepared(path, parseJsonPath));
    return (document: string, _: string, ...texts: string[]) => {
      const root = documentOf(document, site);
      return root === undefined ? null : texts[quantifier]((text, at) => follow(root, steps[at](text)) !== undefined);
    };
  }),
  jsonb_exists: operatorCall('?'),
  jsonb_exists_any: operatorCall('?|'),
  jsonb_exists_all: operatorCall('?&'),
  jsonb_strip_nulls: define(
    'text',
    JSONB,
    (site) => (text: string) => writeJson(withoutNulls(documentOf(text, site) ?? null), site.rules.spacedJson),
  ),
};
