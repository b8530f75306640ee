// No domain can say what a JSON document's members hold, so whole documents that pass are built and listed.

import { patternSpace } from '../../pattern/space.ts';
import { toPattern } from '../../pattern/translate.ts';
import { RandomStream } from '../../random/random.ts';
import type { Domain } from '../../schema/domain.ts';
import type { Json } from '../../schema/value.ts';
import { isJson } from '../../schema/value.ts';
import type { Expression } from '../ast.ts';
import { childrenOf } from '../walk.ts';
import { SPELLINGS } from './candidates.ts';
import type { Member, Open } from './formula.ts';
import { parsedColumns, pathOf } from './json.ts';
import { type Atom, attempt, constantOf, isConstant, type Setting, textOf } from './setting.ts';
import { findNode } from './shapes.ts';

const WORDS = ['standard', 'basic', 'custom', 'manual'];
const USUAL: Json[] = [
  ...WORDS,
  ...[1, 12, 30, 250, true, false],
  ...WORDS.map((_, at) => WORDS.slice(0, at + 1)),
  ...WORDS.map((name) => ({ name })),
  [],
  {},
];
const VARIANTS = 12;

const isObject = (json: Json | undefined): json is Record<string, Json> =>
  typeof json === 'object' && json !== null && !Array.isArray(json);

function pathsIn(e: Expression, setting: Setting): string[][] {
  const path = pathOf(e, setting);
  return path ? [path] : childrenOf(e).flatMap((child) => pathsIn(child, setting));
}

/** Each constant of the condition, as JSON too, and the neighbours of a number. */
function samplesIn(e: Expression, setting: Setting): Json[] {
  if (pathOf(e, setting)) return [];
  if (!isConstant(e)) return childrenOf(e).flatMap((child) => samplesIn(child, setting));
  const value = constantOf(e, setting) ?? null;
  const parsed: Json = typeof value === 'string' && isJson(value) ? JSON.parse(value) : value;
  if (typeof parsed === 'number') return [parsed, parsed + 1, parsed - 1];
  return parsed === null || /^(object|array|string|number|boolean|text|integer)$/i.test(String(value)) ? [] : [parsed];
}

/** Texts for a member that is matched against a pattern or read as another type. */
function spelledSamples(test: Expression, setting: Setting): string[] {
  const text = test.kind === 'match' ? textOf(test.pattern, setting) : undefined;
  const casts = findNode(test, (e) => e.kind === 'cast' && /^(uuid|date|time|timestamp|special)$/.test(e.type.kind));
  const random = new RandomStream([1, 2]);
  const draw = (): string[] => {
    const patterns =
      test.kind === 'match' && text !== undefined
        ? [toPattern(test.syntax, text)]
        : (casts ? SPELLINGS : []).map((source) => ({ source }));
    return patterns.map((pattern) => patternSpace(pattern)).flatMap((space) => WORDS.map(() => space.draw(random)));
  };
  return attempt(draw) ?? [];
}

/** The members that a condition reads, with values that each might need. */
export function membersOf({ test, type, setting }: Atom): Member[] | undefined {
  if (type.kind !== 'json' && (type.kind !== 'text' || parsedColumns(test, setting).length === 0)) return undefined;
  const paths = pathsIn(test, setting);
  const part = test.kind === 'binary' && test.operator === '@>' ? textOf(test.right, setting) : undefined;
  const contained: Json = part !== undefined && isJson(part) ? JSON.parse(part) : null;
  if (isObject(contained)) {
    return Object.entries(contained).map(([key, value]) => ({ path: [...paths[0], key], samples: [value] }));
  }
  const samples = [...samplesIn(test, setting), ...spelledSamples(test, setting)];
  // A condition on the document's size alone is met by most documents.
  const sized =
    type.kind === 'json' &&
    findNode(test, (e) => e.kind === 'cast' && e.type.kind === 'text' && e.operand.kind === 'column');
  return sized ? undefined : paths.map((path) => ({ path, samples }));
}

function withMember(document: Json | undefined, [key, ...rest]: string[], value: Json): Json {
  if (key === undefined) return value;
  const object = isObject(document) ? document : {};
  return { ...object, [key]: withMember(Object.hasOwn(object, key) ? object[key] : undefined, rest, value) };
}

/** Documents that meet the conditions on one column. Outer members are chosen first, each as well as it can be. */
export function documentsFor(conditions: Open[], domain: Domain): string[] {
  const members = new Map<string, Member>();
  for (const { path, samples } of conditions.flatMap((condition) => condition.members ?? [])) {
    const key = JSON.stringify(path);
    members.set(key, { path, samples: [...(members.get(key)?.samples ?? []), ...samples] });
  }
  const met = (document: Json): number =>
    conditions.filter(({ accepts }) => accepts?.(JSON.stringify(document))).length;
  const ordered = [...members.values()].sort((a, b) => a.path.length - b.path.length);
  const documents = Array.from({ length: VARIANTS }, (_, variant) => {
    let document: Json = Object.fromEntries(
      (domain.json?.keys ?? []).map((key) => [key, WORDS[variant % WORDS.length]]),
    );
    for (const { path, samples } of ordered) {
      // The condition's own constants come first, and a member is left out only if no value will do.
      const tiers: Json[][] = [samples, USUAL].map((values) =>
        values.map((value) => withMember(document, path, value)),
      );
      const scored: { option: Json; score: number }[][] = [...tiers, [document]].map((tier) =>
        tier.map((option) => ({ option, score: met(option) })),
      );
      const most = Math.max(...scored.flat().map(({ score }) => score));
      const best =
        scored.map((tier) => tier.filter(({ score }) => score === most)).find((tier) => tier.length > 0) ?? [];
      document = best[variant % best.length].option;
    }
    return document;
  });
  return documents
    .filter((document) => met(document) === conditions.length)
    .map((document) => JSON.stringify(document));
}
