import type { Expression } from '../../expression/ast.ts';
import type { CheckPlan, ColumnPlan, TablePlan } from '../../plan/plan.ts';

/** Generators that take no column, and yet agree with a birthday. */
const READS_BIRTHDAY = /^person\.(age|population)/;

const generatorOf = ({ source }: ColumnPlan): string => (source.kind === 'generator' ? source.name : '');

/** It only sets a column's ends, so it holds between any two values for which it holds. */
function isRange(e: Expression | undefined): boolean {
  if (e?.kind === 'and') return e.operands.every(isRange);
  if (e?.kind !== 'compare' || e.operator === '<>') return false;
  return /^column,(number|string)$/.test(String([e.left.kind, e.right.kind].sort()));
}

/** The columns whose values hold only beside their own row's, or only as they were drawn. */
export function relatedColumns({ columns, checks, groups, references }: TablePlan): Set<string> {
  const isChoice = (name: string): boolean =>
    columns.some((each) => each.name === name && generatorOf(each) === 'choice');
  const isKept = (check: CheckPlan): boolean =>
    check.columns.length === 1 &&
    (check.tier === 'construction' || isRange(check.expression) || isChoice(check.columns[0]));
  const hasAge = columns.some((column) => READS_BIRTHDAY.test(generatorOf(column)));
  const tied = columns.flatMap((column) => {
    const earlier = (column.notBefore ?? []).filter(({ reference }) => !reference).map((each) => each.column);
    const isTied = column.ties?.length || earlier.length > 0 || (hasAge && generatorOf(column) === 'person.birthday');
    return isTied ? [column.name, ...earlier] : [];
  });
  const binding = [
    ...checks.filter((check) => !isKept(check)),
    ...groups,
    ...references.filter((each) => each.columns.length > 1 || each.agreements.length > 0),
  ];
  return new Set([...tied, ...binding.flatMap((each) => each.columns)]);
}
