import type { DrawFunction, TargetColumn } from '../generators/contract.ts';
import { bindInputs } from '../generators/inputs.ts';
import { createGenerator } from '../generators/instance.ts';
import type { GeneratorSource } from './plan.ts';
import type { PlanRequest } from './request.ts';

/** A built-in generator, created only to be asked about its values. A user's `create` runs once, in the engine. */
export function probe(
  request: Pick<PlanRequest, 'registry' | 'seed' | 'now' | 'locale' | 'logger'>,
  source: GeneratorSource,
  column: TargetColumn,
): DrawFunction | undefined {
  const { registry, seed, now, locale, logger } = request;
  const resolved = registry.resolveGenerator(source.name);
  const readsRow = Object.keys(source.columnInputs ?? {}).length > 0 || source.formula !== undefined;
  if (!resolved || resolved.output !== undefined || !registry.isBuiltIn(resolved.plugin) || readsRow) return undefined;
  const environment = { registry, seed, column, group: source.group, shared: new Map(), now, locale, logger };
  const draw = createGenerator(resolved.plugin, bindInputs(resolved.plugin, [], source.inputs), environment);
  return typeof draw === 'function' ? draw : undefined;
}
