import type { StreamKey } from './hash.ts';
import { Permutation } from './permutation.ts';
import { lastAtMost, Shares } from './shares.ts';

/** Which parent each child has, and which children each parent: both computed, with no list of either. */
export interface Runs {
  readonly total: number;
  parentOf(child: number): number;
  /** The child's place among its parent's children. */
  ordinalOf(child: number): number;
  size(parent: number): number;
  child(parent: number, ordinal: number): number;
}

export interface RunsShape {
  parents: number;
  total: number;
  quantile: (uniform: number, size: number) => number;
  /** Every parent gets a child, if there are enough. */
  covering?: boolean;
  key: StreamKey;
}

function sharesOf({ parents, total, quantile, covering }: RunsShape): Shares {
  if (covering && total < parents) return new Shares(parents, total, (uniform) => uniform);
  return new Shares(parents, total, quantile, covering ? 1 : 0);
}

/** Siblings lie all over the table, as rows that arrived over time do. */
export class ScatteredRuns implements Runs {
  readonly total: number;
  private readonly shares: Shares;
  private readonly slots: Permutation;
  private readonly ranks: Permutation;

  constructor(shape: RunsShape) {
    this.total = shape.total;
    this.shares = sharesOf(shape);
    this.slots = new Permutation(shape.total, shape.key, 1);
    this.ranks = new Permutation(shape.parents, shape.key, 2);
  }

  parentOf(child: number): number {
    return this.ranks.at(this.shares.rankOf(this.slots.at(child)));
  }

  ordinalOf(child: number): number {
    const slot = this.slots.at(child);
    return slot - this.shares.start(this.shares.rankOf(slot));
  }

  size(parent: number): number {
    return this.shares.size(this.ranks.indexOf(parent));
  }

  child(parent: number, ordinal: number): number {
    return this.slots.indexOf(this.shares.start(this.ranks.indexOf(parent)) + ordinal);
  }
}

const BLOCK = 64;

/** Siblings lie together, in their parents' order. Only the sum of each block of parents is kept. */
export class GroupedRuns implements Runs {
  readonly total: number;
  readonly size: (parent: number) => number;
  private readonly parents: number;
  private readonly blockStarts: Float64Array;
  private readonly starts = new Float64Array(BLOCK + 1);
  private block = -1;

  constructor(parents: number, size: (parent: number) => number) {
    this.parents = parents;
    this.size = size;
    this.blockStarts = new Float64Array(Math.ceil(parents / BLOCK));
    let total = 0;
    for (let parent = 0; parent < parents; parent++) {
      if (parent % BLOCK === 0) this.blockStarts[parent / BLOCK] = total;
      total += size(parent);
    }
    this.total = total;
  }

  private open(block: number): void {
    if (block === this.block) return;
    this.block = -1;
    this.starts[0] = this.blockStarts[block];
    for (let at = 0, parent = block * BLOCK; at < BLOCK; at++, parent++) {
      this.starts[at + 1] = this.starts[at] + (parent < this.parents ? this.size(parent) : 0);
    }
    this.block = block;
  }

  parentOf(child: number): number {
    const inOpenBlock = this.block >= 0 && child >= this.starts[0] && child < this.starts[BLOCK];
    if (!inOpenBlock) this.open(lastAtMost(this.blockStarts, child));
    return this.block * BLOCK + lastAtMost(this.starts, child);
  }

  ordinalOf(child: number): number {
    const parent = this.parentOf(child);
    return child - this.starts[parent % BLOCK];
  }

  child(parent: number, ordinal: number): number {
    this.open(Math.floor(parent / BLOCK));
    return this.starts[parent % BLOCK] + ordinal;
  }
}

/** The most children that each parent can take. */
export type Caps = number | ((parent: number) => number);

/** Follows the distribution as far as the caps allow, and spreads the overflow evenly. May fall short of `total`. */
export function cappedRuns(shape: RunsShape, caps: Caps): GroupedRuns {
  const { parents, total } = shape;
  const shares = sharesOf(shape);
  const ranks = new Permutation(parents, shape.key, 2);
  const sizeAt = (rank: number, level: number): number =>
    Math.min(typeof caps === 'number' ? caps : caps(ranks.at(rank)), shares.size(rank) + level);
  const sumAt = (level: number): number => {
    let sum = 0;
    for (let rank = 0; rank < parents; rank++) sum += sizeAt(rank, level);
    return sum;
  };

  let level = 0;
  let sum = sumAt(0);
  // Rises by doubling steps to the highest level that does not overshoot, or until every parent is full.
  for (let step = 1; sum < total && step >= 1; ) {
    const higher = sumAt(level + step);
    if (higher === sum) break;
    if (higher > total) step /= 2;
    else [level, sum, step] = [level + step, higher, step * 2];
  }
  let raised = 0;
  for (; sum < total && raised < parents; raised++) sum += sizeAt(raised, level + 1) - sizeAt(raised, level);
  return new GroupedRuns(parents, (parent) => {
    const rank = ranks.indexOf(parent);
    return sizeAt(rank, rank < raised ? level + 1 : level);
  });
}

/** Gives each count to its exact share of the parents, as far as the caps allow. */
export function countedRuns(
  parents: number,
  counts: { count: number; weight: number }[],
  key: StreamKey,
  caps: Caps,
): GroupedRuns {
  const whole = counts.reduce((sum, { weight }) => sum + weight, 0);
  let passed = 0;
  const firstRanks = counts.map(({ weight }) => {
    passed += weight;
    return Math.round(((passed - weight) / whole) * parents);
  });
  const ranks = new Permutation(parents, key, 2);
  return new GroupedRuns(parents, (parent) =>
    Math.min(
      typeof caps === 'number' ? caps : caps(parent),
      counts[lastAtMost(firstRanks, ranks.indexOf(parent))].count,
    ),
  );
}
