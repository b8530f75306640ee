import type { Database } from 'better-sqlite3';
import type { Column } from '../../src/schema/table.ts';
import type { Row } from '../../src/schema/value.ts';
import { binderFor, type Parameter } from './bind.ts';

/** Arguments are hidden columns, so their names must not be ones that a format would use. */
const PARAMETERS = ['seeder_rows', 'seeder_seed'];

/** An argument that is left out is undefined. */
export type Batches = (rows: Parameter | undefined, seed: Parameter | undefined) => Iterable<Row[]>;

/** Adds `name(rows, seed)` to a handle. Its values come in the form in which a table would store them. */
export function addTableFunction(handle: Database, name: string, columns: Column[], batches: Batches): void {
  const bind = binderFor(columns.map(({ type }) => ({ type, affinity: 'none' })));
  handle.table(name, {
    columns: columns.map((column) => column.name),
    parameters: PARAMETERS,
    safeIntegers: true,
    *rows(count, seed) {
      const values: Parameter[] = [];
      for (const rows of batches(count as Parameter, seed as Parameter)) {
        for (let at = 0; at < rows.length; at++) {
          bind(rows, at, 1, values);
          yield values;
        }
      }
    },
  });
}
