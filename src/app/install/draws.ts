import type { FunctionWriter, Sql } from '../../../dialects/function-writer.ts';
import { isRecord } from '../../generators/input-values.ts';
import type { ColumnPlan, GeneratorSource } from '../../plan/plan.ts';
import { converterFor } from '../../schema/convert.ts';
import { parseType } from '../../schema/type-spelling.ts';
import type { Value } from '../../schema/value.ts';
import { ascending, greatestDivisor, type Line, lineOf, numberSql } from './lines.ts';

/** A column whose every value SQL draws anew. */
export interface Drawn {
  sql: Sql;
  /** The same without repeats, for at most `capacity` rows. */
  distinct?: { sql: Sql; capacity: number };
}

/** The generators for which any value between two of theirs is as good. */
const CONTINUOUS =
  /^(core\.(integer|natural|decimal|float)|time\.(between|date|dateReference|past|future|epoch)|person\.(birthday|salary))$/;
const QUANTILES = 32;
const WIDEST_DRAW = 2n ** 60n;
const WIDEST_SHUFFLE = 2n ** 31n;
const SHARES = 1_000_000;
const MOST_BRANCHES = 200;
const STEP = parseType('numeric(38,0)');

export function orNull(writer: FunctionWriter, stream: string, share: number, sql: Sql): Sql {
  if (share === 0) return sql;
  const draw = writer.random(`${stream} nulls`, writer.index, String(SHARES));
  return `CASE WHEN ${draw} < ${Math.round(share * SHARES)} THEN NULL ELSE ${sql} END`;
}

/** Steps of a size that shares no divisor with the range visit each of its values once. */
function shuffled(writer: FunctionWriter, stream: string, low: bigint, size: bigint): Sql {
  let stride = (size * 618n) / 1000n;
  while (greatestDivisor(stride, size) !== 1n) stride++;
  return `${numberSql(low)} + mod(${writer.index} * ${stride} + ${writer.random(stream, '0', String(size))}, ${size})`;
}

/** The ends of equally likely stretches: the format's own for an even spread, else the sample's quantiles. */
function knotsOf({ name, inputs }: GeneratorSource, line: Line): bigint[] {
  const { min, max, distribution = 'uniform' } = inputs;
  if (name.startsWith('core.') && distribution === 'uniform' && min !== undefined && max !== undefined) {
    const [low, high] = [line.toStep(String(min), 'up'), line.toStep(String(max), 'down')];
    return [low > line.min ? low : line.min, high < line.max ? high : line.max];
  }
  const sorted = line.steps.toSorted(ascending);
  return Array.from({ length: QUANTILES + 1 }, (_, at) => sorted[Math.round((at * (sorted.length - 1)) / QUANTILES)]);
}

function spread(writer: FunctionWriter, stream: string, source: GeneratorSource, line: Line): Drawn | undefined {
  const knots = knotsOf(source, line);
  const [low] = knots;
  const size = knots[knots.length - 1] - low + 1n;
  if (size > WIDEST_DRAW) return undefined;
  const stretch = writer.random(`${stream} stretch`, writer.index, String(QUANTILES));
  const list = (steps: bigint[]): Sql => writer.element(steps.map(String), STEP, stretch);
  const sizes = knots.slice(1).map((knot, at) => knot - knots[at] + 1n);
  const [start, width] = knots.length === 2 ? [numberSql(low), String(size)] : [list(knots.slice(0, -1)), list(sizes)];
  const distinct =
    size <= WIDEST_SHUFFLE
      ? { sql: line.valueAt(shuffled(writer, stream, low, size)), capacity: Number(size) }
      : undefined;
  return { sql: line.valueAt(`${start} + ${writer.random(stream, writer.index, width)}`), distinct };
}

/** The format's own weights; or the sample's, where a CHECK may have ruled values out. */
function weightsOf(column: ColumnPlan, { inputs }: GeneratorSource, sample: Value[], checked: boolean) {
  const weights = new Map<Value, number>();
  const add = (value: Value, weight: number) => weights.set(value, (weights.get(value) ?? 0) + weight);
  const isPlain = (value: unknown): boolean => typeof value !== 'object';
  const items = (Array.isArray(inputs.values) ? inputs.values : []).map((item) =>
    isRecord(item) && 'weight' in item ? item : { value: item, weight: 1 },
  );
  const convert = converterFor(column.type);
  if (!checked && items.length > 0 && items.every(({ value }) => isPlain(value))) {
    for (const { value, weight } of items) if (Number(weight) > 0) add(convert(value), Number(weight));
  } else for (const value of sample) if (value !== null) add(value, 1);
  return [...weights];
}

function choice(writer: FunctionWriter, stream: string, column: ColumnPlan, weights: [Value, number][]): Sql {
  const total = weights.reduce((sum, [, weight]) => sum + weight, 0);
  const values = weights.map(([value]) => value);
  if (weights.every(([, weight]) => weight === weights[0][1]))
    return writer.element(values, column.type, writer.random(stream, writer.index, String(values.length)));
  const draw = writer.random(stream, writer.index, String(SHARES));
  let reached = 0;
  const branches = weights.map(([, weight], at) => {
    reached += weight;
    return at < values.length - 1
      ? `WHEN ${draw} < ${Math.round((reached / total) * SHARES)} THEN ${at}`
      : `ELSE ${at}`;
  });
  return writer.element(values, column.type, `CASE ${branches.join('\n    ')} END`);
}

/** Nothing for a column that only its generator can fill. */
export function drawnOf(
  writer: FunctionWriter,
  stream: string,
  column: ColumnPlan,
  sample: Value[],
  checked: boolean,
): Drawn | undefined {
  const { source, type } = column;
  if (source.kind === 'fixed') return { sql: writer.element([sample[0]], type, '0') };
  if (source.kind !== 'generator' || source.formula || column.needs.length > 0) return undefined;
  if (source.name === 'core.uuid' && !checked && /^[\da-f-]{14}4[\da-f-]{21}$/.test(String(sample.find(Boolean)))) {
    const sql = writer.uuid(stream);
    return { sql, distinct: { sql, capacity: Number.POSITIVE_INFINITY } };
  }
  if (source.name === 'choice' || source.name === 'core.bool') {
    const weights = weightsOf(column, source, sample, checked);
    const isListable = weights.length > 0 && weights.length <= MOST_BRANCHES;
    return isListable ? { sql: choice(writer, stream, column, weights) } : undefined;
  }
  const line = CONTINUOUS.test(source.name) ? lineOf(writer, column, sample) : undefined;
  return line && spread(writer, stream, source, line);
}
