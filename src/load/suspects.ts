import type { Rejection } from '../../dialects/connection.ts';
import { type ColumnPlan, type TablePlan, writtenColumns } from '../plan/plan.ts';
import { formatHint } from '../rows/failure.ts';
import { showValue } from '../schema/convert.ts';
import { SeederError } from '../schema/errors.ts';
import type { Row } from '../schema/value.ts';

function constraintColumns(plan: TablePlan, { constraint, column }: Rejection): string[] {
  const named = [...plan.checks, ...plan.keys, ...plan.table.foreignKeys].filter(({ name }) => name === constraint);
  return [...(column === undefined ? [] : [column]), ...named.flatMap(({ columns }) => columns)];
}

/** The SQL that the database ran on the row: a place to look for what it wants. */
export function codeBehind({ table }: TablePlan, { constraint }: Rejection): string {
  const check = table.checks.find(({ name }) => name === constraint);
  if (check) return `${check.expression}\n${check.functionSource ?? ''}`;
  return [
    ...(table.triggers ?? []).map(({ source }) => source),
    ...table.columns.flatMap(({ generated }) => generated ?? []),
  ].join('\n');
}

function mentioned(columns: ColumnPlan[], text: string): ColumnPlan[] {
  const words = new Set(text.toLowerCase().match(/[\p{L}\p{N}_$]+/gu));
  return columns.filter(({ name }) => words.has(name.toLowerCase()));
}

/** The written columns that a refusal may be about, the likeliest first. */
export function suspectsOf(plan: TablePlan, rejection: Rejection): ColumnPlan[] {
  const written = writtenColumns(plan);
  const named = constraintColumns(plan, rejection);
  const certain = written.filter(({ name }) => named.includes(name));
  if (certain.length > 0) return certain;
  const likely = new Set([
    ...mentioned(written, rejection.message),
    ...mentioned(written, codeBehind(plan, rejection)),
  ]);
  return likely.size > 0 ? [...likely] : written;
}

const MOST_SHOWN = 4;

export function rejectionError(plan: TablePlan, rejection: Rejection, row?: Row): SeederError {
  const { id } = plan.table;
  const written = writtenColumns(plan);
  const suspects = suspectsOf(plan, rejection)
    .filter(({ source }, _, all) => source.kind !== 'serial' || all.length === 1)
    .slice(0, MOST_SHOWN);
  const values =
    row && suspects.map((column) => `${column.name} = ${showValue(row[written.indexOf(column)])}`).join(', ');
  const by = rejection.constraint === undefined ? '' : ` by ${rejection.constraint}`;
  const message = `${id}: the database refused a row${by}${values ? `, with ${values}` : ''}. It said: ${rejection.message}`;
  return new SeederError('constraint', message, {
    hint: formatHint(
      id,
      suspects.map(({ name }) => name),
    ),
  });
}
