import type { DistributionPlugin, InputDeclarations, NumberSpan, Quantile } from './contract.ts';
import { normalScore, normalShare } from './normal-curve.ts';
import { positionOf, runningTotals } from './weights.ts';

type Curve = (uniform: number) => number;

const LAST_PLACE = 1 - 2 ** -53;
const SHARES: NumberSpan = { min: 0, max: 1 };
const UNITS = 'In the units of a number; for parents and dates, a share of the range from 0 to 1';

function define<const D extends InputDeclarations>(plugin: Omit<DistributionPlugin<D>, 'kind'>): DistributionPlugin {
  return { kind: 'distribution', ...plugin } as DistributionPlugin;
}

function mustExceed(least: number, inputs: Record<string, number | undefined>): string[] {
  return Object.entries(inputs).flatMap(([name, value]) =>
    value !== undefined && value <= least ? [`${name} must be above ${least}`] : [],
  );
}

function clamp(place: number): number {
  return place > 0 ? Math.min(place, LAST_PLACE) : 0;
}

/** A curve over the numbers of a span as a quantile. It is fitted again only when the span changes. */
function overSpan(fit: (min: number, max: number) => Curve, inSteps = false): Quantile {
  let [min, max] = [Number.NaN, Number.NaN];
  let curve: Curve;
  return (uniform, size, span) => {
    const low = span ? span.min : inSteps ? -0.5 : SHARES.min;
    const high = span ? span.max : inSteps ? size - 0.5 : SHARES.max;
    if (low !== min || high !== max) [min, max, curve] = [low, high, fit(low, high)];
    return clamp((curve(uniform) - min) / (max - min));
  };
}

/** Cut off at both ends, not piled up on them. */
function normalBetween(min: number, max: number, mean: number, deviation: number): Curve {
  if (min > mean) {
    // Shares near 0 are far more exact than shares near 1.
    const mirrored = normalBetween(-max, -min, -mean, deviation);
    return (uniform) => -mirrored(1 - uniform);
  }
  const from = normalShare((min - mean) / deviation);
  const width = normalShare((max - mean) / deviation) - from;
  if (width <= 0) return () => Math.min(mean, max);
  return (uniform) => mean + deviation * normalScore(from + uniform * width);
}

const EXACT_RANKS = 256;

function zipf(s: number): Quantile {
  const head = runningTotals(Array.from({ length: EXACT_RANKS }, (_, rank) => (rank + 1) ** -s));
  // Beyond the first ranks the sum is as good as its integral.
  const area = (x: number): number => (s === 1 ? Math.log(x) : x ** (1 - s) / (1 - s));
  const tailStart = area(EXACT_RANKS + 0.5);
  const headTotal = head[EXACT_RANKS - 1];
  let [knownSize, total] = [0, 0];
  return (uniform, size) => {
    if (size !== knownSize) {
      knownSize = size;
      total = size <= EXACT_RANKS ? head[Math.ceil(size) - 1] : headTotal + area(size + 0.5) - tailStart;
    }
    const target = uniform * total;
    if (target < headTotal) return clamp((positionOf(head, target) + 0.5) / size);
    const reached = target - headTotal + tailStart;
    return clamp(((s === 1 ? Math.exp(reached) : (reached * (1 - s)) ** (1 / (1 - s))) - 0.5) / size);
  };
}

const MOST_EXACT_MEAN = 10_000;

function poissonBetween(min: number, max: number, mean: number): Curve {
  if (mean > MOST_EXACT_MEAN) return normalBetween(min, max, mean, Math.sqrt(mean));
  const reach = Math.ceil(10 * Math.sqrt(mean) + 20);
  const peak = Math.min(Math.max(Math.round(mean), Math.ceil(min)), Math.floor(max));
  const first = Math.max(0, Math.ceil(min), peak - reach);
  const last = Math.min(Math.floor(max), peak + reach);
  if (first > last) return () => max;
  const logs = [0];
  for (let count = first + 1; count <= last; count++) logs.push(logs[logs.length - 1] + Math.log(mean / count));
  const totals = runningTotals(logs.map((log) => Math.exp(log - logs[peak - first])));
  return (uniform) => first + positionOf(totals, uniform * totals[last - first]);
}

