import { pipeline } from 'node:stream/promises';
import { type Export, openExport } from '../../app/export.ts';
import { optionalCount } from '../../app/split/options.ts';
import { messageOf, SeederError } from '../../schema/errors.ts';
import { counted } from '../../schema/wording.ts';
import type { ScaleFlags } from '../definitions/runs.ts';
import type { RunFlags } from '../options.ts';
import { givenDatabase, pairsFrom, runFrom, workspaceFrom } from '../settings.ts';
import type { Terminal } from '../terminal.ts';

/** An export waits for nothing but its rows. A fill is no faster with threads, since the database sets the pace. */
const USUAL_JOBS = 2;

export interface OutputFlags {
  as?: string;
  out?: string;
  dialect?: string;
  delimiter?: string;
  header?: boolean;
  dateFormat?: string;
  escapeFormulas?: boolean;
  nest?: boolean;
  option?: string[];
}

/** The exporter's own inputs, as far as they are given. */
export function exporterInputs({
  dialect,
  delimiter,
  header,
  dateFormat,
  escapeFormulas,
  nest,
  option,
}: OutputFlags): Record<string, unknown> {
  const given = Object.entries({
    dialect,
    delimiter,
    header: header === false ? false : undefined,
    dateFormat,
    escapeFormulas,
    nest,
  });
  return { ...Object.fromEntries(given.filter(([, value]) => value !== undefined)), ...pairsFrom(option, '--option') };
}

async function toStdout({ exporter, stream }: Export, signal: AbortSignal): Promise<void> {
  if (exporter.binary && process.stdout.isTTY)
    throw new SeederError('usage', `${exporter.name} is not for a terminal.`, { hint: 'Give a file with --out.' });
  try {
    await pipeline(stream(), process.stdout, { signal, end: false });
  } catch (cause) {
    if (signal.aborted) throw new SeederError('interrupted', 'Interrupted.', { cause });
    throw cause instanceof Error && 'syscall' in cause
      ? new SeederError('file', `The output could not be written: ${messageOf(cause)}`, { cause })
      : cause;
  }
}

export async function exportCommand(
  terminal: Terminal,
  flags: RunFlags & ScaleFlags & OutputFlags,
  names: string[],
): Promise<void> {
  const out = flags.out === '-' ? undefined : flags.out;
  if (flags.json && out === undefined)
    throw new SeederError('usage', '--json describes the files that --out writes.', {
      hint: 'For rows as JSON, give --as json.',
    });
  const options = {
    ...runFrom(names, flags),
    jobs: optionalCount(flags.jobs, '--jobs'),
    shard: flags.shard,
    planFile: flags.plan,
    ...(await givenDatabase(flags, terminal)),
    as: flags.as,
    out,
    options: exporterInputs(flags),
  };
  const job = await openExport(await workspaceFrom(flags, terminal), { ...options, usualJobs: USUAL_JOBS });
  try {
    const files = out === undefined ? await toStdout(job, terminal.signal) : await job.toPath(out);
    for (const warning of job.warnings()) terminal.warn(warning);
    if (!files) return;
    const rows = job.tables.reduce((sum, table) => sum + table.rows, 0);
    terminal.say(
      `Wrote ${counted(rows, 'row')} to ${files.length === 1 ? files[0] : `${counted(files.length, 'file')} in ${out}`}.`,
    );
    if (flags.json) terminal.json({ files, tables: job.tables, warnings: job.warnings() });
  } finally {
    await job.dispose();
  }
}
