import { Command } from 'commander';
import { packageVersion } from '../app/package-root.ts';
import { addFormatCommands } from './definitions/formats.ts';
import { addFunctionCommands } from './definitions/functions.ts';
import { addRunCommands } from './definitions/runs.ts';
import { addServeCommand } from './definitions/serve.ts';
import { addStreamCommand } from './definitions/stream.ts';
import { addWorkerCommand } from './definitions/worker.ts';
import { commandKit } from './kit.ts';
import type { Terminal } from './terminal.ts';

const COMMANDS = [
  addFormatCommands,
  addRunCommands,
  addFunctionCommands,
  addStreamCommand,
  addServeCommand,
  addWorkerCommand,
];

const EXAMPLES = `
Examples:
  seeder create test_days "name#varchar2(50)#person.name@birthday#date#person.birthday#'senior'"
  seeder fill --rows 500                                into seed.db, an SQLite file
  seeder fill --db postgres://localhost/app --rows 500  with nothing saved: the whole database
  seeder export people --rows 10k --out people.csv

seeder COMMAND --help shows a command's options.`;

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
  const kit = commandKit(program, terminal);
  for (const addCommands of COMMANDS) addCommands(kit);
  return program;
}
