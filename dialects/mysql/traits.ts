import type { Table } from '../../src/schema/table.ts';

/** The trait of a table whose column has ON UPDATE CURRENT_TIMESTAMP. */
export function touchedOnUpdate(column: string): string {
  return `on update ${column}`;
}

export function isTouchedOnUpdate(table: Table, column: string): boolean {
  return table.traits?.includes(touchedOnUpdate(column)) ?? false;
}

/** The trait of a table of another database, which is listed only because ours refer to it. */
export const OUTSIDE = 'outside';
