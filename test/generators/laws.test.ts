import { describe, expect, it } from 'vitest';
import { parseFormat } from '../../src/format/parse.ts';
import type { ValueType } from '../../src/generators/contract.ts';
import { declarationProblem } from '../../src/generators/declaration.ts';
import type { Json } from '../../src/schema/value.ts';
import { column, registry, type Setting } from './harness.ts';

const ROWS = 150;
const plugins = registry.list('generator').map(({ plugin }) => plugin);
const REQUIRED: Record<string, Json[]> = {
  choice: ['a', 'b', 'c'],
  mask: ['AA-000'],
  regex: ['[a-f]{3,9}'],
  'core.distinct': ['media.musicGenre'],
};
/** Their values follow from the row's position or the run, so no seed and no CHECK moves them. */
const UNDRAWN = ['sequence', 'time.now'];

const IS_OF_TYPE: Record<ValueType, (value: any) => boolean> = {
  string: (value) => typeof value === 'string' && /^\S(.*\S)?$/.test(value) && !/undefined|NaN|\*\d|[[\]|]/.test(value),
  integer: Number.isSafeInteger,
  number: Number.isFinite,
  decimal: (value) => typeof value === 'string' && /^-?\d+\.\d+$/.test(value),
  boolean: (value) => typeof value === 'boolean',
  date: (value) => new Date(value).toISOString().slice(0, 10) === value,
  time: (value) => /^([01]\d|2[0-3]):[0-5]\d:[0-5]\d$/.test(value),
  timestamp: (value) => new Date(`${value}Z`).toISOString().slice(0, 19).replace('T', ' ') === value,
  json: (value) => JSON.stringify(value) !== undefined,
  bytes: (value) => value instanceof Uint8Array,
  list: Array.isArray,
};

const open = (name: string, setting: Setting = {}) => column(name, { args: REQUIRED[name], ...setting });
const giving = (...types: ValueType[]) =>
  plugins
    .filter(({ name, outputs }) => !UNDRAWN.includes(name) && types.includes(outputs.value))
    .map(({ name }) => name);
const middleOf = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

it('has at least 220 generators in at least 18 domains', () => {
  const names = plugins.map(({ name }) => name).filter((name) => name.includes('.'));
  expect(names.length).toBeGreaterThanOrEqual(220);
  expect(new Set(names.map((name) => name.split('.')[0])).size).toBeGreaterThanOrEqual(18);
});

it.each(plugins)('$name is well declared, repeatable, seekable and of its type', (plugin) => {
  const { name, outputs } = plugin;
  expect(declarationProblem({ ...plugin })).toBeUndefined();
  expect(plugin.description).toMatch(/^[A-Z]/);
  expect(plugin.examples?.length).toBeGreaterThan(0);
  for (const example of plugin.examples ?? []) {
    const { source } = parseFormat(`a##${example}`).columns[0];
    expect(source?.kind === 'call' && registry.resolveGenerator(source.name)?.plugin, example).toBe(plugin);
  }

  const values = open(name).take(ROWS);
  const again = open(name);
  again.at(2 ** 33, 3);
  const backwards = values.map((_, at) => again.at(ROWS - 1 - at));
  expect(backwards.reverse()).toEqual(values);
  if (!UNDRAWN.includes(name)) {
    expect(open(name, { seed: '2' }).take(ROWS)).not.toEqual(values);
    expect(open(name).take(ROWS, 1)).not.toEqual(values);
  }

  for (const [output, type] of Object.entries(outputs)) {
    const drawn = Object.keys(outputs).length === 1 ? values : values.map((value) => value[output]);
    expect(drawn.filter((value) => !IS_OF_TYPE[type](value))).toEqual([]);
  }
});

it('finds every name and alias in the spellings of RANDOM_NINJA', () => {
  for (const plugin of plugins) {
    for (const name of [plugin.name, ...(plugin.aliases ?? [])].filter((each) => each.includes('.'))) {
      const snake = name.replace(/[A-Z]/g, '_$&').toLowerCase();
      for (const spelling of [name.toUpperCase(), snake, snake.replace('.', '_random.r_')]) {
        expect(registry.resolveGenerator(spelling)?.plugin, spelling).toBe(plugin);
      }
    }
  }
});

describe("inside the column's domain", () => {
  it.each(giving('string'))('%s', (name) => {
    const free: string[] = open(name).take(ROWS);
    const room = middleOf(free.map(({ length }) => length));
    const short: string[] = open(name, { type: `varchar(${room})` }).take(ROWS);
    expect(short.filter(({ length }) => length > room)).toEqual([]);
    // A pattern is the user's own word, and the engine draws again where it breaks a CHECK.
    if (name in REQUIRED || name.startsWith('core.')) return;
    const lower: string[] = open(name, { allowed: { letterCase: 'lower' } }).take(ROWS);
    expect(lower.filter((text) => text !== text.toLowerCase())).toEqual([]);
    expect(open(name, { allowed: { excluded: [free[0]] } }).take(ROWS)).not.toContain(free[0]);
    expect(['one', 'two']).toContain(open(name, { allowed: { values: ['one', 'two'] } }).at(0));
  });

  it.each(giving('integer', 'decimal', 'number'))('%s', (name) => {
    const isWhole = giving('integer').includes(name);
    const type = isWhole ? 'bigint' : 'numeric(16,6)';
    const middle = middleOf(open(name).take(ROWS).map(Number));
    const bound = (number: number) => (isWhole ? number : number.toFixed(6));
    for (const [min, max] of [
      [middle, 9e9],
      [-9e9, middle],
      [8e9, 9e9],
    ]) {
      const values = open(name, { type, allowed: { ranges: [{ min: bound(min), max: bound(max) }] } }).take(ROWS);
      expect(values.map(Number).filter((value) => !(value >= min && value <= max))).toEqual([]);
    }
    const small = open(name, { type: 'smallint' }).take(ROWS).map(Number);
    expect(small.filter((value) => !(Math.abs(Math.round(value)) <= 32_767))).toEqual([]);
  });

  it.each([
    ['date', '1990-02-01', '1990-03-15'],
    ['timestamp', '2025-06-01 10:00:00', '2025-06-03 11:00:00'],
    ['time', '02:00:00', '02:30:00'],
  ] as const)('every generator of a %s', (type, min, max) => {
    expect(giving(type).length).toBeGreaterThan(0);
    for (const name of giving(type)) {
      const values = open(name, { type, allowed: { ranges: [{ min, max }] } }).take(ROWS);
      expect(
        values.filter((value) => value < min || value > max),
        name,
      ).toEqual([]);
    }
  });
});

it('lists no value twice in the space of any generator that has one', () => {
  const counted = plugins.filter(({ name }) => open(name).draw.space);
  expect(counted.length).toBeGreaterThan(30);
  for (const { name } of counted) {
    const listed = open(name)
      .listed(400)
      .map((value) => JSON.stringify(value));
    expect(new Set(listed).size, name).toBe(listed.length);
  }
});
