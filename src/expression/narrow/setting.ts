import type { ColumnType } from '../../schema/column-type.ts';
import { converterBetween, ValueMismatch } from '../../schema/convert.ts';
import type { Domain } from '../../schema/domain.ts';
import { SeederError } from '../../schema/errors.ts';
import type { Value } from '../../schema/value.ts';
import type { Expression } from '../ast.ts';
import { type Compiled, compileCondition, compileExpression, type Scope } from '../compile.ts';
import type { ExpressionRules } from '../rules.ts';
import { childrenOf } from '../walk.ts';
import { ALWAYS, type Formula, NEVER } from './formula.ts';
import { intersectDomains } from './intersect.ts';

export interface Slot {
  type: ColumnType;
  /** What holds before any CHECK is read. */
  domain: Domain;
}

/** What a condition is read against. */
export interface Setting {
  rules: ExpressionRules;
  slots: ReadonlyMap<string, Slot>;
  /** The time that the clock is taken to show. */
  now: string;
  /** The run's reference time, which is the same on any day. */
  reference: string;
}

/** A test of one column that must come out as `want` for the values that are not NULL. */
export interface Atom {
  test: Expression;
  want: boolean;
  column: string;
  type: ColumnType;
  setting: Setting;
}

/** Domains that each make an atom come out right; nothing if the atom is not of this kind. */
export type Inversion = (atom: Atom) => Domain[] | undefined;

const UNKNOWN_SLOT: Slot = { type: { kind: 'unknown', declared: '' }, domain: {} };

export const slotOf = (setting: Setting, column: string): Slot => setting.slots.get(column) ?? UNKNOWN_SLOT;

export const isConstant = (e: Expression): boolean =>
  e.kind === 'column' ? e.qualifier !== undefined : childrenOf(e).every(isConstant);

/** Nothing if the work fails in a way that the input explains. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof SeederError || error instanceof ValueMismatch) return undefined;
    throw error;
  }
}

/** Every column reads the one value that is passed in. */
function scopeOf({ rules, now, slots }: Setting): Scope<Value> {
  return {
    rules,
    now,
    column(name, qualifier) {
      const type = qualifier === undefined ? slots.get(name)?.type : undefined;
      if (!type) return undefined;
      const single = type.kind === 'float' && type.precision === 24 && !rules.storageClasses;
      return { type, evaluate: (value) => (single && value !== null ? Math.fround(value as number) : value) };
    },
  };
}

export function compiled(e: Expression, setting: Setting): Compiled<Value> | undefined {
  return attempt(() => compileExpression(e, scopeOf(setting)));
}

/** A condition on one column at most. The probe gives nothing for a value on which the condition fails to run. */
export function probeOf(e: Expression, setting: Setting): ((value: Value) => boolean | null | undefined) | undefined {
  const condition = attempt(() => compileCondition(e, scopeOf(setting)));
  return condition && ((value) => attempt(() => condition(value)));
}

/** The same for a condition on several columns, whose values come as a list. */
export function rowProbeOf(
  e: Expression,
  columns: string[],
  setting: Setting,
): ((row: Value) => boolean | null | undefined) | undefined {
  const single = scopeOf(setting);
  const column: Scope<Value>['column'] = (name, qualifier) => {
    const [found, at] = [single.column(name, qualifier), columns.indexOf(name)];
    return found && { type: found.type, evaluate: (row) => found.evaluate((row as Value[])[at]) };
  };
  const condition = attempt(() => compileCondition(e, { ...single, column }));
  return condition && ((row) => attempt(() => condition(row)));
}

/** The value of an expression that reads no column, in the form of `type` if that is given. */
export function constantOf(e: Expression | undefined, setting: Setting, type?: ColumnType): Value | undefined {
  const constant = e && isConstant(e) ? compiled(e, setting) : undefined;
  if (!constant) return undefined;
  return attempt(() => (type ? converterBetween(constant.type, type) : (same: Value) => same)(constant.evaluate(null)));
}

export function textOf(e: Expression | undefined, setting: Setting): string | undefined {
  const value = constantOf(e, setting);
  return typeof value === 'string' ? value : undefined;
}

export function limit(setting: Setting, column: string, wanted: Domain): Formula {
  const { type, domain: given } = slotOf(setting, column);
  const domain = intersectDomains(type, given, wanted);
  if (!domain) return NEVER;
  // A column that can only be NULL has met the condition; any other keeps its branch, so that branches stay apart.
  return given.nulls === 'always' ? ALWAYS : { kind: 'limit', column, type, domain };
}
