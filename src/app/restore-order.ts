import type { ForeignKey, Table } from '../schema/table.ts';

/** The tables, with all that refer to them directly or through others. */
export function withDescendants(some: Table[], all: Table[]): Table[] {
  const found = new Set(some.map(({ id }) => id));
  // A Set's iterator also visits what is added meanwhile.
  for (const id of found) {
    for (const child of all) if (child.foreignKeys.some(({ table }) => table === id)) found.add(child.id);
  }
  return all.filter(({ id }) => found.has(id));
}

/** The columns of a reference that can stay NULL until its parent is there. */
export function nullableColumnsOf(table: Table, key: ForeignKey): string[] {
  return key.columns.filter((name) => table.columns.some((column) => column.name === name && column.nullable));
}

/** Each table after those that it cannot do without, as far as the cycle allows. */
function requiredFirst(cycle: Table[]): Table[] {
  const needs = (table: Table, other: Table): boolean =>
    other !== table && table.foreignKeys.some((key) => key.table === other.id && !nullableColumnsOf(table, key).length);
  const free = cycle.filter((table) => !cycle.some((other) => needs(table, other)));
  return free.length === 0 ? cycle : [...free, ...requiredFirst(cycle.filter((table) => !free.includes(table)))];
}

/** Parents first. Tables that refer to each other make one step. */
export function stepsOf(tables: Table[]): Table[][] {
  const below = new Map(tables.map((table) => [table, withDescendants([table], tables)]));
  const reach = (table: Table): Table[] => below.get(table) ?? [];
  // A parent reaches all that its child does, and itself besides.
  return tables
    .toSorted((a, b) => reach(b).length - reach(a).length)
    .flatMap((table) => {
      const cycle = reach(table).filter((other) => reach(other).includes(table));
      return cycle[0] === table ? [requiredFirst(cycle)] : [];
    });
}
