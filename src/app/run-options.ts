import { parseCount } from '../format/count.ts';
import type { ColumnFunction, RowFault } from '../rows/context.ts';
import { formatTimestamp, parseTimestamp, SECONDS_PER_DAY } from '../schema/calendar.ts';
import { SeederError } from '../schema/errors.ts';
import { spellNumber } from '../schema/wording.ts';

/** What decides a run's rows. Every door passes these on. */
export interface RunOptions {
  /** Saved formats, tables or shipped formats. With none: the saved formats, or every table if none is saved. */
  names?: string[];
  /** With no names: the saved formats and every table. */
  all?: boolean;
  append?: boolean;
  clear?: boolean;
  recreate?: boolean;
  keepGoing?: boolean;
  rows?: number;
  rowsByTable?: Record<string, number>;
  /** Formats that are not saved, by their table's name. They win over saved ones. */
  formats?: Record<string, string>;
  functions?: Record<string, Record<string, ColumnFunction>>;
  seed?: string | number;
  /** An ISO date or instant, `today` or `now`. */
  now?: string;
  locale?: string;
  params?: Record<string, string>;
  schemas?: string[];
  exclude?: string[];
  /** False turns off the references that only names suggest. */
  guess?: boolean;
  batchSize?: number;
  /** How many rows may have an error: a number, or a share such as `2%`. */
  maxErrors?: string | number;
  onRowFault?(fault: RowFault): void;
  signal?: AbortSignal;
}

export const DEFAULT_ROWS = 100;
export const DEFAULT_SEED = '1';
const DEFAULT_NOW = '2026-01-01 00:00:00';
const MOST_ROWS = 2 ** 40;

export function clockTime(): string {
  return formatTimestamp(Math.floor(Date.now() / 1000));
}

export function referenceTime(given: string | undefined): string {
  if (given === undefined) return DEFAULT_NOW;
  if (given.toLowerCase() === 'now') return clockTime();
  if (given.toLowerCase() === 'today')
    return formatTimestamp(Math.floor(Date.now() / 1000 / SECONDS_PER_DAY) * SECONDS_PER_DAY);
  const time = parseTimestamp(given);
  if (time === undefined)
    throw new SeederError('usage', `${given} is not a time.`, {
      hint: 'Give one such as 2026-03-01, 2026-03-01T12:00:00Z or today.',
    });
  return time.slice(0, 19);
}

/** `what` names the option in the message. */
export function countFrom(given: string | number, what: string, least = 0): number {
  const count = parseCount(String(given));
  if (count !== undefined && count >= least && count <= MOST_ROWS) return count;
  const problem =
    count !== undefined && count > MOST_ROWS ? `at most ${spellNumber(MOST_ROWS)}` : `a whole number from ${least} up`;
  throw new SeederError('usage', `${what} must be ${problem}, not ${given}.`, {
    hint: 'Write it like 500, 10k, 1m or 1_000.',
  });
}
