import type { ColumnPlan } from '../plan/plan.ts';
import type { Value } from '../schema/value.ts';

/** One row while it is being worked out. */
export class Frame {
  /** Among the run's rows of the table, from 0. */
  position = 0;
  /** The address of its randomness: the position, counted on from the rows that the table already holds. */
  index = 0;
  /** Where it stands among all the rows that a reference can choose. */
  place = 0;
  /** Raised to get another row at the same position, after the database has refused one. */
  salt = 0;
  /** The running formula's attempt, and its item inside `repeat`. */
  attempt = 0;
  item = 0;
  /** It is a row for output, so its redraws are counted. */
  counted = false;
  slots: Value[] = [];
  /** For each reference the parent's place, or NO_PARENT. */
  parents: number[] = [];
  /** For each group of columns, the scenario. */
  branches: number[] = [];
  previous: Value[] | undefined;
}

export const NO_PARENT = -1;

/** A value, or the lack of a parent, that cannot stand. */
export interface Misfit {
  /** Such as "does not fit varchar(5)". */
  problem: string;
}

/** What a row reads of its children comes second, and references that close a cycle come last. */
export const Stage = { own: 0, children: 1, late: 2 } as const;

/** Works out one part of a row: a column, a reference with its columns, or a choice of scenario. */
export interface Step {
  id: string;
  needs: string[];
  /** Those of its needs that it only adapts to, so that drawing them again would not mend it. */
  loose?: string[];
  stage: number;
  column?: ColumnPlan;
  /** Another attempt gives another result. A `far` step changes more of the row, so it is redrawn later. */
  reach?: 'near' | 'far';
  /** It can return a misfit. */
  fallible?: boolean;
  /** Its result depends on the rows before it. */
  ordered?: boolean;
  /** The kinds of guard whose redraws of this step earn a warning. */
  watched?: readonly Guard['kind'][];
  run(frame: Frame, attempt: number): Misfit | undefined;
}

/** A test of a row, which has the steps that it reads drawn again until it holds. */
export interface Guard {
  kind: 'check' | 'key' | 'fit';
  name: string;
  needs: string[];
  ordered?: boolean;
  /** How often it may fail in one row. */
  patience: number;
  holds(frame: Frame): boolean;
  /** Called once the row is final. */
  accept?(frame: Frame): void;
}

export const PATIENCE = 1000;
/** From this attempt on, a parent need no longer have the row's owner. */
export const DISAGREE_FROM = 200;
/** From this attempt on, what may be NULL is NULL. */
export const NULL_FROM = 400;

export const stepId = {
  column: (name: string): string => `column ${name}`,
  reference: (name: string): string => `reference ${name}`,
  group: (at: number): string => `group ${at}`,
};

/** Thrown to leave a row until a plugin's promise settles; the row is then worked out again. */
export class Pending {
  readonly ready: Promise<unknown>;

  constructor(ready: Promise<unknown>) {
    this.ready = ready;
  }
}

/** Thrown when a row's error is tolerated but its column cannot be NULL. */
export class DroppedRow {}

/** Runs the work again after each promise that it stops for. */
export async function untilReady<T>(work: () => T): Promise<T> {
  for (;;) {
    try {
      return work();
    } catch (signal) {
      if (!(signal instanceof Pending)) throw signal;
      await signal.ready;
    }
  }
}

export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= make();
    return made;
  };
}