const SKEW_STEPS = 2048;
let skewedPlaces: Float64Array | undefined;

/** The parents' popularity is log-normal, with the spread that gives the busiest tenth 45%. */
function skewed(): Quantile {
  const spread = normalScore(0.45) - normalScore(0.1);
  skewedPlaces ??= Float64Array.from({ length: SKEW_STEPS + 1 }, (_, step) =>
    normalShare(normalScore(step / SKEW_STEPS) - spread),
  );
  const places = skewedPlaces;
  return (uniform) => {
    const step = (uniform * SKEW_STEPS) | 0;
    return clamp(places[step] + (uniform * SKEW_STEPS - step) * (places[step + 1] - places[step]));
  };
}

export const distributions: DistributionPlugin[] = [
  define({ name: 'uniform', description: 'Every place is as likely as any other', create: () => (uniform) => uniform }),
  define({
    name: 'skewed',
    description: 'The default for references: the busiest tenth of the parents hold about 45% of the children',
    create: skewed,
  }),
  define({
    name: 'zipf',
    description: 'The place of rank k has weight 1 / k^s',
    inputs: { s: { type: 'number', default: 1 } },
    validate: (inputs) => mustExceed(0, inputs),
    create: ({ s }) => zipf(s),
  }),
  define({
    name: 'pareto',
    description: 'By default the first fifth of the places get four fifths of the draws; a higher shape is more even',
    inputs: { shape: { type: 'number', default: 1.16 } },
    validate: (inputs) => mustExceed(1, inputs),
    create({ shape }) {
      const power = shape / (shape - 1);
      return (uniform) => uniform ** power;
    },
  }),
  define({
    name: 'normal',
    aliases: ['gaussian'],
    description: 'A bell curve, by default in the middle of the range with a sixth of it as its deviation',
    inputs: {
      mean: { type: 'number', optional: true, description: UNITS },
      deviation: { type: 'number', optional: true, description: UNITS },
    },
    validate: ({ deviation }) => mustExceed(0, { deviation }),
    create: ({ mean, deviation }) =>
      overSpan((min, max) => normalBetween(min, max, mean ?? (min + max) / 2, deviation ?? (max - min) / 6)),
  }),
  define({
    name: 'lognormal',
    description: 'Many small values and a long tail, by default with the median a tenth of the way up the range',
    inputs: {
      median: { type: 'number', optional: true, description: UNITS },
      sigma: { type: 'number', default: 1, description: 'The deviation of the logarithm' },
    },
    validate: (inputs) => mustExceed(0, inputs),
    create: ({ median, sigma }) =>
      overSpan((min, max) => {
        const origin = median === undefined || max <= 0 ? min : 0;
        const low = Math.log(Math.max(0, min - origin));
        const log = normalBetween(low, Math.log(max - origin), Math.log(median ?? (max - min) / 10), sigma);
        return (uniform) => origin + Math.exp(log(uniform));
      }),
  }),
  define({
    name: 'exponential',
    description: 'Falls steadily from the low end, by default with the mean a fifth of the way up the range',
    inputs: { mean: { type: 'number', optional: true, description: UNITS } },
    validate: (inputs) => mustExceed(0, inputs),
    create: ({ mean }) =>
      overSpan((min, max) => {
        const scale = mean === undefined ? (max - min) / 5 : mean > min ? mean - min : mean;
        const inside = -Math.expm1((min - max) / scale);
        return (uniform) => min - scale * Math.log1p(-uniform * inside);
      }),
  }),
  define({
    name: 'poisson',
    description: 'Counts of events, by default with the mean a quarter of the way up the range',
    inputs: { mean: { type: 'number', optional: true, description: 'For parents and dates, in steps from the first' } },
    validate: (inputs) => mustExceed(0, inputs),
    create: ({ mean }) =>
      overSpan((min, max) => poissonBetween(min, max, mean ?? Math.max(0.25, min + (max - min) / 4)), true),
  }),
];
