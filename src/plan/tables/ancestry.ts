import type { Link } from '../draft.ts';
import { isOwnership } from '../inference/roles.ts';
import type { Member, Members } from '../member.ts';
import type { Agreement } from '../plan.ts';

const DEEPEST_PATH = 3;

/** A reference's name in the plan. It is made of its columns, so that every engine draws the same parents. */
export function referenceName({ links }: Member, link: Link): string {
  const name = link.columns.join(', ');
  const namesakes = links.filter(({ columns }) => columns.join(', ') === name);
  return namesakes.length > 1 ? `${name} (${link.table})` : name;
}

/** The ways from each table to the tables that own its rows. */
export class Ancestry {
  private readonly members: Members;
  private readonly known = new Map<string, Map<string, string[]>>();

  constructor(members: Members) {
    this.members = members;
  }

  private owns(member: Member, link: Link): boolean {
    const parent = this.members.get(link.table);
    const hasRows = parent !== undefined && (parent.role !== 'parent' || parent.stored > 0);
    if (!hasRows || parent === member || member.late.has(link)) return false;
    return (
      (member.cycle === undefined || member.cycle !== parent.cycle) &&
      isOwnership(member.draft.table, link, parent.draft.table)
    );
  }

  /** The shortest path to each ancestor. The table itself is at the end of the empty path. */
  pathsFrom(id: string): Map<string, string[]> {
    let paths = this.known.get(id);
    if (paths) return paths;
    paths = new Map([[id, []]]);
    for (const [table, path] of paths) {
      const member = this.members.get(table);
      if (!member || path.length === DEEPEST_PATH) continue;
      const isOptional = (link: Link): number =>
        Number(link.columns.some((name) => member.draft.columns.find((column) => column.name === name)?.nullable));
      for (const link of member.links.toSorted((a, b) => isOptional(a) - isOptional(b))) {
        if (!paths.has(link.table) && this.owns(member, link))
          paths.set(link.table, [...path, referenceName(member, link)]);
      }
    }
    this.known.set(id, paths);
    return paths;
  }

  /** Where the link's parent and an earlier link's parent have an owner in common, the nearest such. */
  agreement(member: Member, link: Link, earlier: Link[]): Agreement | undefined {
    const own = this.pathsFrom(link.table);
    const isSelf = link.table === member.id;
    const options: Agreement[] = [];
    // A late link's parent may belong to this very row, as a choir's soloist does.
    const back = member.late.has(link) && own.get(member.id);
    if (back) return { ancestor: member.id, path: back, viaPath: [] };
    // Two keys to one table, as a sender and a receiver, stay independent.
    const twins = member.links.filter(({ table }) => table === link.table);
    // Inside a cycle, each table's choice would wait for the other's.
    const inCycle = ({ table }: Link): boolean =>
      table === member.id || (member.cycle !== undefined && this.members.get(table)?.cycle === member.cycle);
    if (!isSelf && inCycle(link)) return undefined;
    for (const other of earlier.filter((each) => each.table !== link.table && !inCycle(each))) {
      for (const [ancestor, viaPath] of this.pathsFrom(other.table)) {
        const path = own.get(ancestor);
        if (!path || (isSelf && path.length === 0)) continue;
        if (path.length === 0 && (!this.owns(member, link) || earlier.some((each) => twins.includes(each)))) continue;
        if (viaPath.length === 0 && !this.owns(member, other)) continue;
        options.push({ ancestor, path, via: referenceName(member, other), viaPath });
      }
    }
    const length = ({ path, viaPath }: Agreement): number => path.length * 1.5 + viaPath.length;
    return options.sort((a, b) => length(a) - length(b))[0];
  }
}
