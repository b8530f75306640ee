import type { CommandKit } from '../kit.ts';
import { databaseOptions, exportOptions, valueOptions, yesOption } from '../options.ts';

export function addFunctionCommands({ add, finish }: CommandKit): void {
  const query = add('query <sql>', 'run SQL in SQLite, with each format as a function: select * from people(500)')
    .optionsGroup('Database:')
    .option('--db <file>', 'an SQLite file to join with or write to (default: none)')
    .option('--init-sql <sql>', 'SQL to run first')
    .optionsGroup('Values:')
    .option('--rows <n>', 'the rows of a function that is called without a count (default: 100)');
  for (const option of exportOptions(valueOptions(query)).options) {
    if (option.long === '--as')
      option.description = 'table, or any format of export (default: table on a terminal, else csv)';
  }
  finish(query, async () => (await import('../commands/query.ts')).queryCommand);
  const install = add('install <names...>', 'create a format as the SQL function NAME(rows, seed) in PostgreSQL')
    .optionsGroup('Function:')
    .option('--print', "show the function's source, and create nothing")
    .option('--dialect <name>', 'with --print: postgres (default) or oracle')
    .option('--remove', 'drop the function')
    .option('--pool <n>', 'the rows to draw for the values that SQL cannot compute (default: 1000)');
  finish(
    valueOptions(yesOption(databaseOptions(install, '$SEEDER_DB'))),
    async () => (await import('../commands/install.ts')).installCommand,
  );
}
