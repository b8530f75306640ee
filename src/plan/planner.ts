import { Drafts } from './drafts.ts';
import { readExisting } from './existing.ts';
import { markExposure } from './exposure.ts';
import { inferTable } from './inference/infer.ts';
import type { Member, Members } from './member.ts';
import { orderTables } from './order.ts';
import type { Plan, TablePlan } from './plan.ts';
import type { PlanRequest } from './request.ts';
import { selectTables } from './selection.ts';
import { fillingPlan, lendingPlan } from './table-plan.ts';
import { Ancestry } from './tables/ancestry.ts';
import { pooledDecision, type Settled } from './tables/columns.ts';
import { addressOf, pooledColumns } from './tables/pools.ts';
import { heldColumns, planReferences } from './tables/references.ts';
import { solve } from './tables/solve.ts';

/** A late link's columns are NULL when their row is inserted, so the CHECKs must hold without them. */
function solveAgain(member: Member, request: PlanRequest): void {
  const nulled = [...member.late].flatMap((link) =>
    link.columns.filter((name) => !heldColumns(member, link).includes(name)),
  );
  if (nulled.length === 0) return;
  const { domains } = member.solution;
  const solution = solve(member.draft, member.links, request, nulled);
  for (const name of nulled) solution.domains[name] = domains[name];
  member.solution = solution;
}

function planTables(request: PlanRequest, members: Members, drafts: Drafts): Map<string, TablePlan> {
  const ordered = orderTables(members);
  for (const member of members.values()) {
    solveAgain(member, request);
    const { table, columns, uniqueKeys } = member.draft;
    member.inferred = inferTable({ ...table, columns, uniqueKeys }, member.solution.domains);
  }
  const ancestry = new Ancestry(members);
  const references = new Map(ordered.map((member) => [member, planReferences(member, ancestry)]));
  const pooled = pooledColumns(references);
  const lending = [...members.values()].filter(({ role }) => role === 'parent');
  const plans = new Map(lending.map((member) => [member.id, lendingPlan(member)]));
  for (const [member, own] of references) {
    const settled: Settled = (name) => {
      const source = pooled.get(addressOf(member.id, name));
      const kind = own
        .map((reference) => drafts.typeColumnOf(member.id, reference))
        .find((column) => column?.name === name);
      if (kind)
        return {
          source: { kind: 'fixed', value: kind.value },
          label: `~${kind.value}`,
          reason: 'it names the kind of parent',
        };
      return source && pooledDecision(source);
    };
    plans.set(member.id, fillingPlan(member, { request, members, plans, references: own, settled }));
  }
  return plans;
}

function clockNotes({ table, checks }: TablePlan): string[] {
  return checks
    .filter(({ readsClock }) => readsClock)
    .map(
      ({ name, columns }) =>
        `${table.id}: ${name} reads the clock, so ${columns.join(', ')} may differ from day to day.`,
    );
}

/** Every decision of a run, except the final counts, which the engine settles. */
export async function makePlan(request: PlanRequest): Promise<Plan> {
  const drafts = new Drafts(request);
  const { members, skipped } = await selectTables(request, drafts);
  const plans = planTables(request, members, drafts);
  markExposure(plans, members);
  const tables = [...plans.values()].filter(({ role, exposed }) => role !== 'parent' || exposed.length > 0);
  for (const plan of tables) {
    const stored = members.get(plan.table.id)?.stored ?? 0;
    if (stored > 0 && request.database) plan.existing = await readExisting(request.database, plan, stored);
    if (plan.role === 'parent') continue;
    const leftToDatabase = plan.columns.some(
      ({ name, source }) => source.kind === 'database' && plan.exposed.includes(name),
    );
    plan.readBack =
      (plan.exposed.length > 0 && (leftToDatabase || (plan.table.triggers?.length ?? 0) > 0)) || undefined;
  }
  const { seed, now, locale, rules } = request;
  return { seed, now, locale: locale.code, rules, tables, skipped, notes: tables.flatMap(clockNotes) };
}
