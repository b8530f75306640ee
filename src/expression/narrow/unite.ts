import { domainTest } from '../../pattern/domain-test.ts';
import { type Axis, axisOf, type StepRange, stepRanges } from '../../schema/axis.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import type { Domain } from '../../schema/domain.ts';
import { allowsAnyValue, intersectDomains } from './intersect.ts';
import { domainOfSteps } from './ranges.ts';

/** Nothing unless the domain is just ranges, or just values that lie on the axis. */
function stepsOf(axis: Axis, domain: Domain): StepRange[] | undefined {
  if (!domain.values) return Object.keys(domain).join() === 'ranges' ? stepRanges(axis, domain) : undefined;
  const steps = domain.values.map((value): StepRange => {
    const bound = value as string | number;
    return [axis.toStep(bound, 'down'), axis.toStep(bound, 'up')];
  });
  return steps.every(([low, high]) => low === high) ? steps : undefined;
}

function uniteValues(type: ColumnType, a: Domain, b: Domain): Domain | undefined {
  if (JSON.stringify(a) === JSON.stringify(b)) return a;
  if (a.values && b.values) return intersectDomains(type, { values: [...a.values, ...b.values] }, {});
  if (allowsAnyValue(a) || allowsAnyValue(b)) return {};
  const axis = axisOf(type);
  const [x, y] = axis ? [stepsOf(axis, a), stepsOf(axis, b)] : [];
  if (axis && x && y) return domainOfSteps(axis, [...x, ...y]);
  if (a.values?.every(domainTest(type, b))) return b;
  return b.values?.every(domainTest(type, a)) ? a : undefined;
}

/** What either domain allows; nothing if one domain cannot say exactly that. */
export function uniteDomains(type: ColumnType, a: Domain, b: Domain): Domain | undefined {
  const { nulls: nullsOfA, ...valuesOfA } = a;
  const { nulls: nullsOfB, ...valuesOfB } = b;
  const values =
    nullsOfA === 'always' ? valuesOfB : nullsOfB === 'always' ? valuesOfA : uniteValues(type, valuesOfA, valuesOfB);
  return values && nullsOfA && nullsOfA === nullsOfB ? { nulls: nullsOfA, ...values } : values;
}
