import type { Command } from 'commander';
import type { CommandKit } from '../kit.ts';
import { databaseOptions, exportOptions, replacingOptions, runOptions, yesOption } from '../options.ts';
import { queueOptions } from './worker.ts';

export interface ScaleFlags {
  jobs?: string;
  shard?: string;
  plan?: string;
}

const NAMES = `
A name is a saved format, else a table of the database, else a shipped format.
With no names, fill takes the saved formats, or every table when none is saved,
and leaves alone the tables that already hold rows.`;

function scaleOptions(command: Command): Command {
  return command
    .optionsGroup('Scale:')
    .option('--jobs <n>', 'threads that make rows (default: 1 for fill, 2 for export); changes no row')
    .option('--shard <i/n>', 'make only the I-th of N parts of each table, counting from 1')
    .option('--plan <file>', 'take every decision from a file that plan --json wrote');
}

export function addRunCommands({ add, finish }: CommandKit): void {
  const plan = add('plan [names...]', 'show what fill would do, and write nothing').addHelpText('after', NAMES);
  finish(
    replacingOptions(runOptions(databaseOptions(plan))),
    async () => (await import('../commands/plan.ts')).planCommand,
  );
  const fill = add('fill [names...]', 'create the missing tables and load the rows').addHelpText('after', NAMES);
  queueOptions(scaleOptions(replacingOptions(runOptions(yesOption(databaseOptions(fill)))))).option(
    '--range-size <n>',
    'with --queue: rows in each transaction (default: 50000)',
  );
  finish(fill, async () => (await import('../commands/fill.ts')).fillCommand);
  const write = exportOptions(add('export [names...]', 'write the rows as SQL, CSV, JSON and more'));
  finish(
    scaleOptions(databaseOptions(runOptions(write), 'none; one that is given is only read')),
    async () => (await import('../commands/export.ts')).exportCommand,
  );
}
