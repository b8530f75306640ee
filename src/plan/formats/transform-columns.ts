import { mapExpression } from '../../expression/walk.ts';
import { argumentValue } from '../../format/argument-value.ts';
import type { Call } from '../../format/definition.ts';
import { printCall } from '../../format/print.ts';
import type { InputDeclarations, Inputs, TransformerColumn } from '../../generators/contract.ts';
import { messageOf, SeederError } from '../../schema/errors.ts';
import { plainColumnsOf, primaryKeyOf } from '../../schema/table.ts';
import { bindCall } from '../call-binding.ts';
import type { Choice, DraftColumn } from '../draft.ts';
import { aggregateOf } from '../formula-scope.ts';
import { inferTable } from '../inference/infer.ts';
import type { Source } from '../plan.ts';
import { transformerContext } from '../transforms.ts';
import { knownType, typeByName } from './column-types.ts';
import type { TableOutline } from './outline.ts';
import { formatError, spelling } from './reader.ts';

type Rename = (name: string) => string;

function mapValues(names: Record<string, string> | undefined, rename: Rename): Record<string, string> | undefined {
  return names && Object.fromEntries(Object.entries(names).map(([key, name]) => [key, rename(name)]));
}

function renamedSource(source: Source, rename: Rename): Source {
  if (source.kind === 'generator')
    return { ...source, columnInputs: mapValues(source.columnInputs, rename), reads: mapValues(source.reads, rename) };
  if (source.kind === 'transformer') return { ...source, inputs: mapValues(source.inputs, rename) ?? {} };
  if (source.kind !== 'formula') return source;
  const expression = mapExpression(source.expression, (node) => {
    if (node.kind === 'call' && aggregateOf(node)) return node;
    return node.kind === 'column' && node.qualifier === undefined ? { ...node, name: rename(node.name) } : undefined;
  });
  return { ...source, expression };
}

/** A hidden column's name says nothing, so what its own name suggests is settled before it is hidden. */
function inferredChoices(id: string, columns: DraftColumn[]): Map<string, Choice> {
  const inferred = inferTable({ id, name: id, columns, uniqueKeys: [], foreignKeys: [], checks: [] }, {});
  return new Map(
    columns.map(({ name }) => {
      const { generator, inputs, group } = inferred[name];
      return [
        name,
        {
          source: { kind: 'generator', name: generator, inputs, group },
          label: printCall(generator, inputs),
          needs: [],
        },
      ];
    }),
  );
}

function outgoing(name: string, declare: () => TransformerColumn[]): TransformerColumn[] {
  try {
    const columns = declare();
    if (Array.isArray(columns) && columns.every((column) => typeof column?.name === 'string'))
      return [...new Map(columns.map((column) => [column.name, column])).values()];
    throw new Error('it must return a list of { name, type }');
  } catch (cause) {
    throw new SeederError('plugin', `The transformer ${name} failed in columns: ${messageOf(cause)}`, { cause });
  }
}

