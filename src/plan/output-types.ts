import type { GeneratorPlugin, ValueType } from '../generators/contract.ts';
import { isRange, isRecord } from '../generators/input-values.ts';
import type { ColumnType, TypeKind } from '../schema/column-type.ts';
import { parseType } from '../schema/type-spelling.ts';
import type { Json } from '../schema/value.ts';

const SPELLINGS: Record<ValueType, string> = {
  string: 'text',
  integer: 'bigint',
  number: 'double precision',
  decimal: 'numeric',
  boolean: 'boolean',
  date: 'date',
  time: 'time',
  timestamp: 'timestamp',
  json: 'json',
  bytes: 'bytea',
  list: 'json',
};

const NUMBERS: TypeKind[] = ['integer', 'decimal', 'float'];
const TIMES: TypeKind[] = ['date', 'time', 'timestamp'];

/** The kinds of column that can never take an output of each type. Text and JSON take them all. */
const REFUSING: Record<ValueType, TypeKind[]> = {
  string: [...NUMBERS, ...TIMES, 'boolean'],
  integer: [...TIMES, 'uuid', 'bytes', 'array'],
  number: [...TIMES, 'uuid', 'bytes', 'array', 'boolean'],
  decimal: [...TIMES, 'uuid', 'bytes', 'array', 'boolean'],
  boolean: [...TIMES, 'uuid', 'bytes', 'array'],
  date: [...NUMBERS, 'time', 'boolean', 'uuid', 'bytes', 'array'],
  time: [...NUMBERS, 'date', 'timestamp', 'boolean', 'uuid', 'bytes', 'array'],
  timestamp: [...NUMBERS, 'boolean', 'uuid', 'bytes', 'array'],
  json: [],
  bytes: [...NUMBERS, ...TIMES, 'boolean', 'uuid', 'array'],
  list: [...NUMBERS, ...TIMES, 'boolean', 'uuid', 'bytes'],
};

export function typeOfValues(type: ValueType): ColumnType {
  return parseType(SPELLINGS[type]);
}

export function canHold(column: ColumnType, output: ValueType): boolean {
  return !REFUSING[output].includes(column.kind);
}

export function valueTypeOf(plugin: GeneratorPlugin, output: string | undefined): ValueType {
  return output === undefined ? Object.values(plugin.outputs)[0] : plugin.outputs[output];
}

/** The narrowest type that holds them all. With `readsText`, digits in text count as numbers. */
export function typeOfSamples(samples: readonly Json[], readsText = false): ColumnType {
  const values = samples.filter((value) => value !== null);
  const every = (test: (value: Json) => boolean): boolean => values.length > 0 && values.every(test);
  const looks = (pattern: RegExp): boolean =>
    every(
      (value) => (typeof value === 'number' || (readsText && typeof value === 'string')) && pattern.test(String(value)),
    );
  if (every((value) => typeof value === 'boolean')) return typeOfValues('boolean');
  if (looks(/^-?(?:0|[1-9]\d{0,17})$/)) return typeOfValues('integer');
  if (looks(/^-?(?:0|[1-9]\d*)(?:\.\d+)?$/)) return typeOfValues('decimal');
  return typeOfValues(values.some((value) => typeof value === 'object') ? 'json' : 'string');
}

function sequenceType({ start = null, step = 1, unit }: Record<string, Json>): ColumnType {
  const counts = unit === undefined && (start === null || /^-?[\d.]+$/.test(String(start)));
  if (counts) return typeOfSamples([start, ...(isRange(step) ? [step.min, step.max] : [step])], true);
  if (/^\d\d?:/.test(String(start))) return typeOfValues('time');
  const byDays = /^\d{4}-\d\d-\d\d$/.test(String(start)) && !/^(sec|min|hour)/i.test(String(unit));
  return typeOfValues(byDays ? 'date' : 'timestamp');
}

/** The type of a column that leaves its type to this generator. */
export function outputType(
  plugin: GeneratorPlugin,
  output: string | undefined,
  inputs: Record<string, Json>,
): ColumnType {
  if (plugin.name === 'sequence') return sequenceType(inputs);
  if (plugin.name === 'type.value') return typeOfValues('string');
  if (plugin.name === 'choice' && Array.isArray(inputs.values)) {
    return typeOfSamples(inputs.values.map((item) => (isRecord(item) && 'weight' in item ? item.value : item) as Json));
  }
  const type = valueTypeOf(plugin, output);
  // Faker declares nothing, and most of what it gives is text.
  return typeOfValues(type === 'json' && /^faker\./.test(plugin.name) ? 'string' : type);
}
