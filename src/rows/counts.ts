import type { TablePlan } from '../plan/plan.ts';
import { SeederError } from '../schema/errors.ts';
import { counted, spellNumber } from '../schema/wording.ts';
import type { Engine } from './engine.ts';
import { formatHint } from './failure.ts';

export function spellRows(count: number): string {
  return counted(count, 'row');
}

/** Why a settled table cannot have the rows that it must have. A general count may shrink, but not to nothing. */
export function countError(engine: Engine, id: string): SeederError | undefined {
  const plan = engine.planOf(id);
  if (plan.problem !== undefined) {
    const columns = plan.checks.find(({ impossible }) => impossible)?.columns ?? [];
    return new SeederError('constraint', `${id} cannot be filled: ${plan.problem.replace(/\.$/, '')}.`, {
      hint: formatHint(id, columns),
    });
  }
  const rows = engine.newRowsOf(id);
  if (rows?.shortfall === undefined || plan.wanted === 0) return undefined;
  if (plan.counted === 'explicit') {
    const message = `${id} can take only ${spellRows(rows.newCount)}, not ${spellNumber(plan.wanted)}: ${rows.shortfall}.`;
    return new SeederError('capacity', message, { hint: 'Ask for fewer rows, or for more rows in its parents.' });
  }
  const isFull = (plan.existing?.count ?? 0) > 0 && !rows.lacksParent;
  if (rows.newCount > 0 || isFull) return undefined;
  const left = engine.plan.skipped.find(({ table }) =>
    plan.references.some(({ parent }) => parent === table && engine.rowsOf(parent).count === 0),
  );
  const hint = rows.lacksParent && left ? `${left.table} gets no rows, as ${left.reason}.` : undefined;
  return new SeederError('constraint', `${id} can take no rows: ${rows.shortfall}.`, { hint });
}

/** Its count is only known once the database has given its parents' values. */
function awaitsDatabase(engine: Engine, plan: TablePlan, seen = new Set<TablePlan>()): boolean {
  if (seen.has(plan)) return false;
  seen.add(plan);
  return plan.references.some(({ parent, parentColumns, late }) => {
    const other = engine.plan.tables.find(({ table, role }) => table.id === parent && role !== 'parent');
    if (!other || late) return false;
    const isLeft = other.columns.some(({ name, source }) => source.kind === 'database' && parentColumns.includes(name));
    return isLeft || awaitsDatabase(engine, other, seen);
  });
}

/** Throws for the first table that is known to fall short before anything is written. */
export function refuseShortfalls(engine: Engine, { keepGoing = false, writes = false }): void {
  for (const plan of engine.plan.tables) {
    const error = countError(engine, plan.table.id);
    if (!error || (keepGoing && error.code !== 'capacity')) continue;
    if (plan.problem !== undefined || !writes || !awaitsDatabase(engine, plan)) throw error;
  }
}

/** For a table that gets fewer rows than the general count. */
export function shortfallNote(engine: Engine, id: string): string | undefined {
  const rows = engine.newRowsOf(id);
  return rows?.shortfall && `${id} gets ${spellRows(rows.newCount)}: ${rows.shortfall}.`;
}
