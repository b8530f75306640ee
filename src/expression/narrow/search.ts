import { mix32 } from '../../random/hash.ts';
import type { Domain } from '../../schema/domain.ts';
import type { Choice, Formula, Limit, Open, Relation } from './formula.ts';
import { intersectDomains } from './intersect.ts';

/** One way through all the choices. */
export interface Path {
  domains: Map<string, Domain>;
  leaves: (Limit | Relation | Open)[];
  /** The branches that were taken. */
  taken: Formula[];
}

/** What a path comes to. Equal outcomes have the same key. */
interface Keyed {
  key: string;
}

/** The branches that lead to a branch, with itself. */
type Route = Map<Choice, Formula>;

const MAX_SCENARIOS = 64;
/** With too many ways to list, this many are sought even when fewer show every branch. */
const VARIED_SCENARIOS = 16;
/** Work is counted in formulas looked at, so the result does not depend on the machine. */
const WORK_FOR_ONE = 60_000;
const WORK_FOR_ALL = 1_500_000;
const WORK_OF_FINISHING = 300;

function routesOf(formula: Formula, route: Route = new Map()): [Formula, Route][] {
  if (!('parts' in formula)) return [];
  if (formula.kind === 'all') return formula.parts.flatMap((part) => routesOf(part, route));
  if (formula.kind === 'first') return routesOf(formula.parts[0], new Map(route).set(formula, formula.parts[0]));
  return formula.parts.flatMap((part): [Formula, Route][] => {
    const longer = new Map(route).set(formula, part);
    return [[part, longer], ...routesOf(part, longer)];
  });
}

/** A depth-first search through a formula's choices, with a bound on its work. */
export class Search<Outcome extends Keyed> {
  private readonly start: Map<string, Domain>;
  private readonly finish: (path: Path) => Outcome | undefined;
  private readonly meets = new WeakMap<Domain, Map<Limit, Domain | undefined>>();
  private readonly used = new Set<Formula>();
  private found = new Map<string, Outcome>();
  private route: Route = new Map();
  private wanted = 0;
  private work = 0;
  private workLimit = 0;
  private round = 0;
  /** Whether two limits that share no value may be met by NULL. */
  private lenient = false;
  /** A search was cut short, so that finding nothing proves nothing. */
  gaveUp = false;

  constructor(start: Map<string, Domain>, finish: (path: Path) => Outcome | undefined) {
    this.start = start;
    this.finish = finish;
  }

  get isSpent(): boolean {
    return this.work >= WORK_FOR_ALL;
  }

  /** Every outcome if they are few; else some in which each branch that can be taken is. */
  outcomes(formula: Formula): Outcome[] {
    const every = this.seek(formula, MAX_SCENARIOS + 1);
    if (every.length === 0 || (every.length <= MAX_SCENARIOS && this.work <= this.workLimit)) return every;
    const chosen = new Map<string, Outcome>();
    this.used.clear();
    const routes = routesOf(formula).sort((a, b) => a[1].size - b[1].size);
    for (let at = 0; at < routes.length + VARIED_SCENARIOS && !this.isSpent; at++) {
      const [branch, route = new Map()] = routes[at] ?? [];
      if (chosen.size >= (branch ? MAX_SCENARIOS : VARIED_SCENARIOS)) break;
      if (this.used.has(branch)) continue;
      this.round++;
      for (const outcome of this.run(formula, 1, route)) chosen.set(outcome.key, outcome);
    }
    return chosen.size > 0 ? [...chosen.values()] : every.slice(0, MAX_SCENARIOS);
  }

  /** Up to `wanted` outcomes. Columns are made NULL to escape a conflict only if there is no other way. */
  seek(formula: Formula, wanted: number): Outcome[] {
    this.gaveUp = false;
    this.lenient = false;
    const withValues = this.run(formula, wanted, new Map());
    if (withValues.length > 0) return withValues;
    this.lenient = true;
    return this.run(formula, wanted, new Map());
  }

