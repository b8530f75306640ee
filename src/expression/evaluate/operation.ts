import type { ColumnType } from '../../schema/column-type.ts';
import { messageOf, SeederError } from '../../schema/errors.ts';
import type { Value } from '../../schema/value.ts';
import type { ExpressionRules } from '../rules.ts';
import { Fault } from '../values/fault.ts';
import { BIGINT, BOOLEAN, BYTES, DATE, DECIMAL, FLOAT, INTEGER, INTERVAL, TEXT, TIME, TIMESTAMP } from './types.ts';

/** The expression cannot be evaluated here as its database would. */
export class UnsupportedExpression extends SeederError {
  constructor(message: string, hint?: string) {
    super('format', message, { hint });
  }
}

/** What is known of a value before any row exists. */
export interface Operand {
  type: ColumnType;
  constant?: Value;
  /** Where its way of comparing text comes from. Unset, it has none of its own. */
  collation?: 'column' | 'explicit';
  /** What it turns the other side of a comparison into, where values have storage classes. */
  affinity?: 'numeric' | 'text' | 'blob';
}

export interface Site {
  rules: ExpressionRules;
  now: string;
  /** The function or operator, for messages. */
  name: string;
  /** The names of the last arguments, where they were given by name. */
  names?: string[];
}

/** Each function states the forms that its `params` guarantee. */
export type Run = (...values: never[]) => Value;

export interface Operation {
  type: ColumnType;
  /** Each argument is first converted to its type here, if it has one. */
  params?: (ColumnType | undefined)[];
  run: Run;
  /** Otherwise a NULL argument gives NULL without a call. */
  takesNull?: boolean;
  /** It reads the digits that a quotient carries beyond its scale. */
  unrounded?: boolean;
}

/** Chooses the operation for these arguments, once. */
export type Builder = (args: Operand[], site: Site) => Operation;

export function mismatch(args: Operand[], site: Site): UnsupportedExpression {
  const types = args.map(({ type }) => type.declared).join(' and ') || 'no arguments';
  return new UnsupportedExpression(`${site.name} cannot be evaluated on ${types}.`, 'Cast a value: CAST(x AS type).');
}

export function checkCount(args: unknown[], { name }: Site, least: number, most = least): void {
  if (args.length >= least && args.length <= most) return;
  const wanted = most === least ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  const noun = least === 1 && (most === 1 || most === Infinity) ? 'argument' : 'arguments';
  throw new UnsupportedExpression(`${name} takes ${wanted} ${noun}, not ${args.length}.`);
}

/** NULL or a fault, as the database has it. `warns` marks what is NULL in a query but can fail a write. */
export function badInput({ rules }: Site, reason: string, warns = false): null {
  if (rules.badInput === 'error' || (warns && rules.warningsAreErrors)) throw new Fault(reason);
  return null;
}

const PARAMS: Record<string, ColumnType | undefined> = {
  text: TEXT,
  int: INTEGER,
  bigint: BIGINT,
  decimal: DECIMAL,
  float: FLOAT,
  boolean: BOOLEAN,
  bytes: BYTES,
  date: DATE,
  time: TIME,
  timestamp: TIMESTAMP,
  interval: INTERVAL,
  any: undefined,
};

/** Checks the count against a list such as `text int? any*`, and gives each argument's type. */
export function paramsOf(list: string, args: Operand[], site: Site): (ColumnType | undefined)[] {
  const words = list.split(' ').filter(Boolean);
  checkCount(
    args,
    site,
    words.filter((word) => !/[?*]$/.test(word)).length,
    list.endsWith('*') ? Infinity : words.length,
  );
  return args.map((_, at) => PARAMS[words[Math.min(at, words.length - 1)].replace(/[?*]$/, '')]);
}

/** A function of fixed types whose work depends on the rules or on its arguments. */
export function define(list: string, type: ColumnType, make: (site: Site, args: Operand[]) => Run): Builder {
  return (args, site) => ({ type, params: paramsOf(list, args, site), run: make(site, args) });
}

export function pure(list: string, type: ColumnType, run: Run): Builder {
  return define(list, type, () => run);
}

export function takingNull(builder: Builder): Builder {
  return (args, site) => ({ ...builder(args, site), takesNull: true });
}

/** Reads a pattern or a path: at once if it is a constant, so that a bad one shows early, and else when it changes. */
export function prepared<T>(arg: Operand | undefined, read: (text: string) => T): (text: string) => T {
  let last: { text: string; result: T } | undefined;
  const remembering = (text: string): T => {
    try {
      if (last?.text !== text) last = { text, result: read(text) };
    } catch (error) {
      throw error instanceof SeederError ? new Fault(error.message.replace(/\.$/, '')) : error;
    }
    return last.result;
  };
  if (typeof arg?.constant !== 'string' || arg.type.kind !== 'text') return remembering;
  try {
    last = { text: arg.constant, result: read(arg.constant) };
  } catch (error) {
    if (error instanceof SeederError) throw new UnsupportedExpression(error.message, error.hint);
    if (!(error instanceof Fault)) throw error;
    throw new UnsupportedExpression(`'${arg.constant}' cannot be used here: ${messageOf(error)}.`, error.hint);
  }
  return remembering;
}

/** An argument that must be written out, such as a unit, in lower case. */
export function wordOf(arg: Operand | undefined, site: Site): string {
  if (typeof arg?.constant === 'string') return arg.constant.toLowerCase();
  throw new UnsupportedExpression(`${site.name} needs its unit or option as a fixed word in quotes.`);
}
