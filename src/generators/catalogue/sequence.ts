import {
  daysFromCivil,
  formatDate,
  formatTime,
  formatTimestamp,
  parseTimestamp,
  SECONDS_PER_DAY,
  secondOfDay,
  secondsOf,
} from '../../schema/calendar.ts';
import { type ColumnType, isNumeric, isTemporal } from '../../schema/column-type.ts';
import { formatUnits, integerValue, toUnits } from '../../schema/decimal-text.ts';
import { SeederError } from '../../schema/errors.ts';
import type { Json } from '../../schema/value.ts';
import { type DrawFunction, defineGenerator, type SeekableRandom } from '../contract.ts';
import { isNow, isRange, READERS, toDecimal } from '../input-values.ts';
import { scaleOf } from '../numbers.ts';

interface SequenceInputs {
  start?: Json;
  step: Json;
  unit?: string;
}

const UNIT_SECONDS: Record<string, number> = { second: 1, minute: 60, hour: 3600, day: 86_400, week: 604_800 };
const UNIT_MONTHS: Record<string, number> = { month: 1, quarter: 3, year: 12 };
const UNITS = [...Object.keys(UNIT_SECONDS), ...Object.keys(UNIT_MONTHS)];
const BLOCK = 32;
const FIRST_SECOND = -62_135_596_800;
const LAST_SECOND = 253_402_300_799;

function unitOf(unit: string): string {
  return unit.toLowerCase().replace(/s$/, '');
}

function stepEnds(step: Json): (string | undefined)[] {
  return isRange(step) ? [toDecimal(step.min), toDecimal(step.max)] : [toDecimal(step), toDecimal(step)];
}

/**
 * How far the first `index` steps rise above their least size. Within a block each step has a partner that brings the
 * two to `spread`, so every block has the same sum and any row is reached without those before it.
 */
function extraSteps(spread: number, stream: SeekableRandom): (index: number) => number {
  if (spread === 0) return () => 0;
  const steps = new Float64Array(BLOCK);
  const sums = new Float64Array(BLOCK);
  let open = -1;
  return (index) => {
    const block = Math.floor(index / BLOCK);
    if (block !== open) {
      const random = stream.seek(block);
      for (let at = 0, step = 0; at < BLOCK; at++) {
        step = at % 2 === 0 ? random.int(0, spread) : spread - step;
        const place = random.int(0, at);
        steps[at] = steps[place];
        steps[place] = step;
      }
      for (let at = 1; at < BLOCK; at++) sums[at] = sums[at - 1] + steps[at - 1];
      open = block;
    }
    return block * spread * (BLOCK / 2) + sums[index - block * BLOCK];
  };
}

function numberSequence(start: string, [min, max]: string[], type: ColumnType, stream: SeekableRandom): DrawFunction {
  const scale = Math.max(scaleOf(start), scaleOf(min), scaleOf(max));
  const [first, low, high] = [start, min, max].map((number) => toUnits(number, scale) ?? 0n);
  const extra = extraSteps(Number(high - low), stream);
  const [roughFirst, roughLow] = [Number(first), Number(low)];
  const draw: DrawFunction = ({ index }) => {
    if (Math.abs(roughFirst) + Math.abs(index * roughLow) + extra(index) <= Number.MAX_SAFE_INTEGER) {
      const units = roughFirst + index * roughLow + extra(index);
      return scale === 0 ? units : formatUnits(units, scale);
    }
    const units = first + BigInt(index) * low + BigInt(extra(index));
    return scale === 0 ? integerValue(units) : formatUnits(units, scale);
  };
  const keptScale = type.kind === 'integer' ? 0 : isNumeric(type) ? (type.scale ?? scale) : scale;
  const smallest = 10n ** BigInt(Math.max(0, scale - keptScale));
  draw.distinct = low >= smallest || high <= -smallest;
  return draw;
}

/** The 31st of a month is followed by the last day of a shorter one. */
function monthsAfter(start: string): (months: number) => number {
  const [year, month, day] = start.slice(0, 10).split('-').map(Number);
  const firstOf = (months: number): number => daysFromCivil(Math.floor(months / 12), (months % 12) + 1, 1);
  return (months) => {
    const reached = year * 12 + month - 1 + months;
    return (
      Math.min(firstOf(reached) + day, firstOf(reached + 1)) * SECONDS_PER_DAY -
      SECONDS_PER_DAY +
      secondOfDay(start, 11)
    );
  };
}

