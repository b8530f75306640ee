import type { ValueSpace } from '../generators/contract.ts';
import { safeLength } from '../generators/text-forms.ts';
import { domainTest } from '../pattern/domain-test.ts';
import { ANY_VALUE, type ColumnPlan, type GeneratorSource } from '../plan/plan.ts';
import { RandomStream } from '../random/random.ts';
import { converterBetween, converterFor, toPlain, ValueMismatch } from '../schema/convert.ts';
import type { Domain } from '../schema/domain.ts';
import { SeederError } from '../schema/errors.ts';
import type { Value } from '../schema/value.ts';
import type { TableContext } from './context.ts';
import { type Drawer, drawerFor } from './drawing.ts';
import { compileFormula } from './formula.ts';
import { numbered } from './numbered.ts';
import { type Frame, once } from './step.ts';
import { tieAdjuster } from './ties.ts';
import { timeOrder } from './time-order.ts';

/** Nothing where no value that fits was found. */
export type Producer = (frame: Frame, attempt: number) => Value | undefined;

const TRIES = 3;
const ANY_TRIES = 20;
/** From these attempts on, text takes a number, and other sources than the generator get their turns. */
const NUMBER_FROM = 3;
const ANY_FROM = 10;

export function columnDrawer(
  table: TableContext,
  column: ColumnPlan,
  source: GeneratorSource,
  allowed: Domain,
  variant: string,
): Drawer {
  const rowInputs = Object.entries(source.columnInputs ?? {}).map(([input, name]) => {
    const slot = table.slotOf(name);
    const { type } = table.column(name);
    return [input, (frame: Frame) => toPlain(frame.slots[slot], type)];
  });
  return drawerFor(table, {
    ...source,
    address: `${column.name}\0${variant}`,
    stream: column.name,
    rowInputs: Object.fromEntries(rowInputs),
    column: { name: column.name, table: table.id, type: column.type, allowed },
  });
}

/** Draws by the type and the domain alone. */
export function anyValue(table: TableContext, column: ColumnPlan, domain: Domain, variant: string): Producer {
  const drawer = columnDrawer(
    table,
    column,
    { kind: 'generator', name: ANY_VALUE, inputs: {} },
    domain,
    `any ${variant}`,
  );
  const fits = domainTest(column.type, domain);
  return (frame, attempt) => {
    for (let tried = 0; tried < ANY_TRIES; tried++) {
      const value = drawer.draw(frame, attempt + tried, frame.index) as Value | undefined;
      if (value !== null && value !== undefined && fits(value)) return value;
    }
    return undefined;
  };
}

/** How a generator's results become the column's values. */
export function converterOf(table: TableContext, column: ColumnPlan, source: GeneratorSource): (raw: unknown) => Value {
  if (source.name === ANY_VALUE) return (raw) => (raw ?? null) as Value;
  const { registry } = table.run.environment;
  return converterFor(column.type, registry.isBuiltIn(table.run.instances.plugin(source.name).plugin));
}

/** Puts the row's number into a text, where the column's key asks for that at this attempt. */
export function numberer(
  table: TableContext,
  column: ColumnPlan,
  from: number,
): (value: Value, frame: Frame, attempt: number) => Value {
  const always = column.unique?.method === 'numbered' ? column.unique : undefined;
  const { room } = always ?? column.numberable ?? {};
  const width = String(table.plan.wanted + (table.plan.existing?.count ?? 0)).length;
  const start = always ? 0 : column.numberable ? from : Number.POSITIVE_INFINITY;
  return (value, frame, attempt) => {
    if (attempt < start || typeof value !== 'string') return value;
    return numbered(
      value,
      always ? frame.index + 1 : 2 + ((frame.index + attempt) % (attempt * attempt * 4)),
      always ? width : 99,
      room,
    );
  };
}

const isMisfit = (error: unknown): boolean =>
  error instanceof ValueMismatch || (error instanceof SeederError && (error.code === 'row' || error.code === 'format'));

