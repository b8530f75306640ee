import { streamKey } from '../random/hash.ts';
import { Permutation } from '../random/permutation.ts';
import type { Draw, DrawFunction, ValueSpace } from './contract.ts';

export interface Space<T> extends ValueSpace {
  at(position: number): T;
}

/** The largest space that a permutation covers exactly. */
export const MOST_VALUES = 2 ** 52;
/** A space up to this size is cheap to go through. */
export const LISTABLE = 20_000;

export function lazy<T>(build: () => T): () => T {
  let built: { value: T } | undefined;
  return () => {
    built ??= { value: build() };
    return built.value;
  };
}

/** Most columns are not unique, so the space is built only when it is asked for. */
export function withSpace(draw: (draw: Draw) => unknown, build: () => ValueSpace | undefined): DrawFunction {
  return Object.defineProperty(draw, 'space', { get: lazy(build), enumerable: true, configurable: true });
}

export function listSpace<T>(list: readonly T[]): Space<T> {
  return { size: list.length, at: (position) => list[position] };
}

export function listOf<T>(space: Space<T>): T[] {
  return Array.from({ length: space.size }, (_, position) => space.at(position));
}

export function mapSpace<T, U>(space: Space<T>, change: (value: T) => U): Space<U> {
  return { size: space.size, at: (position) => change(space.at(position)) };
}

export function shuffled<T>(space: Space<T>): Space<T> {
  const order = new Permutation(space.size, streamKey('space'));
  return { size: space.size, at: (position) => space.at(order.at(position)) };
}

function totalSize(spaces: ValueSpace[]): number {
  return Math.min(
    MOST_VALUES,
    spaces.reduce((sum, { size }) => sum + size, 0),
  );
}

/** One after another. */
export function chained<T>(spaces: Space<T>[]): Space<T> {
  return {
    size: totalSize(spaces),
    at(position) {
      let rest = position;
      let part = 0;
      while (rest >= spaces[part].size) rest -= spaces[part++].size;
      return spaces[part].at(rest);
    },
  };
}

/** One of each in turn, for as long as each lasts. */
export function interleaved<T>(spaces: Space<T>[]): Space<T> {
  const sizes = [...new Set(spaces.map(({ size }) => size))].sort((a, b) => a - b);
  return chained(
    sizes.map((size, stage) => {
      const done = sizes[stage - 1] ?? 0;
      const left = spaces.filter((space) => space.size >= size);
      return {
        size: (size - done) * left.length,
        at: (position) => left[position % left.length].at(done + Math.floor(position / left.length)),
      };
    }),
  );
}

/** Every combination. Each part is turned by the first, so that they all vary from the start. */
export function combined<T>(spaces: Space<T>[]): Space<T[]> {
  return {
    size: spaces.reduce((size, space) => Math.min(MOST_VALUES, size * space.size), 1),
    at(position) {
      let rest = position;
      const first = position % (spaces[0]?.size ?? 1);
      return spaces.map(({ size, at }, part) => {
        const digit = rest % size;
        rest = (rest - digit) / size;
        return at(part === 0 ? digit : (digit + (first % size) + part) % size);
      });
    },
  };
}

/**
 * Without the values that fail. A large space is not searched: each of the `excluded` values gives way to one from
 * its end, and any other failure is left to the caller.
 */
export function filtered<T>(space: Space<T>, passes: (value: T) => boolean, excluded: unknown[] = []): Space<T> {
  const reserved = 2 * excluded.length;
  if (space.size <= LISTABLE + reserved) return listSpace(listOf(space).filter(passes));
  if (reserved === 0) return space;
  const size = space.size - reserved;
  const spares = listOf({ size: reserved, at: (position) => space.at(size + position) }).filter(passes);
  const standIns = new Map(excluded.map((value, at) => [String(value).toLowerCase(), spares[at]]));
  return {
    size,
    at(position) {
      const value = space.at(position);
      return passes(value) ? value : (standIns.get(String(value).toLowerCase()) ?? value);
    },
  };
}

/** Texts that differ in letter case alone are dropped, or kept for the very end. */
export function caseDistinct(texts: string[], keepTwins: boolean): string[] {
  const seen = new Set<string>();
  const twins: string[] = [];
  const firsts = texts.filter((text) => {
    const key = text.toLowerCase().trimEnd();
    if (!seen.has(key)) return seen.add(key);
    twins.push(text);
    return false;
  });
  return keepTwins ? [...firsts, ...twins] : firsts;
}
