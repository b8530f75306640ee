import type { CommandKit } from '../kit.ts';
import { databaseOptions, exportOptions, replacingOptions, runOptions } from '../options.ts';

export function addRunCommands({ add, finish }: CommandKit): void {
  const plan = add('plan [names...]', 'show what fill would do, and write nothing');
  finish(
    replacingOptions(runOptions(databaseOptions(plan))),
    async () => (await import('../commands/plan.ts')).planCommand,
  );
  const fill = add('fill [names...]', 'create the missing tables and load the rows').option(
    '-y, --yes',
    'answer yes to every question',
  );
  finish(
    replacingOptions(runOptions(databaseOptions(fill))),
    async () => (await import('../commands/fill.ts')).fillCommand,
  );
  const write = exportOptions(add('export [names...]', 'write the rows as SQL, CSV, JSON and more'));
  finish(
    databaseOptions(runOptions(write), 'none; it is only read'),
    async () => (await import('../commands/export.ts')).exportCommand,
  );
}
