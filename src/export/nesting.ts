import { jsonMembersOf } from '../../dialects/writing/json.ts';
import type { Row } from '../schema/value.ts';
import type { ExportSource, ExportTable } from './exporter.ts';
import { distinctNames } from './names.ts';

/** A table, and the tables that are written inside its rows. */
export interface Nest {
  table: ExportTable;
  children: { nest: Nest; link: NonNullable<ExportTable['children']>[number] }[];
}

/** Gives a row's JSON object, given its position in its table. */
type ObjectEncoder = (row: Row, index: number) => string;

/** The tables that are nested in no other. With several parents, a table goes under each. */
export function nestsOf(tables: ExportTable[], nest: boolean): Nest[] {
  const nested = new Set<string>();
  const grow = (table: ExportTable, above: string[], canNest: boolean): Nest => {
    const path = [...above, table.table.id];
    const links = canNest ? (table.children ?? []).filter((link) => !path.includes(link.table.table.id)) : [];
    for (const link of links) nested.add(link.table.table.id);
    return {
      table,
      children: links.map((link) => ({ link, nest: grow(link.table, path, link.indexes !== undefined) })),
    };
  };
  // Parents come first, so a table that is to be nested has been by the time that it is reached.
  return tables.flatMap((table) => (nested.has(table.table.id) ? [] : [grow(table, [], nest)]));
}

/** Adds the number of rows that it nests to `counts`. */
function objectEncoder({ table, children }: Nest, quoteNumbers: boolean, counts: Map<Nest, number>): ObjectEncoder {
  const members = jsonMembersOf(table.columns, quoteNumbers);
  const names = [...table.columns.map(({ name }) => name), ...children.map(({ nest }) => nest.table.table.id)];
  const keys = distinctNames(names, (name, suffix) => name + suffix).slice(table.columns.length);
  const lists = children.map(({ nest, link }, at) => {
    const object = objectEncoder(nest, quoteNumbers, counts);
    const key = `${table.columns.length + at === 0 ? '' : ','}${JSON.stringify(keys[at])}`;
    counts.set(nest, 0);
    return (index: number): string => {
      const rows = link.nested(index);
      const indexes = nest.children.length > 0 ? link.indexes?.(index) : undefined;
      counts.set(nest, (counts.get(nest) ?? 0) + rows.length);
      return `${key}:[${rows.map((row, place) => object(row, indexes?.[place] ?? 0)).join(',')}]`;
    };
  });
  if (lists.length === 0) return (row) => `{${members(row)}}`;
  return (row, index) => `{${members(row)}${lists.map((list) => list(index)).join('')}}`;
}

/** Each batch of the outermost table as JSON objects. Tells `onNote` of the rows that had no parent to go under. */
export async function* nestedObjects(
  nest: Nest,
  quoteNumbers: boolean,
  onNote: ExportSource['onNote'],
): AsyncGenerator<string[]> {
  const counts = new Map<Nest, number>();
  const object = objectEncoder(nest, quoteNumbers, counts);
  let index = 0;
  for await (const rows of nest.table.batches()) if (rows.length > 0) yield rows.map((row) => object(row, index++));
  for (const [{ table }, count] of counts) {
    if (count >= table.count) continue;
    onNote?.(
      `${table.count - count} of the ${table.count} rows of ${table.table.id} have no parent in ${nest.table.table.id} to be nested under.`,
    );
  }
}
