import type { Logger } from '../../generators/contract.ts';
import type { Plan } from '../../plan/plan.ts';
import type { RowFault } from '../../rows/context.ts';
import type { WorkspaceOptions } from '../workspace.ts';
import type { Batch } from './piece.ts';

/** What a thread can load while the plan is still being made. */
export interface ThreadData {
  workspace: WorkspaceOptions;
  locale: string;
}

/** An exporter by its name, with its options as the user gave them. */
export interface Encoding {
  exporter: string;
  options: Record<string, unknown>;
}

export interface ThreadSetup {
  plan: Plan;
  fingerprint: string;
  lenient?: boolean;
  /** The run goes on past rows' errors. */
  collectsFaults: boolean;
  encoding?: Encoding;
}

/** What a thread has to tell since its last answer. */
export interface ThreadAnswer {
  batches: Batch[];
  warnings: string[];
  faults: RowFault[];
  logs: [level: keyof Logger, message: string][];
}
