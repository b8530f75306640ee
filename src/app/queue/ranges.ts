import type { Plan } from '../../plan/plan.ts';
import type { Span } from '../split/shard.ts';
import type { Range, RunRecord } from './ledger.ts';

/** A run with its plan. */
export interface QueuedRun {
  run: RunRecord;
  plan: Plan;
}

export function rangeCount({ run, plan }: QueuedRun, place: number): number {
  return Math.ceil(plan.tables[place].rows / run.rangeSizes[place]);
}

export function spanOfRange({ run, plan }: QueuedRun, { place, number }: Range): Span {
  const size = run.rangeSizes[place];
  return { from: number * size, to: Math.min((number + 1) * size, plan.tables[place].rows) };
}
