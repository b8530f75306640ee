const EXACT_RANKS = 1024;
const LATER_KNOTS = 4096;

/** The last place in the ascending list whose item is at most `wanted`. */
export function lastAtMost(list: ArrayLike<number>, wanted: number, length = list.length): number {
  let low = -1;
  let high = length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (list[middle] <= wanted) low = middle;
    else high = middle - 1;
  }
  return low;
}

/**
 * Deals `total` slots out to `owners` ranks by a distribution, so that each rank owns one run of slots. The
 * distribution is sampled at a few thousand knots and is linear between them, which keeps the size constant.
 */
export class Shares {
  private readonly ranks: number[] = [];
  private readonly starts: number[] = [];

  /** Each owner gets `least` slots before the rest are dealt. */
  constructor(owners: number, total: number, quantile: (uniform: number, size: number) => number, least = 0) {
    const dealt = total - least * owners;
    const stride = Math.ceil(owners / LATER_KNOTS);
    let low = 0;
    for (let rank = 0; rank < owners; rank += rank < EXACT_RANKS ? 1 : stride) {
      let high = rank === 0 ? 0 : dealt;
      while (low < high) {
        const middle = Math.floor((low + high) / 2);
        if (quantile((middle + 0.5) / dealt, owners) * owners >= rank) high = middle;
        else low = middle + 1;
      }
      this.ranks.push(rank);
      this.starts.push(low + least * rank);
    }
    this.ranks.push(owners);
    this.starts.push(total);
  }

  private between(knot: number, rank: number): number {
    const { ranks, starts } = this;
    if (rank === ranks[knot]) return starts[knot];
    const slots = starts[knot + 1] - starts[knot];
    return starts[knot] + Math.floor(((rank - ranks[knot]) * slots) / (ranks[knot + 1] - ranks[knot]));
  }

  /** The first slot of a rank, from 0 to `owners`. */
  start(rank: number): number {
    return this.between(rank <= EXACT_RANKS ? rank : lastAtMost(this.ranks, rank), rank);
  }

  size(rank: number): number {
    return this.start(rank + 1) - this.start(rank);
  }

  rankOf(slot: number): number {
    const { ranks, starts } = this;
    const knot = lastAtMost(starts, slot);
    const width = ranks[knot + 1] - ranks[knot];
    if (width === 1) return ranks[knot];
    let rank = ranks[knot] + Math.ceil(((slot - starts[knot] + 1) * width) / (starts[knot + 1] - starts[knot])) - 1;
    // Beyond 2^53 the product above is rounded.
    while (this.between(knot, rank) > slot) rank--;
    while (this.between(knot, rank + 1) <= slot) rank++;
    return rank;
  }
}
