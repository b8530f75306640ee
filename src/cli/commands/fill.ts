import { type FillReport, fill } from '../../app/fill.ts';
import { optionalCount } from '../../app/split/options.ts';
import { counted, spellNumber } from '../../schema/wording.ts';
import type { ScaleFlags } from '../definitions/runs.ts';
import type { QueueFlags } from '../definitions/worker.ts';
import { grid } from '../grid.ts';
import type { RunFlags } from '../options.ts';
import { progressBar } from '../progress.ts';
import { databaseFrom, runFrom, workspaceFrom } from '../settings.ts';
import { EXIT, type Terminal } from '../terminal.ts';

export interface FillFlags extends RunFlags, ScaleFlags, QueueFlags {
  yes?: boolean;
  rangeSize?: string;
}

const MOST_LISTED = 40;
const MOST_NAMED = 12;

export function omissions({ skipped, leftOut }: Pick<FillReport, 'skipped' | 'leftOut'>): string[] {
  const lines = [...new Set(skipped.map(({ reason }) => reason))].map((reason) => {
    const names = skipped.filter((table) => table.reason === reason).map(({ name }) => name);
    const shown = [
      ...names.slice(0, MOST_NAMED),
      ...(names.length > MOST_NAMED ? [`and ${names.length - MOST_NAMED} more`] : []),
    ];
    const advice = /holds rows/.test(reason) ? ' --append adds to such tables, and --clear empties them first.' : '';
    return `Left alone, as ${reason}: ${shown.join(', ')}.${advice}`;
  });
  return leftOut > 0
    ? [...lines, `${counted(leftOut, 'table')} with no saved format left out. --all takes those too.`]
    : lines;
}

function summary(report: FillReport): string[] {
  const { tables, rows, seconds, database } = report;
  const listed = tables.filter(({ error }, at) => at < MOST_LISTED || error);
  const cells = listed.map(({ name, rows, seconds, created, error }) => [
    name,
    spellNumber(rows),
    seconds.toFixed(2),
    error ? 'failed' : created ? 'created' : '',
  ]);
  const more = tables.length > listed.length ? [`… and ${counted(tables.length - listed.length, 'more table')}`] : [];
  const filled = tables.filter((table) => table.rows > 0).length;
  const total = `${counted(rows, 'row')} in ${counted(filled, 'table')} of ${database}, in ${seconds.toFixed(2)} s.`;
  return [
    ...(tables.length > 0 ? [grid(cells, ['table', 'rows', 'seconds', ''])] : []),
    ...more,
    total,
    ...omissions(report),
  ];
}

function showReport(report: FillReport, flags: FillFlags, terminal: Terminal): void {
  for (const warning of report.warnings) terminal.warn(warning);
  terminal.say(summary(report).join('\n'));
  for (const { error } of report.tables)
    if (error) terminal.error([`seeder: ${error.message}`, error.hint].filter(Boolean).join('\n  '));
  if (flags.json) terminal.json(report);
  if (!report.complete) terminal.status = EXIT.partly;
}

export async function fillCommand(terminal: Terminal, flags: FillFlags, names: string[]): Promise<void> {
  const options = {
    ...runFrom(names, flags),
    ...(await databaseFrom(flags, terminal)),
    jobs: optionalCount(flags.jobs, '--jobs'),
    shard: flags.shard,
    planFile: flags.plan,
    queue: flags.queue,
    queuePrefix: flags.queuePrefix,
    rangeSize: optionalCount(flags.rangeSize, '--range-size'),
  };
  const workspace = await workspaceFrom(flags, terminal);
  const bar = await progressBar(terminal);
  const confirm = flags.yes ? undefined : (question: string): Promise<boolean> => terminal.confirm(question);
  showReport(
    await fill(workspace, { ...options, confirm, onProgress: bar?.update }).finally(bar?.stop),
    flags,
    terminal,
  );
}
