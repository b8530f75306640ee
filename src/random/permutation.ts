import { mix32, type StreamKey } from './hash.ts';

const ROUNDS = 4;

/**
 * A keyed shuffle of 0 … size − 1 that holds no list: a Feistel network on a grid just larger than `size`,
 * walked again whenever it lands outside. Sizes up to 2^52 are exact.
 */
export class Permutation {
  readonly size: number;
  private readonly width: number;
  private readonly height: number;
  private readonly keyA: number;
  private readonly keyB: number;

  /** `variant` gives another shuffle for the same key. */
  constructor(size: number, key: StreamKey, variant = 0) {
    this.size = size;
    this.width = Math.max(1, Math.ceil(Math.sqrt(size)));
    this.height = Math.max(1, Math.ceil(size / this.width));
    this.keyA = mix32(key[0] ^ variant);
    this.keyB = key[1] | 1;
  }

  private shift(half: number, round: number, span: number): number {
    return (mix32(mix32(half ^ this.keyA) + Math.imul(round + 1, this.keyB)) >>> 1) % span;
  }

  at(index: number): number {
    const { width, height } = this;
    let position = index;
    do {
      let y = Math.floor(position / width);
      let x = position - y * width;
      for (let round = 0; round < ROUNDS; round += 2) {
        x += this.shift(y, round, width);
        if (x >= width) x -= width;
        y += this.shift(x, round + 1, height);
        if (y >= height) y -= height;
      }
      position = y * width + x;
    } while (position >= this.size && index < this.size);
    return position;
  }

  /** The inverse of `at`. */
  indexOf(position: number): number {
    const { width, height } = this;
    let index = position;
    do {
      let y = Math.floor(index / width);
      let x = index - y * width;
      for (let round = ROUNDS - 2; round >= 0; round -= 2) {
        y -= this.shift(x, round + 1, height);
        if (y < 0) y += height;
        x -= this.shift(y, round, width);
        if (x < 0) x += width;
      }
      index = y * width + x;
    } while (index >= this.size && position < this.size);
    return index;
  }
}
