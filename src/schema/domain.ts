import type { Value } from './value.ts';

/** Inclusive at both ends, in the form of the column's values. An end that is left out is open. */
export interface ValueRange {
  min?: string | number;
  max?: string | number;
}

/** A regular expression in JavaScript's syntax. As in SQL it may match anywhere, unless it is anchored. */
export interface Pattern {
  source: string;
  ignoreCase?: boolean;
}

export type JsonType = 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null';

/** What a column may hold, beyond its type. Every field that is set must hold; `{}` allows anything. */
export interface Domain {
  nulls?: 'never' | 'always';
  /** Only these. When set, it already respects every other field. */
  values?: Value[];
  excluded?: Value[];
  /** Sorted and disjoint. For numbers, dates and times. */
  ranges?: ValueRange[];
  multipleOf?: number;
  /** Characters of text, bytes of binary data, elements of an array or a JSON array. */
  length?: { min?: number; max?: number };
  maxBytes?: number;
  pattern?: Pattern;
  letterCase?: 'lower' | 'upper';
  /** The value is JSON (in a text column too), of one of `types` if given, and an object has these keys. */
  json?: { types?: JsonType[]; keys?: string[] };
  /** What each element of an array may hold. */
  element?: Domain;
}
