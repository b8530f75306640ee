import type { Connection } from '../../dialects/connection.ts';
import { SeederError } from '../schema/errors.ts';
import type { Confirm } from './safety.ts';

/** Asks before a write to another machine, for the commands that have no plan to ask about. */
export async function ensureWritable({ local, label }: Connection, confirm?: Confirm): Promise<void> {
  if (local || !confirm || (await confirm(`${label} is not on this machine. Write to it?`))) return;
  throw new SeederError('refused', 'Stopped, since the answer was no.', { hint: 'Give --yes to answer yes.' });
}
