import type { Value } from '../../schema/value.ts';
import { type Builder, mismatch, type Operand, prepared, type Site } from '../evaluate/operation.ts';
import { arrayType, BOOLEAN, DYNAMIC, isTextual, JSON_TYPE, JSONB, NULL_TYPE, TEXT } from '../evaluate/types.ts';
import { Fault } from '../values/fault.ts';
import { follow, type JsonNode, type JsonStep, jsonContains, parseJsonPath, writeJson } from '../values/json.ts';
import { documentOf, storedValue, unquoted } from './json-values.ts';

const KEYS = arrayType(TEXT);

/** hstore and others have the same operators, with other meanings. */
function checkDocument(args: Operand[], site: Site): void {
  const [{ type }] = args;
  if (type.kind !== 'json' && !isTextual(type) && type !== NULL_TYPE && !site.rules.storageClasses)
    throw mismatch(args, site);
}

type Finder = (root: JsonNode | undefined, where: never) => JsonNode | undefined;

function byKey([document, key]: Operand[], { rules }: Site): Finder {
  const readsPaths = rules.looseTypes || !rules.storedForms;
  const steps = prepared(key, (text): JsonStep[] =>
    readsPaths && text.startsWith('$') ? parseJsonPath(text) : [text],
  );
  // jsonb keeps a scalar as an array of one.
  const wraps = rules.spacedJson && /jsonb/i.test(document.type.declared);
  return (root, where: JsonStep) => {
    if (typeof where !== 'number') return follow(root, steps(where));
    const scalar = root !== undefined && !Array.isArray(root) && !(root instanceof Map);
    return follow(wraps && scalar ? [root] : root, [where]);
  };
}

export function byKeys(root: JsonNode | undefined, keys: Value[]): JsonNode | undefined {
  let node = root;
  for (const key of keys) {
    if (key === null) return undefined;
    node = follow(node, [Array.isArray(node) && /^-?\d+$/.test(String(key)) ? Number(key) : String(key)]);
  }
  return node;
}

export function extraction(asText: boolean, finder: (args: Operand[], site: Site) => Finder, listed = false): Builder {
  return (args, site) => {
    checkDocument(args, site);
    const { rules } = site;
    const find = finder(args, site);
    const binary = /jsonb/i.test(args[0].type.declared) && rules.spacedJson;
    const stored = asText && rules.storageClasses;
    const run = (document: Value, where: never): Value => {
      const node = find(documentOf(document, site), where);
      if (stored) return storedValue(node, 'text');
      if (node === undefined || (asText && node === null && !rules.looseTypes)) return null;
      return asText ? unquoted(node, site, binary) : writeJson(node, rules.spacedJson, binary);
    };
    const type = stored ? DYNAMIC : asText ? TEXT : binary ? JSONB : JSON_TYPE;
    return { type, params: [undefined, listed ? KEYS : undefined], run };
  };
}

function hasKey(node: JsonNode | undefined, key: Value): boolean {
  return node instanceof Map ? node.has(String(key)) : Array.isArray(node) ? node.includes(String(key)) : node === key;
}

function keyTest(quantifier: 'some' | 'every', listed: boolean): Builder {
  return (args, site) => {
    checkDocument(args, site);
    const run = (document: Value, keys: Value): boolean => {
      const node = documentOf(document, site);
      return (Array.isArray(keys) ? keys : [keys])
        .filter((key) => key !== null)
        [quantifier]((key) => hasKey(node, key));
    };
    return { type: BOOLEAN, params: [undefined, listed ? KEYS : TEXT], run };
  };
}

function onDocuments(gives: 'truth' | 'document', compute: (a: JsonNode, b: JsonNode) => JsonNode): Builder {
  return (_, site) => ({
    type: gives === 'truth' ? BOOLEAN : JSONB,
    params: [JSONB, JSONB],
    run: (a: Value, b: Value) => {
      const result = compute(documentOf(a, site) ?? null, documentOf(b, site) ?? null);
      return gives === 'truth' ? result === true : writeJson(result, site.rules.spacedJson);
    },
  });
}

const removal: Builder = ([, { type }], site) => ({
  type: JSONB,
  params: [undefined, type.kind === 'array' ? KEYS : type.kind === 'integer' ? type : TEXT],
  run: (document: Value, what: Value) => {
    const node = documentOf(document, site);
    const gone: unknown[] = Array.isArray(what) ? what : [what];
    const write = (kept: JsonNode): string => writeJson(kept, site.rules.spacedJson);
    if (node instanceof Map && typeof what !== 'number')
      return write(new Map([...node].filter(([key]) => !gone.includes(key))));
    if (!Array.isArray(node)) throw new Fault('nothing can be taken out of it');
    return write(node.filter((item, at) => !gone.includes(item) && at !== what && at - node.length !== what));
  },
});

export const jsonOperators: Record<string, Builder> = {
  '->': extraction(false, byKey),
  '->>': extraction(true, byKey),
  '#>': extraction(false, () => byKeys, true),
  '#>>': extraction(true, () => byKeys, true),
  '?': keyTest('some', false),
  '?|': keyTest('some', true),
  '?&': keyTest('every', true),
  '@>': onDocuments('truth', (a, b) => jsonContains(a, b, false)),
  '<@': onDocuments('truth', (a, b) => jsonContains(b, a, false)),
  '||': onDocuments('document', (a, b) =>
    a instanceof Map && b instanceof Map ? new Map([...a, ...b]) : [a, b].flat(),
  ),
  '-': removal,
};
