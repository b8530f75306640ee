import { axisOf } from '../../schema/axis.ts';
import { isNumeric } from '../../schema/column-type.ts';
import type { Domain } from '../../schema/domain.ts';
import type { Expression, NodeOf } from '../ast.ts';
import type { Tie } from '../scenario.ts';
import { binary } from '../syntax/nodes.ts';
import { columnsOf, readsClock } from '../walk.ts';
import type { Relation } from './formula.ts';
import { intersectDomains } from './intersect.ts';
import { invertOrder, usualSteps } from './ordered.ts';
import { compareBounds } from './ranges.ts';
import { intervalOf, relationOf } from './relation.ts';
import { probeOf, type Setting, slotOf } from './setting.ts';
import { literal, number } from './shapes.ts';

type Bound = Omit<Tie, 'column'>;
type Need = NodeOf<'compare'>;

/** A type with fewer steps than this is easily run out of, so its own limits count as bounds. */
const NARROW_SPAN = 1n << 17n;
const MAX_DERIVED = 40;

function ownBounds(column: string, domain: Domain, setting: Setting): Bound[] {
  const { type } = slotOf(setting, column);
  const axis = axisOf(type);
  if (!axis) return [];
  const values = (domain.values as (string | number)[] | undefined)?.toSorted((a, b) => compareBounds(type, a, b));
  const narrow = axis.max - axis.min < NARROW_SPAN;
  const unsigned = axis.min === 0n && isNumeric(type);
  const min = values?.[0] ?? domain.ranges?.[0]?.min ?? (narrow || unsigned ? axis.fromStep(axis.min) : undefined);
  const max = values?.at(-1) ?? domain.ranges?.at(-1)?.max ?? (narrow ? axis.fromStep(axis.max) : undefined);
  return [
    ...(min === undefined ? [] : [{ operator: '>=' as const, expression: literal(min, type) }]),
    ...(max === undefined ? [] : [{ operator: '<=' as const, expression: literal(max, type) }]),
  ];
}

/** What the columns that bound a column must meet to leave it a value: Fourier–Motzkin elimination. */
function needsOf(column: string, bounds: Bound[], setting: Setting): Need[] {
  const formula = bounds.find((bound) => bound.operator === '=');
  if (formula) {
    return bounds
      .filter((bound) => bound !== formula)
      .map(({ operator, expression }) => ({ kind: 'compare', operator, left: formula.expression, right: expression }));
  }
  const { type } = slotOf(setting, column);
  const step = isNumeric(type)
    ? number(axisOf(type)?.fromStep(1n) ?? 1)
    : intervalOf(type.kind === 'date' ? '1 day' : '1 second');
  const needs: Need[] = [];
  for (const low of bounds.filter((bound) => bound.operator.startsWith('>'))) {
    for (const high of bounds.filter((bound) => bound.operator.startsWith('<'))) {
      const strict = +(low.operator === '>') + +(high.operator === '<');
      const left: Expression = strict === 2 ? binary('+', low.expression, step) : low.expression;
      needs.push({ kind: 'compare', operator: strict > 0 ? '<' : '<=', left, right: high.expression });
    }
  }
  return needs;
}

/** The values of its one column that meet a need; all of them where that cannot be told. */
function roomFor(need: Need, column: string, setting: Setting): Domain {
  const { type } = slotOf(setting, column);
  const [domain] = invertOrder({ test: need, want: true, column, type, setting }) ?? [];
  if (domain) return domain;
  // With the column on both sides, as in `a + 1 < a`, it mostly holds everywhere or nowhere.
  const axis = axisOf(type);
  const probe = probeOf(need, setting);
  const results = axis && probe ? usualSteps(axis, type, setting.now).map((step) => probe(axis.fromStep(step))) : [];
  return results.includes(false) && !results.includes(true) ? { values: [] } : {};
}

/** Decides which column follows which, and narrows the earlier ones so that the later ones find room. */
export class TieMaker {
  private readonly setting: Setting;
  private readonly fixed: ReadonlySet<string>;
  private readonly rooms = new Map<string, Domain>();

  constructor(setting: Setting, fixed: ReadonlySet<string>) {
    this.setting = setting;
    this.fixed = fixed;
  }

  /** The column to compute last: one that every relation which reads it can be solved for. */
  private lastOf(relations: Relation[]): string | undefined {
    const solvable = [...this.setting.slots.keys()].filter((column) => {
      const reading = relations.filter((relation) => relation.columns.includes(column));
      const solved = reading.every((relation) => relation.ties.some((tie) => tie.column === column));
      return reading.length > 0 && solved && !this.fixed.has(column);
    });
    const feeds = (column: string): boolean =>
      relations.some(({ result, columns }) => result !== undefined && result !== column && columns.includes(column));
    return solvable.findLast((column) => !feeds(column)) ?? solvable.at(-1);
  }

  private narrow(domains: Map<string, Domain>, column: string, need: Need): boolean {
    const key = JSON.stringify(need);
    const room = this.rooms.get(key) ?? roomFor(need, column, this.setting);
    this.rooms.set(key, room);
    const domain = intersectDomains(slotOf(this.setting, column).type, domains.get(column) ?? {}, room);
    if (!domain || domain.nulls === 'always') return false;
    domains.set(column, domain);
    return true;
  }

  /** Narrows `domains` in place. Gives the ties in the order to meet them in, or nothing if they leave no room. */
  arrange(relations: Relation[], domains: Map<string, Domain>): { ties: Tie[]; unmet: Relation[] } | undefined {
    let left = relations;
    let derived = 0;
    const ties: Tie[] = [];
    const unmet: Relation[] = [];
    while (left.length > 0) {
      const column = this.lastOf(left);
      if (column === undefined) {
        const free = (relation: Relation): number => relation.ties.filter((tie) => !this.fixed.has(tie.column)).length;
        const hardest = left.reduce((a, b) => (free(b) <= free(a) ? b : a));
        unmet.push(hardest);
        left = left.filter((relation) => relation !== hardest);
        continue;
      }
      const found = left.flatMap((relation) => relation.ties.filter((tie) => tie.column === column));
      const own = [...new Map(found.map((tie) => [JSON.stringify(tie), tie])).values()];
      left = left.filter((relation) => !relation.columns.includes(column));
      const formula = own.find((tie) => tie.operator === '=');
      ties.unshift(...(formula ? [formula] : own));
      const bounds = [...own, ...ownBounds(column, domains.get(column) ?? {}, this.setting)];
      for (const need of needsOf(column, bounds, this.setting).filter((each) => !readsClock(each))) {
        const sources = columnsOf(need);
        // A fixed column's domain would refuse values that its source may well give, so it is left as it is.
        if (sources.length === 1 && !this.fixed.has(sources[0]) && !this.narrow(domains, sources[0], need)) {
          return undefined;
        }
        const relation = sources.length > 1 && derived++ < MAX_DERIVED && relationOf(need, this.setting);
        if (relation) left.push({ ...relation, result: undefined });
      }
    }
    return { ties, unmet };
  }
}
