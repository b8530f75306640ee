import { formatTimestamp, SECONDS_PER_DAY, secondsOf } from '../../schema/calendar.ts';
import type { Domain } from '../../schema/domain.ts';
import type { Check, Column } from '../../schema/table.ts';
import type { ExpressionRules } from '../rules.ts';
import type { Solution, SolvedCheck, Tie } from '../scenario.ts';
import { columnsOf } from '../walk.ts';
import { columnsIn, type Formula, leavesOf } from './formula.ts';
import { compact } from './intersect.ts';
import { type Outcome, outcomeOf } from './outcome.ts';
import { type ReadCheck, readCheck } from './read-check.ts';
import { Search } from './search.ts';
import { attempt, type Setting, type Slot, slotOf } from './setting.ts';
import { TieMaker } from './ties.ts';
import { uniteDomains } from './unite.ts';

export interface SolveRequest {
  columns: Column[];
  checks: Check[];
  rules: ExpressionRules;
  /** The run's reference time. */
  now: string;
  /** The real time, which the database will compare with. */
  clock: string;
  /** Columns whose values come from elsewhere. No tie sets them, and a CHECK that limits their values is tested. */
  fixed: string[];
  forcedNull?: string[];
}

/** One of the formulas that a CHECK joins by AND. */
interface Clause {
  check: ReadCheck;
  formula: Formula;
}

/** Clauses that share columns. */
interface Cluster {
  columns: Set<string>;
  clauses: Clause[];
}

type Verdict = 'tied' | 'unproven' | 'impossible';

const HOUR = 3600;

/** The times at which a CHECK on the clock should hold. Whole days cover any time zone and keep runs alike. */
function momentsOf(now: string, clock: string): string[][] {
  const second = secondsOf(clock);
  const midnight = second - (second % SECONDS_PER_DAY);
  const around = [formatTimestamp(midnight - SECONDS_PER_DAY), clock, formatTimestamp(midnight + 2 * SECONDS_PER_DAY)];
  const soon = (seconds: number): string[] => [clock, formatTimestamp(second + seconds)];
  return [[now, ...around], around, soon(HOUR), soon(60), [clock]];
}

function clustersOf(checks: ReadCheck[]): Cluster[] {
  const clusters = new Set<Cluster>();
  const homes = new Map<string, Cluster>();
  for (const check of checks) {
    for (const formula of check.formula.kind === 'all' ? check.formula.parts : [check.formula]) {
      const columns = columnsIn(formula);
      const met = [...new Set(columns.flatMap((column) => homes.get(column) ?? []))];
      const cluster = {
        columns: new Set([...met.flatMap((old) => [...old.columns]), ...columns]),
        clauses: [...met.flatMap((old) => old.clauses), { check, formula }],
      };
      for (const old of met) clusters.delete(old);
      for (const column of cluster.columns) homes.set(column, cluster);
      clusters.add(cluster);
    }
  }
  return [...clusters];
}

const joined = (clauses: Clause[]): Formula => ({ kind: 'all', parts: clauses.map(({ formula }) => formula) });

/** The cluster's scenarios. A clause that cannot be met beside those before it is left out, and its CHECK marked. */
function solveCluster(
  { columns, clauses }: Cluster,
  setting: Setting,
  fixed: ReadonlySet<string>,
  mark: (check: ReadCheck, verdict: Verdict) => void,
): Outcome[] {
  const start = new Map([...columns].map((column) => [column, slotOf(setting, column).domain]));
  const tieMaker = new TieMaker(setting, fixed);
  const search = new Search(start, (path) => outcomeOf(path, setting, fixed, tieMaker));
  let outcomes = attempt(() => search.outcomes(joined(clauses))) ?? [];
  if (outcomes.length === 0) {
    const kept: Clause[] = [];
    for (const clause of clauses) {
      const found = search.isSpent ? undefined : attempt(() => search.seek(joined([...kept, clause]), 1));
      if (found?.length) kept.push(clause);
      else {
        const proven = found && !search.gaveUp && [...kept, clause].every(({ check }) => check.exact);
        mark(clause.check, proven ? 'impossible' : 'unproven');
      }
    }
    outcomes = attempt(() => search.outcomes(joined(kept))) ?? [];
    if (outcomes.length === 0) for (const { check } of kept) mark(check, 'unproven');
  }
  const tied = new Set(outcomes.flatMap((outcome) => outcome.tied));
  const unproven = new Set(outcomes.flatMap((outcome) => outcome.unproven));
  for (const { check, formula } of clauses) {
    const leaves = leavesOf(formula);
    if (leaves.some((leaf) => tied.has(leaf))) mark(check, 'tied');
    if (leaves.some((leaf) => unproven.has(leaf))) mark(check, 'unproven');
  }
  return outcomes;
}