/** The values of a column whose generator seeder picked, in one scenario. Where they do not fit, it finds others. */
export function inferredValue(
  table: TableContext,
  column: ColumnPlan,
  source: GeneratorSource,
  domain: Domain,
  scenario: number,
  variant = String(scenario),
): { produce: Producer; space(): ValueSpace | undefined } {
  const drawer = columnDrawer(table, column, source, domain, variant);
  const convert = converterOf(table, column, source);
  const fits = domainTest(column.type, domain);
  const any = once(() => anyValue(table, column, domain, variant));
  const number = (column.unique?.method === 'numbered' || column.numberable) && numberer(table, column, NUMBER_FROM);
  const order = timeOrder(table, column);
  const tie = tieAdjuster(table, column, domain, scenario);
  const hints = (column.hints ?? []).filter(fits);
  const formula = source.formula && compileFormula(table, column, source.formula);
  const fromFormula = formula && converterBetween(formula.type, column.type);

  const drawn: Producer = (frame, attempt) => {
    for (let tried = 0; tried < TRIES; tried++) {
      try {
        let value =
          formula && fromFormula && attempt + tried === 0
            ? fromFormula(formula.evaluate(frame))
            : convert(drawer.draw(frame, attempt + tried, frame.index));
        if (number) value = number(value, frame, attempt);
        if (value !== null && fits(value)) return value;
      } catch (error) {
        if (!isMisfit(error)) throw error;
      }
    }
    const value = any()(frame, attempt);
    const marked = number && value !== undefined ? number(value, frame, attempt) : null;
    return marked !== null && fits(marked) ? marked : value;
  };
  const varied: Producer = (frame, attempt) => {
    if (attempt < ANY_FROM || attempt % 2 === 0 || column.unique) return drawn(frame, attempt);
    if (attempt % 4 === 1 && hints.length > 0) return hints[(frame.index + (attempt >> 2)) % hints.length];
    return any()(frame, attempt - ANY_FROM);
  };
  const produce: Producer = (frame, attempt) => {
    let value = attempt === 0 ? drawn(frame, 0) : varied(frame, attempt);
    if (value === undefined) return undefined;
    // The order of times is only a wish, and gives way to a key or a CHECK that it keeps failing.
    if (order && attempt < ANY_FROM && !column.unique) {
      const moved = order(frame, value);
      if (moved !== value && fits(moved)) value = moved;
    }
    if (!tie) return value;
    const tied = tie(frame, value, attempt);
    return fits(tied) ? tied : value;
  };
  const isPlain = !formula && !number && !order && !tie && column.type.kind === 'text';
  const safe = isPlain ? safeLength({ type: column.type, allowed: domain }) : -1;
  // The hot path: a first draw that is short enough text needs no converting and no test.
  const quick: Producer = (frame, attempt) => {
    const raw = attempt === 0 ? drawer.draw(frame, 0, frame.index) : undefined;
    return typeof raw === 'string' && raw.length <= safe && raw !== '' ? raw : produce(frame, attempt);
  };
  return { produce: safe > 0 && !source.columnInputs ? quick : produce, space: drawer.space };
}

/** Where a CHECK allows several ranges, each gets its share of the rows, however far it lies from the usual values. */
export function spreadOverRanges(
  table: TableContext,
  column: ColumnPlan,
  source: GeneratorSource,
  domain: Domain,
  scenario: number,
): Producer | undefined {
  const { ranges = [], values } = domain;
  if (ranges.length < 2 || values) return undefined;
  const producers = ranges.map((range, at) =>
    once(
      () => inferredValue(table, column, source, { ...domain, ranges: [range] }, scenario, `${scenario} ${at}`).produce,
    ),
  );
  const stream = new RandomStream(table.key(column.name, 'range'));
  return (frame, attempt) => {
    const takesTurn = attempt === 0 && frame.index < ranges.length;
    return producers[takesTurn ? frame.index : stream.seek(frame.index, attempt).int(0, ranges.length - 1)]()(
      frame,
      attempt,
    );
  };
}
