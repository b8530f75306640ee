import type { ParquetWriter } from 'hyparquet-writer';
import { plainTextOf } from '../../../dialects/writing/json.ts';
import { integerName, narrowestInteger } from '../../../dialects/writing/types.ts';
import { daysOf } from '../../schema/calendar.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import { toUnits } from '../../schema/decimal-text.ts';
import { SeederError } from '../../schema/errors.ts';
import type { Value } from '../../schema/value.ts';
import type { ExportTable, RawExporter } from '../exporter.ts';
import { unitsSinceEpoch } from '../instants.ts';

type SchemaElement = ConstructorParameters<typeof ParquetWriter>[0]['schema'][number];

interface Storage {
  element: Omit<SchemaElement, 'name'>;
  convert(value: Value): unknown;
}

/** A row group is held in memory until it is whole. */
const CELLS_IN_GROUP = 250_000;
const INTEGERS = [integerName('int32', 32), integerName('int64', 64), integerName('uint64', 64, true)];

const toBigInt = (value: Value): bigint => BigInt(String(value));

function asText(type: ColumnType): Storage {
  return { element: { type: 'BYTE_ARRAY', converted_type: 'UTF8' }, convert: plainTextOf(type) };
}

function integerStorage(type: ColumnType): Storage {
  const name = narrowestInteger(type, INTEGERS);
  if (name === 'int32') return { element: { type: 'INT32' }, convert: Number };
  if (name === 'int64') return { element: { type: 'INT64' }, convert: toBigInt };
  return name ? { element: { type: 'INT64', converted_type: 'UINT_64' }, convert: toBigInt } : asText(type);
}

/** Readers take at most 38 digits, and need a fixed scale. Text keeps the other decimals exact. */
function decimalStorage(type: ColumnType): Storage {
  const { precision, scale = 0 } = type;
  if (precision === undefined || precision > 38 || scale > precision) return asText(type);
  const physical: Storage['element'] =
    precision <= 18 ? { type: 'INT64' } : { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16 };
  return {
    element: { ...physical, converted_type: 'DECIMAL', precision, scale },
    convert: (value) => toUnits(String(value), scale),
  };
}

function storageOf(type: ColumnType): Storage {
  switch (type.kind) {
    case 'integer':
      return integerStorage(type);
    case 'decimal':
      return decimalStorage(type);
    case 'float':
      return { element: { type: 'DOUBLE' }, convert: Number };
    case 'boolean':
      return { element: { type: 'BOOLEAN' }, convert: Boolean };
    case 'bytes':
      return { element: { type: 'BYTE_ARRAY' }, convert: (value) => Buffer.from(String(value), 'hex') };
    case 'date':
      return { element: { type: 'INT32', converted_type: 'DATE' }, convert: (value) => daysOf(String(value)) };
    case 'timestamp':
      return {
        element: { type: 'INT64', converted_type: 'TIMESTAMP_MICROS' },
        convert: (value) => unitsSinceEpoch(String(value), 6),
      };
    default:
      return asText(type);
  }
}

async function* fileOf(table: ExportTable): AsyncGenerator<Uint8Array> {
  const { columns } = table;
  const library = await import('hyparquet-writer');
  const storages = columns.map(({ type }) => storageOf(type));
  const elements = columns.map(
    ({ name }, at): SchemaElement => ({ name, repetition_type: 'OPTIONAL', ...storages[at].element }),
  );
  const writer = new library.ByteWriter();
  const schema = [{ name: 'root', num_children: columns.length }, ...elements];
  const file = new library.ParquetWriter({ writer, schema });
  const written = (): Uint8Array => {
    const bytes = writer.getBytes().slice();
    writer.index = 0;
    return bytes;
  };
  const groupSize = Math.ceil(CELLS_IN_GROUP / columns.length);
  const group = columns.map(({ name }) => ({ name, data: [] as unknown[] }));
  const writeGroup = async (): Promise<void> => {
    await file.write({ columnData: group, rowGroupSize: groupSize });
    for (const column of group) column.data = [];
  };
  for await (const rows of table.batches()) {
    for (const row of rows) {
      for (let at = 0; at < row.length; at++)
        group[at].data.push(row[at] === null ? null : storages[at].convert(row[at]));
      if (group[0].data.length === groupSize) await writeGroup();
    }
    yield written();
  }
  await writeGroup();
  await file.finish();
  yield written();
}

export const parquet: RawExporter = {
  kind: 'exporter',
  name: 'parquet',
  description: 'Apache Parquet, compressed with Snappy',
  mediaType: 'application/vnd.apache.parquet',
  binary: true,
  check({ tables }) {
    const bare = tables.find(({ columns }) => columns.length === 0);
    if (bare) throw new SeederError('usage', `A Parquet file needs a column, and ${bare.table.id} has none to write.`);
  },
  async *write({ tables }) {
    for (const table of tables) yield* fileOf(table);
  },
};
