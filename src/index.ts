// Everything here is kept for ever. Plugins import this file too, so the engine loads only on first use.
export { defineExporter, type ExporterPlugin } from './export/exporter.ts';
export {
  type DistributionPlugin,
  type Draw,
  defineGenerator,
  type FunctionPlugin,
  type GeneratorPlugin,
  type TransformerPlugin,
} from './generators/contract.ts';
export { defineDistribution, defineFunction, defineTransformer } from './library/define.ts';
export { fill } from './library/fill.ts';
export { generator, type TableGenerator } from './library/generator.ts';
export type {
  ColumnFunction,
  FillOptions,
  GeneratorOptions,
  Plugin,
  Progress,
  TableFunctionOptions,
  TableOptions,
} from './library/options.ts';
export { plan } from './library/plan.ts';
export type { FillReport, PlanReport } from './library/reports.ts';
export { registerTableFunctions } from './library/table-functions.ts';
export type { Random } from './random/random.ts';
export { type ErrorCode, SeederError } from './schema/errors.ts';