  private run(formula: Formula, wanted: number, route: Route): Outcome[] {
    this.found = new Map();
    this.wanted = wanted;
    this.route = route;
    this.workLimit = this.work + WORK_FOR_ONE;
    this.descend({ domains: this.start, leaves: [], taken: [] }, formula, []);
    return [...this.found.values()];
  }

  private meet(domains: Path['domains'], limit: Limit): Domain | undefined {
    const before = domains.get(limit.column) ?? {};
    const known = this.meets.get(before) ?? new Map<Limit, Domain | undefined>();
    this.meets.set(before, known);
    if (!known.has(limit)) known.set(limit, intersectDomains(limit.type, before, limit.domain));
    const domain = known.get(limit);
    const emptied = domain?.nulls === 'always' && before.nulls !== 'always' && limit.domain.nulls !== 'always';
    return emptied && !this.lenient ? undefined : domain;
  }

  private isViable(domains: Path['domains'], formula: Formula): boolean {
    this.work++;
    if (formula.kind === 'limit') return this.meet(domains, formula) !== undefined;
    if (!('parts' in formula)) return true;
    return formula.parts[formula.kind === 'all' ? 'every' : 'some']((part) => this.isViable(domains, part));
  }

  /** Takes in all that the formula asks for certain, and lists its choices. */
  private absorb(path: Path, formula: Formula, choices: Choice[]): boolean {
    if (formula.kind === 'all') return formula.parts.every((part) => this.absorb(path, part, choices));
    if ('parts' in formula) return choices.push(formula) > 0;
    path.leaves.push(formula);
    if (formula.kind !== 'limit') return true;
    const domain = this.meet(path.domains, formula);
    if (domain) path.domains.set(formula.column, domain);
    return domain !== undefined;
  }

  /** The choice with the fewest branches left. Last resorts wait until every real choice is made. */
  private nextChoice(path: Path, choices: Choice[]): [Choice, Formula[]] {
    let best: [Choice, Formula[]] = [choices[0], []];
    let fewest = Infinity;
    for (const choice of choices) {
      const forced = this.route.get(choice);
      const viable = (forced ? [forced] : choice.parts).filter((part) => this.isViable(path.domains, part));
      const rank = choice.kind === 'first' && viable.length > 1 ? Number.MAX_SAFE_INTEGER : viable.length;
      if (rank < fewest) [best, fewest] = [[choice, viable], rank];
      if (fewest <= 1) break;
    }
    return best;
  }

  /** The branches that were never taken come first; the order is shuffled anew in each round. */
  private inTurn(branches: Formula[], depth: number): Formula[] {
    if (this.round === 0) return branches;
    const noise = (at: number): number => (mix32(mix32(this.round * 4099 + depth) + at) >>> 0) / 2 ** 32;
    const ranked = branches.map((branch, at) => ({ branch, rank: +this.used.has(branch) + noise(at) }));
    return ranked.sort((a, b) => a.rank - b.rank).map(({ branch }) => branch);
  }

  private descend(from: Path, formula: Formula, pending: Choice[]): boolean {
    this.work += 1 + (from.leaves.length >> 3);
    if (this.work > this.workLimit) {
      this.gaveUp = true;
      return false;
    }
    const path = { domains: new Map(from.domains), leaves: [...from.leaves], taken: [...from.taken, formula] };
    const choices = [...pending];
    if (!this.absorb(path, formula, choices)) return false;
    if (choices.length === 0) return this.record(path);
    const [choice, viable] = this.nextChoice(path, choices);
    const rest = choices.toSpliced(choices.indexOf(choice), 1);
    let reached = false;
    for (const branch of choice.kind === 'any' ? this.inTurn(viable, path.taken.length) : viable) {
      reached = this.descend(path, branch, rest) || reached;
      if (this.work > this.workLimit) this.gaveUp = true;
      if (this.work > this.workLimit || this.found.size >= this.wanted || (reached && choice.kind === 'first')) break;
    }
    return reached;
  }

  private record(path: Path): boolean {
    this.work += WORK_OF_FINISHING;
    const outcome = this.finish(path);
    if (!outcome) return false;
    if (!this.found.has(outcome.key)) this.found.set(outcome.key, outcome);
    for (const branch of path.taken) this.used.add(branch);
    return true;
  }
}
