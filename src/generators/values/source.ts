import type { Random } from '../../random/random.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import type { Domain } from '../../schema/domain.ts';
import type { Value } from '../../schema/value.ts';
import type { SeekableRandom } from '../contract.ts';
import { chained, listSpace, type Space, shuffled } from '../spaces.ts';

/** The values of one type inside one domain, in the column's own form. */
export interface ValueSource<T extends Value = Value> {
  draw(random: Random, attempt: number): T;
  /** The most believable first. */
  space(): Space<T>;
}

export interface Surroundings {
  /** The reference time, as a timestamp value. */
  now: string;
  /** Keeps one column's random identifiers apart from another's. */
  noise: SeekableRandom;
  /** For what a type holds inside it. */
  sourceFor(type: ColumnType, domain: Domain): ValueSource;
}

export function listSource<T extends Value>(values: readonly T[]): ValueSource<T> {
  return { draw: (random) => random.pick(values), space: () => listSpace(values) };
}

/** Draws from the first of some disjoint spaces, and from the later ones too as the attempts rise. */
export function tieredSource(...tiers: Space<string>[]): ValueSource<string> {
  return {
    draw(random, attempt) {
      const tier = attempt < 2 ? tiers[0] : random.pick(tiers);
      return tier.at(random.int(0, tier.size - 1));
    },
    space: () => chained(tiers.map(shuffled)),
  };
}