function dateSequence(start: string, steps: (index: number) => number, unit: string, asDate: boolean): DrawFunction {
  const first = secondsOf(start);
  const [seconds, months] = [UNIT_SECONDS[unit], UNIT_MONTHS[unit]];
  const afterMonths = monthsAfter(start);
  return ({ index }) => {
    const reached = seconds ? first + steps(index) * seconds : afterMonths(steps(index) * months);
    if (reached >= FIRST_SECOND && reached <= LAST_SECOND) {
      return asDate ? formatDate(Math.floor(reached / SECONDS_PER_DAY)) : formatTimestamp(reached);
    }
    throw new SeederError('row', `The sequence from ${start} leaves the years 1 to 9999 at row ${index + 1}.`, {
      hint: 'Use a smaller step or unit, or fewer rows.',
    });
  };
}

function clockSequence(inputs: SequenceInputs, type: ColumnType, now: string, stream: SeekableRandom): DrawFunction {
  const [low, high] = stepEnds(inputs.step).map(Number);
  if (!Number.isInteger(low) || !Number.isInteger(high)) {
    throw new SeederError('format', 'sequence: the step of a date or a time must be a whole number.', {
      hint: 'Use a smaller unit.',
    });
  }
  const extra = extraSteps(high - low, stream);
  const steps = (index: number): number => index * low + extra(index);
  const given = inputs.start === undefined || isNow(inputs.start) ? now : String(inputs.start);
  const timeOfDay = READERS.time.read(given);
  const isDay = type.kind === 'date' ? given === now || given.length <= 10 : given.length <= 10 && !timeOfDay;
  const unit = unitOf(inputs.unit ?? (isDay ? 'day' : 'second'));
  const unitSeconds = UNIT_SECONDS[unit] ?? 28 * SECONDS_PER_DAY;
  if (timeOfDay) {
    const first = secondOfDay(timeOfDay) + SECONDS_PER_DAY;
    return ({ index }) => formatTime((first + ((steps(index) * unitSeconds) % SECONDS_PER_DAY)) % SECONDS_PER_DAY);
  }
  const asDate = isDay && unitSeconds >= SECONDS_PER_DAY && type.kind !== 'timestamp';
  const draw = dateSequence(parseTimestamp(given) ?? given, steps, unit, asDate);
  const shortest = Math.max(low, -high) * unitSeconds;
  draw.distinct = type.kind !== 'time' && shortest >= (type.kind === 'date' ? SECONDS_PER_DAY : 1);
  return draw;
}

function problemsOf({ start, step, unit }: SequenceInputs): string[] {
  const [min, max] = stepEnds(step);
  if (min === undefined || max === undefined) return ['step must be a number, or a range such as 2..7'];
  if (Number(min) > Number(max)) return ['the range of steps must rise'];
  if (unit !== undefined && !UNITS.includes(unitOf(unit))) return [`unit must be one of ${UNITS.join('s, ')}s`];
  if (start === undefined) return [];
  if (toDecimal(start) !== undefined) return unit === undefined ? [] : ['a unit needs a date or a time to start from'];
  const isClock = READERS.timestamp.read(start) ?? READERS.time.read(start);
  return isClock ? [] : ["start must be a number, a date such as '2020-01-31 08:00', a time or now"];
}

export const sequence = defineGenerator({
  name: 'sequence',
  description: 'Numbers, dates or times that go up by a step, or by a random step from a range',
  examples: ['sequence#700, 12..56', "sequence#'2017-04-18 08:00', 2..7, seconds"],
  inputs: {
    start: { type: 'json', optional: true, description: 'By default 1, or for dates the reference time' },
    step: { type: 'json', default: 1 },
    unit: { type: 'string', optional: true, description: 'From seconds to years' },
  },
  outputs: { value: 'json' },
  validate: problemsOf,
  create(inputs, { column: { type }, now, stream }) {
    const counts = inputs.unit === undefined && !isTemporal(type);
    const start = toDecimal(inputs.start ?? (counts ? 1 : undefined));
    if (start === undefined) return clockSequence(inputs, type, now, stream('steps'));
    return numberSequence(start, stepEnds(inputs.step).map(String), type, stream('steps'));
  },
});