/** What holds in each of the domains. */
function hullOf({ type }: Slot, domains: Domain[]): Domain {
  const united = domains.reduce<Domain | undefined>((a, b) => a && uniteDomains(type, a, b), domains[0]);
  if (united) return united;
  const filled = domains.filter(({ nulls }) => nulls !== 'always');
  const shared = Object.entries(filled[0]).filter(([field, value]) =>
    (field === 'nulls' ? domains : filled).every(
      (domain) => JSON.stringify(domain[field as keyof Domain]) === JSON.stringify(value),
    ),
  );
  return Object.fromEntries(shared);
}

/** Moves what all of a cluster's scenarios share into the solution, and makes a group of the rest. */
function addOutcomes(outcomes: Outcome[], setting: Setting, domains: Map<string, Domain>, solution: Solution): void {
  if (outcomes.length === 0) return;
  const tieKeys = outcomes.map(({ ties }) => new Set(ties.map((tie) => JSON.stringify(tie))));
  const isShared = (tie: Tie): boolean => tieKeys.every((keys) => keys.has(JSON.stringify(tie)));
  solution.ties.push(...outcomes[0].ties.filter(isShared));
  const ownTies = outcomes.map(({ ties }) => ties.filter((tie) => !isShared(tie)));
  const varied = new Set(ownTies.flat().flatMap((tie) => [tie.column, ...columnsOf(tie.expression)]));
  for (const column of outcomes[0].domains.keys()) {
    const each = outcomes.map((outcome) => outcome.domains.get(column) ?? {});
    if (new Set(each.map((domain) => JSON.stringify(domain))).size > 1) varied.add(column);
    domains.set(column, hullOf(slotOf(setting, column), each));
  }
  if (varied.size === 0) return;
  const columns = [...setting.slots.keys()].filter((column) => varied.has(column));
  const scenarios = outcomes.map((outcome, at) => ({
    domains: Object.fromEntries(columns.map((column) => [column, outcome.domains.get(column) ?? {}])),
    ties: ownTies[at],
  }));
  solution.groups.push({ columns, scenarios });
}

function describe(check: ReadCheck, verdicts: Set<Verdict> = new Set()): SolvedCheck {
  const { name, columns, expression } = check;
  const constructed = !verdicts.has('unproven') && !verdicts.has('impossible') && (expression || !verdicts.has('tied'));
  return compact({
    name,
    tier: constructed ? 'construction' : expression ? 'evaluation' : 'database',
    columns,
    expression,
    tied: (constructed && verdicts.has('tied')) || undefined,
    readsClock: check.readsClock || undefined,
    impossible: verdicts.has('impossible') || undefined,
  });
}

/** Narrows a table's columns so that its CHECKs hold by construction, as far as they can. */
export function solveChecks({ columns, checks, rules, now, clock, fixed, forcedNull = [] }: SolveRequest): Solution {
  const domains = new Map<string, Domain>();
  const slots = new Map<string, Slot>();
  for (const { name, type, nullable, generated } of columns) {
    const domain: Domain = forcedNull.includes(name) ? { nulls: 'always' } : nullable ? {} : { nulls: 'never' };
    domains.set(name, domain);
    if (generated === undefined) slots.set(name, { type, domain });
  }
  const setting: Setting = { rules, slots, now: clock, reference: now };
  const moments = momentsOf(now, clock);
  const read = checks.map((check) => readCheck(check, columns, setting, moments));
  const verdicts = new Map<ReadCheck, Set<Verdict>>();
  const mark = (check: ReadCheck, verdict: Verdict): void => {
    verdicts.set(check, new Set(verdicts.get(check)).add(verdict));
  };
  const solution: Solution = { domains: {}, ties: [], groups: [], checks: [] };
  const given = new Set(fixed);
  for (const cluster of clustersOf(read)) {
    addOutcomes(solveCluster(cluster, setting, given, mark), setting, domains, solution);
  }
  return {
    ...solution,
    domains: Object.fromEntries(domains),
    checks: read.map((check) => describe(check, verdicts.get(check))),
  };
}
