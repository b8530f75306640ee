import { solveChecks } from '../../expression/narrow/solve.ts';
import { type ExpressionRules, FORMAT_RULES } from '../../expression/rules.ts';
import type { Solution } from '../../expression/scenario.ts';
import { plainColumnsOf } from '../../schema/table.ts';
import { type Draft, type DraftColumn, type Link, sameNames } from '../draft.ts';
import type { PlanRequest } from '../request.ts';

export function rulesOf(draft: Draft, request: PlanRequest): ExpressionRules {
  return draft.create ? FORMAT_RULES : request.rules;
}

/** A whole number that is the primary key by itself, or that the database would number. */
export function isCounter(draft: Draft, { name, type, identity }: DraftColumn): boolean {
  const isWhole = type.kind === 'integer' || (type.kind === 'decimal' && !type.scale);
  const isKey = draft.uniqueKeys.some((key) => key.primary && sameNames(plainColumnsOf(key) ?? [], [name]));
  return isWhole && (identity !== undefined || isKey);
}

export function solve(draft: Draft, links: Link[], request: PlanRequest, forcedNull: string[] = []): Solution {
  const linked = new Set(links.flatMap(({ columns }) => columns));
  const fixed = draft.columns
    .filter((column) => column.choice || linked.has(column.name) || isCounter(draft, column))
    .map(({ name }) => name);
  const { now, clock } = request;
  return solveChecks({
    columns: draft.columns,
    checks: draft.checks,
    rules: rulesOf(draft, request),
    now,
    clock,
    fixed,
    forcedNull,
  });
}
