import { plainColumnsOf } from '../../schema/table.ts';
import { columnNamed, type Link } from '../draft.ts';
import { isRequired, type Member, mayBeNull } from '../member.ts';
import type { ReferencePlan } from '../plan.ts';
import { type Ancestry, referenceName } from './ancestry.ts';

const OPTIONAL_NULLS = 0.2;

function totalKeys({ draft }: Member): string[][] {
  return draft.uniqueKeys
    .flatMap((key) => (key.where ? [] : [plainColumnsOf(key) ?? []]))
    .filter((columns) => columns.length > 0);
}

function isOneToOne(member: Member, { columns }: Link): boolean {
  return totalKeys(member).some((key) => key.every((name) => columns.includes(name)));
}

/** The link that says most about a row chooses first, and the others follow it. */
function inChoosingOrder(member: Member, ancestry: Ancestry): Link[] {
  const keys = totalKeys(member);
  const position = ({ columns }: Link): number => member.draft.columns.findIndex(({ name }) => name === columns[0]);
  const links = member.links.toSorted((a, b) => position(a) - position(b) || a.table.localeCompare(b.table));
  const rank = (link: Link): number[] => [
    Number(member.late.has(link)),
    Number(link.table === member.id),
    Number(!link.per),
    Number(!isRequired(member, link)),
    Number(!isOneToOne(member, link)),
    Number(!keys.some((key) => link.columns.every((name) => key.includes(name)))),
    -link.columns.length,
    Number(links.find(({ table }) => table === link.table) !== link),
    -ancestry.pathsFrom(link.table).size,
  ];
  const ranks = new Map(links.map((link) => [link, rank(link)]));
  return links.sort(
    (a, b) =>
      ranks
        .get(a)
        ?.map((value, at) => value - (ranks.get(b)?.[at] ?? 0))
        .find((difference) => difference !== 0) ?? 0,
  );
}

/** The columns that the link may not set, since the row needs them before it has this parent. */
export function heldColumns(member: Member, link: Link): string[] {
  if (member.late.has(link)) {
    const inOtherLink = (name: string): boolean =>
      member.links.some((other) => !member.late.has(other) && other.columns.includes(name));
    const isKept = (name: string): boolean =>
      member.solution.domains[name]?.nulls === 'never' || inOtherLink(name) || !!columnNamed(member.draft, name).choice;
    return link.columns.filter(isKept);
  }
  if (link.table !== member.id) return [];
  return link.columns.filter((name) => link.parentColumns.includes(name));
}

/** The references of a table that only lends its rows: enough to follow them. */
export function storedReferences(member: Member): ReferencePlan[] {
  return member.links.map((link) => {
    const { columns, table: parent, parentColumns } = link;
    return {
      name: referenceName(member, link),
      constraint: link.name,
      columns,
      parent,
      parentColumns,
      shared: [],
      agreements: [],
      optional: true,
      nulls: 0,
      distribution: 'skewed',
    };
  });
}

export function planReferences(member: Member, ancestry: Ancestry): ReferencePlan[] {
  const taken = new Set(member.draft.columns.filter(({ choice }) => choice).map(({ name }) => name));
  const earlier: Link[] = [];
  return inChoosingOrder(member, ancestry).map((link) => {
    const { columns, table: parent, parentColumns, per, guessed } = link;
    const late = member.late.has(link);
    const isSelf = parent === member.id;
    const held = heldColumns(member, link);
    const shared = columns.filter((name) => taken.has(name) || held.includes(name));
    const own = columns.filter((name) => !shared.includes(name));
    for (const name of own) taken.add(name);
    const optional = late || (!isRequired(member, link) && own.some((name) => mayBeNull(member, name)));
    const isFree =
      per !== undefined ||
      link.distribution !== undefined ||
      (own.length === 0 && !late) ||
      (!late && isOneToOne(member, link));
    const agreement = isFree ? undefined : ancestry.agreement(member, link, earlier);
    if (!late) earlier.push(link);
    const isSparse = optional && !isSelf && !link.chosen && !late;
    return {
      name: referenceName(member, link),
      constraint: link.name,
      columns,
      parent,
      parentColumns,
      shared,
      agreements: agreement ? [agreement] : [],
      optional,
      nulls: link.nulls ?? (isSparse ? OPTIONAL_NULLS : 0),
      distribution: link.distribution ?? 'skewed',
      per,
      late: late || undefined,
      chosen: link.chosen && !(isSelf && link.nulls === undefined),
      guessed,
    };
  });
}
