import { plainTextOf } from '../../../dialects/writing/json.ts';
import type { Encoder } from '../../../dialects/writing/syntax.ts';
import type { Inputs } from '../../generators/contract.ts';
import { toIsoInstant } from '../../schema/calendar.ts';
import { type ColumnType, isNumeric } from '../../schema/column-type.ts';
import { SeederError } from '../../schema/errors.ts';
import { suggest } from '../../schema/suggest.ts';
import { type Column, findByName, type Table } from '../../schema/table.ts';
import { encodedRows, orNull, unwritable } from '../encoding.ts';
import type { RawExporter, RowEncoder } from '../exporter.ts';
import { unitsSinceEpoch } from '../instants.ts';

const INPUTS = {
  measurement: { type: 'string', optional: true, description: "By default, the table's name" },
  tags: { type: 'string', default: '', description: 'The columns that are tags, with commas between' },
  time: { type: 'string', optional: true, description: "The point's time; by default, the first timestamp column" },
  precision: { type: 'string', default: 'ns', choices: ['s', 'ms', 'us', 'ns'] },
} as const;

type Options = Inputs<typeof INPUTS>;

const FRACTION_DIGITS: Record<string, number> = { s: 0, ms: 3, us: 6, ns: 9 };
const MAX_SIGNED = 2n ** 63n - 1n;
/** Outside a string there is no escape for a line break, or for a backslash before a separator. */
const UNSPELLABLE = /[\n\r]|\\(?:[,= ]|$)/;

const escapeKey = (text: string): string => text.replace(/[,= ]/g, '\\$&');

function tagNames({ tags }: Options): string[] {
  return tags.split(',').flatMap((name) => name.trim() || []);
}

function timeColumn(columns: Column[], { time }: Options): Column | undefined {
  return time === undefined ? columns.find(({ type }) => type.kind === 'timestamp') : findByName(columns, time);
}

function fieldValue(type: ColumnType): Encoder {
  if (type.kind === 'integer') {
    const suffix = BigInt(type.max ?? 0) > MAX_SIGNED ? 'u' : 'i';
    return (value) => value + suffix;
  }
  if (isNumeric(type) || type.kind === 'boolean') return String;
  const textOf: Encoder = type.kind === 'timestamp' ? (value) => toIsoInstant(`${value}`) : plainTextOf(type);
  return (value) => `"${textOf(value).replace(/["\\]/g, '\\$&')}"`;
}

function tagEncoder(table: Table, column: Column): Encoder {
  const textOf = plainTextOf(column.type);
  const key = escapeKey(column.name);
  return orNull('', (value) => {
    const text = textOf(value);
    if (UNSPELLABLE.test(text)) throw unwritable(table, column, `a tag cannot hold ${JSON.stringify(text)}`);
    return text && `,${key}=${escapeKey(text)}`;
  });
}

function fieldEncoder({ name, type }: Column): Encoder {
  const key = escapeKey(name);
  const encode = fieldValue(type);
  return orNull('', (value) => `,${key}=${encode(value)}`);
}

function encoder(table: Table, columns: Column[], options: Options): RowEncoder {
  const measurement = options.measurement ?? table.id;
  const unspellable = [measurement, ...columns.map(({ name }) => name)].find((name) => UNSPELLABLE.test(name));
  if (unspellable !== undefined || !/^[^#]/.test(measurement)) {
    const name = JSON.stringify(unspellable ?? measurement);
    throw new SeederError('usage', `Line protocol cannot spell the name ${name}.`, { hint: 'Rename it.' });
  }
  const time = timeColumn(columns, options);
  const tagged = tagNames(options).map((name) => findByName(columns, name));
  const placed = columns.map((column, at) => ({ column, at })).filter(({ column }) => column !== time);
  const tags = placed
    .filter(({ column }) => tagged.includes(column))
    .sort((a, b) => (a.column.name < b.column.name ? -1 : 1))
    .map(({ column, at }) => ({ at, encode: tagEncoder(table, column) }));
  const fields = placed
    .filter(({ column }) => !tagged.includes(column))
    .map(({ column, at }) => ({ at, encode: fieldEncoder(column) }));
  if (fields.length === 0) {
    throw new SeederError('usage', `A point needs a field, and every column of ${table.id} is a tag or the time.`);
  }
  const start = measurement.replace(/[, ]/g, '\\$&');
  const timeAt = time ? columns.indexOf(time) : undefined;
  const stamp = orNull('', (value) => ` ${unitsSinceEpoch(String(value), FRACTION_DIGITS[options.precision])}`);
  return (rows) => {
    let text = '';
    for (const row of rows) {
      const [tagSet, fieldSet] = [tags, fields].map((parts) => parts.map(({ at, encode }) => encode(row[at])).join(''));
      if (fieldSet) text += `${start}${tagSet} ${fieldSet.slice(1)}${timeAt === undefined ? '' : stamp(row[timeAt])}\n`;
    }
    return text;
  };
}

export const influx: RawExporter<typeof INPUTS> = {
  kind: 'exporter',
  name: 'influx',
  aliases: ['influxdb', 'line-protocol'],
  extensions: ['lp'],
  description: 'InfluxDB line protocol',
  mediaType: 'text/plain; charset=utf-8',
  severalTables: true,
  inputs: INPUTS,
  check({ tables }, options) {
    const all = tables.flatMap(({ columns }) => columns);
    const missing = [...tagNames(options), options.time ?? []].flat().find((name) => !findByName(all, name));
    if (missing !== undefined) {
      const hint = suggest(
        missing,
        all.map(({ name }) => name),
      );
      throw new SeederError('usage', `influx: there is no column called ${missing}.`, { hint });
    }
    for (const { table, columns } of tables) {
      const time = timeColumn(columns, options);
      if (time && time.type.kind !== 'timestamp' && time.type.kind !== 'date') {
        throw new SeederError('usage', `influx: the time must be a date or a timestamp, and ${time.name} is neither.`);
      }
      encoder(table, columns, options);
    }
  },
  encoder,
  async *write({ tables }, options) {
    for (const table of tables) yield* encodedRows(table, encoder(table.table, table.columns, options));
  },
};
