import { mix32, type StreamKey } from './hash.ts';

/** The randomness that a generator draws on. */
export interface Random {
  /** A whole number from `min` to `max`, both included. */
  int(min: number, max: number): number;
  /** From 0, included, to 1. */
  float(): number;
  bool(probability?: number): boolean;
  pick<T>(list: readonly T[]): T;
}

const TWO_32 = 4_294_967_296;
const GOLDEN = 0x9e3779b9 | 0;
// Below this span, 32 bits leave a bias of less than one part in 4,000.
const SMALL_SPAN = 1 << 20;

/** A counter-based generator: `seek` jumps to any row's numbers in constant time. */
export class RandomStream implements Random {
  private readonly keyA: number;
  private readonly keyB: number;
  private counter = 0;
  private lane = 0;

  constructor(key: StreamKey) {
    this.keyA = key[0];
    this.keyB = key[1];
    this.seek(0);
  }

  seek(index: number, attempt = 0): this {
    const beyond = index < TWO_32 ? 0 : Math.floor(index / TWO_32);
    this.counter = mix32(index ^ this.keyA);
    this.lane = mix32((this.counter ^ this.keyB) + Math.imul(attempt, GOLDEN) + Math.imul(beyond, 0x7feb352d));
    return this;
  }

  uint32(): number {
    this.counter = (this.counter + GOLDEN) | 0;
    return mix32(mix32(this.counter) ^ this.lane) >>> 0;
  }

  float(): number {
    return (this.uint32() * 2_097_152 + (this.uint32() >>> 11)) / 9_007_199_254_740_992;
  }

  int(min: number, max: number): number {
    const span = max - min + 1;
    return min + Math.floor((span <= SMALL_SPAN ? this.uint32() / TWO_32 : this.float()) * span);
  }

  bool(probability = 0.5): boolean {
    return this.uint32() < probability * TWO_32;
  }

  pick<T>(list: readonly T[]): T {
    return list[Math.floor((this.uint32() / TWO_32) * list.length)];
  }
}

/** As `int`, for any width. */
export function randomBigInt(random: Random, min: bigint, max: bigint): bigint {
  const span = max - min + 1n;
  if (span <= 1n << 40n) return min + BigInt(random.int(0, Number(span) - 1));
  let bits = 0n;
  for (let reach = 1n; reach < span << 20n; reach <<= 20n) bits = (bits << 20n) | BigInt(random.int(0, SMALL_SPAN - 1));
  return min + (bits % span);
}
