import type { ColumnType } from '../../schema/column-type.ts';
import type { Domain } from '../../schema/domain.ts';
import type { Json, Value } from '../../schema/value.ts';
import type { Expression } from '../ast.ts';
import type { Tie } from '../scenario.ts';
import { intersectDomains } from './intersect.ts';
import { uniteDomains } from './unite.ts';

export interface Limit {
  kind: 'limit';
  column: string;
  type: ColumnType;
  domain: Domain;
}

/** A comparison of columns, with each way of solving it for one of them. It holds when one of them is NULL. */
export interface Relation {
  kind: 'relation';
  columns: string[];
  ties: Tie[];
  /** The column that a formula gives, if the comparison is written as one. */
  result?: string;
}

/** A place in a JSON document, with values to try there. */
export interface Member {
  path: string[];
  samples: Json[];
}

/** A condition that no domain says. Unless it is settled later, each row must be tested. */
export interface Open {
  kind: 'open';
  columns: string[];
  /** Tries the value of its one column, or the list of the values of several. */
  accepts?(value: Value): boolean;
  /** Clues to what may pass. */
  constants?: Value[];
  /** Turns a drawn value into one that passes. */
  repair?: Expression;
  /** For a condition on what a JSON document holds. */
  members?: Member[];
}

/** Each part of `any` should show up in the data. A part of `first` is used only if those before it cannot be. */
export interface Choice {
  kind: 'any' | 'first';
  parts: Formula[];
}

/** What is enough for a condition to hold. It has no negation, and NULL is a value like any other. */
export type Formula = Limit | Relation | Open | Choice | { kind: 'all'; parts: Formula[] };

export const ALWAYS: Formula = { kind: 'all', parts: [] };
export const NEVER: Formula = { kind: 'any', parts: [] };

const isAlways = (formula: Formula): boolean => formula.kind === 'all' && formula.parts.length === 0;
export const isNever = (formula: Formula): boolean => formula.kind === 'any' && formula.parts.length === 0;

export function all(formulas: Formula[]): Formula {
  const parts: Formula[] = [];
  const limits = new Map<string, Limit>();
  for (const part of formulas.flatMap((formula) => (formula.kind === 'all' ? formula.parts : [formula]))) {
    if (isNever(part)) return NEVER;
    if (part.kind !== 'limit') {
      parts.push(part);
      continue;
    }
    const before = limits.get(part.column);
    const domain = before ? intersectDomains(part.type, before.domain, part.domain) : part.domain;
    if (!domain) return NEVER;
    limits.set(part.column, { ...part, domain });
  }
  const merged = [...limits.values(), ...parts];
  return merged.length === 1 ? merged[0] : { kind: 'all', parts: merged };
}

/** Whether the formula leaves the column free to be NULL, and asks nothing more once it is. */
function coversNull(formula: Formula, column: string): boolean {
  if (formula.kind === 'limit') return formula.column === column && formula.domain.nulls !== 'never';
  if ('columns' in formula) return formula.columns.includes(column);
  if (formula.kind === 'first') return coversNull(formula.parts[0], column);
  return formula.parts[formula.kind === 'all' ? 'every' : 'some']((part) => coversNull(part, column));
}

/** Joins the limit to one on the same column, if one domain can say both. */
function joinLimit(parts: Formula[], limit: Limit): boolean {
  return parts.some((part, at) => {
    if (part.kind !== 'limit' || part.column !== limit.column) return false;
    const domain = uniteDomains(limit.type, part.domain, limit.domain);
    if (domain) parts[at] = { ...limit, domain };
    return domain !== undefined;
  });
}

export function any(formulas: Formula[]): Formula {
  const joined: Formula[] = [];
  for (const part of formulas.flatMap((formula) => (formula.kind === 'any' ? formula.parts : [formula]))) {
    if (isAlways(part)) return ALWAYS;
    if (part.kind !== 'limit' || !joinLimit(joined, part)) joined.push(part);
  }
  // `b IS NULL OR a < b` needs no branch for NULL: the tie already leaves b free to be NULL.
  const parts = joined.filter(
    (part) =>
      part.kind !== 'limit' ||
      part.domain.nulls !== 'always' ||
      !joined.some((other) => other !== part && coversNull(other, part.column)),
  );
  return parts.length === 1 ? parts[0] : { kind: 'any', parts };
}

export function first(formulas: Formula[]): Formula {
  const parts = formulas.filter((formula) => !isNever(formula));
  if (parts.length === 0) return NEVER;
  return parts.length === 1 || isAlways(parts[0]) ? parts[0] : { kind: 'first', parts };
}

export function leavesOf(formula: Formula): (Limit | Relation | Open)[] {
  return 'parts' in formula ? formula.parts.flatMap(leavesOf) : [formula];
}

export function columnsIn(formula: Formula): string[] {
  return [...new Set(leavesOf(formula).flatMap((leaf) => (leaf.kind === 'limit' ? [leaf.column] : leaf.columns)))];
}
