// Redrawing cannot meet a condition that ordinary values almost never pass, so its columns are narrowed by trial.
import { domainTest } from '../../pattern/domain-test.ts';
import { patternSpace } from '../../pattern/space.ts';
import { type Random, RandomStream, randomBigInt } from '../../random/random.ts';
import { axisOf, stepRanges } from '../../schema/axis.ts';
import { type ColumnType, isNumeric } from '../../schema/column-type.ts';
import type { Domain } from '../../schema/domain.ts';
import type { Value } from '../../schema/value.ts';
import { familiesOf, shapesOf, singlesOf, whole } from './candidates.ts';
import { documentsFor } from './documents.ts';
import type { Open } from './formula.ts';
import { intersectDomains } from './intersect.ts';
import { attempt, type Setting, slotOf } from './setting.ts';

const SAMPLES = 32;
/** With a share of passing rows below this, redrawing would be slow or would fail. */
const ENOUGH = 1 / 6;
const LISTED_DRAWS = 500;
const ORDINARY_TEXT = '[a-z]{4,9}(?: [a-z]{4,9}){1,2}';
const ORDINARY_STEPS: Record<string, bigint> = { date: 3650n, timestamp: 315_360_000n };

function drawerOf(type: ColumnType, domain: Domain, now: string): ((random: Random) => Value) | undefined {
  const { values, pattern, length } = domain;
  if (values) return (random) => random.pick(values);
  const axis = axisOf(type);
  if (axis) {
    const origin = type.kind in ORDINARY_STEPS ? axis.toStep(now) : 0n;
    const [low, high] = isNumeric(type)
      ? [0n, axis.toStep(10_000)]
      : [origin - (ORDINARY_STEPS[type.kind] ?? 0n), origin || axis.max];
    const ranges = stepRanges(axis, domain);
    const usual = ranges
      .filter(([from, to]) => from <= high && to >= low)
      .map(([from, to]) => [from > low ? from : low, to < high ? to : high]);
    return (random) => {
      const [from, to] = random.pick(usual.length > 0 ? usual : ranges);
      return axis.fromStep(randomBigInt(random, from, to));
    };
  }
  const source = type.kind === 'text' ? ORDINARY_TEXT : shapesOf(type)[0];
  if (source === undefined) return undefined;
  const max = Math.min(length?.max ?? Infinity, type.length ?? Infinity);
  const space = patternSpace(pattern ?? { source: `^(?:${source})$` }, pattern && { min: length?.min, max });
  return (random) => space.draw(random).slice(0, max);
}

/** Narrows the domains of the columns that some conditions share. */
class Trial {
  private readonly conditions: Open[];
  private readonly columns: string[];
  private readonly setting: Setting;
  private readonly random = new RandomStream([1, 2]);

  constructor(conditions: Open[], setting: Setting) {
    this.conditions = conditions;
    this.columns = conditions[0].columns;
    this.setting = setting;
  }

  private passes(values: Value[]): boolean {
    return this.conditions.every(({ accepts }) => accepts?.(this.columns.length === 1 ? values[0] : values));
  }

  /** Nothing if values of these types cannot be drawn here. */
  private share(domains: Domain[]): number | undefined {
    return attempt(() => {
      const { reference } = this.setting;
      const drawers = this.columns.map((column, at) =>
        drawerOf(slotOf(this.setting, column).type, domains[at], reference),
      );
      if (!drawers.every((draw) => draw !== undefined)) return undefined;
      const rows = Array.from({ length: SAMPLES }, () => drawers.map((draw) => draw(this.random)));
      return rows.filter((row) => this.passes(row)).length / SAMPLES;
    });
  }

  private listed(type: ColumnType, domain: Domain, constants: Value[]): Domain | undefined {
    const drawn = shapesOf(type).map((source) => {
      const draw = drawerOf(type, whole(source), this.setting.reference);
      return Array.from({ length: LISTED_DRAWS }, () => draw?.(this.random) ?? null);
    });
    const fits = domainTest(type, domain);
    const members = this.conditions.some((condition) => condition.members);
    for (const tried of members
      ? [documentsFor(this.conditions, domain)]
      : [...drawn, singlesOf(type, constants, this.setting.reference)]) {
      const values = tried.filter((value) => fits(value) && this.passes([value]));
      if (values.length > 0) return intersectDomains(type, domain, { values });
    }
    return undefined;
  }

  /** A domain for each column; nothing where those given will do, or no better ones are found. */
  narrowed(domains: Domain[]): Domain[] | undefined {
    const types = this.columns.map((column) => slotOf(this.setting, column).type);
    const constants = this.conditions.flatMap((condition) => condition.constants ?? []);
    const documents = this.conditions.some((condition) => condition.members);
    if (!documents && (this.share(domains) ?? 0) >= ENOUGH) return undefined;
    const families = types.map((type) => (documents ? [] : familiesOf(type, constants)));
    for (let at = 0; families.some((list) => at < list.length); at++) {
      const tried = types.map((type, n) => attempt(() => intersectDomains(type, domains[n], families[n][at] ?? {})));
      const filled = tried.every((domain): domain is Domain => domain !== undefined && domain.nulls !== 'always');
      if (filled && (this.share(tried) ?? 0) >= 2 * ENOUGH) return tried;
    }
    const listed = types.length === 1 ? this.listed(types[0], domains[0], constants) : undefined;
    return listed && [listed];
  }
}

const done = new WeakMap<Open, { conditions: Open[]; before: string; after: Domain[] }[]>();

/** The domains of the conditions' columns after a trial. Many paths meet the same conditions, so it is remembered. */
export function afterTrial(conditions: Open[], domains: Domain[], setting: Setting): Domain[] {
  const before = JSON.stringify(domains);
  const earlier = done.get(conditions[0]) ?? [];
  const same = (others: Open[]): boolean =>
    others.length === conditions.length && others.every((other) => conditions.includes(other));
  const known = earlier.find((trial) => trial.before === before && same(trial.conditions));
  if (known) return known.after;
  const after = new Trial(conditions, setting).narrowed(domains) ?? domains;
  done.set(conditions[0], [...earlier, { conditions, before, after }]);
  return after;
}
