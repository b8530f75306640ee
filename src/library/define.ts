// Each helper adds the plugin's `kind`, and the types that its declared inputs give to its functions.
import type {
  DistributionPlugin,
  FunctionPlugin,
  InputDeclarations,
  TransformerPlugin,
} from '../generators/contract.ts';

export function defineDistribution<const D extends InputDeclarations>(
  plugin: Omit<DistributionPlugin<D>, 'kind'> & { kind?: 'distribution' },
): DistributionPlugin<D> {
  return { ...plugin, kind: 'distribution' };
}

export function defineFunction<const D extends InputDeclarations>(
  plugin: Omit<FunctionPlugin<D>, 'kind'> & { kind?: 'function' },
): FunctionPlugin<D> {
  return { ...plugin, kind: 'function' };
}

export function defineTransformer<const D extends InputDeclarations>(
  plugin: Omit<TransformerPlugin<D>, 'kind'> & { kind?: 'transformer' },
): TransformerPlugin<D> {
  return { ...plugin, kind: 'transformer' };
}
