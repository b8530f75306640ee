import { SeederError } from '../../src/schema/errors.ts';
import type { Table } from '../../src/schema/table.ts';
import { idsOf } from './errors.ts';

/** A DELETE trigger may put rows into a table that is already empty. */
const PASSES = 4;

/** `probe` gives a value for each table, which is NULL if the table is empty. */
export async function deleteUntilEmpty(
  tables: Table[],
  probe: () => Promise<unknown[]>,
  deleteFrom: (tables: Table[]) => Promise<void>,
): Promise<void> {
  for (let pass = 0; ; pass++) {
    const found = await probe();
    const left = tables.filter((_, at) => found[at] !== null);
    if (left.length === 0) return;
    if (pass === PASSES) {
      throw new SeederError('refused', `Rows stay in ${idsOf(left)} after DELETE`, {
        hint: 'A trigger, a rule or a policy keeps them. Leave these tables out, or add to them with --append.',
      });
    }
    await deleteFrom(left);
  }
}
