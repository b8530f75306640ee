import type { Json } from '../../schema/value.ts';

/** What a column's name and type suggest. */
export interface Inferred {
  generator: string;
  inputs: Record<string, Json>;
  /** Why, in a few words, for `plan`. */
  reason: string;
  /** Nothing but the type spoke for it. */
  filler?: boolean;
  /** The share of NULLs, if the column may hold them. */
  nulls?: number;
  /** Sets a second person or place apart from the row's first. */
  group?: string;
  /** Inputs that take another column's value in each row, as a slug takes the title: input name to column name. */
  columnInputs?: Record<string, string>;
  /** A formula in the format language that replaces the generator, such as `quantity * unit_price`. */
  expression?: string;
  /** The value is not before these columns' values. All are dates, timestamps, times or epoch integers. */
  notBefore?: string[];
  /** It tells when the row came to be, so it is not before the same column of the row's parents. */
  creation?: boolean;
  /** For an integer that holds a time: how many of its units make a second. */
  epochUnits?: number;
}
