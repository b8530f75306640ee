import { SeederError } from '../schema/errors.ts';
import { plainColumnsOf } from '../schema/table.ts';
import { columnNamed } from './draft.ts';
import type { Member, Members } from './member.ts';
import type { ColumnPlan, ReferencePlan, TablePlan } from './plan.ts';
import type { PlanRequest } from './request.ts';
import { planChecks } from './tables/checks.ts';
import { planColumns, type Settled, storedColumns } from './tables/columns.ts';
import { planKeys } from './tables/keys.ts';
import { storedReferences } from './tables/references.ts';

export interface TableSetting {
  request: PlanRequest;
  members: Members;
  /** Of the tables planned so far. */
  plans: Map<string, TablePlan>;
  references: ReferencePlan[];
  settled: Settled;
}

export function lendingPlan(member: Member): TablePlan {
  const { table, create } = member.draft;
  const columns = storedColumns(member);
  const references = storedReferences(member);
  return {
    table,
    role: 'parent',
    create,
    fromFormat: create,
    wanted: 0,
    rows: 0,
    counted: 'general',
    columns,
    references,
    groups: [],
    checks: [],
    keys: [],
    exposed: [],
  };
}

function countOf(
  { id, draft }: Member,
  { request, references }: TableSetting,
  rowsOf: (id: string) => number,
): Pick<TablePlan, 'wanted' | 'counted'> {
  const given = request.rowsByTable.get(id);
  const counted = references.find(({ per }) => per);
  if (counted && given !== undefined) counted.per = undefined;
  if (counted?.per) {
    if (counted.parent === id || counted.late || counted.shared.length > 0) {
      throw new SeederError(
        'format',
        `${id}.${counted.name} cannot have per, since it does not choose its parent freely.`,
        { hint: 'Give the table rows(N) in its place.' },
      );
    }
    return { counted: 'per', wanted: rowsOf(counted.parent) * Math.max(...counted.per.map(({ count }) => count)) };
  }
  const explicit = given ?? draft.rows;
  return { counted: explicit === undefined ? 'general' : 'explicit', wanted: explicit ?? request.rows };
}

function updateKeyOf({ draft }: Member, columns: ColumnPlan[], references: ReferencePlan[]): string[] | undefined {
  const late = references
    .filter((reference) => reference.late)
    .flatMap((reference) => reference.columns.filter((name) => !reference.shared.includes(name)));
  const serves = (name: string): boolean => {
    const { source, domain } = columnNamed({ columns }, name);
    return source.kind !== 'database' && domain.nulls === 'never' && !late.includes(name);
  };
  const keys = draft.table.uniqueKeys
    .filter(({ where }) => !where)
    .toSorted((a, b) => Number(!a.primary) - Number(!b.primary));
  return late.length === 0 ? undefined : keys.map(plainColumnsOf).find((key) => key?.every(serves));
}

export function fillingPlan(member: Member, setting: TableSetting): TablePlan {
  const { request, members, plans, references, settled } = setting;
  const { draft, role, cycle, writtenByTriggers, solution } = member;
  const addsRowsTo = (id: string): boolean => members.get(id)?.role !== 'parent';
  const rowsOf = (id: string): number =>
    (members.get(id)?.stored ?? 0) + (addsRowsTo(id) ? (plans.get(id)?.wanted ?? request.rows) : 0);
  const count = countOf(member, setting, rowsOf);
  const columns = planColumns(member, references, settled, members);
  const keys = planKeys({
    member,
    request,
    columns,
    references,
    checks: planChecks(member, columns),
    wanted: count.wanted,
    rowsOf,
    addsRowsTo,
  });
  // A key may have changed a column's source.
  const checks = planChecks(member, columns);
  const impossible = checks.find((check) => check.impossible);
  const text = draft.checks.find(({ name }) => name === impossible?.name)?.expression;
  return {
    table: draft.table,
    role,
    create: draft.create,
    fromFormat: draft.create,
    ...count,
    rows: count.wanted,
    columns,
    references,
    groups: solution.groups,
    checks,
    keys,
    exposed: [],
    updateKey: updateKeyOf(member, columns, references),
    cycle,
    writtenByTriggers,
    problem: impossible && `no row can meet the constraint ${impossible.name} (${text})`,
  };
}
