import { type Frame, type Guard, type Misfit, PATIENCE, type Step } from './step.ts';

/** A guard, with the steps that it redraws. */
interface Watch {
  guard: Guard;
  stage: number;
  /** Set where the guard stands for a step's own misfit. */
  step?: Step;
  near: Step[];
  far: Step[];
}

/** A guard that ran out of patience. */
export interface Failure {
  guard: Guard;
  misfit?: Misfit;
  /** Every step that went into what it read. */
  steps: Step[];
}

export type RedrawCounter = (step: Step, guard: Guard) => void;

const NEAR_ROUNDS = 6;

/** Some of a table's steps, with the guards that can change them. */
export class Routine {
  readonly ordered: boolean;
  private readonly program: Program;
  private readonly steps: Step[];
  /** Steps come in many shapes, so looking `run` up on each for every row would be slow. */
  private readonly runs: Step['run'][];
  private readonly watches: Watch[];
  private readonly guards: Guard[];

  constructor(program: Program, steps: Step[], watches: Watch[]) {
    this.program = program;
    this.steps = steps;
    this.runs = steps.map(({ run }) => run);
    this.watches = watches;
    this.guards = watches.filter(({ step }) => !step).map(({ guard }) => guard);
    this.ordered = steps.some((step) => step.ordered) || this.guards.some((guard) => guard.ordered);
  }

  has(id: string): boolean {
    return this.steps.some((step) => step.id === id);
  }

  get isEmpty(): boolean {
    return this.steps.length === 0;
  }

  run(frame: Frame): Failure | undefined {
    const { steps, runs, guards } = this;
    let misfits: Map<Step, Misfit> | undefined;
    for (let at = 0; at < steps.length; at++) {
      const misfit = runs[at](frame, frame.salt);
      if (misfit !== undefined) misfits = (misfits ?? new Map()).set(steps[at], misfit);
    }
    if (misfits) return this.redraw(frame, misfits);
    for (let at = 0; at < guards.length; at++) if (!guards[at].holds(frame)) return this.redraw(frame, new Map());
    return undefined;
  }

  accept(frame: Frame): void {
    for (const guard of this.guards) guard.accept?.(frame);
  }

  // All failing guards act in the same round, so a routine for one column reaches the same value as the whole row's.
  private redraw(frame: Frame, misfits: Map<Step, Misfit>): Failure | undefined {
    const attempts = new Map<Step, number>();
    const failures = new Map<Watch, number>();
    // A CHECK that was met in a round which only a key spoilt is not to blame, and starts afresh.
    const forgiven = new Map<Watch, number>();
    for (;;) {
      let onlyKeys = true;
      const bumped = new Set<Step>();
      for (const watch of this.watches) {
        const { guard, step, near, far } = watch;
        if (step ? !misfits.has(step) : guard.holds(frame)) continue;
        const failed = (failures.get(watch) ?? 0) + 1;
        failures.set(watch, failed);
        onlyKeys &&= guard.kind === 'key';
        if (failed - (forgiven.get(watch) ?? 0) > guard.patience || near.length + far.length === 0) {
          return { guard, misfit: step && misfits.get(step), steps: this.program.ancestry(guard.needs) };
        }
        const reachesFar = near.length === 0 || (failed > NEAR_ROUNDS && failed % 2 === 0);
        for (const each of reachesFar ? [...near, ...far] : near) {
          bumped.add(each);
          if (frame.counted && each.watched?.includes(guard.kind)) this.program.onRedraw(each, guard);
        }
      }
      if (bumped.size === 0) return undefined;
      for (const [watch, failed] of onlyKeys ? failures : [])
        if (watch.guard.kind !== 'key') forgiven.set(watch, failed);
      const changed = new Set<string>();
      for (const step of this.steps) {
        if (bumped.has(step)) attempts.set(step, (attempts.get(step) ?? 0) + 1);
        else if (!step.needs.some((need) => changed.has(need))) continue;
        changed.add(step.id);
        const misfit = step.run(frame, frame.salt + (attempts.get(step) ?? 0));
        if (misfit) misfits.set(step, misfit);
        else misfits.delete(step);
      }
    }
  }
}

/** A table's steps in the order of their needs, and its guards. */
export class Program {
  readonly onRedraw: RedrawCounter;
  private readonly byId: Map<string, Step>;
  private readonly steps: Step[];
  private readonly watches: Watch[];

  constructor(steps: Step[], guards: Guard[], onRedraw: RedrawCounter) {
    this.onRedraw = onRedraw;
    this.byId = new Map(steps.map((step) => [step.id, step]));
    this.steps = this.ancestry(steps.map((step) => step.id));
    for (const step of this.steps) step.stage = Math.max(step.stage, this.stageOf(step.needs));
    const fits = this.steps
      .filter((step) => step.fallible)
      .map((step): Watch => {
        const guard: Guard = { kind: 'fit', name: step.id, needs: [step.id], patience: PATIENCE, holds: () => true };
        return { ...this.watch(guard), step };
      });
    this.watches = [...fits, ...guards.map((guard) => this.watch(guard))];
  }

  stageOf(ids: string[]): number {
    return Math.max(0, ...ids.map((id) => this.byId.get(id)?.stage ?? 0));
  }

  /** The steps and all that they need, each after its needs. */
  ancestry(ids: string[], withLoose = true): Step[] {
    const found: Step[] = [];
    const seen = new Set<string>();
    const visit = (id: string): void => {
      const step = this.byId.get(id);
      if (!step || seen.has(id)) return;
      seen.add(id);
      for (const need of step.needs) if (withLoose || !step.loose?.includes(need)) visit(need);
      found.push(step);
    };
    ids.forEach(visit);
    return found;
  }

  private watch(guard: Guard): Watch {
    const stage = this.stageOf(guard.needs);
    const varying = this.ancestry(guard.needs, false).filter((step) => step.reach && step.stage === stage);
    // A user's values are kept for as long as redrawing ours may be enough.
    const isNear = (step: Step): boolean =>
      step.reach === 'near' &&
      (guard.kind === 'check' ? !step.column?.chosen : guard.needs.includes(step.id) || !!step.column?.hidden);
    return { guard, stage, near: varying.filter(isNear), far: varying.filter((step) => !isNear(step)) };
  }

  whole(stage: number): Routine {
    const inStage = (part: { stage: number }): boolean => part.stage === stage;
    return new Routine(this, this.steps.filter(inStage), this.watches.filter(inStage));
  }

  /** The least of a stage that settles one step's result. */
  part(id: string, stage: number): Routine {
    const steps = new Set(this.ancestry([id]));
    const watches = new Set<Watch>();
    for (let size = -1; size !== watches.size; ) {
      size = watches.size;
      for (const watch of this.watches) {
        if (watch.stage !== stage || watches.has(watch)) continue;
        if (!watch.near.some((step) => steps.has(step)) && !watch.far.some((step) => steps.has(step))) continue;
        watches.add(watch);
        for (const step of this.ancestry(watch.guard.needs)) steps.add(step);
      }
    }
    return new Routine(
      this,
      this.steps.filter((step) => steps.has(step) && step.stage === stage),
      this.watches.filter((watch) => watches.has(watch)),
    );
  }
}
