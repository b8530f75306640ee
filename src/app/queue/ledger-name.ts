import { SeederError } from '../../schema/errors.ts';
import type { Table } from '../../schema/table.ts';

export const LEDGER_NAME = 'seeder_queue';

export const TO_GO_ON = `Run the same fill --queue again to go on, or give the run up with: DROP TABLE ${LEDGER_NAME}`;

export function isLedger({ id, createdBySeeder }: Table): boolean {
  return id === LEDGER_NAME && createdBySeeder === true;
}

/** A queue's run cannot hold the database's lock, since its workers must get in. Its ledger stands for the lock. */
export function refuseUnfinishedRun(catalog: Table[], database: string): void {
  if (catalog.some(isLedger))
    throw new SeederError('refused', `${database} is in the middle of a fill --queue.`, { hint: TO_GO_ON });
}
