import { SeederError } from '../schema/errors.ts';
import type { Draft, Link } from './draft.ts';
import type { Drafts } from './drafts.ts';
import { isRequired, isWantedByCheck, type Member, type Members } from './member.ts';
import type { Plan } from './plan.ts';
import type { PlanRequest } from './request.ts';
import { solve } from './tables/solve.ts';

/** Links that seeder cannot follow are left to the database. */
function followedLinks(draft: Draft, drafts: Drafts): Link[] {
  const isOpen = (name: string): boolean => {
    const column = draft.columns.find((each) => each.name === name);
    const source = column?.choice?.source;
    return (
      column?.generated === undefined &&
      source?.kind !== 'database' &&
      !(source?.kind === 'fixed' && source.value === null)
    );
  };
  return draft.links.filter(({ table, columns }) => drafts.has(table) && columns.every(isOpen));
}

/** The tables, with all their ancestors and the children that their formulas read. */
async function relatives(ids: string[], drafts: Drafts): Promise<Draft[]> {
  const found = new Map<string, Draft>();
  for (const waiting = [...ids]; waiting.length > 0; ) {
    const id = waiting.shift() as string;
    if (found.has(id)) continue;
    await drafts.prepare(id);
    const draft = drafts.of(id);
    found.set(id, draft);
    const read = draft.columns.flatMap(({ choice }) => choice?.reads ?? []);
    waiting.push(...[...followedLinks(draft, drafts), ...read].map(({ table }) => table));
  }
  return [...found.values()];
}

async function storedCounts(drafts: Draft[], { database, emptied }: PlanRequest): Promise<Map<string, number>> {
  const tables = drafts.filter(({ create, table }) => !create && !emptied.has(table.id)).map(({ table }) => table);
  const counts = (await database?.countRows(tables)) ?? [];
  return new Map(tables.map(({ id }, at) => [id, counts[at] ?? 0]));
}

/** The empty tables that must be filled for this one's sake. */
function neededBy(member: Member): string[] {
  const parents = member.links.filter(
    (link) => link.chosen || (!link.guessed && (isRequired(member, link) || isWantedByCheck(member, link))),
  );
  const read = member.draft.columns.flatMap(({ choice }) => choice?.reads ?? []);
  return [...parents, ...read].map(({ table }) => table);
}

/** Which tables get rows, and which only lend theirs. */
export async function selectTables(
  request: PlanRequest,
  drafts: Drafts,
): Promise<{ members: Members; skipped: Plan['skipped'] }> {
  const all = await relatives([...request.named, ...request.included], drafts);
  const counts = await storedCounts(all, request);
  const members: Members = new Map();
  for (const draft of all) {
    const { id } = draft.table;
    const solution = { domains: {}, ties: [], groups: [], checks: [] };
    const links = followedLinks(draft, drafts);
    members.set(id, {
      id,
      draft,
      role: 'parent',
      stored: counts.get(id) ?? 0,
      links,
      late: new Set(),
      solution,
      inferred: {},
    });
  }
  const skipped: Plan['skipped'] = [];
  const chosen: Member[] = [];
  const choose = (member: Member, role: Member['role']): void => {
    drafts.checkLoops(member.id);
    Object.assign(member, { role, solution: solve(member.draft, member.links, request) });
    chosen.push(member);
  };
  for (const id of new Set([...request.named, ...request.included])) {
    const member = members.get(id) as Member;
    const isNamed = request.named.includes(id);
    const { closed } = member.draft.table;
    if (closed && isNamed) throw new SeederError('refused', `${id} can take no rows: ${closed}.`);
    if (closed) skipped.push({ table: id, reason: closed });
    else if (isNamed || request.append || member.stored === 0) choose(member, isNamed ? 'named' : 'included');
    else skipped.push({ table: id, reason: 'it already holds rows' });
  }
  // The list grows as it is walked.
  for (const member of chosen) {
    for (const id of neededBy(member)) {
      const other = members.get(id);
      if (other?.role !== 'parent' || other.stored > 0) continue;
      const reason = other.draft.table.closed ?? request.offLimits(other.draft.table);
      if (reason === undefined) choose(other, 'needed');
      else skipped.push({ table: id, reason });
    }
  }
  for (const member of members.values()) {
    const hasRows = (id: string): boolean => members.get(id)?.role !== 'parent' || (members.get(id)?.stored ?? 0) > 0;
    member.links = member.links.filter((link) => !link.guessed || hasRows(link.table));
  }
  return { members, skipped };
}
