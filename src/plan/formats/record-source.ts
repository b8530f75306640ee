import { argumentValue } from '../../format/argument-value.ts';
import type { Call, ColumnDefinition } from '../../format/definition.ts';
import { type Records, readRecords } from '../../format/records.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import { showValue } from '../../schema/convert.ts';
import { suggest } from '../../schema/suggest.ts';
import type { Json } from '../../schema/value.ts';
import { typeOfSamples } from '../output-types.ts';
import { bundleFor, type FormatScope, formatError, type Reading, spelling } from './reader.ts';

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
  const bundle = bundleFor(scope, identity, { source: fresh, label, needs: [] });
  const source = known?.kind === 'record' ? known : fresh;
  if (given('order') === true) source.inOrder = true;
  const weight = given('weight');
  if (weight !== null) {
    const kept = { columns: source.columns, rows: source.records };
    Object.assign(source, { weights: weightsIn(kept, fieldIn(kept, String(weight), origin), origin) });
  }
  if (unique && bundle.choice) {
    const distinct = new Map(source.records.toReversed().map((row) => [JSON.stringify(row[at]).toLowerCase(), row]));
    const firsts = new Set(distinct.values());
    source.records = source.records.filter((row) => firsts.has(row));
    bundle.choice.unique = true;
  }
  const samples = records.rows.map((row) => row[at]);
  const type = ('types' in records && records.types?.[at]) || typeOfSamples(samples, true);
  return { choice: { source: { kind: 'field', from: bundle.name, field }, label, needs: [bundle.name] }, type };
}
