import type { Random } from '../random/random.ts';
import type { ColumnType } from '../schema/column-type.ts';
import type { Domain } from '../schema/domain.ts';
import type { Json } from '../schema/value.ts';
import type { Locale } from './locale.ts';

/** What an input of each type is, once converted. Dates and times are ISO text. */
export interface InputValues {
  string: string;
  integer: number;
  number: number;
  /** Exact digits as text. Also the type for whole numbers beyond 2^53. */
  decimal: string;
  boolean: boolean;
  date: string;
  time: string;
  timestamp: string;
  /** Anything. From a format: `1..7` is `{ min, max }`, `a:3` is `{ value, weight }`, `zipf(2)` is `{ name, args }`. */
  json: Json;
  bytes: Uint8Array;
  list: Json[];
}

export type ValueType = keyof InputValues;

export interface InputDeclaration {
  type: ValueType;
  description?: string;
  /** With no default the input is required, unless it is `optional`. */
  default?: Json;
  optional?: boolean;
  /** The only values allowed. */
  choices?: readonly (string | number)[];
  /** A `list` that takes all the remaining positional arguments. */
  rest?: boolean;
}

export type InputDeclarations = Record<string, InputDeclaration>;

export type Inputs<D extends InputDeclarations> = {
  [K in keyof D]: InputValues[D[K]['type']] | (D[K] extends { optional: true } ? undefined : never);
};

/** The cell that is being drawn. The object is reused, so do not keep it. */
export interface Draw {
  random: Random;
  /** The row's position, from 0. */
  index: number;
  /** 0 at first, and higher each time the cell is drawn again because its value did not fit. */
  attempt: number;
  /** The columns that `reads` declares. */
  row: Readonly<Record<string, unknown>>;
}

/** Every value that a generator can give, each once, so that unique values need no search. */
export interface ValueSpace {
  size: number;
  at(position: number): unknown;
  /** The most believable values come first, already shuffled, so a few rows do best with the first few. */
  bestFirst?: boolean;
}

export interface DrawFunction {
  (draw: Draw): unknown;
  /** The values, where they can be counted. Only those inside `column.allowed`. */
  space?: ValueSpace;
  /** No two rows ever get the same value. */
  distinct?: boolean;
  /** Its values are in the column's own form. Converting them again would spoil bytes and JSON. */
  converted?: boolean;
}

export interface Logger {
  debug(message: string): void;
  info(message: string): void;
  warn(message: string): void;
}

export interface TargetColumn {
  name: string;
  table: string;
  type: ColumnType;
  /** What the type and the CHECKs allow. */
  allowed: Domain;
}

/** Randomness that can be put at any row. */
export interface SeekableRandom {
  seek(index: number, attempt?: number): Random;
}

export interface GeneratorContext {
  column: TargetColumn;
  /** Another generator, ready to draw. */
  use(name: string, inputs?: Record<string, unknown>): DrawFunction;
  /** One Map for all the generators of a table. */
  shared: Map<string, unknown>;
  /** Randomness that all the table's columns in this `group` see alike: the way to one person or place in a row. */
  entity(name: string): SeekableRandom;
  /** Randomness of this column alone, apart from `draw.random`. */
  stream(name: string): SeekableRandom;
  /** A distribution by its name or as `{ name, args }`. */
  distribution(spec: Json): Quantile;
  /** The run's reference time, as an ISO instant. */
  now: string;
  locale: Locale;
  logger: Logger;
}

/** What every kind of plugin declares. */
export interface PluginBase<D extends InputDeclarations = InputDeclarations> {
  name: string;
  description?: string;
  version?: string;
  aliases?: readonly string[];
  /** Sources as a format spells them, such as `person.birthday#'senior'`. */
  examples?: readonly string[];
  enabled?: boolean;
  /** In the order of the positional arguments. */
  inputs?: D;
  /** It also takes named arguments that it does not declare, as they come. */
  anyInputs?: boolean;
  /** Returns what is wrong with the inputs, if anything. */
  validate?(inputs: Inputs<D>): readonly string[];
  dispose?(): void | Promise<void>;
}

export interface GeneratorPlugin<D extends InputDeclarations = InputDeclarations> extends PluginBase<D> {
  kind?: 'generator';
  /** With one output a draw returns the value, with several an object. */
  outputs: Record<string, ValueType>;
  reads?: readonly string[];
  /** Its draws return promises. */
  async?: boolean;
  /** It must see the rows in order. */
  stateful?: boolean;
  create(inputs: Inputs<D>, context: GeneratorContext): DrawFunction | Promise<DrawFunction>;
}

/** The numbers that stand at places 0 and 1, so that a mean can be given in their units. */
export interface NumberSpan {
  min: number;
  max: number;
}

/**
 * Maps a uniform number in [0, 1) to a place in [0, 1) along `size` ordered things: the parents of a reference,
 * or the steps of a range. It never falls as `uniform` rises.
 */
export type Quantile = (uniform: number, size: number, span?: NumberSpan) => number;

export interface DistributionPlugin<D extends InputDeclarations = InputDeclarations> extends PluginBase<D> {
  kind: 'distribution';
  create(inputs: Inputs<D>, context: { logger: Logger }): Quantile;
}

/** A function for expressions. */
export interface FunctionPlugin<D extends InputDeclarations = InputDeclarations> extends PluginBase<D> {
  kind: 'function';
  returns: ValueType;
  call(inputs: Inputs<D>, context: { logger: Logger }): unknown;
}

export interface TransformerColumn {
  name: string;
  /** A type in any dialect's spelling. Left out, it is that of the incoming column of this name, or `from`. */
  type?: string;
  /** The incoming column that this one renames. */
  from?: string;
}

export interface TransformerContext {
  columns: TransformerColumn[];
  /** The incoming columns' names that match a name, a wildcard (`addr_*`) or a regular expression (`/^a/`). */
  select(pattern: string | RegExp): string[];
  logger: Logger;
}

export type RowTransform = (
  row: Record<string, unknown>,
  draw: Draw,
) => Record<string, unknown> | Promise<Record<string, unknown>>;

export interface TransformerPlugin<D extends InputDeclarations = InputDeclarations> extends PluginBase<D> {
  kind: 'transformer';
  async?: boolean;
  stateful?: boolean;
  /** The columns that come out. Left out, they are those that go in. */
  columns?(inputs: Inputs<D>, context: TransformerContext): TransformerColumn[];
  create(inputs: Inputs<D>, context: TransformerContext): RowTransform | Promise<RowTransform>;
}

/** Adds the types that the declarations give to `validate` and `create`. */
export function defineGenerator<const D extends InputDeclarations>(plugin: GeneratorPlugin<D>): GeneratorPlugin<D> {
  return plugin;
}
