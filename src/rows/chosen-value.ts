import type { Draw, RowTransform, ValueSpace } from '../generators/contract.ts';
import { isRecord } from '../generators/input-values.ts';
import { positionOf, runningTotals } from '../generators/weights.ts';
import type { ColumnPlan, Source } from '../plan/plan.ts';
import { transformerContext } from '../plan/transforms.ts';
import { RandomStream } from '../random/random.ts';
import { converterBetween, converterFor } from '../schema/convert.ts';
import { messageOf, SeederError } from '../schema/errors.ts';
import type { Value } from '../schema/value.ts';
import type { TableContext } from './context.ts';
import { plainRow } from './drawing.ts';
import { compileFormula } from './formula.ts';
import { columnDrawer, converterOf, numberer } from './inferred-value.ts';
import { drawnOnce, refusingPromise } from './instances.ts';
import type { Frame } from './step.ts';

/** The values of a source that the user chose. */
export interface ChosenValue {
  produce(frame: Frame, attempt: number): Value;
  /** Another attempt may give another value. */
  varies: boolean;
  /** Its values, in the column's form. */
  space?(): ValueSpace | undefined;
}

type SourceOf<Kind extends Source['kind']> = Source & { kind: Kind };

/** A user's own choice is given far longer than an inferred one before its text takes a number. */
const NUMBER_FROM = 40;

// A bundle's slot holds an object that only `field` steps read.
const asBundle = (raw: unknown): Value => raw as Value;

function generated(table: TableContext, column: ColumnPlan, source: SourceOf<'generator'>): ChosenValue {
  const drawer = columnDrawer(table, column, source, column.domain, '');
  const convert = column.bundle ? asBundle : converterOf(table, column, source);
  const space = (): ValueSpace | undefined => {
    const raw = drawer.space();
    return raw && { size: raw.size, bestFirst: raw.bestFirst, at: (position) => convert(raw.at(position)) };
  };
  if (column.unique?.method !== 'numbered' && !column.numberable) {
    return { varies: true, space, produce: (frame, attempt) => convert(drawer.draw(frame, attempt, frame.index)) };
  }
  const number = numberer(table, column, NUMBER_FROM);
  return {
    varies: true,
    produce: (frame, attempt) => number(convert(drawer.draw(frame, attempt, frame.index)), frame, attempt),
  };
}

/** The order of a weighted draw with no putting back: each item waits for an exponential time at its own rate. */
function byWeight<T>(items: T[], weights: number[], stream: RandomStream): T[] {
  return items
    .map((item, at) => ({ item, wait: -Math.log(1 - stream.seek(at).float()) / weights[at] }))
    .filter(({ wait }) => Number.isFinite(wait))
    .sort((a, b) => a.wait - b.wait)
    .map(({ item }) => item);
}

function recorded(table: TableContext, column: ColumnPlan, source: SourceOf<'record'>): ChosenValue {
  const records = source.records.map((record) =>
    Object.fromEntries(source.columns.map((name, at) => [name, record[at]])),
  );
  const totals = source.weights && runningTotals(source.weights);
  const stream = new RandomStream(table.key(column.name));
  return {
    varies: !source.inOrder,
    space() {
      const ordered = source.weights && !source.inOrder ? byWeight(records, source.weights, stream) : records;
      return { size: ordered.length, at: (position) => ordered[position], bestFirst: ordered !== records };
    },
    produce(frame, attempt) {
      if (source.inOrder) return asBundle(records[frame.index % records.length]);
      const random = stream.seek(frame.index, attempt);
      return asBundle(
        totals ? records[positionOf(totals, random.float() * totals[totals.length - 1])] : random.pick(records),
      );
    },
  };
}

/** Calls a user's function with the row and randomness of its own. */
function overRow(
  table: TableContext,
  column: ColumnPlan,
  names: Record<string, string>,
  call: (cell: Draw) => unknown,
) {
  const readRow = plainRow(table, names);
  const random = new RandomStream(table.key(column.name));
  return (frame: Frame, attempt: number): unknown =>
    call({ random: random.seek(frame.index, attempt), index: frame.index, attempt, row: readRow(frame) });
}

function transformed(table: TableContext, column: ColumnPlan, source: SourceOf<'transformer'>): ChosenValue {
  const { instances, environment } = table.run;
  const plugin = environment.registry.find('transformer', source.name);
  if (!plugin) throw new SeederError('plugin', `The plan uses the transformer ${source.name}, which is not loaded.`);
  const incoming = Object.entries(source.inputs).map(([name, own]) => ({
    name,
    type: table.column(own).type.declared,
  }));
  const fail = (cause: unknown): never => {
    throw new SeederError(
      'plugin',
      `The transformer ${plugin.name}, for ${table.id}, failed in create: ${messageOf(cause)}`,
      { cause },
    );
  };
  const checked = (made: unknown): RowTransform =>
    typeof made === 'function' ? (made as RowTransform) : fail('it must return a function');
  const create = (): RowTransform | Promise<RowTransform> => {
    let made: unknown;
    instances.disposeLater(plugin);
    try {
      made = plugin.create(source.arguments, transformerContext(incoming, environment.logger));
    } catch (cause) {
      fail(cause);
    }
    return made instanceof Promise ? made.then(checked, fail) : checked(made);
  };
  const instance = instances.cached(`${table.id}\0${column.name}`, () => instances.hold(create()));
  const transform = (cell: Draw): unknown => instance.draw({ ...cell.row }, cell);
  const draw = overRow(
    table,
    column,
    source.inputs,
    plugin.stateful || plugin.async ? drawnOnce(transform) : transform,
  );
  const call = (frame: Frame, attempt: number): unknown => {
    const row = refusingPromise(draw(frame, attempt));
    if (!isRecord(row)) throw new Error('it must return the row, as an object');
    return row;
  };
  return { varies: true, produce: (frame, attempt) => asBundle(call(frame, attempt)) };
}

function called(table: TableContext, column: ColumnPlan): ChosenValue {
  const own = table.run.environment.functions?.[table.id]?.[column.name];
  if (!own)
    throw new SeederError('usage', `${table.id}.${column.name} is a function, which only its caller's thread can run.`);
  const call = overRow(table, column, Object.fromEntries(column.needs.map((name) => [name, name])), drawnOnce(own));
  const convert = converterFor(column.type);
  return { varies: true, produce: (frame, attempt) => convert(call(frame, attempt)) };
}

export function chosenValue(table: TableContext, column: ColumnPlan): ChosenValue {
  const { source } = column;
  switch (source.kind) {
    case 'generator':
      return generated(table, column, source);
    case 'record':
      return recorded(table, column, source);
    case 'transformer':
      return transformed(table, column, source);
    case 'function':
      return called(table, column);
    case 'formula': {
      const { type, evaluate, varies } = compileFormula(table, column, source.expression, source.group);
      const convert = converterBetween(type, column.type);
      return {
        varies,
        produce(frame, attempt) {
          frame.attempt = attempt;
          frame.item = 0;
          return convert(evaluate(frame));
        },
      };
    }
    case 'field': {
      const slot = table.slotOf(source.from);
      const convert = converterFor(column.type);
      const produce = (frame: Frame): Value =>
        convert((frame.slots[slot] as Record<string, unknown> | null)?.[source.field]);
      return { varies: false, produce };
    }
    default: {
      const value = source.kind === 'fixed' ? source.value : null;
      return { varies: false, produce: () => value };
    }
  }
}
