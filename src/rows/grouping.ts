/** Some of a table's rows. */
export interface Pool {
  size: number;
  /** Tells pools of one size apart, so that each is shuffled in its own way. */
  variant: number;
  at(position: number): number;
}

export const EMPTY_POOL: Pool = { size: 0, variant: 0, at: () => -1 };

export function rangePool(from: number, to: number): Pool {
  return { size: to - from, variant: 0, at: (position) => from + position };
}

/** Sorts a pool's rows into groups, in four bytes a row. A row whose key is undefined is in none. */
export function grouped<Key>(rows: Pool, keyOf: (place: number) => Key | undefined): (key: Key) => Pool {
  const numbers = new Map<Key, number>();
  const sizes: number[] = [];
  const groupOfRow = new Int32Array(rows.size).fill(-1);
  for (let at = 0; at < rows.size; at++) {
    const key = keyOf(rows.at(at));
    if (key === undefined) continue;
    let group = numbers.get(key);
    if (group === undefined) {
      group = sizes.push(0) - 1;
      numbers.set(key, group);
    }
    sizes[group]++;
    groupOfRow[at] = group;
  }
  const starts = new Int32Array(sizes.length + 1);
  for (const [group, size] of sizes.entries()) starts[group + 1] = starts[group] + size;
  const members = new Int32Array(starts[sizes.length]);
  const next = starts.slice();
  for (let at = 0; at < rows.size; at++) if (groupOfRow[at] >= 0) members[next[groupOfRow[at]]++] = rows.at(at);
  return poolsOf(numbers, starts, members);
}

// Apart from `grouped`, so that its working arrays are not kept alive.
function poolsOf<Key>(numbers: Map<Key, number>, starts: Int32Array, members: Int32Array): (key: Key) => Pool {
  return (key) => {
    const group = numbers.get(key);
    if (group === undefined) return EMPTY_POOL;
    const start = starts[group];
    return { size: starts[group + 1] - start, variant: group + 1, at: (position) => members[start + position] };
  };
}

/** The pool itself if every row passes. */
export function filtered(rows: Pool, passes: (place: number) => boolean): Pool {
  let passing = 0;
  while (passing < rows.size && passes(rows.at(passing))) passing++;
  return passing === rows.size ? rows : grouped(rows, (place) => passes(place) || undefined)(true);
}
