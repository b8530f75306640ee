import type { Draw, DrawFunction, GeneratorPlugin, PluginBase, TargetColumn } from '../generators/contract.ts';
import { bindInputs } from '../generators/inputs.ts';
import { createGenerator } from '../generators/instance.ts';
import type { Plan } from '../plan/plan.ts';
import { SeederError } from '../schema/errors.ts';
import type { RowsEnvironment } from './context.ts';
import { Pending } from './step.ts';

/** What a plugin's `create` gave. Until an async one has finished, using it throws Pending. */
export interface Instance<F = DrawFunction> {
  draw: F;
}

export interface GeneratorRequest {
  name: string;
  inputs: Record<string, unknown>;
  column: TargetColumn;
  group?: string;
}

type Outcome = { value: unknown } | { error: unknown };

/** A row may be worked out twice, after a wait. This makes sure that its draws happen once, and awaits promises. */
export function drawnOnce(draw: (cell: Draw) => unknown): (cell: Draw) => unknown {
  const outcomes = new Map<number, Outcome>();
  let index = -1;
  return (cell) => {
    if (cell.index !== index) outcomes.clear();
    index = cell.index;
    const { attempt } = cell;
    const known = outcomes.get(attempt);
    if (known && 'error' in known) throw known.error;
    if (known) return known.value;
    const value = draw(cell);
    if (value instanceof Promise) {
      throw new Pending(
        value.then(
          (result: unknown) => outcomes.set(attempt, { value: result }),
          (error: unknown) => outcomes.set(attempt, { error }),
        ),
      );
    }
    outcomes.set(attempt, { value });
    return value;
  };
}

/** The plugins that a run has created. They outlive a table's steps, so that `create` runs once for each column. */
export class Instances {
  private readonly plan: Plan;
  private readonly environment: RowsEnvironment;
  private readonly known = new Map<string, Instance<unknown>>();
  private readonly sharedByTable = new Map<string, Map<string, unknown>>();
  private readonly created = new Set<Pick<PluginBase, 'dispose'>>();
  private readonly pending: Promise<unknown>[] = [];

  constructor(plan: Plan, environment: RowsEnvironment) {
    this.plan = plan;
    this.environment = environment;
  }

  plugin(name: string): { plugin: GeneratorPlugin; output?: string } {
    const { registry } = this.environment;
    const resolved = registry.resolveGenerator(name);
    if (resolved) return resolved;
    throw new SeederError('plugin', `The plan uses the generator ${name}, which is not loaded.`, {
      hint: registry.suggest('generator', name),
    });
  }

  /** Wraps what a `create` returned, and notes the plugin for disposal. */
  hold<F>(plugin: Pick<PluginBase, 'dispose'>, made: F | Promise<F>, adapt = (draw: F): F => draw): Instance<F> {
    this.created.add(plugin);
    if (!(made instanceof Promise)) return { draw: adapt(made) };
    const wait = (): never => {
      throw new Pending(ready);
    };
    const instance = { draw: wait as F };
    const ready = made.then((draw: F) => {
      instance.draw = adapt(draw);
    });
    // Whoever needs it first hears of a failure.
    ready.catch(() => undefined);
    this.pending.push(ready);
    return instance;
  }

  cached<F>(address: string, make: () => Instance<F>): Instance<F> {
    if (!this.known.has(address)) this.known.set(address, make());
    return this.known.get(address) as Instance<F>;
  }

  generator({ name, inputs, column, group }: GeneratorRequest): Instance {
    const { plugin, output } = this.plugin(name);
    const { registry, locale, logger, clock } = this.environment;
    if (clock && plugin.name === 'time.now') return { draw: clock };
    const shared = this.sharedByTable.get(column.table) ?? new Map<string, unknown>();
    this.sharedByTable.set(column.table, shared);
    const { seed, now } = this.plan;
    const onCreate = (used: GeneratorPlugin): void => void this.created.add(used);
    const environment = { registry, seed, column, group, shared, now, locale, logger, onCreate };
    const made = createGenerator(plugin, bindInputs(plugin, [], inputs), environment);
    return this.hold(plugin, made, (created) => {
      const draw = plugin.async || plugin.stateful ? drawnOnce(created) : created;
      return output === undefined ? draw : (cell) => (draw(cell) as Record<string, unknown>)[output];
    });
  }

  async ready(): Promise<void> {
    for (let next = this.pending.pop(); next; next = this.pending.pop()) await next;
  }

  /** Every plugin gets its turn, even if an earlier one fails. */
  async dispose(): Promise<void> {
    await Promise.allSettled(this.pending.splice(0));
    const plugins = [...this.created];
    this.created.clear();
    const results = await Promise.allSettled(plugins.map(async (plugin) => plugin.dispose?.()));
    for (const result of results) {
      if (result.status === 'rejected') this.environment.logger.warn(`A plugin failed in dispose: ${result.reason}`);
    }
  }
}
