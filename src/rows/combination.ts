import { createDistribution } from '../generators/instance.ts';
import type { Digit, ReferencePlan } from '../plan/plan.ts';
import { Permutation } from '../random/permutation.ts';
import { cappedRuns, countedRuns, GroupedRuns, type Runs } from '../random/runs.ts';
import type { Candidates } from './candidates.ts';
import type { TableContext } from './context.ts';
import { EMPTY_POOL, type Pool, rangePool } from './grouping.ts';
import { Frame, NO_PARENT, once } from './step.ts';

/** What a combination needs to know of the table's other steps. */
export interface DigitSources {
  candidates(reference: string): Candidates;
  /** How many values a column can take. */
  valueCount(column: string): number;
}

const MOST_COMBINATIONS = 2 ** 50;

/**
 * Rows that differ in a key by construction. Each row has one parent through the leading reference, and a
 * combination of the digits that no other child of that parent has. `per` is a combination too, maybe of no digits.
 */
export class Combination {
  readonly leader: ReferencePlan | undefined;
  readonly digits: Digit[];
  private readonly table: TableContext;
  private readonly name: string;
  private readonly sources: DigitSources;
  private readonly limited: boolean;
  private readonly scratch = new Frame();
  private agreeing = true;
  private position = -1;
  private parent = -1;
  private pools: Pool[] = [];
  private shuffle = new Permutation(1, [0, 0]);
  private readonly chosen: number[] = [];
  private readonly key = once(() => this.table.key(this.leader?.name ?? JSON.stringify(this.digits), 'combination'));
  private readonly leaders = once(() =>
    this.leader ? this.sources.candidates(this.leader.name).all() : rangePool(0, 1),
  );
  private readonly runs = once(() => this.deal(this.table.total));

  /** Without `digits`, no key limits a parent's children. */
  constructor(
    table: TableContext,
    name: string,
    leader: string | undefined,
    digits: Digit[] | undefined,
    sources: DigitSources,
  ) {
    this.table = table;
    this.name = name;
    this.leader = table.plan.references.find((reference) => reference.name === leader);
    this.digits = digits ?? [];
    this.limited = digits !== undefined;
    this.sources = sources;
  }

  private poolsUnder(parent: number): Pool[] {
    const { table, leader, scratch } = this;
    if (leader && this.varies()) {
      const place = this.leaders().at(parent);
      scratch.parents[table.referenceAt(leader.name)] = place;
      for (const [at, read] of this.sources.candidates(leader.name).values.entries()) {
        scratch.slots[table.slotOf(leader.columns[at])] = read(place);
      }
    }
    return this.digits.map((digit) =>
      'reference' in digit
        ? this.sources.candidates(digit.reference).poolFor(scratch, this.agreeing)
        : rangePool(0, this.sources.valueCount('column' in digit ? digit.column : digit.ordinal)),
    );
  }

  /** Whether the digits' choices depend on the leading parent. */
  private readonly varies = once(() =>
    this.table.plan.references.some(
      ({ name, shared, agreements }) =>
        shared.length + agreements.length > 0 &&
        this.digits.some((digit) => 'reference' in digit && digit.reference === name),
    ),
  );

  private caps(): number | ((parent: number) => number) {
    if (!this.limited) return Number.POSITIVE_INFINITY;
    const capOf = (parent: number): number =>
      this.poolsUnder(parent).reduce((product, { size }) => Math.min(MOST_COMBINATIONS, product * size), 1);
    return this.varies() ? capOf : capOf(0);
  }

  private deal(total: number): Runs {
    const { leader, table } = this;
    const parents = this.leaders().size;
    const caps = this.caps();
    if (!leader || parents === 0) return new GroupedRuns(parents, () => Math.min(total, caps as number));
    if (leader.per) return countedRuns(parents, leader.per, this.key(), caps);
    const { registry, logger } = table.run.environment;
    const quantile = createDistribution(registry, leader.distribution, logger);
    return cappedRuns({ parents, total, quantile, covering: leader.covering, key: this.key() }, caps);
  }

  private room(): number {
    const caps = this.caps();
    const parents = this.leaders().size;
    if (typeof caps === 'number') return parents * caps;
    let room = 0;
    for (let parent = 0; parent < parents && room < this.table.plan.wanted; parent++) room += caps(parent);
    return room;
  }

  /** The most rows that it can give. */
  capacity(): number {
    if (this.leader?.per) return this.runs().total;
    // The rows beyond its parents' room are left without one.
    if (this.leader?.optional || (this.leader?.guessed && this.leaders().size === 0)) return Number.POSITIVE_INFINITY;
    const room = this.room();
    if (room >= this.table.plan.wanted || !this.varies()) return room;
    this.agreeing = false;
    const wider = this.room();
    if (wider > room)
      this.table.notes.add(`${this.name} has too few pairs of parents with one owner, so their owners may differ.`);
    else this.agreeing = true;
    return wider;
  }

  private seek(position: number): void {
    if (position === this.position) return;
    const runs = this.runs();
    if (position >= runs.total) {
      [this.position, this.parent, this.pools] = [position, NO_PARENT, []];
      return;
    }
    const parent = runs.parentOf(position);
    const ordinal = runs.ordinalOf(position);
    if (parent !== this.parent) {
      if (this.pools.length === 0 || this.varies()) this.pools = this.poolsUnder(parent);
      const size = this.pools.reduce((product, pool) => Math.min(MOST_COMBINATIONS, product * pool.size), 1);
      this.shuffle = new Permutation(size, this.key(), parent);
    }
    [this.position, this.parent] = [position, parent];
    const counts = this.digits.length === 1 && 'ordinal' in this.digits[0];
    let rest = counts || this.digits.length === 0 ? ordinal : this.shuffle.at(ordinal);
    for (let at = 0; at < this.pools.length; at++) {
      const { size } = this.pools[at];
      this.chosen[at] = rest % size;
      rest = Math.floor(rest / size);
    }
  }

  leaderAt(position: number): number {
    this.seek(position);
    return this.parent === NO_PARENT ? NO_PARENT : this.leaders().at(this.parent);
  }

  /** A parent's place or a value's position; -1 in a row that has no leader. */
  digitAt(position: number, digit: number): number {
    this.seek(position);
    return (this.pools[digit] ?? EMPTY_POOL).at(this.chosen[digit]);
  }
}
