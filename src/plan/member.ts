import type { Solution } from '../expression/scenario.ts';
import type { Draft, Link } from './draft.ts';
import type { Inferred } from './inference/inferred.ts';
import type { TablePlan } from './plan.ts';

/** A table of the run, while its plan is being made. */
export interface Member {
  id: string;
  draft: Draft;
  role: TablePlan['role'];
  /** The rows that it holds when the run starts. */
  stored: number;
  /** The links that the run follows. */
  links: Link[];
  /** Those of them that close a cycle. */
  late: Set<Link>;
  cycle?: number;
  writtenByTriggers?: boolean;
  solution: Solution;
  /** What its columns' names suggest. Set once its CHECKs are solved for good. */
  inferred: Record<string, Inferred>;
}

export type Members = Map<string, Member>;

export function getsRows(member: Member | undefined): member is Member {
  return member !== undefined && member.role !== 'parent';
}

export function mayBeNull({ solution }: Member, column: string): boolean {
  return solution.domains[column]?.nulls !== 'never';
}

/** Every row must have a parent through it. */
export function isRequired(member: Member, link: Link): boolean {
  const nullable = link.columns.filter((name) => mayBeNull(member, name));
  return nullable.length === 0 || (link.matchFull === true && nullable.length < link.columns.length);
}

/** A CHECK may need it to be set, in some rows or in all. */
export function isWantedByCheck({ solution }: Member, { columns }: Link): boolean {
  const inScenario = solution.groups.some(({ scenarios }) =>
    scenarios.some(({ domains }) => columns.some((name) => domains[name]?.nulls === 'never')),
  );
  return (
    inScenario ||
    solution.checks.some(
      (check) => check.tier !== 'construction' && columns.some((name) => check.columns.includes(name)),
    )
  );
}
