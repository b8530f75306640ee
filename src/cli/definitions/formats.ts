import type { CommandKit } from '../kit.ts';
import { databaseOptions, valueOptions } from '../options.ts';

const FORMAT = `
A format is one block for each column, NAME#TYPE[#SOURCE[#ARGUMENTS]], joined
by @ or line breaks. With no source, the name and type choose one.

Example:
  seeder create staff "id#integer primary key@email#text@age#integer#core.integer#18, 65"

seeder generators lists the sources; seeder show people prints a whole format.`;

export function addFormatCommands({ add, finish }: CommandKit): void {
  const formats = () => import('../commands/formats.ts');

  const create = add('create <name> [format]', 'check a format, save it, and show its table and first rows')
    .option('--file <file>', 'take the format from a file, or from a CSV or JSON template')
    .option('--from-table <table>', 'write out what would be inferred for a table, to edit')
    .option('--copies <n>', "how many times a template's rows are repeated")
    .option('--delimiter <text>', "what stands between a CSV template's fields")
    .option('--force', 'replace a saved format of this name')
    .addHelpText('after', FORMAT);
  finish(databaseOptions(valueOptions(create)), async () => (await formats()).createCommand);
  finish(add('list', 'list the saved and the shipped formats'), async () => (await formats()).listCommand);
  finish(add('show <name>', 'print a saved or shipped format'), async () => (await formats()).showCommand);
  finish(add('drop <name>', 'remove a saved format, but never a table'), async () => (await formats()).dropCommand);
  finish(
    add('generators [word]', 'list the generators and other plugins (also --list-generators)'),
    async () => (await import('../commands/generators.ts')).generatorsCommand,
  );
}
