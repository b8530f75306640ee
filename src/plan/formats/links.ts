import { argumentValue } from '../../format/argument-value.ts';
import type { Call, ColumnDefinition, FormatDefinition, Span } from '../../format/definition.ts';
import { isRange, isRecord } from '../../generators/input-values.ts';
import { createDistribution } from '../../generators/instance.ts';
import type { Json } from '../../schema/value.ts';
import type { Link } from '../draft.ts';
import type { PlanRequest } from '../request.ts';
import { formatError } from './reader.ts';
import { commonOptions } from './source.ts';

/** A reference as a format spells it. `target` is `table.column`, or a table alone for its primary key. */
export interface WrittenLink {
  columns: string[];
  target: string;
  parentColumns?: string[];
  span: Span;
  call?: Call;
}

const MOST_CHILD_COUNTS = 100_000;

export function refOf({ source }: ColumnDefinition): Call | undefined {
  return source?.kind === 'call' && source.name === 'ref' ? source : undefined;
}

export function writtenLinks(definition: FormatDefinition, params: Record<string, string>): WrittenLink[] {
  const refs = definition.columns.flatMap((column): WrittenLink[] => {
    const call = refOf(column);
    return call
      ? [{ columns: [column.name], target: String(argumentValue(call.args[0], params)), span: call.span, call }]
      : [];
  });
  const keys = definition.foreignKeys.map(({ columns, table, parentColumns, span }) => ({
    columns,
    target: table,
    parentColumns,
    span,
  }));
  return [...refs, ...keys];
}

function childCounts(per: Json, weight = 1): NonNullable<Link['per']> {
  if (Array.isArray(per)) return per.flatMap((item) => childCounts(item));
  if (isRecord(per) && 'weight' in per) return childCounts(per.value as Json, Number(per.weight));
  const [min, max] = (isRange(per) ? [per.min, per.max] : [per, per]).map(Number);
  if (!Number.isInteger(min) || !Number.isInteger(max) || min < 0 || max < min || max - min > MOST_CHILD_COUNTS) {
    throw formatError(`per must be a number of children, or a rising range of at most ${MOST_CHILD_COUNTS} numbers.`);
  }
  return Array.from({ length: max - min + 1 }, (_, at) => ({ count: min + at, weight: weight / (max - min + 1) }));
}

export function linkOptions(
  call: Call,
  { params, registry, logger }: PlanRequest,
): Pick<Link, 'nulls' | 'per' | 'distribution'> {
  const { per, distribution } = call.named;
  if (per && distribution)
    throw formatError('per says how many children each parent has, so it takes no distribution.');
  const spec = distribution && argumentValue(distribution, params);
  if (spec) createDistribution(registry, spec, logger);
  const counts = per && childCounts(argumentValue(per, params));
  if (counts && !counts.some(({ weight }) => weight > 0))
    throw formatError('At least one weight of per must be above 0.');
  return { nulls: commonOptions({ kind: 'call', ...call }, params).nulls, per: counts, distribution: spec };
}
