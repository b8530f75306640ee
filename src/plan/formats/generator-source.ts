import { argumentValue } from '../../format/argument-value.ts';
import type { Argument, Call, ColumnDefinition } from '../../format/definition.ts';
import type { GeneratorPlugin } from '../../generators/contract.ts';
import { placeArguments } from '../../generators/inputs.ts';
import { nameKey } from '../../generators/names.ts';
import { RandomStream } from '../../random/random.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import { converterFor, ValueMismatch } from '../../schema/convert.ts';
import type { Json } from '../../schema/value.ts';
import { bindCall, ROW_VALUE } from '../call-binding.ts';
import type { Choice } from '../draft.ts';
import { canHold, outputType, valueTypeOf } from '../output-types.ts';
import type { GeneratorSource } from '../plan.ts';
import { probe } from '../probe.ts';
import { bundleFor, type FormatScope, formatError, type Reading } from './reader.ts';

function markedValue(scope: FormatScope, argument: Argument): Json {
  const of = (inner: Argument): Json => markedValue(scope, inner);
  if (argument.kind === 'column') return { [ROW_VALUE]: scope.nameOf(argument.name) };
  if (argument.kind === 'range') return { min: of(argument.min), max: of(argument.max) };
  return argument.kind === 'list' ? argument.items.map(of) : argumentValue(argument, scope.request.params);
}

/** An input that is left out takes the column whose generator has the input's name. */
function namesakes(
  scope: FormatScope,
  own: ColumnDefinition,
  plugin: GeneratorPlugin,
  given: Map<string, unknown>,
): Record<string, Json> {
  const found: Record<string, Json> = {};
  for (const input of Object.keys(plugin.inputs ?? {}).filter((name) => !given.has(name))) {
    const other = scope.definition.columns.find(({ source }) => {
      if (source?.kind !== 'call' || !source.name.includes('.')) return false;
      const drawsAlike = scope.request.registry.resolveGenerator(source.name)?.plugin === plugin;
      const isOneGroup = JSON.stringify(source.named.group) === JSON.stringify(own.source?.named.group);
      return (
        !drawsAlike && isOneGroup && nameKey(source.name.slice(source.name.lastIndexOf('.') + 1)) === nameKey(input)
      );
    });
    if (other) found[input] = { [ROW_VALUE]: scope.nameOf(other.name) };
  }
  return found;
}

/** A built-in generator's text may well be a number or a date, as a mask's is, so one value is tried. */
function sampleFits(scope: FormatScope, source: GeneratorSource, name: string, type: ColumnType): boolean {
  const draw = probe(scope.request, source, { name, table: scope.id, type, allowed: {} });
  try {
    if (draw) converterFor(type)(draw({ random: new RandomStream([1, 1]).seek(0), index: 0, attempt: 0, row: {} }));
    return true;
  } catch (error) {
    if (error instanceof ValueMismatch) return false;
    throw error;
  }
}

function outputFor(plugin: GeneratorPlugin, named: string | undefined, column: string): string | undefined {
  const outputs = Object.keys(plugin.outputs);
  const output = named ?? outputs.find((each) => nameKey(each) === nameKey(column));
  if (outputs.length === 1) return undefined;
  if (output !== undefined) return output;
  throw formatError(
    `${plugin.name} has several outputs: ${outputs.join(', ')}.`,
    `Name one, as in ${plugin.name}.${outputs[0]}.`,
  );
}

/** `call.named` no longer holds the options that every source takes. */
export function readGenerator(
  scope: FormatScope,
  column: ColumnDefinition,
  call: Call,
  label: string,
  group?: string,
): Reading {
  const { registry } = scope.request;
  const resolved = registry.resolveGenerator(call.name);
  if (!resolved) {
    const hint =
      registry.suggest('generator', call.name) ?? 'seeder generators lists them all. A fixed value starts with ~.';
    throw formatError(`There is no generator called ${call.name}.`, hint);
  }
  const { plugin } = resolved;
  const output = outputFor(plugin, resolved.output, column.name);
  const positional = call.args.map((argument) => markedValue(scope, argument));
  const named = Object.fromEntries(Object.entries(call.named).map(([key, value]) => [key, markedValue(scope, value)]));
  const borrowed = namesakes(scope, column, plugin, placeArguments(plugin, positional, named));
  const { inputs, rowValues } = bindCall(plugin, positional, { ...named, ...borrowed });
  const columnInputs = rowValues as Record<string, string>;
  const reads = plugin.reads && Object.fromEntries(plugin.reads.map((name) => [name, scope.nameOf(name)]));
  const name = /^faker\./i.test(call.name) ? call.name : plugin.name;
  const source: GeneratorSource = { kind: 'generator', name, inputs, columnInputs, reads, group };

  const stated = scope.statedType(column);
  const gives = valueTypeOf(plugin, output);
  const isOpen = registry.isBuiltIn(plugin) && (gives === 'string' || gives === 'json');
  const fits =
    !stated ||
    (isOpen ? output !== undefined || sampleFits(scope, source, column.name, stated) : canHold(stated, gives));
  if (!fits) {
    const values = gives === 'json' ? 'values' : `values of type ${gives}`;
    throw formatError(
      `${call.name} gives ${values} that ${column.name} (${stated.declared}) cannot hold.`,
      scope.existing?.createdBySeeder && !column.type ? scope.mismatchHint : 'Change the type or the source.',
    );
  }
  const needs = [...new Set([...Object.values(columnInputs), ...Object.values(reads ?? {})])];
  const choice: Choice = { source, label, needs, stateful: plugin.stateful };
  const type = outputType(plugin, output, inputs);
  if (output === undefined) return { choice, type };
  const from = bundleFor(scope, source, plugin.name, { ...choice, label: label.replace(call.name, plugin.name) }).name;
  return { choice: { source: { kind: 'field', from, field: output }, label, needs: [from] }, type };
}
