import { paceOf } from '../plan/inference/pace.ts';
import type { ColumnPlan } from '../plan/plan.ts';
import { RandomStream } from '../random/random.ts';
import {
  formatDate,
  formatTime,
  formatTimestamp,
  SECONDS_PER_DAY,
  secondOfDay,
  secondsOf,
} from '../schema/calendar.ts';
import type { Value } from '../schema/value.ts';
import type { TableContext } from './context.ts';
import { type Frame, NO_PARENT, once } from './step.ts';

const DAY = SECONDS_PER_DAY;
const MEAN_GAP_IN_A_DAY = 2 * 3600;
const COMING_OF_AGE = Math.ceil(18 * 365.25) * DAY;
const USUAL_GAP = 9 * DAY;
/** An older time is a birth or a founding, and what follows it need not follow closely. */
const RECENT = 10 * 365 * DAY;

/** Seconds since 1970, or since midnight for a time. NaN for what is no time. */
function secondsReader({ type, epochUnits }: ColumnPlan): (value: Value) => number {
  if (epochUnits) return (value) => (value === null ? Number.NaN : Math.ceil(Number(value) / epochUnits));
  if (type.kind === 'time') return (value) => (typeof value === 'string' ? secondOfDay(value) : Number.NaN);
  return (value) =>
    typeof value === 'string' && value[4] === '-' ? secondsOf(value) + (value[19] === '.' ? 1 : 0) : Number.NaN;
}

/** Writes seconds in the shape of the value that they replace. */
function written(seconds: number, like: Value, { type, epochUnits }: ColumnPlan): Value {
  if (epochUnits) {
    const units = seconds * epochUnits;
    if (typeof like === 'number' && Number.isSafeInteger(units)) return units;
    return `${BigInt(seconds) * BigInt(epochUnits)}${type.scale ? '.'.padEnd(type.scale + 1, '0') : ''}`;
  }
  if (type.kind === 'time') return formatTime(Math.min(seconds, DAY - 1));
  const text = String(like);
  if (text.length === 10) return formatDate(Math.ceil(seconds / DAY));
  const timestamp = formatTimestamp(seconds);
  return text[10] === ' ' ? timestamp : timestamp.replace(' ', text[10]) + text.slice(19);
}

function boundReader(table: TableContext, bound: { column: string; reference?: string }): (frame: Frame) => number {
  if (bound.reference === undefined) {
    const slot = table.slotOf(bound.column);
    const earlier = table.column(bound.column);
    const read = secondsReader(earlier);
    if (earlier.source.kind !== 'generator' || earlier.source.name !== 'person.birthday')
      return (frame) => read(frame.slots[slot]);
    // What follows a birthday, such as a hiring, happens to an adult.
    const now = secondsOf(table.run.plan.now);
    return (frame) => Math.min(now, read(frame.slots[slot]) + COMING_OF_AGE);
  }
  const at = table.referenceAt(bound.reference);
  const reader = once(() => {
    const parent = table.run.rowsOf(table.plan.references[at].parent);
    const column = parent.plan.columns.find(({ name }) => name === bound.column);
    const value = parent.value(bound.column);
    const read = column ? secondsReader(column) : (): number => Number.NaN;
    return (place: number) => read(value(place));
  });
  const isSelf = table.plan.references[at].parent === table.id;
  return (frame) => {
    const place = frame.parents[at];
    return place === NO_PARENT || (isSelf && place === frame.place) ? Number.NaN : reader()(place);
  };
}

/** Moves a drawn time so that it does not precede the times that it follows. Over days, it keeps its time of day. */
export function timeOrder(
  table: TableContext,
  column: ColumnPlan,
): ((frame: Frame, value: Value) => Value) | undefined {
  const bounds = column.notBefore ?? [];
  if (bounds.length === 0) return undefined;
  const readers = bounds.map((bound) => boundReader(table, bound));
  const read = secondsReader(column);
  const stream = new RandomStream(table.key(column.name, 'order'));
  const now = secondsOf(table.run.plan.now);
  const followsOwnRow = bounds.every((bound) => bound.reference === undefined);
  const pace = followsOwnRow ? paceOf(table.plan.table.name, column.name) : undefined;
  return (frame, value) => {
    let bound = Number.NEGATIVE_INFINITY;
    for (const reader of readers) {
      const seconds = reader(frame);
      if (seconds > bound) bound = seconds;
    }
    const drawn = read(value);
    const close = pace !== undefined && bound > now - RECENT && column.type.kind !== 'time';
    if (Number.isNaN(drawn) || !Number.isFinite(bound) || (drawn >= bound && !close)) return value;
    // A value that is drawn again, as for a unique key, moves to another time.
    const uniform = stream.seek(frame.index, drawn | 0).float();
    const gap = -Math.log(1 - uniform);
    if (column.type.kind === 'time') return written(bound + Math.ceil(gap * MEAN_GAP_IN_A_DAY), value, column);
    const latest = drawn <= now && bound <= now ? now : Number.POSITIVE_INFINITY;
    const target = close || latest > now ? bound + gap * (pace ?? USUAL_GAP) : bound + uniform * (now - bound);
    const isBrief = close && pace < DAY;
    let moved = isBrief ? Math.ceil(target) : Math.floor(target / DAY) * DAY + (((drawn % DAY) + DAY) % DAY);
    if (moved < bound) moved += DAY;
    if (moved > latest) moved = bound + Math.floor(uniform * (latest - bound));
    return written(moved, value, column);
  };
}
