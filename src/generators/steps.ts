import { type Random, randomBigInt } from '../random/random.ts';
import { lastAtMost } from '../random/shares.ts';
import type { Axis, StepRange } from '../schema/axis.ts';
import { toUnits } from '../schema/decimal-text.ts';
import type { Domain } from '../schema/domain.ts';
import { MOST_VALUES } from './spaces.ts';

/** A number wherever that is exact. */
export type Step = number | bigint;

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const FINEST_SCALE = 30;

export function least(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function greatest(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

function commonDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? a : commonDivisor(b, a % b);
}

/** The fewest steps of 10^-scale that make a multiple of `multipleOf`. */
export function strideOf(multipleOf: number | undefined, scale: number): bigint {
  const multiple = toUnits(Math.abs(multipleOf ?? 0), FINEST_SCALE + scale);
  return multiple ? multiple / commonDivisor(multiple, 10n ** BigInt(FINEST_SCALE)) : 1n;
}

/** The excluded values that fall on a step. */
export function excludedSteps(toStep: Axis['toStep'], { excluded = [] }: Domain): bigint[] {
  return excluded.flatMap((value) => {
    if (typeof value !== 'string' && typeof value !== 'number') return [];
    return toStep(value, 'up') === toStep(value, 'down') ? [toStep(value, 'up')] : [];
  });
}

function runsOf([low, high]: StepRange, stride: bigint, holes: bigint[]): StepRange[] {
  const runs: StepRange[] = [];
  let first = -floorDivide(-low, stride) * stride;
  for (const hole of holes) {
    if (hole < first || hole > high || hole % stride !== 0n) continue;
    runs.push([first, hole - stride]);
    first = hole + stride;
  }
  runs.push([first, floorDivide(high, stride) * stride]);
  return runs.filter(([from, to]) => from <= to);
}

/** The multiples of a stride inside sorted ranges, less some holes. It needs BigInt only beyond 2^53. */
export class Steps {
  readonly runs: StepRange[];
  readonly count: bigint;
  /** The count, up to what a space can hold. */
  readonly size: number;
  readonly stride: bigint;
  private readonly small: boolean;
  private readonly width: number;
  private readonly firsts: number[];
  private readonly starts: number[] = [];

  constructor(ranges: StepRange[], stride = 1n, holes: bigint[] = []) {
    const sorted = holes.toSorted((a, b) => Number(a - b));
    this.runs = ranges.flatMap((range) => runsOf(range, stride, sorted));
    this.stride = stride;
    this.width = Number(stride);
    this.firsts = this.runs.map(([first]) => Number(first));
    let count = 0n;
    for (const [first, last] of this.runs) {
      this.starts.push(Number(count));
      count += (last - first) / stride + 1n;
    }
    this.count = count;
    this.size = Math.min(Number(count), MOST_VALUES);
    this.small = count * stride <= MOST_VALUES && this.runs.every(([first, last]) => first >= -SAFE && last <= SAFE);
  }

  private exactlyAt(position: bigint): bigint {
    let offset = position * this.stride;
    for (const [first, last] of this.runs) {
      if (first + offset <= last) return first + offset;
      offset -= last - first + this.stride;
    }
    return this.runs[this.runs.length - 1][1];
  }

  /** In rising order. Where there are more steps than `size`, the positions are spread over them all. */
  at(position: number): Step {
    if (this.small) {
      const run = this.starts.length === 1 ? 0 : lastAtMost(this.starts, position);
      return this.firsts[run] + (position - this.starts[run]) * this.width;
    }
    return this.exactlyAt((BigInt(position) * this.count) / BigInt(this.size));
  }

  draw(random: Random): Step {
    if (this.small) return this.at(random.int(0, this.size - 1));
    return this.exactlyAt(randomBigInt(random, 0n, this.count - 1n));
  }

  has(step: Step): boolean {
    return this.runs.some(([first, last]) => step >= first && step <= last);
  }
}
