import type { Random } from '../random/random.ts';
import { chained, MOST_VALUES, type Space } from './spaces.ts';

export const DIGITS = '0123456789';
export const UPPER = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
export const LOWER = 'abcdefghijklmnopqrstuvwxyz';
export const HEX = '0123456789abcdef';

/** A text, or a list where a character may lie beyond the basic plane. */
type Alphabet = string | readonly string[];

export function randomText(random: Random, alphabet: Alphabet, length: number): string {
  let text = '';
  for (let left = length; left > 0; left--) text += alphabet[random.int(0, alphabet.length - 1)];
  return text;
}

/** Every text of one length. Each character is turned by those before it, so that neighbours look unrelated. */
export function textSpace(alphabet: Alphabet, length: number): Space<string> {
  const base = alphabet.length;
  return {
    size: Math.min(base ** length, MOST_VALUES),
    at(position) {
      let text = '';
      for (let left = length, rest = position, turn = 0; left > 0; left--) {
        const digit = rest % base;
        rest = (rest - digit) / base;
        text += alphabet[(digit + (turn >>> 8)) % base];
        turn = Math.imul(turn + digit + 1, 0x9e3779b1);
      }
      return text;
    },
  };
}

/** Every text from `min` to `max` long, those of the `usual` length first. */
export function textsSpace(alphabet: Alphabet, min: number, max: number, usual = max): Space<string> {
  const spaces = [textSpace(alphabet, usual)];
  // Beyond this many lengths a space of two characters is full.
  const reach = Math.log2(MOST_VALUES);
  for (let length = Math.min(max, usual + reach); length >= Math.max(min, usual - reach); length--) {
    if (length !== usual) spaces.push(textSpace(alphabet, length));
  }
  return chained(spaces);
}
