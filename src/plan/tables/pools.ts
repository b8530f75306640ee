import { intersectDomains } from '../../expression/narrow/intersect.ts';
import { plainColumnsOf } from '../../schema/table.ts';
import { columnNamed, sameNames } from '../draft.ts';
import type { Member } from '../member.ts';
import { ownColumns, type ReferencePlan, type Source } from '../plan.ts';
import { isCounter } from './solve.ts';

interface Place {
  member: Member;
  name: string;
  /** No reference sets it. */
  root: boolean;
  shared: boolean;
}

const POOL_SIZE = 2;

export const addressOf = (table: string, column: string): string => `${table}\0${column}`;

/** The sets of columns that references tie to each other. */
function classesOf(references: Map<Member, ReferencePlan[]>): Place[][] {
  const byId = new Map([...references.keys()].map((member) => [member.id, member]));
  const classes = new Map<string, Place[]>();
  const classOf = (member: Member, name: string): Place[] => {
    const own = references.get(member) ?? [];
    const root = !own.some((reference) => ownColumns(reference).includes(name));
    const places = classes.get(addressOf(member.id, name)) ?? [
      { member, name, root, shared: own.some(({ shared }) => shared.includes(name)) },
    ];
    classes.set(addressOf(member.id, name), places);
    return places;
  };
  for (const [member, list] of references) {
    for (const { columns, parent: id, parentColumns } of list) {
      const parent = byId.get(id);
      for (const [at, name] of parent ? columns.entries() : []) {
        const [mine, theirs] = [classOf(member, name), classOf(parent as Member, parentColumns[at])];
        if (mine === theirs) continue;
        theirs.push(...mine);
        for (const place of mine) classes.set(addressOf(place.member.id, place.name), theirs);
      }
    }
  }
  return [...new Set(classes.values())];
}

/**
 * Where two references of a row have a column in common, their parents must have values in common. The columns
 * that those values start from therefore draw from one small pool.
 */
export function pooledColumns(references: Map<Member, ReferencePlan[]>): Map<string, Source> {
  const pooled = new Map<string, Source>();
  for (const places of classesOf(references)) {
    const roots = places.filter(({ root }) => root);
    if (!places.some(({ shared }) => shared) || (roots.length < 2 && !roots.some(({ shared }) => shared))) continue;
    const columns = roots.map(({ member, name }) => columnNamed(member.draft, name));
    if (columns.some(({ choice, generated }) => choice || generated !== undefined)) continue;
    const { type } = columns.reduce((a, b) => ((b.type.length ?? Infinity) < (a.type.length ?? Infinity) ? b : a));
    const domain = places.reduce(
      (all, { member, name }) =>
        intersectDomains(type, all, { ...member.solution.domains[name], nulls: 'never' }) ?? all,
      {},
    );
    const pool = roots.map(({ member, name }) => `${member.id}.${name}`).sort()[0];
    for (const [at, { member, name }] of roots.entries()) {
      if (isCounter(member.draft, columns[at])) continue;
      const isUnique = member.draft.uniqueKeys.some((key) => sameNames(plainColumnsOf(key) ?? [], [name]));
      pooled.set(addressOf(member.id, name), {
        kind: 'pooled',
        pool,
        type,
        domain,
        size: isUnique ? undefined : POOL_SIZE,
      });
    }
  }
  return pooled;
}
