import { columnNamed } from '../draft.ts';
import type { Member } from '../member.ts';
import type { CheckPlan, ColumnPlan } from '../plan.ts';

/** Which CHECKs the domains really prove, now that each column has its source. */
export function planChecks({ solution }: Member, columns: ColumnPlan[]): CheckPlan[] {
  return solution.checks.map((check) => {
    const read = check.columns.map((name) => columnNamed({ columns }, name));
    if (read.some(({ source }) => source.kind === 'database')) return { ...check, tier: 'database', tested: false };
    const keepsToDomain = ({ source, chosen }: ColumnPlan): boolean =>
      // A reference only takes parents whose keys fit its domain.
      (source.kind === 'generator' && !chosen) ||
      (read.length === 1 && (source.kind === 'reference' || source.kind === 'serial'));
    const inGroup = read.some(
      ({ name, source }) =>
        source.kind !== 'generator' && solution.groups.some((group) => group.columns.includes(name)),
    );
    const isProven = check.tier === 'construction' && read.every(keepsToDomain) && !inGroup;
    if (isProven) return { ...check, tested: check.tied === true && check.expression !== undefined };
    if (!check.expression) return { ...check, tier: 'database', tested: false };
    return { ...check, tier: read.some(({ chosen }) => chosen) ? 'evaluation' : check.tier, tested: true };
  });
}
