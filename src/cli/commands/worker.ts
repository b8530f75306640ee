import { work } from '../../app/queue/worker.ts';
import { optionalCount } from '../../app/split/options.ts';
import { SeederError } from '../../schema/errors.ts';
import type { QueueFlags } from '../definitions/worker.ts';
import type { CommonFlags, DatabaseFlags } from '../options.ts';
import { databaseFrom, workspaceFrom } from '../settings.ts';
import type { Terminal } from '../terminal.ts';

interface WorkerFlags extends CommonFlags, DatabaseFlags, QueueFlags {
  once?: boolean;
  lease?: string;
}

export async function workerCommand(terminal: Terminal, flags: WorkerFlags): Promise<void> {
  const { queue, queuePrefix, once } = flags;
  if (queue === undefined)
    throw new SeederError('usage', 'A worker needs --queue.', { hint: 'Give it the redis:// URL that fill gets.' });
  const lease = optionalCount(flags.lease, '--lease');
  const options = { ...(await databaseFrom(flags, terminal)), queue, queuePrefix, once, lease };
  const report = await work(await workspaceFrom(flags, terminal), options);
  if (flags.json) terminal.json(report);
}
