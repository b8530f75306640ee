import type { Link } from './draft.ts';
import { getsRows, isRequired, isWantedByCheck, type Member, type Members } from './member.ts';

/** `from` is to be filled after `to`. */
interface Edge {
  from: Member;
  to: Member;
  /** What is lost if it is not. */
  cost: number;
  link?: Link;
}

const COST = { written: 0.05, read: 0.06, guessed: 0.1, optional: 1, chosen: 2, checked: 100 };
const WRITES =
  /\b(?:insert\s+(?:or\s+\w+\s+|ignore\s+)?into|replace\s+into|merge\s+into)\s+(?:[`"[]?[\w$]+[`"\]]?\.)?[`"[]?([\w$]+)/gi;

function costOf(member: Member, link: Link): number {
  if (link.guessed) return COST.guessed;
  if (isRequired(member, link)) return Number.POSITIVE_INFINITY;
  return isWantedByCheck(member, link) ? COST.checked : link.chosen ? COST.chosen : COST.optional;
}

/** A table that a trigger or a CHECK's function reads is better filled before, and one that it writes after. */
function codeEdges(member: Member, byName: Map<string, Member[]>): Edge[] {
  const { triggers = [], checks } = member.draft.table;
  const code = [
    ...triggers.map(({ source }) => source),
    ...checks.flatMap(({ functionSource }) => functionSource ?? []),
  ]
    .join('\n')
    .toLowerCase();
  const written = new Set([...code.matchAll(WRITES)].map(([, name]) => name));
  return [...new Set(code.match(/[\w$]+/g))].flatMap((word) =>
    (byName.get(word) ?? [])
      .filter((other) => other !== member)
      .map((other): Edge => {
        if (!written.has(word)) return { from: member, to: other, cost: COST.read };
        other.writtenByTriggers = true;
        return { from: other, to: member, cost: COST.written };
      }),
  );
}

function edgesOf(active: Member[], members: Members): Edge[] {
  const byName = new Map<string, Member[]>();
  for (const member of active) {
    const name = member.draft.table.name.toLowerCase();
    byName.set(name, [...(byName.get(name) ?? []), member]);
  }
  return active.flatMap((from) => [
    ...from.links.flatMap((link): Edge[] => {
      const to = members.get(link.table);
      return getsRows(to) && to !== from ? [{ from, to, link, cost: costOf(from, link) }] : [];
    }),
    ...codeEdges(from, byName),
  ]);
}

class Graph {
  private readonly parents = new Map<Member, Set<Member>>();

  add({ from, to }: Edge): void {
    this.parents.set(from, (this.parents.get(from) ?? new Set<Member>()).add(to));
  }

  parentsOf(member: Member): Member[] {
    return [...(this.parents.get(member) ?? [])];
  }

  ancestorsOf(member: Member): Set<Member> {
    const found = new Set(this.parents.get(member));
    for (const each of found) for (const parent of this.parents.get(each) ?? []) found.add(parent);
    return found;
  }
}

function markCycles(active: Member[], graph: Graph): void {
  const ancestors = new Map(active.map((member) => [member, graph.ancestorsOf(member)]));
  let cycles = 0;
  for (const [member, own] of ancestors) {
    if (member.cycle !== undefined || !own.has(member)) continue;
    cycles++;
    for (const other of own) if (ancestors.get(other)?.has(member)) other.cycle = cycles;
  }
}

/**
 * The tables that get rows, parents first. The dearest links are laid first, and one that would close a cycle is
 * set later by an UPDATE. Tables in a cycle of required links stand together.
 */
export function orderTables(members: Members): Member[] {
  const active = [...members.values()].filter((member) => member.role !== 'parent');
  const edges = edgesOf(active, members);
  const graph = new Graph();
  for (const edge of edges.filter(({ cost }) => cost === Number.POSITIVE_INFINITY)) graph.add(edge);
  markCycles(active, graph);
  const children = new Map<Member, number>();
  for (const { to } of edges) children.set(to, (children.get(to) ?? 0) + 1);
  const weight = ({ to }: Edge): number => children.get(to) ?? 0;
  for (const edge of edges
    .filter(({ cost }) => Number.isFinite(cost))
    .sort((a, b) => b.cost - a.cost || weight(b) - weight(a))) {
    const { from, to, link } = edge;
    if ((from.cycle !== undefined && from.cycle === to.cycle) || !graph.ancestorsOf(to).has(from)) graph.add(edge);
    else if (link?.guessed) from.links = from.links.filter((other) => other !== link);
    else if (link) from.late.add(link);
  }
  const ordered: Member[] = [];
  const seen = new Set<Member>();
  const place = (member: Member): void => {
    if (seen.has(member)) return;
    const group = member.cycle === undefined ? [member] : active.filter(({ cycle }) => cycle === member.cycle);
    for (const each of group) seen.add(each);
    group.flatMap((each) => graph.parentsOf(each)).forEach(place);
    ordered.push(...group);
  };
  active.forEach(place);
  return ordered;
}
