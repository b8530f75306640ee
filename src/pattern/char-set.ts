/** Code points as sorted, disjoint, inclusive ranges. */
export type CharSet = readonly (readonly [number, number])[];

export const LAST_CODE_POINT = 0x10ffff;
const LAST_CASED = 0x1e943;
// Folding a wider range than this letter by letter is slow, and such a range holds both cases anyway.
const WIDEST_FOLD = 2000;

export function unite(...sets: CharSet[]): CharSet {
  const merged: [number, number][] = [];
  for (const [low, high] of sets.flat().sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && low <= last[1] + 1) last[1] = Math.max(last[1], high);
    else merged.push([low, high]);
  }
  return merged;
}

export function complement(set: CharSet): CharSet {
  const gaps: [number, number][] = [];
  let next = 0;
  for (const [low, high] of set) {
    if (low > next) gaps.push([next, low - 1]);
    next = high + 1;
  }
  if (next <= LAST_CODE_POINT) gaps.push([next, LAST_CODE_POINT]);
  return gaps;
}

function overlap(a: CharSet, b: CharSet): CharSet {
  return complement(unite(complement(a), complement(b)));
}

export function holds(set: CharSet, code: number): boolean {
  for (const range of set) if (code <= range[1]) return code >= range[0];
  return false;
}

export function sizeOf(set: CharSet): number {
  return set.reduce((size, [low, high]) => size + high - low + 1, 0);
}

export function charactersOf(set: CharSet): string[] {
  return set.flatMap(([low, high]) => Array.from({ length: high - low + 1 }, (_, n) => String.fromCodePoint(low + n)));
}

export function withBothCases(set: CharSet): CharSet {
  const others: [number, number][] = [];
  for (const [low, high] of set) {
    for (let code = low; code <= Math.min(high, low + WIDEST_FOLD, LAST_CASED); code++) {
      const character = String.fromCodePoint(code);
      for (const other of [character.toLowerCase(), character.toUpperCase()]) {
        const folded = other.codePointAt(0) ?? code;
        if (other === String.fromCodePoint(folded) && folded < 128 === code < 128) others.push([folded, folded]);
      }
    }
  }
  return unite(set, others);
}

function spans(...pairs: string[]): CharSet {
  return unite(pairs.map((pair) => [pair.charCodeAt(0), pair.charCodeAt(pair.length - 1)]));
}

export const ANY: CharSet = [[0, LAST_CODE_POINT]];
export const DIGIT = spans('09');
export const WORD = spans('09', 'AZ', '_', 'az');
export const LINE_BREAK = spans('\n', '\r', '\u2028\u2029');
export const SPACE = unite(
  LINE_BREAK,
  spans('\t\r', ' ', '\u00a0', '\u1680', '\u2000\u200a', '\u202f', '\u205f', '\u3000', '\ufeff'),
);

const properties = new Map<string, CharSet>();

/** The characters of a Unicode property, such as `L` or `Script=Greek`. */
export function propertySet(property: string): CharSet {
  let set = properties.get(property);
  if (!set) {
    const test = new RegExp(`\\p{${property}}`, 'u');
    const ranges: [number, number][] = [];
    for (let code = 0; code <= LAST_CODE_POINT; code++) {
      if (!test.test(String.fromCodePoint(code))) continue;
      const last = ranges.at(-1);
      if (last?.[1] === code - 1) last[1] = code;
      else ranges.push([code, code]);
    }
    set = ranges;
    properties.set(property, set);
  }
  return set;
}

const VISIBLE = spans('!~');
const PRINTABLE = unite(spans(' ~', '\u00a1\u00ac', '\u00ae\u2027', '\u3001\ud7ff'), [[0x10000, 0x3ffff]]);
const STORABLE = complement([
  [0, 0],
  [0xd800, 0xdfff],
]);
const PLAIN = [spans('09', 'az'), spans('AZ'), VISIBLE];
const LISTED_IN_FULL = 300;

function firstOf(set: CharSet, count: number): CharSet {
  let left = count;
  return set.flatMap(([low, high]) => {
    const taken = Math.min(left, high - low + 1);
    left -= taken;
    return taken > 0 ? [[low, low + taken - 1] as const] : [];
  });
}

/** The characters to write for a set. One that is too large to have been listed gives letters and digits if `plain`. */
export function writable(set: CharSet, plain: boolean): CharSet {
  const preferred = sizeOf(set) <= LISTED_IN_FULL ? [] : plain ? PLAIN : [PRINTABLE];
  for (const candidate of [...preferred, PRINTABLE, STORABLE]) {
    const common = overlap(set, candidate);
    if (common.length > 0) return firstOf(common, LISTED_IN_FULL);
  }
  return [];
}
