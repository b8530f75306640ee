function polynomial(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let at = 0; at < coefficients.length; at++) sum = sum * x + coefficients[at];
  return sum;
}

// Abramowitz and Stegun, formula 26.2.17.
const TAIL_AREA = [1.330274429, -1.821255978, 1.781477937, -0.356563782, 0.31938153, 0];

/** The share of the standard normal curve below `z`. */
export function normalShare(z: number): number {
  const tail =
    (Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)) * polynomial(TAIL_AREA, 1 / (1 + 0.2316419 * Math.abs(z)));
  return z < 0 ? tail : 1 - tail;
}

// Peter Acklam's rational approximation.
const CENTRE_TOP = [
  -39.69683028665376, 220.9460984245205, -275.9285104469687, 138.357751867269, -30.66479806614716, 2.506628277459239,
];
const CENTRE_BOTTOM = [
  -54.47609879822406, 161.5858368580409, -155.6989798598866, 66.80131188771972, -13.28068155288572, 1,
];
const TAIL_TOP = [
  -0.007784894002430293, -0.3223964580411365, -2.400758277161838, -2.549732539343734, 4.374664141464968,
  2.938163982698783,
];
const TAIL_BOTTOM = [0.007784695709041462, 0.3224671290700398, 2.445134137142996, 3.754408661907416, 1];
const TAIL_SHARE = 0.02425;

/** The inverse of `normalShare`. */
export function normalScore(share: number): number {
  const outer = Math.min(share, 1 - share);
  if (outer >= TAIL_SHARE) {
    const offset = share - 0.5;
    return (offset * polynomial(CENTRE_TOP, offset * offset)) / polynomial(CENTRE_BOTTOM, offset * offset);
  }
  const depth = Math.sqrt(-2 * Math.log(Math.max(outer, Number.MIN_VALUE)));
  const score = polynomial(TAIL_TOP, depth) / polynomial(TAIL_BOTTOM, depth);
  return share < 0.5 ? score : -score;
}
