import { countFrom } from '../../app/run-options.ts';
import { stream } from '../../app/stream/stream.ts';
import { SeederError } from '../../schema/errors.ts';
import { counted } from '../../schema/wording.ts';
import type { CommonFlags, DatabaseFlags, ValueFlags } from '../options.ts';
import { givenDatabase, valuesFrom, workspaceFrom } from '../settings.ts';
import { EXIT, type Terminal } from '../terminal.ts';
import { exporterInputs, type OutputFlags } from './export.ts';
import { write } from './query.ts';

interface StreamFlags extends CommonFlags, DatabaseFlags, ValueFlags, Pick<OutputFlags, 'as' | 'option'> {
  every?: string;
  rate?: string;
  count?: string;
  loop?: boolean;
  to?: string;
  topic?: string;
  qos?: string;
  retain?: boolean;
  table?: string;
  yes?: boolean;
}

/** `--to` takes a database too. */
function destinationOf(flags: StreamFlags): { broker?: string; db?: string } {
  const to = flags.to === '-' || flags.to === 'stdout' ? undefined : flags.to;
  const hasDatabase = flags.db !== undefined || flags.knexfile !== undefined;
  if (flags.to !== undefined && hasDatabase) throw new SeederError('usage', 'Give --to or a database, not both.');
  const broker = to !== undefined && /^mqtts?:/i.test(to) ? to : undefined;
  if (to !== undefined && broker === undefined && !/^(postgres(ql)?|mysql|mariadb|sqlite):/i.test(to)) {
    throw new SeederError('usage', `--to takes the URL of a broker or of a database, not ${to}.`, {
      hint: 'Write mqtt://host/topic, postgres://…, mysql://… or sqlite:PATH. For a file, redirect stdout.',
    });
  }
  const isTable = hasDatabase || (to !== undefined && broker === undefined);
  const misplaced = [
    broker === undefined &&
      (flags.topic ?? flags.qos ?? flags.retain) &&
      '--topic, --qos and --retain are for a broker.',
    !isTable && flags.table && '--table needs a database.',
    isTable && (flags.as ?? flags.option) && '--as and --option are not for a table.',
    !isTable && !broker && flags.json && '--json describes a stream to a broker or a table. Rows are JSON already.',
  ].find(Boolean);
  if (misplaced) throw new SeederError('usage', misplaced);
  return { broker, db: isTable ? (to ?? flags.db) : undefined };
}

export async function streamCommand(terminal: Terminal, flags: StreamFlags, name: string): Promise<void> {
  const { every, rate, loop, topic, qos, retain, table, as } = flags;
  const { broker, db } = destinationOf(flags);
  const report = await stream(await workspaceFrom(flags, terminal), name, {
    ...valuesFrom(flags),
    ...(await givenDatabase({ ...flags, db }, terminal)),
    ...{ every, rate, loop, broker, topic, qos, retain, table, as, write },
    count: flags.count === undefined ? undefined : countFrom(flags.count, '--count'),
    options: exporterInputs(flags),
    confirm: flags.yes ? undefined : (question) => terminal.confirm(question),
  });
  for (const warning of report.warnings) terminal.warn(warning);
  terminal.say(`Sent ${counted(report.rows, 'row')} to ${report.to} in ${report.seconds.toFixed(1)} s.`);
  if (flags.json) terminal.json(report);
  if (terminal.signal.aborted) terminal.status = EXIT.interrupted;
}
