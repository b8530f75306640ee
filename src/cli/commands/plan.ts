import { explain, type Sample } from '../../app/explain.ts';
import type { ColumnPlan, KeyPlan, TablePlan } from '../../plan/plan.ts';
import { counted } from '../../schema/wording.ts';
import { grid, indented, rowsGrid, shortened } from '../grid.ts';
import type { RunFlags } from '../options.ts';
import { databaseFrom, runFrom, workspaceFrom } from '../settings.ts';
import type { Terminal } from '../terminal.ts';
import { omissions } from './fill.ts';

const SAMPLE_ROWS = 3;
const WIDEST_SOURCE = 56;
const TIERS = { construction: 'by construction', evaluation: 'by evaluation', database: 'by the database' };

function columnLine({ name, type, label, reason, nulls, domain, hidden }: ColumnPlan): string[] {
  const notes = [
    reason,
    hidden && 'hidden',
    nulls > 0 && domain.nulls === undefined && `${Math.round(nulls * 100)}% NULL`,
  ];
  return [name, shortened(type.declared, 28), shortened(label, WIDEST_SOURCE), notes.filter(Boolean).join(', ')];
}

function keyMethod({ strategy }: KeyPlan): string {
  if (strategy.method === 'implied') return `${strategy.by.join(', ')} never repeats`;
  return {
    combined: 'each combination is dealt once',
    searched: 'a repeat is drawn again',
    database: 'a refused row is drawn again',
  }[strategy.method];
}

function constraintLines({ checks, keys, references, table }: TablePlan): string[][] {
  return [
    ...keys.map((key) => [key.name, `unique (${key.columns.join(', ')})`, `${TIERS[key.tier]}: ${keyMethod(key)}`]),
    ...references
      .filter(({ guessed }) => !guessed)
      .map(({ constraint, name, parent }) => [constraint, `foreign key (${name}) to ${parent}`, TIERS.construction]),
    ...checks.map(({ name, columns, tier }) => [name, `check (${columns.join(', ')})`, TIERS[tier]]),
    ...(table.triggers ?? []).map(({ name }) => [name, 'trigger', TIERS.database]),
  ];
}

function tableText(plan: TablePlan, position: number, sample: Sample | undefined): string {
  const notes = [
    plan.create && 'to be created',
    plan.role === 'needed' && 'needed as a parent',
    plan.existing && `holds ${counted(plan.existing.count, 'row')}`,
    plan.cycle && 'inserted together with its cycle',
  ];
  const heading = [`${position}. ${plan.table.id}: ${counted(plan.rows, 'row')}`, ...notes].filter(Boolean).join(', ');
  const constraints = constraintLines(plan);
  const parts = [
    grid(plan.columns.filter(({ bundle }) => !bundle).map(columnLine), ['column', 'type', 'source', 'why']),
    constraints.length > 0 && grid(constraints, ['constraint', 'kind', 'met']),
    sample && sample.rows.length > 0 && rowsGrid(sample.columns, sample.rows),
  ];
  return [heading, ...parts.flatMap((part) => (part ? [indented(part)] : []))].join('\n\n');
}

export async function planCommand(terminal: Terminal, flags: RunFlags, names: string[]): Promise<void> {
  const options = { ...runFrom(names, flags), ...(await databaseFrom(flags, terminal)) };
  const workspace = await workspaceFrom(flags, terminal);
  if (flags.json) {
    const { makePlanFile } = await import('../../app/split/plan-file.ts');
    return terminal.json(await makePlanFile(workspace, options));
  }
  const { plan, samples, leftOut } = await explain(workspace, { ...options, samples: SAMPLE_ROWS });
  const tables = plan.tables.filter(({ role }) => role !== 'parent');
  for (const [at, table] of tables.entries())
    terminal.print(`${tableText(table, at + 1, samples.get(table.table.id))}\n`);
  for (const note of plan.notes) terminal.warn(note);
  const skipped = plan.skipped.map(({ table, reason }) => ({ name: table, reason }));
  const rows = tables.reduce((sum, table) => sum + table.rows, 0);
  terminal.say(
    [
      `fill would write ${counted(rows, 'row')} to ${counted(tables.length, 'table')}.`,
      ...omissions({ skipped, leftOut }),
    ].join('\n'),
  );
}
