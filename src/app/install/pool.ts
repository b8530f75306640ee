import type { FunctionWriter, Sql } from '../../../dialects/function-writer.ts';
import type { ColumnPlan } from '../../plan/plan.ts';
import { parseType } from '../../schema/type-spelling.ts';
import type { Value } from '../../schema/value.ts';

/** A unique text for each time round the pool. */
export interface Numbered {
  sql(at: Sql): Sql;
  capacity: number;
}

const SEPARATORS = ['-', '.', '_'];
const SHAPED = ['mask', 'regex', 'choice'];
const MOST_DIGITS = 12;
const TEXT = parseType('text');

/**
 * From the second time round the pool, the round's number is worked in, before the @ of an address. No pooled value
 * ends in the separator and digits, so no two results meet.
 */
export function numberedOf(writer: FunctionWriter, { source, type }: ColumnPlan, pool: Value[]): Numbered | undefined {
  if (type.kind !== 'text' || type.fixedLength || source.kind !== 'generator' || SHAPED.includes(source.name))
    return undefined;
  const texts = pool.map((value) => (value === null ? '' : String(value)));
  if (texts.some((text, at) => text === '' && pool[at] !== null)) return undefined;
  const stems = texts.map((text) => text.replace(/@[^@]*$/, ''));
  const separator = SEPARATORS.find((each) => !stems.some((stem) => stem.replace(/\d+$/, '').endsWith(each)));
  const longest = texts.reduce((most, text) => Math.max(most, Buffer.byteLength(text)), 0);
  const digits = Math.min(MOST_DIGITS, (type.length ?? type.maxBytes ?? Number.POSITIVE_INFINITY) - longest - 1);
  if (separator === undefined || digits < 1) return undefined;
  const round = writer.quotient(writer.index, String(pool.length));
  const ends = texts.map((text, at) => text.slice(stems[at].length));
  const sql = (at: Sql): Sql => {
    const stem = writer.element(
      stems.map((text) => text || null),
      TEXT,
      at,
    );
    const number = `CASE WHEN ${round} > 0 THEN '${separator}' || ${round} ELSE '' END`;
    const whole = [stem, number, ...(ends.some(Boolean) ? [writer.element(ends, TEXT, at)] : [])].join(' || ');
    // Not every database lets a NULL empty a concatenation.
    const present = pool.map((value) => Number(value !== null));
    return pool.includes(null)
      ? `CASE WHEN ${writer.element(present, parseType('integer'), at)} = 1 THEN ${whole} END`
      : whole;
  };
  return { sql, capacity: pool.length * 10 ** digits };
}
