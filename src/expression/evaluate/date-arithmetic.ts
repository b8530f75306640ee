import { daysOf, SECONDS_PER_DAY } from '../../schema/calendar.ts';
import { type ColumnType, isNumeric } from '../../schema/column-type.ts';
import { Fault } from '../values/fault.ts';
import { addInterval, dateAt, isInfinite, secondsOfTime, timeAt, timeBetween } from '../values/instant.ts';
import { formatInterval, type Interval, parseInterval, readInterval, scaleInterval } from '../values/interval.ts';
import { mismatch, type Operand, type Operation, type Site } from './operation.ts';
import { DATE, FLOAT, INTEGER, INTERVAL, isDated, isUntyped, TIME, TIMESTAMP, unlimited } from './types.ts';

const timeSpan = (seconds: number): Interval => ({ months: 0, days: 0, seconds });

export const isTimed = (type: ColumnType): boolean => isDated(type) || type.kind === 'time' || type.kind === 'interval';

function daysBetween(a: string, b: string): number {
  if (isInfinite(a) || isInfinite(b)) throw new Fault('infinite dates have no difference');
  return daysOf(a) - daysOf(b);
}

function scaling(operator: string, left: ColumnType, right: ColumnType): Operation | undefined {
  if (left.kind !== 'interval' || isTimed(right)) return undefined;
  const run = (value: string, factor: number): string => {
    if (operator === '/' && factor === 0) throw new Fault('division by zero');
    const scaled = scaleInterval(readInterval(value), operator === '/' ? 1 / factor : factor);
    if (!Object.values(scaled).every((part) => Math.abs(part) < 1e13)) throw new Fault('the interval is out of range');
    return formatInterval(scaled);
  };
  return { type: INTERVAL, params: [INTERVAL, FLOAT], run };
}

function shifting(left: ColumnType, by: Operand, sign: number, { rules }: Site): Operation | undefined {
  if (left.kind === 'interval') {
    const run = (a: string, b: string): string => {
      const [x, y] = [readInterval(a), readInterval(b)];
      return formatInterval({
        months: x.months + sign * y.months,
        days: x.days + sign * y.days,
        seconds: x.seconds + sign * y.seconds,
      });
    };
    return { type: INTERVAL, params: [INTERVAL, INTERVAL], run };
  }
  if (left.kind === 'time') {
    // Where types are loose a time is a span of hours, and does not wrap.
    if (rules.looseTypes) return undefined;
    const run = (time: string, span: string): string => timeAt(secondsOfTime(time) + sign * readInterval(span).seconds);
    return { type: TIME, params: [TIME, INTERVAL], run };
  }
  const shift = (value: string, span: string): string => addInterval(value, readInterval(span), sign);
  const wholeDays = typeof by.constant === 'string' && parseInterval(by.constant)?.seconds === 0;
  if (left.kind === 'date' && wholeDays && (rules.looseTypes || !rules.storedForms)) {
    return { type: DATE, params: [DATE, INTERVAL], run: (a: string, b: string) => shift(a, b).slice(0, 10) };
  }
  const type = left.kind === 'timestamp' ? unlimited(left) : TIMESTAMP;
  return { type, params: [isDated(left) ? undefined : type, INTERVAL], run: shift };
}

function addingDays(left: ColumnType, right: ColumnType, sign: number): Operation {
  if (left.kind === 'date' && right.kind === 'integer') {
    const run = (date: string, days: number): string => (isInfinite(date) ? date : dateAt(daysOf(date) + sign * days));
    return { type: DATE, run };
  }
  const run = (value: string, days: number): string =>
    addInterval(value, timeSpan(Math.round(days * SECONDS_PER_DAY)), sign);
  return { type: left.kind === 'date' ? TIMESTAMP : unlimited(left), params: [undefined, FLOAT], run };
}

function difference(left: ColumnType, right: ColumnType): Operation | undefined {
  if (left.kind === 'time' && right.kind === 'time') {
    return {
      type: INTERVAL,
      run: (a: string, b: string) => formatInterval(timeSpan(secondsOfTime(a) - secondsOfTime(b))),
    };
  }
  if (!isDated(left) || !isDated(right)) return undefined;
  if (left.kind === 'date' && right.kind === 'date') return { type: INTEGER, params: [DATE, DATE], run: daysBetween };
  const run = (a: string, b: string): string => formatInterval(timeBetween(a, b));
  return { type: INTERVAL, params: [TIMESTAMP, TIMESTAMP], run };
}

function oriented(operator: string, [first, second]: Operand[], site: Site): Operation | undefined {
  if (operator === '*' || operator === '/') return scaling(operator, first.type, second.type);
  if (operator !== '+' && operator !== '-') return undefined;
  const sign = operator === '+' ? 1 : -1;
  const readsAsDate = (arg: Operand): boolean => /^\s*\d{4}-\d/.test(String(arg.constant));
  const left = isUntyped(first.type) && isDated(second.type) && sign < 0 ? second.type : first.type;
  const right = isUntyped(second.type) ? (readsAsDate(second) ? left : INTERVAL) : second.type;
  if (right.kind === 'interval') return isNumeric(left) ? undefined : shifting(left, second, sign, site);
  if (!site.rules.dayArithmetic) return undefined;
  if (isDated(left) && isNumeric(right)) return addingDays(left, right, sign);
  if (isDated(left) && right.kind === 'time') return shifting(left, { type: right }, sign, site);
  return sign < 0 ? difference(left, right) : undefined;
}

/** Arithmetic in which a date, a time or an interval takes part. */
export function dateArithmetic(operator: string, args: Operand[], site: Site): Operation {
  const direct = oriented(operator, args, site);
  if (direct) return direct;
  const swapped = operator === '+' || operator === '*' ? oriented(operator, args.toReversed(), site) : undefined;
  if (!swapped) throw mismatch(args, site);
  return { ...swapped, params: swapped.params?.toReversed(), run: (a, b) => swapped.run(b, a) };
}
