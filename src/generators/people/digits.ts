import type { Random } from '../../random/random.ts';

export type Digits = (random: Random) => string;

const LONGEST_RUN = 3;
const LETTERS = [...'ABDEFGHJLNPQRSTUWXYZ'];
const NOT_ZERO = [...'123456789'];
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

function compile(template: string): Digits {
  const parts = template.split(new RegExp(`(#{1,${LONGEST_RUN}}|[?!]|\\[.*?\\])`));
  const [head, tails] = [parts[0], parts.filter((_, at) => at > 0 && at % 2 === 0)];
  const slots = parts.filter((_, at) => at % 2 === 1).map(optionsFor);
  return (random) => {
    let text = head;
    for (let at = 0; at < slots.length; at++) text += random.pick(slots[at]) + tails[at];
    return text;
  };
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

export function withLuhnDigit(digits: string): string {
  let sum = 0;
  for (let at = 0; at < digits.length; at++) {
    const value = (digits.charCodeAt(at) - 48) * ((digits.length - at) % 2 === 1 ? 2 : 1);
    sum += value > 9 ? value - 9 : value;
  }
  return digits + ((10 - (sum % 10)) % 10);
}
