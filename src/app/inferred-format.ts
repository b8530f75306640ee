import { printName } from '../format/print.ts';
import { sameNames } from '../plan/draft.ts';
import { type ColumnPlan, ownColumns, type TablePlan } from '../plan/plan.ts';
import { SeederError } from '../schema/errors.ts';
import { plainColumnsOf } from '../schema/table.ts';
import { parseType } from '../schema/type-spelling.ts';
import { withDatabase } from './database.ts';
import type { FormatFile } from './format-folder.ts';
import { prepare } from './prepare.ts';
import type { PreviewOptions } from './preview.ts';
import type { Workspace } from './workspace.ts';

function typeText({ table }: TablePlan, { name, type, domain }: ColumnPlan): string {
  const key = table.uniqueKeys.find((each) => !each.where && sameNames(plainColumnsOf(each) ?? [], [name]));
  const spelt = type.labels
    ? `${type.kind}(${type.labels.map((label) => `'${label.replaceAll("'", "''")}'`).join(', ')})`
    : type.declared;
  const known = parseType(spelt).kind === 'unknown' ? 'text' : spelt;
  return [
    known,
    key && (key.primary ? 'primary key' : 'unique'),
    domain.nulls === 'never' && !key?.primary && 'not null',
  ]
    .filter(Boolean)
    .join(' ');
}

function lineFor(plan: TablePlan, column: ColumnPlan, typed: boolean): string {
  const { name, source, label, reason, nulls, domain, notBefore, ties, unique, numberable } = column;
  const head = `${printName(name)}#${typed ? typeText(plan, column) : ''}`;
  const reference = plan.references.find((each) => ownColumns(each).includes(name));
  const inKey = plan.keys.some(({ columns }) => columns.includes(name));
  const isChecked = plan.checks.some(({ columns, tested }) => columns.includes(name) && (tested || columns.length > 1));
  const isBound =
    notBefore ||
    ties ||
    unique ||
    numberable ||
    inKey ||
    isChecked ||
    (source.kind === 'generator' && (source.columnInputs ?? source.formula));
  const isWritable = reference
    ? reference.columns.length === 1 && !reference.late
    : source.kind === 'generator' && !isBound && !column.epochUnits;
  // A source that is written out is no longer fitted to the keys and the other columns, so it stays in the comment.
  if (!isWritable) return `${head}  -- ${label.replace(/\s+/g, ' ')}: ${reason}`;
  const share = domain.nulls === undefined ? (reference?.nulls ?? nulls) : 0;
  return `${head}#${label}${share > 0 ? `${label.includes('#') ? ', ' : '#'}nulls => ${share}` : ''}  -- ${reason}`;
}

/** A format that says what would be inferred for a table, to edit. */
export async function inferredFormat(
  workspace: Workspace,
  table: string,
  name: string,
  options: PreviewOptions,
): Promise<string> {
  const bare = { ...workspace, saved: (): FormatFile[] => [] };
  const { plan, scope, catalog } = await withDatabase({ ...options, readOnly: true }, (connection) =>
    prepare(bare, { ...options, names: [table] }, connection),
  );
  const own = plan.tables.find((each) => each.table.id === scope.named[0]);
  if (!own || !catalog.some(({ id }) => id === own.table.id))
    throw new SeederError('not_found', `The database has no table called ${table}.`);
  const governs = scope.find(name) === own.table.id;
  const lines = own.columns.map((column) => lineFor(own, column, !governs || !!own.table.createdBySeeder));
  return [
    `-- ${governs ? 'Governs' : 'Modelled on'} the table ${own.table.id}. A column with no source is inferred.`,
    ...lines,
  ].join('\n');
}
