import type { Value } from '../schema/value.ts';
import type { TableContext } from './context.ts';
import { failureError } from './failure.ts';
import { guardsOf } from './guards.ts';
import { type Failure, Program, type Routine } from './program.ts';
import { DroppedRow, Frame, type Guard, NO_PARENT, Stage, type Step } from './step.ts';
import { stepsOf } from './steps.ts';

/** What came of a position: a row, no row, or no row here or at any later position. */
export type Outcome = 'made' | 'skipped' | 'exhausted';

/** Works out single rows of one table. */
export class RowMaker {
  readonly table: TableContext;
  readonly program: Program;
  readonly own: Routine;
  readonly children: Routine;
  readonly late: Routine;
  /** Why no more rows can be made, once that is so. */
  exhaustion: string | undefined;
  private readonly redraws = new Map<string, { step: Step; guard: Guard; count: number }>();
  private readonly offset: number;
  private readonly lateSlots: number[];

  constructor(table: TableContext) {
    this.table = table;
    this.program = new Program(stepsOf(table), guardsOf(table), (step, guard) => {
      const key = `${step.id}\0${guard.name}`;
      this.redraws.set(key, { step, guard, count: (this.redraws.get(key)?.count ?? 0) + 1 });
    });
    [this.own, this.children, this.late] = Object.values(Stage).map((stage) => this.program.whole(stage));
    this.offset = table.plan.existing?.count ?? 0;
    this.lateSlots = table.columns.flatMap(({ name }, slot) =>
      this.program.stageOf([table.stepOf(name)]) === Stage.late ? [slot] : [],
    );
  }

  /** Points a frame at a position, with fresh slots. */
  aim(frame: Frame, position: number, place: number): Frame {
    frame.position = position;
    frame.index = this.offset + position;
    frame.place = place;
    frame.slots = new Array<Value>(this.table.columns.length);
    for (const slot of this.lateSlots) frame.slots[slot] = null;
    return frame;
  }

  /** A frame with arrays of its own, for a row that is kept. */
  frameAt(position: number, place: number): Frame {
    const frame = this.aim(new Frame(), position, place);
    frame.parents = this.table.plan.references.map(() => NO_PARENT);
    return frame;
  }

  /** A failure is an error, unless none of it is the user's choice and the loader can still mend it. */
  private refuse(frame: Frame, failure: Failure): void {
    const isMendable = this.table.run.environment.lenient && !failure.steps.some((step) => step.column?.chosen);
    if (!isMendable) throw failureError(this.table, frame, failure);
  }

  insist(routine: Routine, frame: Frame): void {
    const failure = routine.run(frame);
    if (failure) this.refuse(frame, failure);
  }

  /** The next row of a table that is made in order. */
  make(frame: Frame): Outcome {
    let failure: Failure | undefined;
    try {
      failure = this.own.run(frame);
    } catch (signal) {
      if (signal instanceof DroppedRow) return 'skipped';
      throw signal;
    }
    if (failure?.guard.kind === 'key') {
      if (this.table.plan.counted === 'per') return 'skipped';
      const isUsersCode = failure.steps.some((step) => step.watched?.includes('key'));
      if (isUsersCode) throw failureError(this.table, frame, failure);
      this.exhaustion = `${failure.guard.name} allows no more different values`;
      return 'exhausted';
    }
    if (failure) this.refuse(frame, failure);
    else this.own.accept(frame);
    return 'made';
  }

  /** Sets the references that close a cycle. Where no parent will do, they stay NULL. */
  close(frame: Frame): void {
    if (this.late.run(frame)) for (const slot of this.lateSlots) frame.slots[slot] = null;
    else this.late.accept(frame);
  }

  warnings(): string[] {
    return [...this.redraws.values()].map(({ step, guard, count }) => {
      const cause = guard.kind === 'fit' ? 'did not fit the column' : `broke ${guard.name}`;
      const subject = step.column?.bundle ? this.table.id : `${this.table.id}.${step.column?.name}`;
      return `${subject}: ${count} value${count === 1 ? '' : 's'} of ${step.column?.label} ${cause} and had to be redrawn.`;
    });
  }
}
