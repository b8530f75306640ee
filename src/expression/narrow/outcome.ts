import { domainTest } from '../../pattern/domain-test.ts';
import type { Domain } from '../../schema/domain.ts';
import type { Tie } from '../scenario.ts';
import type { Formula, Open, Relation } from './formula.ts';
import { allowsAnyValue, intersectDomains } from './intersect.ts';
import { listValues } from './ranges.ts';
import type { Path } from './search.ts';
import { type Setting, slotOf } from './setting.ts';
import type { TieMaker } from './ties.ts';
import { afterTrial } from './trials.ts';

/** A scenario, with the parts of the formula that it does not guarantee. */
export interface Outcome {
  key: string;
  domains: Map<string, Domain>;
  ties: Tie[];
  /** Met by a tie. */
  tied: Formula[];
  /** Left to be tested. */
  unproven: Formula[];
}

const MAX_SIFTED = 2000;

/** The column's domain without the values that fail the condition; nothing if it has too many to try. */
function sift({ columns: [column, other], accepts }: Open, domain: Domain, setting: Setting): Domain | undefined {
  if (!accepts || other !== undefined) return undefined;
  if (domain.nulls === 'always') return accepts(null) ? domain : { values: [] };
  const { type } = slotOf(setting, column);
  // Other numbers lie between the steps of these types, and were not tried.
  if (!domain.values && (type.kind === 'float' || (type.kind === 'decimal' && type.scale === undefined)))
    return undefined;
  const listed = listValues(type, domain, MAX_SIFTED)?.filter(domainTest(type, domain));
  const values = listed?.filter((value) => accepts(value));
  return values && (values.length === listed?.length ? domain : { values });
}

/** Narrows by trial the columns of the conditions that are left open, one column's before those on several. */
function runTrials({ domains, leaves }: Path, setting: Setting, fixed: ReadonlySet<string>): void {
  const conditions = leaves.filter((leaf): leaf is Open => leaf.kind === 'open' && leaf.accepts !== undefined);
  const keys = new Set(
    conditions.toSorted((a, b) => a.columns.length - b.columns.length).map(({ columns }) => columns.join('\0')),
  );
  for (const key of keys) {
    const shared = conditions.filter(({ columns }) => columns.join('\0') === key);
    const [{ columns, repair }] = shared;
    const before = columns.map((column) => domains.get(column) ?? {});
    if (
      (repair && shared.length === 1) ||
      columns.some((column, at) => fixed.has(column) || before[at].nulls === 'always')
    )
      continue;
    // A few values are all sifted anyway.
    if (columns.length === 1 && listValues(slotOf(setting, columns[0]).type, before[0], MAX_SIFTED)) continue;
    const after = afterTrial(shared, before, setting);
    for (const [at, column] of columns.entries()) domains.set(column, after[at]);
  }
}

/** Turns a path into a scenario; nothing if no row can follow it. */
export function outcomeOf(
  path: Path,
  setting: Setting,
  fixed: ReadonlySet<string>,
  tieMaker: TieMaker,
): Outcome | undefined {
  runTrials(path, setting, fixed);
  const { domains, leaves } = path;
  const relations: Relation[] = [];
  const repairs = new Map<string, Tie>();
  const tied: Formula[] = [];
  const unproven: Formula[] = [];
  const isNull = (column: string): boolean => domains.get(column)?.nulls === 'always';
  for (const leaf of leaves) {
    if (leaf.kind === 'limit') {
      // What fills a fixed column does not look at its domain.
      if (fixed.has(leaf.column) && !allowsAnyValue(leaf.domain) && !isNull(leaf.column)) unproven.push(leaf);
    } else if (leaf.kind === 'relation') {
      if (!leaf.columns.some(isNull)) relations.push(leaf);
    } else {
      const [column] = leaf.columns;
      const domain = domains.get(column) ?? {};
      const sifted = fixed.has(column) && !isNull(column) ? undefined : sift(leaf, domain, setting);
      if (sifted) {
        const left = intersectDomains(slotOf(setting, column).type, domain, sifted);
        if (!left || (left.nulls === 'always' && sifted !== domain)) return undefined;
        domains.set(column, left);
      } else if (leaf.repair && !fixed.has(column) && !repairs.has(column)) {
        repairs.set(column, { column, operator: '=', expression: leaf.repair });
        tied.push(leaf);
      } else unproven.push(leaf);
    }
  }
  const arranged = tieMaker.arrange(relations, domains);
  if (!arranged) return undefined;
  const computed = new Set(arranged.ties.filter((tie) => tie.operator === '=').map((tie) => tie.column));
  const ties = [...[...repairs.values()].filter((tie) => !computed.has(tie.column)), ...arranged.ties];
  // A formula's result is not drawn from its column's domain, so it may miss it.
  const moved = leaves.filter(
    (leaf) => leaf.kind === 'limit' && (computed.has(leaf.column) || repairs.has(leaf.column)),
  );
  return {
    key: JSON.stringify([[...domains.values()], ties, unproven.length]),
    domains,
    ties,
    tied: [...tied, ...relations, ...moved],
    unproven: [...unproven, ...arranged.unmet],
  };
}
