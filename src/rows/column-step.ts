import type { ValueSpace } from '../generators/contract.ts';
import { domainTest } from '../pattern/domain-test.ts';
import type { ColumnPlan } from '../plan/plan.ts';
import { Permutation } from '../random/permutation.ts';
import { RandomStream } from '../random/random.ts';
import { showValue } from '../schema/convert.ts';
import type { Domain } from '../schema/domain.ts';
import { messageOf, SeederError } from '../schema/errors.ts';
import type { Value } from '../schema/value.ts';
import { chosenValue } from './chosen-value.ts';
import type { TableContext } from './context.ts';
import { pooledValue, serialValue, spanValue } from './counted-value.ts';
import { plainRow } from './drawing.ts';
import { converterOf, inferredValue, type Producer, spreadOverRanges } from './inferred-value.ts';
import { DroppedRow, type Frame, type Misfit, NULL_FROM, once, Pending, Stage, type Step, stepId } from './step.ts';

export interface ColumnStep extends Step {
  /** Its values in the column's form, where they can be counted. */
  space(): ValueSpace | undefined;
}

/** A value's position among the column's values, where a key has already decided it; -1 where it has not. */
export type FixedPosition = (frame: Frame) => number;

const NO_VALUE: Misfit = { problem: 'has no value that fits its type and its CHECKs' };
const IS_NULL: Misfit = { problem: 'is NULL, which the column does not allow' };

/** Already names its row and column, so a row that reads this one passes it on as it is. */
class RowError extends SeederError {}

function shuffledPosition(table: TableContext, column: ColumnPlan, space: () => ValueSpace | undefined): FixedPosition {
  const shuffle = once(() => new Permutation(space()?.size ?? 0, table.key(column.name, 'unique')));
  const inOrder = column.source.kind === 'record' && column.source.inOrder;
  if (column.chosen || column.domain.nulls === 'never') {
    table.limits.push(() => ({
      rows: shuffle().size,
      reason: `${column.name} is unique and has only ${shuffle().size} possible value${shuffle().size === 1 ? '' : 's'}`,
    }));
  }
  return (frame) => {
    const { size } = shuffle();
    if (frame.position >= size) return -1;
    const position = (frame.position + frame.salt * table.total) % size;
    return inOrder || space()?.bestFirst ? position : shuffle().at(position);
  };
}

function scenarioDomains(table: TableContext, column: ColumnPlan, group: number): Domain[] {
  return group < 0
    ? [column.domain]
    : table.plan.groups[group].scenarios.map(({ domains }) => domains[column.name] ?? column.domain);
}

function ownProducers(table: TableContext, column: ColumnPlan, domains: Domain[]) {
  const { source } = column;
  if (source.kind === 'generator') {
    const values = domains.map((domain, at) => once(() => inferredValue(table, column, source, domain, at)));
    const convert = converterOf(table, column, source);
    const space = once((): ValueSpace | undefined => {
      const raw = values[0]().space();
      return raw && { size: raw.size, bestFirst: raw.bestFirst, at: (position) => convert(raw.at(position)) };
    });
    const producers = domains.map((domain, at): Producer => {
      if (domain.nulls === 'always') return () => null;
      return spreadOverRanges(table, column, source, domain, at) ?? values[at]().produce;
    });
    return { space, producers };
  }
  let producer: Producer = () => (source.kind === 'fixed' ? source.value : null);
  if (source.kind === 'serial') producer = serialValue(table, column);
  if (source.kind === 'pooled') producer = pooledValue(table, column, source);
  if (source.kind === 'span') producer = spanValue(table, column, source.part);
  return { space: (): undefined => undefined, producers: domains.map(() => producer) };
}

function inferredStep(
  table: TableContext,
  column: ColumnPlan,
  base: Omit<Step, 'run'>,
  digit?: FixedPosition,
): ColumnStep {
  const slot = table.slotOf(column.name);
  const group = table.groupOf(column.name);
  const domains = scenarioDomains(table, column, group);
  const { space, producers } = ownProducers(table, column, domains);
  const fixed = column.unique?.method === 'shuffled' ? shuffledPosition(table, column, space) : digit;
  const nullStream = new RandomStream(table.key(column.name, 'nulls'));
  const { nulls, source } = column;
  const varies = !fixed && (source.kind === 'generator' || (source.kind === 'pooled' && source.size !== undefined));
  const [only] = producers;
  // The hot path: most columns are never NULL, and have no scenario and no key to follow.
  const isPlain = group < 0 && !fixed && domains[0].nulls === 'never';
  const runPlain: Step['run'] = (frame, attempt) => {
    const value = only(frame, attempt);
    frame.slots[slot] = value ?? null;
    return value === undefined ? NO_VALUE : undefined;
  };
  const step: ColumnStep = {
    ...base,
    needs: group < 0 ? base.needs : [...base.needs, stepId.group(group)],
    reach: varies ? 'near' : undefined,
    fallible: source.kind === 'generator',
    space,
    run(frame, attempt) {
      const scenario = group < 0 ? 0 : frame.branches[group];
      const rule = domains[scenario].nulls;
      let value: Value | undefined = null;
      const mayBeNull = rule !== 'never';
      if (
        !mayBeNull ||
        !(rule === 'always' || attempt >= NULL_FROM || (nulls > 0 && nullStream.seek(frame.index, attempt).bool(nulls)))
      ) {
        const position = fixed ? fixed(frame) : -1;
        if (position >= 0) value = space()?.at(position) as Value;
        else if (!fixed || digit) value = producers[scenario](frame, attempt);
      }
      frame.slots[slot] = value ?? null;
      return value === undefined && !mayBeNull ? NO_VALUE : undefined;
    },
  };
  return isPlain ? { ...step, run: runPlain } : step;
}

