import type { Draw, DrawFunction, GeneratorPlugin, PluginBase, TargetColumn } from '../generators/contract.ts';
import { isRecord } from '../generators/input-values.ts';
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

/** Inside `repeat` each item has an index of its own, and `owner` is its row's. */
export interface Cell extends Draw {
  owner?: number;
}

/** A row may be worked out twice, after a wait. This makes sure that its draws happen once, and awaits promises. */
export function drawnOnce(draw: (cell: Draw) => unknown): (cell: Cell) => unknown {
  const outcomes = new Map<number | string, Outcome>();
  let row = -1;
  return (cell) => {
    const { index, attempt, owner = index } = cell;
    if (owner !== row) outcomes.clear();
    row = owner;
    const key = owner === index ? attempt : `${index} ${attempt}`;
    const known = outcomes.get(key);
    if (known && 'error' in known) throw known.error;
    if (known) return known.value;
    const value = draw(cell);
    if (value instanceof Promise) {
      throw new Pending(
        value.then(
          (result: unknown) => outcomes.set(key, { value: result }),
          (error: unknown) => outcomes.set(key, { error }),
        ),
      );
    }
    outcomes.set(key, { value });
    return value;
  };
}

export function refusingPromise(value: unknown): unknown {
  if (!(value instanceof Promise)) return value;
  value.catch(() => undefined);
  throw new Error('it returned a promise, so it must declare async: true');
}

/** A forgotten `return` or a misspelt output must not pass for NULL. */
function withOutputsChecked({ outputs }: GeneratorPlugin, draw: DrawFunction): DrawFunction {
  const names = Object.keys(outputs);
  const checked = (cell: Draw): unknown => {
    const value = refusingPromise(draw(cell));
    if (value === undefined) throw new Error('it returned nothing; for NULL, return null');
    if (names.length === 1 || value === null) return value;
    const missing = names.find((name) => !isRecord(value) || value[name] === undefined);
    if (missing !== undefined) throw new Error(`it must return an object with its output ${missing}`);
    return value;
  };
  return Object.assign(checked, draw);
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
    for (const { distribution } of plan.tables.flatMap(({ references }) => references)) {
      const plugin = environment.registry.find(
        'distribution',
        String(isRecord(distribution) ? distribution.name : distribution),
      );
      if (plugin) this.disposeLater(plugin);
    }
  }

  plugin(name: string): { plugin: GeneratorPlugin; output?: string } {
    const { registry } = this.environment;
    const resolved = registry.resolveGenerator(name);
    if (resolved) return resolved;
    throw new SeederError('plugin', `The plan uses the generator ${name}, which is not loaded.`, {
      hint: registry.suggest('generator', name),
    });
  }

  disposeLater(plugin: Pick<PluginBase, 'dispose'>): void {
    this.created.add(plugin);
  }

  /** Wraps what a `create` returned. */
  hold<F>(made: F | Promise<F>, adapt = (draw: F): F => draw): Instance<F> {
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
    const onCreate = (used: Pick<PluginBase, 'dispose'>): void => this.disposeLater(used);
    const environment = { registry, seed, column, group, shared, now, locale, logger, onCreate };
    const made = createGenerator(plugin, bindInputs(plugin, [], inputs), environment);
    return this.hold(made, (created) => {
      const awaited = plugin.async || plugin.stateful ? drawnOnce(created) : created;
      const draw = registry.isBuiltIn(plugin) ? awaited : withOutputsChecked(plugin, awaited);
      return output === undefined ? draw : (cell) => (draw(cell) as Record<string, unknown> | null)?.[output];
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
