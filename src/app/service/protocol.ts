import type { Progress } from '../fill.ts';
import type { Fault } from './shapes.ts';

/** Set for a process that the server has started to work for it. */
export const RUNNER_VARIABLE = 'SEEDER_SERVE_RUNNER';

export type Order = { id: number; task: string; input: unknown } | { id: number; cancel: true };

export type Answer =
  { ready: true } | { id: number; progress: Progress } | { id: number; fault: Fault } | { id: number; result: unknown };

export function isRunner(): boolean {
  return process.env[RUNNER_VARIABLE] !== undefined && process.send !== undefined;
}
