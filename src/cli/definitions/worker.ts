import type { Command } from 'commander';
import type { CommandKit } from '../kit.ts';
import { databaseOptions } from '../options.ts';

export interface QueueFlags {
  queue?: string;
  queuePrefix?: string;
}

export function queueOptions(command: Command): Command {
  return command
    .optionsGroup('Queue:')
    .option('--queue <url>', 'redis://… or rediss://…, through which fill hands ranges of rows to workers')
    .option('--queue-prefix <text>', 'what its keys in Redis start with (default: seeder)');
}

export function addWorkerCommand({ add, finish }: CommandKit): void {
  const worker = queueOptions(databaseOptions(add('worker', 'write the rows that fill --queue hands out')))
    .option('--once', 'end when the first run ends')
    .option('--lease <seconds>', "how long a silent worker keeps its range before it is another's (default: 30)");
  finish(worker, async () => (await import('../commands/worker.ts')).workerCommand);
}
