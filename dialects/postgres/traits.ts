import type { Table } from '../../src/schema/table.ts';
import { string, syntax } from './literals.ts';

/** `inherited`: other tables inherit from it. `rules` and `row security`: they apply to this role's INSERTs. */
export type Trait = 'inherited' | 'rules' | 'row security';

export function hasTrait(table: Table, trait: Trait): boolean {
  return table.traits?.includes(trait) ?? false;
}

/** The table without the rows of its heirs, which are tables of their own and which its keys do not cover. */
export function ownRows(table: Table): string {
  return `${hasTrait(table, 'inherited') ? 'ONLY ' : ''}${syntax.tableName(table)}`;
}

/** An SQL array of the tables' object ids. */
export function oidsOf(tables: Table[]): string {
  return `ARRAY[${tables.map((table) => string(syntax.tableName(table)))}]::regclass[]::oid[]`;
}
