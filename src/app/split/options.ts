import { SeederError } from '../../schema/errors.ts';
import type { FillOptions } from '../fill.ts';
import { countFrom } from '../run-options.ts';
import { shardFrom } from './shard.ts';

export interface SplitOptions {
  /** `I/N`: only the I-th of N parts of each table. */
  shard?: string;
  /** A file that `plan --json` wrote. It takes the place of every option that decides a row. */
  planFile?: string;
}

export function optionalCount(given: string | undefined, what: string): number | undefined {
  return given === undefined ? undefined : countFrom(given, what, 1);
}

function refuseAny(flags: Record<string, unknown>, problem: (flag: string) => string, hint: string): void {
  const isGiven = (value: unknown): boolean =>
    typeof value === 'object' && value !== null
      ? Object.keys(value).length > 0
      : value !== undefined && value !== false;
  const flag = Object.keys(flags).find((name) => isGiven(flags[name]));
  if (flag !== undefined) throw new SeederError('usage', problem(flag), { hint });
}

/** The options that decide a run's rows, by their flags. */
export function decidingOptions(options: Partial<FillOptions>): Record<string, unknown> {
  return {
    '--rows': options.rows,
    '--rows TABLE=N': options.rowsByTable,
    '--seed': options.seed,
    '--now': options.now,
    '--locale': options.locale,
    '--set': options.params,
    '--all': options.all,
    '--append': options.append,
    '--schema': options.schemas,
    '--exclude': options.exclude,
    '--no-guess': options.guess === false,
    'a format that is not saved': options.formats,
  };
}

/** Refuses the options that do not go with a plan file, a shard or a queue. */
export function checkSplitOptions(options: Partial<FillOptions>, { writes }: { writes: boolean }): void {
  const { shard, planFile, queue, names = [] } = options;
  const replacing = { '--clear': options.clear, '--recreate': options.recreate };
  if (shard !== undefined) shardFrom(shard);
  if (queue === undefined) {
    const flags = { '--queue-prefix': options.queuePrefix, '--range-size': options.rangeSize };
    refuseAny(flags, (flag) => `${flag} needs --queue.`, 'Give the URL of a Redis, or leave the option out.');
  } else {
    const flags = { '--shard': shard, '--plan': planFile, '--jobs': options.jobs };
    refuseAny(flags, (flag) => `--queue does not go with ${flag}.`, 'The queue splits the run. Start more workers.');
  }
  if (planFile !== undefined) {
    const flags = { ...decidingOptions(options), ...replacing, '--db': !writes && options.db !== undefined };
    refuseAny(flags, (flag) => `--plan does not go with ${flag}.`, 'The plan holds every decision. Make a new one.');
  } else if (writes && shard !== undefined) {
    throw new SeederError('usage', "A sharded fill needs --plan, so that no shard sees another's rows.", {
      hint: 'Save one first: seeder plan --json > plan.json',
    });
  }
  const isPart = shard !== undefined || (planFile !== undefined && names.length > 0);
  if (!writes || (queue === undefined && !isPart)) return;
  const flags = {
    ...replacing,
    '--keep-going': options.keepGoing,
    '--max-errors': options.maxErrors,
    '--errors': options.onRowFault,
  };
  const hint = 'Such a run commits part by part, and each part must hold just the planned rows.';
  refuseAny(flags, (flag) => `${flag} needs the whole run in one process.`, hint);
}
