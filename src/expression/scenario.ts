import type { Domain } from '../schema/domain.ts';
import type { Comparison, Expression } from './ast.ts';

/**
 * `column operator expression`, to be met once the expression's columns have their values. With `=`, an
 * expression that reads the column itself (`lower(name)`) is applied to the drawn value.
 */
export interface Tie {
  column: string;
  operator: Exclude<Comparison, '<>'>;
  expression: Expression;
}

/** One way through the ORs and CASEs of a group of CHECKs. Its ties, and those that always hold, form no loop. */
export interface Scenario {
  /** Whole domains, with everything in `Solution.domains` already merged in. */
  domains: Record<string, Domain>;
  ties: Tie[];
}

/** Columns that must choose together. A column is in one group at most. */
export interface ScenarioGroup {
  columns: string[];
  scenarios: Scenario[];
}

/** How a CHECK is met: by the domains alone, by testing each row in process, or by asking the database. */
export type Tier = 'construction' | 'evaluation' | 'database';

export interface SolvedCheck {
  name: string;
  tier: Tier;
  columns: string[];
  /** Absent when it cannot be evaluated in process. */
  expression?: Expression;
  /** It is met by construction, but through a tie, which may find no room: so each row is still tested. */
  tied?: boolean;
  readsClock?: boolean;
  /** No row can meet it, given the others. */
  impossible?: boolean;
}

export interface Solution {
  /** For every column: what holds in every scenario, with its type's own limits and NOT NULL. */
  domains: Record<string, Domain>;
  /** The ties that hold in every scenario. */
  ties: Tie[];
  groups: ScenarioGroup[];
  checks: SolvedCheck[];
}
