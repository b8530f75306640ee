import { mix32 } from '../random/hash.ts';
import type { Junction } from './determinise.ts';

export interface Numbering {
  size: number;
  at(position: number): string;
}

const MAX_SIZE = 2 ** 52;
/** A pattern without end, such as `a+`, is numbered up to this many characters beyond its shortest text. */
const MAX_GROWTH = 255;
const MAX_COUNTS = 2_000_000;

/** Numbers the texts that an automaton accepts, the shorter ones first. Nothing if that takes too much memory. */
export function numberTexts(junctions: Junction[], min: number, max: number): Numbering | undefined {
  const into = junctions.map((): { from: number; ways: number }[] => []);
  junctions.forEach(({ steps }, from) => {
    for (const { characters, to } of steps) into[to].push({ from, ways: characters.length });
  });
  // counts[n] tells, for each junction, how many endings of exactly n characters it has.
  const counts = [new Map(junctions.flatMap(({ accepts }, id) => (accepts ? [[id, 1]] : [])))];
  const lengths: { length: number; count: number }[] = [];
  let size = 0;
  let kept = 0;
  for (let length = 0; length <= max && size < MAX_SIZE && counts[length].size > 0; length++) {
    const count = length >= min ? (counts[length].get(0) ?? 0) : 0;
    if (count > 0) lengths.push({ length, count });
    size = Math.min(MAX_SIZE, size + count);
    if (length >= (lengths[0] ? lengths[0].length + MAX_GROWTH : min + junctions.length)) break;
    const longer = new Map<number, number>();
    for (const [to, endings] of counts[length]) {
      for (const { from, ways } of into[to]) {
        longer.set(from, Math.min(MAX_SIZE, (longer.get(from) ?? 0) + ways * endings));
      }
    }
    counts.push(longer);
    kept += longer.size + 1;
    if (kept > MAX_COUNTS) {
      if (size === 0) return undefined;
      break;
    }
  }

  function at(position: number): string {
    let rest = position;
    let slot = 0;
    while (rest >= lengths[slot].count) rest -= lengths[slot++].count;
    let text = '';
    let junction = 0;
    let noise = mix32(position) ^ Math.floor(position / 2 ** 32);
    for (let left = lengths[slot].length - 1; left >= 0; left--) {
      const endings = counts[left];
      const { steps } = junctions[junction];
      // Where the endings alone keep all positions apart, the character is free: vary it, or texts would start alike.
      let free = 0;
      for (const step of steps) if (endings.get(step.to) === MAX_SIZE) free += step.characters.length;
      noise = mix32(noise + 0x9e3779b9);
      let choice = (noise >>> 0) % (free || 1);
      for (const { characters, to } of steps) {
        const count = endings.get(to) ?? 0;
        if (free > 0) {
          if (count < MAX_SIZE) continue;
          choice -= characters.length;
          if (choice >= 0) continue;
          text += characters[choice + characters.length];
        } else if (rest >= count * characters.length) {
          rest -= count * characters.length;
          continue;
        } else {
          const digit = rest % characters.length;
          text += characters[digit];
          rest = (rest - digit) / characters.length;
        }
        junction = to;
        break;
      }
    }
    return text;
  }

  return { size, at };
}
