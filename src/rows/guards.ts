import type { Expression } from '../expression/ast.ts';
import { type Compiled, compileCondition, compileExpression, type Scope } from '../expression/compile.ts';
import { columnsOf } from '../expression/walk.ts';
import type { KeyPlan, KeyStrategy, SearchedPart } from '../plan/plan.ts';
import { formatTimestamp } from '../schema/calendar.ts';
import { SeederError } from '../schema/errors.ts';
import type { TableContext } from './context.ts';
import { DISAGREE_FROM, Frame, type Guard, once, PATIENCE } from './step.ts';

type Search = KeyStrategy & { method: 'searched' };

/** Enough to come upon the last free value so often that its row gives up agreeing on an owner. */
const PATIENCE_PER_ROW = 2 * DISAGREE_FROM;
const MOST_PATIENCE = 200_000;
const EXISTING = -1;

function rowScope(table: TableContext): Scope<Frame> {
  return {
    rules: table.rules,
    // The database tests a CHECK against the real clock, whatever the run's reference time is.
    now: formatTimestamp(Math.floor(Date.now() / 1000)),
    column(name) {
      if (!table.has(name)) return undefined;
      const slot = table.slotOf(name);
      return { type: table.column(name).type, evaluate: (frame) => frame.slots[slot] };
    },
  };
}

/** Compiles the schema's own SQL, which reads nothing but the row. */
export function compileOverRow(table: TableContext, expression: Expression): Compiled<Frame> {
  return compileExpression(expression, rowScope(table));
}

/** The database refuses a row on which its constraint raises an error. */
function failingOnError(holds: (frame: Frame) => boolean): (frame: Frame) => boolean {
  return (frame) => {
    try {
      return holds(frame);
    } catch (error) {
      if (error instanceof SeederError && error.code === 'row') return false;
      throw error;
    }
  };
}

function partReader(
  table: TableContext,
  { expression, prefix, caseInsensitive }: SearchedPart,
): (frame: Frame) => string | null {
  const { type, evaluate } = compileOverRow(table, expression);
  const characters = prefix && (type.kind === 'bytes' ? prefix * 2 : prefix);
  return (frame) => {
    const value = evaluate(frame);
    if (value === null) return null;
    let text = Array.isArray(value) ? JSON.stringify(value) : String(value);
    if (characters) text = text.slice(0, characters);
    if (type.kind === 'decimal' && text.includes('.')) return text.replace(/\.?0*$/, '');
    if (caseInsensitive)
      return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ß', 'ss').trimEnd();
    return type.fixedLength ? text.trimEnd() : text;
  };
}

/** The row's entry in the key's index, or nothing if it has none. */
function entryReader(table: TableContext, search: Search): (frame: Frame) => string | undefined {
  const parts = search.parts.map((part) => partReader(table, part));
  const applies = search.where && compileCondition(search.where, rowScope(table));
  return (frame) => {
    if (applies && applies(frame) !== true) return undefined;
    let entry = '';
    for (const part of parts) {
      const text = part(frame);
      if (text === null && !search.nullsNotDistinct) return undefined;
      entry += `${text ?? '\u0001'}\0`;
    }
    return entry;
  };
}

function existingEntries(
  table: TableContext,
  key: KeyPlan,
  entryOf: (frame: Frame) => string | undefined,
): Map<string, number> {
  const entries = new Map<string, number>();
  const lists = key.columns.map((name) => ({
    slot: table.slotOf(name),
    values: table.plan.existing?.columns[name] ?? [],
  }));
  const frame = new Frame();
  const add = failingOnError(() => {
    const entry = entryOf(frame);
    if (entry !== undefined) entries.set(entry, EXISTING);
    return true;
  });
  const count = lists.length > 0 ? lists[0].values.length : Math.min(1, table.plan.existing?.count ?? 0);
  for (let at = 0; at < count; at++) {
    for (const { slot, values } of lists) frame.slots[slot] = values[at];
    add(frame);
  }
  return entries;
}

function keyGuard(table: TableContext, key: KeyPlan, search: Search): Guard {
  const entryOf = entryReader(table, search);
  const holders = once(() => existingEntries(table, key, entryOf));
  const rows = table.plan.wanted + (table.plan.existing?.count ?? 0);
  return {
    kind: 'key',
    name: key.name,
    needs: key.columns.map((name) => table.stepOf(name)),
    ordered: !search.existingOnly,
    patience: table.plan.counted === 'per' ? PATIENCE / 5 : Math.min(MOST_PATIENCE, PATIENCE + PATIENCE_PER_ROW * rows),
    holds: failingOnError((frame) => {
      const entry = entryOf(frame);
      return entry === undefined || (holders().get(entry) ?? frame.position) === frame.position;
    }),
    accept(frame) {
      const entry = search.existingOnly ? undefined : entryOf(frame);
      if (entry !== undefined) holders().set(entry, frame.position);
    },
  };
}

/** The tests that each row of a table must pass. */
export function guardsOf(table: TableContext): Guard[] {
  const checks = table.plan.checks.flatMap(({ name, tested, expression }): Guard[] => {
    if (!tested || !expression) return [];
    const condition = compileCondition(expression, rowScope(table));
    const needs = columnsOf(expression).map((column) => table.stepOf(column));
    return [
      { kind: 'check', name, needs, patience: PATIENCE, holds: failingOnError((frame) => condition(frame) !== false) },
    ];
  });
  const keys = table.plan.keys.flatMap((key) =>
    key.strategy.method === 'searched' ? [keyGuard(table, key, key.strategy)] : [],
  );
  return [...checks, ...keys];
}
