import { argumentValue } from '../../format/argument-value.ts';
import type { Call, ColumnDefinition } from '../../format/definition.ts';
import { type Records, readRecords } from '../../format/records.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import { converterFor, showValue, toPlain, ValueMismatch } from '../../schema/convert.ts';
import { suggest } from '../../schema/suggest.ts';
import type { Json, Value } from '../../schema/value.ts';
import { typeOfSamples } from '../output-types.ts';
import type { Source } from '../plan.ts';
import type { DatabaseView } from '../request.ts';
import { bundleFor, type FormatScope, formatError, type Reading, spelling } from './reader.ts';

const QUERY = /^(?:\s|\(|--.*|\/\*[\s\S]*?\*\/)*(?:select|with|values|table)\b/i;

/** A query's rows, with values as a JSON file would give them. */
export async function queryRecords(database: DatabaseView, sql: string): Promise<Records & { types: ColumnType[] }> {
  if (!QUERY.test(sql)) throw formatError('The query must be a SELECT.');
  const { columns, rows } = await database.select(sql);
  const types = columns.map(({ type }) => type);
  const plain = (value: Value, at: number): Json => {
    if (types[at].kind === 'json') return toPlain(value, types[at]) as Json;
    return types[at].kind === 'bytes' && value !== null ? `0x${value}` : value;
  };
  return { columns: columns.map(({ name }) => name), types, rows: rows.map((row) => row.map(plain)) };
}

/** Keeps the first record of each value, in any letter case. */
function keepDistinct(source: Source & { kind: 'record' }, at: number, takesNull: boolean): void {
  const seen = new Set<string>();
  const kept = source.records.map((record) => {
    if (record[at] === null) return takesNull;
    const key = JSON.stringify(record[at]).toLowerCase();
    return !seen.has(key) && !!seen.add(key);
  });
  source.records = source.records.filter((_, place) => kept[place]);
  source.weights &&= source.weights.filter((_, place) => kept[place]);
}

/** A stray value is an error in its row. Where none fits, the column is the wrong one. */
function checkFit(scope: FormatScope, column: ColumnDefinition, values: Json[], origin: string): void {
  const type = scope.statedType(column);
  const given = values.filter((value) => value !== null);
  if (!type || given.length === 0) return;
  const convert = converterFor(type);
  const fits = (value: Json): boolean => {
    try {
      return convert(value) !== undefined;
    } catch (error) {
      if (error instanceof ValueMismatch) return false;
      throw error;
    }
  };
  if (given.some(fits)) return;
  const message = `${origin} has values such as ${showValue(given[0])}, which ${column.name} (${type.declared}) cannot hold.`;
  throw formatError(message, 'Change the type or the source.');
}

function recordsOf(scope: FormatScope, file: Json, query: Json, delimiter: Json): Records & { types?: ColumnType[] } {
  if (query === null) {
    const options = delimiter === null ? {} : { delimiter: String(delimiter) };
    return readRecords(scope.request.readFile(String(file)), String(file), options);
  }
  const result = scope.queries.get(String(query));
  if (!result) throw formatError('A query needs a database to run in.', 'Give one with --db.');
  return result;
}

function fieldIn({ columns }: Records, wanted: string, origin: string): string {
  const field = spelling(columns, wanted);
  if (field !== undefined) return field;
  throw formatError(`${origin} has no column ${wanted}.`, suggest(wanted, columns) ?? `It has ${columns.join(', ')}.`);
}

function weightsIn(records: Records, field: string, origin: string): number[] {
  const at = records.columns.indexOf(field);
  const weights = records.rows.map((row) => Number(row[at]));
  const bad = weights.findIndex((weight) => !Number.isFinite(weight) || weight < 0);
  if (bad >= 0)
    throw formatError(
      `Record ${bad + 1} of ${origin} has the weight ${showValue(records.rows[bad][at])}, which is no number from 0 up.`,
    );
  if (!weights.some((weight) => weight > 0)) throw formatError(`Every record of ${origin} has the weight 0.`);
  return weights;
}

/** `from`. Columns that name the same file or query take their values from one record. */
export function readFrom(
  scope: FormatScope,
  column: ColumnDefinition,
  call: Call,
  label: string,
  unique: boolean,
  group?: string,
): Reading {
  const given = (name: string): Json =>
    call.named[name] ? argumentValue(call.named[name], scope.request.params) : null;
  const positional = call.args.map((argument) => argumentValue(argument, scope.request.params));
  const query = given('query');
  const [file = null, named = null] = query === null ? positional : [null, ...positional];
  const origin = query === null ? String(file) : 'The query';
  const identity = [file, query, group];
  const known = scope.bundles.get(JSON.stringify(identity))?.choice?.source;
  const records =
    known?.kind === 'record' && query === null
      ? { columns: known.columns, rows: known.records }
      : recordsOf(scope, file, query, given('delimiter'));
  if (records.rows.length === 0) throw formatError(`${origin} has no rows to take values from.`);
  const wanted = named ?? given('column') ?? (records.columns.length === 1 ? records.columns[0] : column.name);
  const field = fieldIn(records, String(wanted), origin);
  const at = records.columns.indexOf(field);

  const fresh = { kind: 'record' as const, columns: records.columns, records: records.rows, inOrder: false };
  const bundle = bundleFor(scope, identity, `a record of ${query === null ? file : 'the query'}`, {
    source: fresh,
    label,
    needs: [],
  });
  const source: Source & { kind: 'record' } = known?.kind === 'record' ? known : fresh;
  if (given('order') === true) source.inOrder = true;
  const weight = given('weight');
  if (weight !== null) {
    const kept = { columns: source.columns, rows: source.records };
    source.weights = weightsIn(kept, fieldIn(kept, String(weight), origin), origin);
  }
  if (unique && bundle.choice) {
    keepDistinct(source, at, !column.notNull && !column.primaryKey);
    bundle.choice.unique = true;
  }
  const samples = records.rows.map((row) => row[at]);
  checkFit(scope, column, samples, `${field} in ${query === null ? file : 'the query'}`);
  const type = ('types' in records && records.types?.[at]) || typeOfSamples(samples, true);
  return { choice: { source: { kind: 'field', from: bundle.name, field }, label, needs: [bundle.name] }, type };
}