function transformed(
  outline: TableOutline,
  columns: DraftColumn[],
  call: Call,
  step: number,
  keeps: (name: string) => boolean,
  moves: Rename[],
): DraftColumn[] {
  const { registry, params, logger } = outline.request;
  const plugin = registry.find('transformer', call.name);
  if (!plugin)
    throw formatError(
      `There is no transformer called ${call.name}.`,
      registry.suggest('transformer', call.name) ?? 'Transformers are plugins, in seeder/plugins/.',
    );
  const named = Object.fromEntries(
    Object.entries(call.named).map(([key, value]) => [key, argumentValue(value, params)]),
  );
  const { inputs } = bindCall(
    plugin,
    call.args.map((argument) => argumentValue(argument, params)),
    named,
  );
  const incoming = columns.filter(
    ({ hidden, generated, choice }) => !hidden && generated === undefined && choice?.source.kind !== 'database',
  );
  const context = transformerContext(
    incoming.map(({ name, type }) => ({ name, type: type.declared })),
    logger,
  );
  const wanted = outgoing(
    plugin.name,
    () => plugin.columns?.(inputs as Inputs<InputDeclarations>, context) ?? context.columns,
  );
  const lost = incoming.find(({ name }) => keeps(name) && !wanted.some((column) => column.name === name));
  if (lost) throw formatError(`${plugin.name} drops or renames ${lost.name}, which a key needs.`);

  const replaced = incoming.filter(({ name }) => !keeps(name));
  const rename: Rename = (name) =>
    replaced.some((column) => column.name === name) ? `${name} (before transform ${step})` : name;
  moves.push((name) => {
    const heir = wanted.find((column) => column.name === name) ?? wanted.find((column) => column.from === name);
    return heir?.name ?? rename(name);
  });
  const inferred = inferredChoices(outline.id, replaced);
  const earlier = columns.map((column): DraftColumn => {
    const choice = column.choice ?? inferred.get(column.name);
    const moved = choice && {
      ...choice,
      source: renamedSource(choice.source, rename),
      needs: choice.needs.map(rename),
    };
    return {
      ...column,
      choice: moved,
      ...(replaced.includes(column) && { name: rename(column.name), hidden: true, nullable: true }),
    };
  });
  const from = `(transform ${step})`;
  const label = `transform(${plugin.name})`;
  const seen = Object.fromEntries(incoming.map(({ name }) => [name, rename(name)]));
  const source: Source = { kind: 'transformer', name: plugin.name, arguments: inputs, inputs: seen };
  const choice = { source, label, needs: Object.values(seen), stateful: plugin.stateful || plugin.async };
  const row: DraftColumn = {
    name: from,
    type: { kind: 'json', declared: 'json' },
    nullable: false,
    hidden: true,
    bundle: true,
    choice,
  };
  const results = wanted.map(({ name, type, from: origin = name }): DraftColumn => {
    const kept = earlier.find((column) => column.name === name && !column.hidden);
    if (kept) return kept;
    const before = incoming.find((column) => column.name === origin);
    const stored = outline.storedColumns.find((column) => column.name === name);
    const own = stored?.type ?? (type === undefined ? (before?.type ?? typeByName(name)) : knownType(type));
    const field: Choice = { source: { kind: 'field', from, field: name }, label, needs: [from] };
    return { ...stored, name, type: own, nullable: stored?.nullable ?? before?.nullable ?? true, choice: field };
  });
  const dropped = outline.storedColumns
    .filter(
      ({ name }) => replaced.some((column) => column.name === name) && !wanted.some((column) => column.name === name),
    )
    .map(
      (column): DraftColumn => ({ ...column, choice: { source: { kind: 'database' }, label: 'default', needs: [] } }),
    );
  return [...results, ...dropped, ...earlier.filter((column) => !results.includes(column)), row];
}

/**
 * The columns that come out of the format's transformers, and what became of each name. The primary key, the
 * `referenced` columns and the references pass through as they are.
 */
export function applyTransforms(
  outline: TableOutline,
  incoming: DraftColumn[],
  referenced: string[],
): { columns: DraftColumn[]; nameOf: Rename } {
  const primary = outline.existing && primaryKeyOf(outline.existing);
  const kept = new Set([
    ...referenced,
    ...((primary && plainColumnsOf(primary)) ?? []),
    ...outline.links.flatMap((link) => link.columns),
  ]);
  const moves: Rename[] = [];
  const columns = outline.definition.transforms.reduce(
    (current, call, at) =>
      outline.at(call.span, () => transformed(outline, current, call, at + 1, (name) => kept.has(name), moves)),
    incoming,
  );
  const names = columns.map(({ name }) => name);
  const nameOf: Rename = (name) =>
    spelling(names, name) ?? moves.reduce((old, move) => move(old), outline.nameOf(name));
  return { columns, nameOf };
}
