import type { TablePlan } from '../../plan/plan.ts';
import { SeederError } from '../../schema/errors.ts';

/** One of `count` parts of a run. They count from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** The new rows of a table from `from` up to `to`. */
export interface Span {
  from: number;
  to: number;
}

export function shardFrom(text: string): Shard {
  const [index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new SeederError('usage', `--shard takes I/N, with I from 1 to N, not ${text}.`, {
    hint: 'The three shards of a run are 1/3, 2/3 and 3/3.',
  });
}

/** A shard's rows of one table. Given a `reason` why the table cannot be split, the first shard takes it whole. */
export function spanOf(
  { index, count }: Shard,
  { table, rows }: TablePlan,
  reason: string | undefined,
  notes: string[],
): Span {
  if (reason !== undefined && count > 1) {
    notes.push(`--shard cannot split ${table.id}, as ${reason}. Shard 1 has all its rows.`);
    return { from: 0, to: index === 1 ? rows : 0 };
  }
  const edge = (at: number): number => Number((BigInt(rows) * BigInt(at)) / BigInt(count));
  return { from: edge(index - 1), to: edge(index) };
}
