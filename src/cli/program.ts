import { Command } from 'commander';
import { packageVersion } from '../app/package-root.ts';
import {
  type CommonFlags,
  commonOptions,
  databaseOptions,
  exportOptions,
  replacingOptions,
  runOptions,
  valueOptions,
} from './options.ts';
import type { Terminal } from './terminal.ts';

type Handler = (terminal: Terminal, flags: never, ...operands: never[]) => Promise<void>;

const EXAMPLES = `
Examples:
  seeder create test_days "name#varchar2(50)#person.name@birthday#date#person.birthday#'senior'"
  seeder fill --rows 500                                into seed.db, an SQLite file
  seeder fill --db postgres://localhost/app --rows 500  with nothing saved: the whole database
  seeder export people --rows 10k --out people.csv

seeder COMMAND --help shows a command's options.`;

/** Each command's code is loaded only when it runs, to keep start-up short. */
export function buildProgram(terminal: Terminal): Command {
  const program = new Command('seeder')
    .description('Fills databases with believable rows that meet every constraint.')
    .version(packageVersion())
    .addHelpText('after', EXAMPLES)
    .configureOutput({
      outputError: (text, write) =>
        write(text.replace(/^error:/, 'seeder:').replace(/(:\/\/[^:/\s]*):\S*@/g, '$1:***@')),
    })
    .exitOverride();
  const finish = (command: Command, load: () => Promise<Handler>): void => {
    commonOptions(command).action(async () => {
      const flags = command.opts<CommonFlags>();
      Object.assign(terminal, { quiet: flags.quiet === true, debug: flags.debug === true });
      await (await load())(terminal, flags as never, ...(command.processedArgs as never[]));
    });
  };
  const add = (usage: string, description: string): Command => program.command(usage).description(description);
  const formats = () => import('./commands/formats.ts');

  const create = add('create <name> [format]', 'check a format, save it, and show its table and first rows')
    .option('--file <file>', 'take the format from a file, or from a CSV or JSON template')
    .option('--from-table <table>', 'write out what would be inferred for a table, to edit')
    .option('--copies <n>', "how many times a template's rows are repeated")
    .option('--delimiter <text>', "what stands between a CSV template's fields")
    .option('--force', 'replace a saved format of this name');
  finish(databaseOptions(valueOptions(create)), async () => (await formats()).createCommand);
  finish(add('list', 'list the saved and the shipped formats'), async () => (await formats()).listCommand);
  finish(add('show <name>', 'print a format'), async () => (await formats()).showCommand);
  finish(add('drop <name>', 'remove a saved format, but never a table'), async () => (await formats()).dropCommand);
  finish(
    add('generators [word]', 'list the generators and other plugins (also --list-generators)'),
    async () => (await import('./commands/generators.ts')).generatorsCommand,
  );

  const plan = add('plan [names...]', 'show what fill would do, and write nothing');
  finish(
    replacingOptions(runOptions(databaseOptions(plan))),
    async () => (await import('./commands/plan.ts')).planCommand,
  );
  const fill = add('fill [names...]', 'create the missing tables and load the rows').option(
    '-y, --yes',
    'answer yes to every question',
  );
  finish(
    replacingOptions(runOptions(databaseOptions(fill))),
    async () => (await import('./commands/fill.ts')).fillCommand,
  );
  const write = exportOptions(add('export [names...]', 'write the rows as SQL, CSV, JSON and more'));
  finish(
    databaseOptions(runOptions(write), 'none; it is only read'),
    async () => (await import('./commands/export.ts')).exportCommand,
  );
  return program;
}
