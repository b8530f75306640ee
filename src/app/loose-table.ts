import type { Column, Table } from '../schema/table.ts';

/** A table for rows that come from no plan: it has no keys and no constraints. */
export function looseTable(name: string, columns: Column[]): Table {
  return { id: name, name, columns, uniqueKeys: [], foreignKeys: [], checks: [] };
}
