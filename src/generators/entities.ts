import type { Random } from '../random/random.ts';
import type { Draw, GeneratorContext } from './contract.ts';

export type EntityReader<T> = (draw: Draw, attempt?: number) => T;

const readersByTable = new WeakMap<object, Map<string, EntityReader<unknown>>>();

/** Draws the row's person or place once, however many of its group's columns ask. `kind` tells such things apart. */
export function entityReader<T>(context: GeneratorContext, kind: string, make: (random: Random) => T): EntityReader<T> {
  const stream = context.entity('place');
  const readers = readersByTable.get(context.shared) ?? new Map<string, EntityReader<unknown>>();
  readersByTable.set(context.shared, readers);
  // The stream's first number stands for the group.
  const key = `${kind} ${stream.seek(0).float()}`;
  let [lastIndex, lastAttempt] = [-1, -1];
  let last: T;
  const fresh: EntityReader<T> = (draw, attempt = draw.attempt) => {
    if (draw.index !== lastIndex || attempt !== lastAttempt) {
      lastIndex = draw.index;
      lastAttempt = attempt;
      last = make(stream.seek(lastIndex, attempt));
    }
    return last;
  };
  if (!readers.has(key)) readers.set(key, fresh);
  return readers.get(key) as EntityReader<T>;
}
