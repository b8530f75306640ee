import { bothPatterns, hasText } from '../../pattern/combine.ts';
import { domainTest } from '../../pattern/domain-test.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import { formatUnits, toUnits } from '../../schema/decimal-text.ts';
import type { Domain } from '../../schema/domain.ts';
import { commonMultiple, intersectRanges, listValues } from './ranges.ts';

const STEP_SCALE = 12;
const DOCUMENTS = ['{"name":"a"}', '["a"]'];

function merge<T>(a: T | undefined, b: T | undefined, both: (a: T, b: T) => T | undefined): T | undefined {
  return a === undefined ? b : b === undefined ? a : both(a, b);
}

/** Without the fields that are not set, so that equal domains look alike. */
export function compact<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

export function allowsAnyValue(domain: Domain): boolean {
  return Object.entries(domain).every(([field, value]) => field === 'nulls' || value === undefined);
}

function mergeFields(type: ColumnType, a: Domain, b: Domain): Domain {
  const units = (step: number): bigint => toUnits(step, STEP_SCALE) || 1n;
  return compact({
    excluded: merge(a.excluded, b.excluded, (x, y) => [...new Set([...x, ...y])]),
    ranges: merge(a.ranges, b.ranges, (x, y) => intersectRanges(type, x, y)),
    multipleOf: merge(a.multipleOf, b.multipleOf, (x, y) =>
      Number(formatUnits(commonMultiple(units(x), units(y)), STEP_SCALE)),
    ),
    length: merge(a.length, b.length, (x, y) =>
      compact({ min: merge(x.min, y.min, Math.max), max: merge(x.max, y.max, Math.min) }),
    ),
    maxBytes: merge(a.maxBytes, b.maxBytes, Math.min),
    pattern: merge(a.pattern, b.pattern, bothPatterns),
    letterCase: a.letterCase ?? b.letterCase,
    json: merge(a.json, b.json, (x, y) =>
      compact({
        types: merge(x.types, y.types, (p, q) => p.filter((name) => q.includes(name))),
        keys: merge(x.keys, y.keys, (p, q) => [...new Set([...p, ...q])]),
      }),
    ),
    element: merge(a.element, b.element, (x, y) => intersectDomains(type.element ?? type, x, y) ?? { values: [] }),
  });
}

/** Leaves out the limits that the type sets anyway. */
function dropImplied(type: ColumnType, domain: Domain): Domain {
  const longest = type.kind === 'array' || type.kind === 'json' ? Infinity : (type.length ?? Infinity);
  const { min = 0, max = Infinity } = domain.length ?? {};
  const length = compact({ min: min > 0 ? min : undefined, max: max < longest ? max : undefined });
  const mostBytes = Math.min(type.maxBytes ?? Infinity, 4 * Math.min(longest, max));
  return compact({
    ...domain,
    length: Object.keys(length).length > 0 ? length : undefined,
    maxBytes: (domain.maxBytes ?? Infinity) < mostBytes ? domain.maxBytes : undefined,
  });
}

function hasValues(type: ColumnType, domain: Domain): boolean {
  const { min = 0, max = Infinity } = domain.length ?? {};
  const limits = type.kind === 'array' ? [] : [type.length, type.maxBytes, domain.maxBytes];
  const longest = Math.min(max, ...limits.map((limit) => limit ?? Infinity));
  if (min > longest || domain.json?.types?.length === 0 || domain.ranges?.length === 0) return false;
  if (domain.pattern && !hasText(domain.pattern, longest < Infinity ? { min, max: longest } : { min })) return false;
  // A document is drawn as JSON and only tested against the pattern, so ordinary documents must match it.
  if (
    domain.json &&
    domain.pattern &&
    !DOCUMENTS.some(domainTest(type, { pattern: domain.pattern, json: { types: domain.json.types } }))
  )
    return false;
  const few = listValues(type, domain, domain.excluded?.length ?? 0);
  return !few || few.some(domainTest(type, domain));
}

/** What both allow apart from NULL; nothing if they share no value. */
function intersectValues(type: ColumnType, a: Domain, b: Domain): Domain | undefined {
  if (allowsAnyValue(a) && allowsAnyValue(b)) return {};
  const labels = type.kind === 'boolean' || type.kind === 'enum' ? listValues(type, {}, Infinity) : undefined;
  const listed = a.values ?? b.values ?? labels;
  if (listed) {
    const [inA, inB] = [domainTest(type, a), domainTest(type, b)];
    const values = [...new Set(listed)].filter((value) => value !== null && inA(value) && inB(value));
    return values.length === 0 ? undefined : values.length === labels?.length ? {} : { values };
  }
  const merged = mergeFields(type, a, b);
  if (a.letterCase && b.letterCase && a.letterCase !== b.letterCase) {
    const caseless = { source: '^[^A-Za-z]*$' };
    merged.pattern = merged.pattern ? bothPatterns(merged.pattern, caseless) : caseless;
  } else if (merged.pattern && merged.letterCase) {
    // A text is drawn from the pattern alone, so the pattern must know the case.
    const source = merged.letterCase === 'lower' ? '^[^A-Z]*$' : '^[^a-z]*$';
    if (!merged.pattern.source.includes(source)) merged.pattern = bothPatterns(merged.pattern, { source });
  }
  if (merged.element?.values?.length === 0) {
    merged.element = undefined;
    merged.length = { ...merged.length, max: 0 };
  }
  return hasValues(type, merged) ? dropImplied(type, merged) : undefined;
}

/** What both domains allow; nothing when nothing is left, not even NULL. */
export function intersectDomains(type: ColumnType, a: Domain, b: Domain): Domain | undefined {
  const never = a.nulls === 'never' || b.nulls === 'never';
  const values = a.nulls === 'always' || b.nulls === 'always' ? undefined : intersectValues(type, a, b);
  if (!values) return never ? undefined : { nulls: 'always' };
  return never ? { nulls: 'never', ...values } : values;
}
