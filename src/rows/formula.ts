import type { Expression } from '../expression/ast.ts';
import { type Compiled, compileExpression } from '../expression/compile.ts';
import { type Aggregate, type FormulaHost, formulaScope } from '../plan/formula-scope.ts';
import type { ColumnPlan, ReferencePlan } from '../plan/plan.ts';
import { RandomStream } from '../random/random.ts';
import { type ColumnType, isNumeric } from '../schema/column-type.ts';
import { converterFor, toPlain } from '../schema/convert.ts';
import { formatUnits, toUnits } from '../schema/decimal-text.ts';
import { SeederError } from '../schema/errors.ts';
import { findByName } from '../schema/table.ts';
import type { Value } from '../schema/value.ts';
import type { RowSet, TableContext } from './context.ts';
import { drawerFor } from './drawing.ts';
import { grouped, type Pool, rangePool } from './grouping.ts';
import { type Frame, NO_PARENT, once } from './step.ts';

const SUM_SCALE = 20;
/** A prime, so that the items of nested lists get different addresses. */
const ITEM_STRIDE = 1009;
const MOST_ADDRESSES = 2 ** 40;

/** The children of each row of the reference's parent. */
export function childrenThrough(children: RowSet, reference: string): (parent: number) => Pool {
  return grouped(rangePool(0, children.count), children.parent(reference));
}

function aggregated(name: Aggregate, values: Value[], from: ColumnType): unknown {
  if (name === 'count') return values.length;
  if (name === 'sum' || name === 'avg') {
    const sum = values.reduce<bigint>((total, value) => total + (toUnits(String(value), SUM_SCALE) ?? 0n), 0n);
    if (name === 'sum') return formatUnits(sum, SUM_SCALE);
    return values.length === 0 ? null : formatUnits(sum / BigInt(values.length), SUM_SCALE);
  }
  const rank = (value: Value): bigint | string =>
    isNumeric(from) ? (toUnits(String(value), SUM_SCALE) ?? 0n) : String(value);
  return values.reduce<Value>(
    (best, value) => (best === null || rank(value) < rank(best) === (name === 'min') ? value : best),
    null,
  );
}

function hostFor(
  table: TableContext,
  column: ColumnPlan,
  group: string | undefined,
  onDraw: () => void,
): FormulaHost<Frame> {
  const { run } = table;
  const planOf = (id: string) => run.plan.tables.find((each) => each.table.id === id);
  let sites = 0;
  const addressOf = (frame: Frame): number =>
    frame.item === 0 ? frame.index : ((frame.index + 1) * ITEM_STRIDE ** 2 + frame.item) % MOST_ADDRESSES;
  return {
    registry: run.environment.registry,
    logger: run.environment.logger,
    now: run.plan.now,
    clock: run.environment.clock,
    onFunction: (plugin) => run.instances.disposeLater(plugin),
    column(name) {
      const slot = table.slotOf(name);
      return { type: table.columns[slot].type, evaluate: (frame) => frame.slots[slot] };
    },
    previous(name) {
      const slot = table.slotOf(name);
      return { type: table.columns[slot].type, evaluate: (frame) => frame.previous?.[slot] ?? null };
    },
    parentColumn(key, name) {
      const at = table.plan.references.findIndex(({ columns }) => columns.includes(key));
      const { parent } = table.plan.references[at];
      const { type } = findByName(planOf(parent)?.columns ?? [], name) ?? column;
      const read = once(() => run.rowsOf(parent).value(name));
      return {
        type,
        evaluate: (frame) => ((frame.parents[at] ?? NO_PARENT) === NO_PARENT ? null : read()(frame.parents[at])),
      };
    },
    childType: (child, name) => (findByName(planOf(child)?.columns ?? [], name) ?? column).type,
    aggregate(name, child, childColumn, from, to) {
      const link = planOf(child)?.references.find(({ parent }) => parent === table.id) as ReferencePlan;
      const children = once(() => childrenThrough(run.rowsOf(child), link.name));
      const read = once(() => (childColumn === undefined ? (): Value => true : run.rowsOf(child).value(childColumn)));
      const convert = converterFor(to);
      return (frame) => {
        const pool = children()(frame.place);
        const values = Array.from({ length: pool.size }, (_, at) => read()(pool.at(at)));
        return convert(
          aggregated(
            name,
            values.filter((value) => value !== null),
            from,
          ),
        );
      };
    },
    generator({ name, inputs, rowInputs, type, group: own }) {
      onDraw();
      const address = `${column.name}\0call ${sites++}`;
      const readers = Object.entries(rowInputs).map(([input, { type, evaluate }]) => [
        input,
        (frame: Frame) => toPlain(evaluate(frame), type),
      ]);
      const target = { name: address, table: table.id, type, allowed: {} };
      const site = {
        address,
        stream: address,
        name,
        inputs,
        rowInputs: Object.fromEntries(readers),
        column: target,
        group: own ?? group,
      };
      const drawer = drawerFor(table, site);
      return (frame) => drawer.draw(frame, frame.attempt, addressOf(frame));
    },
    repeat(min, max, item) {
      onDraw();
      const stream = new RandomStream(table.key(column.name, 'repeat', sites++));
      return (frame) => {
        const outer = frame.item;
        const [least, most] = [min(frame), max(frame)];
        if (least > most) throw new SeederError('row', `repeat needs the smaller count first, not ${least}, ${most}.`);
        const length = stream.seek(addressOf(frame), frame.attempt).int(least, most);
        const items = Array.from({ length }, (_, at) => {
          frame.item = (outer * ITEM_STRIDE + at + 1) % MOST_ADDRESSES;
          return item(frame);
        });
        frame.item = outer;
        return items;
      };
    },
    rowIndex: (frame) => frame.index,
    rowCount: () => table.total,
  };
}

/** A calculated column's expression. `varies` tells whether it draws anything. */
export function compileFormula(
  table: TableContext,
  column: ColumnPlan,
  expression: Expression,
  group?: string,
): Compiled<Frame> & { varies: boolean } {
  let varies = false;
  const host = hostFor(table, column, group, () => {
    varies = true;
  });
  const { type, evaluate } = compileExpression(expression, formulaScope(host));
  return { type, evaluate, varies };
}
