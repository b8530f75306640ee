import type { Draw, TargetColumn, ValueSpace } from '../generators/contract.ts';
import { RandomStream } from '../random/random.ts';
import { toPlain } from '../schema/convert.ts';
import type { TableContext } from './context.ts';
import type { Cell, Instance } from './instances.ts';
import type { Frame } from './step.ts';

/** A generator at one place in a table. */
export interface Site {
  /** Tells it from the column's other sites. */
  address: string;
  /** Sites with one stream get the same random numbers. */
  stream: string;
  name: string;
  inputs: Record<string, unknown>;
  /** Inputs that change from row to row. */
  rowInputs?: Record<string, (frame: Frame) => unknown>;
  reads?: Record<string, string>;
  column: TargetColumn;
  group?: string;
}

export interface Drawer {
  draw(frame: Frame, attempt: number, index: number): unknown;
  space(): ValueSpace | undefined;
}

const MOST_KEPT_INSTANCES = 512;

/** Reads columns as users' code sees them, under the names that it knows them by. */
export function plainRow(
  table: TableContext,
  names: Record<string, string>,
): (frame: Frame) => Record<string, unknown> {
  const parts = Object.entries(names).map(([name, column]) => ({
    name,
    slot: table.slotOf(column),
    type: table.column(column).type,
  }));
  return (frame) => Object.fromEntries(parts.map(({ name, slot, type }) => [name, toPlain(frame.slots[slot], type)]));
}

function instanceByRow(table: TableContext, site: Site): (frame: Frame) => Instance | undefined {
  const { instances } = table.run;
  const readers = Object.entries(site.rowInputs ?? {});
  const declared = instances.plugin(site.name).plugin.inputs ?? {};
  const required = readers.map(([name]) => !declared[name]?.optional && declared[name]?.default === undefined);
  const kept = new Map<string, Instance>();
  return (frame) => {
    const values = readers.map(([, read]) => read(frame));
    if (values.some((value, at) => value === null && required[at])) return undefined;
    const key = values.map((value) => (typeof value === 'object' ? JSON.stringify(value) : value)).join('\0');
    let instance = kept.get(key);
    if (!instance) {
      const given = readers.map(([name], at) => [name, typeof values[at] === 'bigint' ? `${values[at]}` : values[at]]);
      instance = instances.generator({ ...site, inputs: { ...site.inputs, ...Object.fromEntries(given) } });
      if (kept.size >= MOST_KEPT_INSTANCES) kept.clear();
      kept.set(key, instance);
    }
    return instance;
  };
}

export function drawerFor(table: TableContext, site: Site): Drawer {
  const random = new RandomStream(table.key(site.stream));
  const cell: Cell = { random, index: 0, owner: 0, attempt: 0, row: {} };
  const readRow = site.reads && plainRow(table, site.reads);
  const aim = (frame: Frame, attempt: number, index: number): Draw => {
    random.seek(index, attempt);
    cell.index = index;
    cell.owner = frame.item ? frame.index : index;
    cell.attempt = attempt;
    if (readRow) cell.row = readRow(frame);
    return cell;
  };
  if (site.rowInputs && Object.keys(site.rowInputs).length > 0) {
    const instanceFor = instanceByRow(table, site);
    // As in SQL, a required input that is NULL gives NULL.
    return {
      draw: (frame, attempt, index) => instanceFor(frame)?.draw(aim(frame, attempt, index)),
      space: () => undefined,
    };
  }
  const { instances } = table.run;
  const instance = instances.cached(`${table.id}\0${site.address}`, () => instances.generator(site));
  return {
    draw: (frame, attempt, index) => instance.draw(aim(frame, attempt, index)),
    space: () => instance.draw.space,
  };
}
