export function runningTotals(weights: ArrayLike<number>): Float64Array {
  const totals = Float64Array.from(weights);
  for (let at = 1; at < totals.length; at++) totals[at] += totals[at - 1];
  return totals;
}

/** The first position whose running total is above `target`, or the last one. */
export function positionOf(totals: Float64Array, target: number): number {
  let low = 0;
  let high = totals.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (totals[middle] > target) high = middle;
    else low = middle + 1;
  }
  return low;
}