function faultHandler(table: TableContext, column: ColumnPlan): (cause: unknown, frame: Frame) => null {
  const read = column.needs.filter((name) => !table.column(name).bundle);
  const readInputs = plainRow(table, Object.fromEntries(read.map((name) => [name, name])));
  return (cause, frame) => {
    if (cause instanceof Pending || cause instanceof DroppedRow || cause instanceof RowError) throw cause;
    const inputs = readInputs(frame);
    const row = frame.position + 1;
    const message = messageOf(cause).replace(/\.$/, '');
    const { onRowFault } = table.run.environment;
    if (!onRowFault) {
      const given = Object.entries(inputs).map(([name, value]) => `${name} = ${showValue(value)}`);
      const place = `Row ${row} of ${table.id}, column ${column.name} (${column.label})`;
      throw new RowError('row', `${place}: ${message}.${given.length > 0 ? ` Its inputs: ${given.join(', ')}.` : ''}`, {
        hint: 'Change the source, or go on past such rows with --max-errors N.',
        cause,
      });
    }
    if (frame.counted) onRowFault({ table: table.id, row, column: column.name, source: column.label, inputs, message });
    if (column.domain.nulls === 'never') throw new DroppedRow();
    return null;
  };
}

function chosenStep(
  table: TableContext,
  column: ColumnPlan,
  base: Omit<Step, 'run'>,
  digit?: FixedPosition,
): ColumnStep {
  const slot = table.slotOf(column.name);
  const { produce, varies, space: makeSpace } = chosenValue(table, column);
  const space = once(() => makeSpace?.());
  const fixed = column.unique?.method === 'shuffled' ? shuffledPosition(table, column, space) : digit;
  const fits = column.bundle ? (): boolean => true : domainTest(column.type, {});
  const nullStream = new RandomStream(table.key(column.name, 'nulls'));
  const onFault = faultHandler(table, column);
  const { nulls, source } = column;
  const { registry, onRowFault } = table.run.environment;
  const plugin = source.kind === 'generator' ? table.run.instances.plugin(source.name).plugin : undefined;
  const isOurs = plugin !== undefined && registry.isBuiltIn(plugin);
  const refusesNull = column.domain.nulls === 'never';
  return {
    ...base,
    reach: varies && !fixed ? 'near' : undefined,
    fallible: true,
    // A tolerated error may drop its row, and is to be reported once.
    ordered: column.stateful || plugin?.async || (onRowFault !== undefined && !isOurs),
    watched: isOurs || source.kind === 'record' ? ['check'] : ['check', 'key', 'fit'],
    space,
    run(frame, attempt) {
      let value: Value = null;
      if (nulls === 0 || !nullStream.seek(frame.index).bool(nulls)) {
        try {
          const position = fixed ? fixed(frame) : -1;
          value = position >= 0 ? (space()?.at(position) as Value) : produce(frame, attempt);
        } catch (error) {
          value = onFault(error, frame);
        }
      }
      frame.slots[slot] = value;
      if (value === null) return refusesNull ? IS_NULL : undefined;
      return fits(value) ? undefined : { problem: `does not fit ${column.type.declared}` };
    },
  };
}

export function columnStep(table: TableContext, column: ColumnPlan, digit?: FixedPosition): ColumnStep {
  const parents = (column.notBefore ?? []).flatMap(({ reference }) =>
    reference === undefined ? [] : [stepId.reference(reference)],
  );
  const read = column.needs.map((name) => table.stepOf(name));
  const base = {
    id: stepId.column(column.name),
    needs: [...read, ...parents],
    loose: parents.filter((id) => !read.includes(id)),
    stage: column.aggregates ? Stage.children : Stage.own,
    column,
  };
  return (column.chosen && column.source.kind !== 'database' ? chosenStep : inferredStep)(table, column, base, digit);
}
