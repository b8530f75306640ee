import { domainTest } from '../pattern/domain-test.ts';
import type { ColumnType } from '../schema/column-type.ts';
import { converterFor, ValueMismatch } from '../schema/convert.ts';
import type { Domain } from '../schema/domain.ts';
import type { TargetColumn } from './contract.ts';

export interface Lengths {
  min: number;
  max: number;
}

/** How many characters of one byte each the column takes; for binary data, how many bytes or bits. */
export function lengthsOf(type: ColumnType, { length = {}, maxBytes = Infinity }: Domain): Lengths {
  const limited = type.kind === 'text' || type.kind === 'bytes' || type.kind === 'bit';
  const own = (limited ? type.length : undefined) ?? Infinity;
  return { min: length.min ?? 0, max: Math.min(own, length.max ?? Infinity, maxBytes, type.maxBytes ?? Infinity) };
}

/** Whether the column takes a value as a generator gives it. */
export function fitTest({ type, allowed }: TargetColumn): (raw: unknown) => boolean {
  const convert = converterFor(type);
  const test = domainTest(type, allowed);
  return (raw) => {
    try {
      const value = convert(raw);
      return value === null ? allowed.nulls !== 'never' : test(value);
    } catch (error) {
      if (error instanceof ValueMismatch) return false;
      throw error;
    }
  };
}

/** The items that the column takes; all of them if it takes none, so that the refusal can show a value. */
export function fitting<T>(
  items: readonly T[],
  column: TargetColumn,
  shown: (item: T) => unknown = (item) => item,
): readonly T[] {
  const fits = fitTest(column);
  const kept = items.filter((item) => fits(shown(item)));
  return kept.length > 0 ? kept : items;
}

export function inLetterCase(text: string, { letterCase }: Domain): string {
  if (letterCase === undefined) return text;
  return letterCase === 'lower' ? text.toLowerCase() : text.toUpperCase();
}
