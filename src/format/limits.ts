import { errorAt } from '../schema/errors.ts';
import type { Span } from './definition.ts';

/** Stated in docs/formats.md. Each is above what a database takes or a person writes. */
export const LIMITS = {
  /** Of a format or a template. */
  characters: 1_000_000,
  columns: 4096,
  nameLength: 256,
  typeLength: 100_000,
  /** Of lists and calls in arguments, and of JSON. */
  nesting: 64,
  /** Of `{{repeat(min, max)}}`, and of the length of `dbms_random.string`. */
  repetitions: 100_000,
  /** Of a file of records, which is held in memory. */
  fileBytes: 256 * 1024 * 1024,
} as const;

export function spellLimit(limit: number): string {
  return String(limit).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function checkName(name: string, text: string, { offset, length }: Span): void {
  if (name !== '' && name.length <= LIMITS.nameLength) return;
  throw errorAt(text, offset, length, `A name has 1 to ${LIMITS.nameLength} characters.`);
}

export function checkLength(text: string, what: 'format' | 'template'): void {
  if (text.length <= LIMITS.characters) return;
  const message = `A ${what} has at most ${spellLimit(LIMITS.characters)} characters.`;
  throw errorAt(text, LIMITS.characters, 1, message, "Keep long lists in a file: from#'values.csv', column.");
}
