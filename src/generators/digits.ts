import type { Random } from '../random/random.ts';

export type Digits = (random: Random) => string;

const SLOT = /(#{1,3}|[?!]|\[.*?\])/;
const LETTERS = [...'ABDEFGHJLNPQRSTUWXYZ'];
const NOT_ZERO = [...'123456789'];
const MOST_LISTED = 300;
const runs: string[][] = [];
const compiled = new Map<string, Digits>();

/** Every string of so many digits. */
function digitRuns(length: number): string[] {
  runs[length] ??= Array.from({ length: 10 ** length }, (_, n) => String(n).padStart(length, '0'));
  return runs[length];
}

function optionsFor(slot: string): string[] {
  if (slot[0] === '[') return slot.slice(1, -1).split(',');
  return slot === '?' ? LETTERS : slot === '!' ? NOT_ZERO : digitRuns(slot.length);
}

/** The template as slots, each a list of options that already hold the fixed text around them. */
function slotsOf(template: string): string[][] {
  const [head, ...parts] = template.split(SLOT);
  const slots: string[][] = [];
  for (let at = 0; at < parts.length; at += 2) {
    const [before, options, after] = [at === 0 ? head : '', optionsFor(parts[at]), parts[at + 1]];
    slots.push(before || after ? options.map((option) => [before, option, after].join('')) : options);
  }
  if (slots.length === 0) return [[head]];
  // A few values are listed whole, since a joined string has to be copied again before it can be written out.
  if (slots.reduce((count, options) => count * options.length, 1) > MOST_LISTED) return slots;
  return [slots.reduce((heads, tails) => heads.flatMap((start) => tails.map((tail) => [start, tail].join(''))))];
}

function compile(template: string): Digits {
  let slots: string[][] | undefined;
  return (random) => {
    slots ??= slotsOf(template);
    let text = random.pick(slots[0]);
    for (let at = 1; at < slots.length; at++) text += random.pick(slots[at]);
    return text;
  };
}

export function everyValueLike(template: string): string[] {
  return slotsOf(template).reduce((heads, tails) => heads.flatMap((head) => tails.map((tail) => head + tail)));
}

/** In a template `#` is a digit, `!` a digit but 0, `?` a capital letter, and `[a,b]` one of `a` and `b`. */
export function digitsLike(template: string): Digits {
  let digits = compiled.get(template);
  if (!digits) {
    digits = compile(template);
    compiled.set(template, digits);
  }
  return digits;
}
