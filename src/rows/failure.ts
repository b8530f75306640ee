import { printCall, printName } from '../format/print.ts';
import type { ColumnPlan } from '../plan/plan.ts';
import { showValue } from '../schema/convert.ts';
import { SeederError } from '../schema/errors.ts';
import type { TableContext } from './context.ts';
import type { Failure } from './program.ts';
import type { Frame } from './step.ts';

/** A format line for a user to start from. */
export function formatHint(table: string, columns: string[]): string {
  const line = columns.map((name) => `${printName(name)}##choice#a, b`).join('@') || 'COLUMN##choice#a, b';
  return `Give values that pass, starting from: seeder create ${table} "${line}"`;
}

/** A parameter's default may not be the value that the run used. */
function sourceText({ label, source }: ColumnPlan): string {
  return source.kind === 'generator' && label.includes('param(') ? printCall(source.name, source.inputs) : label;
}

/** Why a row could not be made, for the user. */
export function failureError(table: TableContext, frame: Frame, { guard, misfit, steps }: Failure): SeederError {
  const read = table.columns.filter(({ name, bundle }) => !bundle && guard.needs.includes(table.stepOf(name)));
  const chosen = steps.flatMap(({ column }) => (column?.chosen && !column.bundle ? [column] : []));
  const values = read.map(({ name }) => `${name} = ${showValue(frame.slots[table.slotOf(name)])}`).join(', ');
  const text = table.plan.table.checks.find(({ name }) => name === guard.name)?.expression;
  const problem = {
    check: `breaks the constraint ${guard.name}${text ? ` (${text})` : ''}`,
    key: `repeats a value of the unique key ${guard.name}`,
    fit: misfit?.problem,
  }[guard.kind];
  const sources = chosen.map((column) => `${column.name} comes from ${sourceText(column)}`).join('; ');
  const effort = steps.some((step) => step.reach) ? `, and so did each of ${guard.patience} redraws` : '';
  const message = `Row ${frame.position + 1} of ${table.id}: ${values} ${problem}${effort}.${sources && ` ${sources}.`}`;
  const names = read.map(({ name }) => name);
  const hint =
    chosen.length > 0 ? 'Change the source or its inputs so that its values fit.' : formatHint(table.id, names);
  return new SeederError('constraint', message, { hint });
}
