import { type FunctionReport, installFunctions, printFunctions, removeFunctions } from '../../app/install/install.ts';
import { countFrom } from '../../app/run-options.ts';
import { SeederError } from '../../schema/errors.ts';
import type { CommonFlags, DatabaseFlags, ValueFlags } from '../options.ts';
import { givenDatabase, valuesFrom, workspaceFrom } from '../settings.ts';
import type { Terminal } from '../terminal.ts';

interface InstallFlags extends CommonFlags, DatabaseFlags, ValueFlags {
  print?: boolean;
  remove?: boolean;
  dialect?: string;
  pool?: string;
  yes?: boolean;
}

/** A limit beyond this is not worth a note. */
const PLENTY = 1e9;

function describe({ name, pooled, limit }: FunctionReport, terminal: Terminal): void {
  if (pooled.length > 0) terminal.warn(`${name} takes ${pooled.join(', ')} from a pool of rows drawn now.`);
  if (limit && limit.rows < PLENTY) terminal.warn(limit.message);
}

export async function installCommand(terminal: Terminal, flags: InstallFlags, names: string[]): Promise<void> {
  if (flags.print && flags.remove) throw new SeederError('usage', 'Give --print or --remove, not both.');
  if (flags.dialect !== undefined && !flags.print)
    throw new SeederError('usage', '--dialect goes with --print.', { hint: "Without it, the database's own is used." });
  const workspace = await workspaceFrom(flags, terminal);
  const given = await givenDatabase(flags, terminal);
  const options = {
    ...valuesFrom(flags),
    ...given,
    db: given.db ?? (flags.print ? undefined : process.env.SEEDER_DB || undefined),
    names,
    dialect: flags.dialect,
    pool: flags.pool === undefined ? undefined : countFrom(flags.pool, '--pool', 2),
    confirm: flags.yes ? undefined : (question: string) => terminal.confirm(question),
  };
  if (flags.remove) {
    const removed = await removeFunctions(workspace, options);
    terminal.say(`Removed ${removed.join(', ')}.`);
    if (flags.json) terminal.json({ removed });
    return;
  }
  const functions = await (flags.print ? printFunctions : installFunctions)(workspace, options);
  for (const each of functions) {
    describe(each, terminal);
    if ('replaced' in each) terminal.say(`${each.replaced ? 'Replaced' : 'Installed'} ${each.name}(rows, seed).`);
    else if (!flags.json) terminal.print(each.script.trimEnd());
  }
  if (flags.json) terminal.json({ functions });
}
