import { parseExpression } from '../../expression/parse.ts';
import { FORMAT_RULES } from '../../expression/rules.ts';
import { columnsOf } from '../../expression/walk.ts';
import { printCall, printName } from '../../format/print.ts';
import type { Domain } from '../../schema/domain.ts';
import { columnNamed, type DraftColumn } from '../draft.ts';
import type { Member, Members } from '../member.ts';
import { ANY_VALUE, type ColumnPlan, ownColumns, type ReferencePlan, type Source } from '../plan.ts';
import { literalsIn, valuesAmong } from './hints.ts';
import { Needs } from './needs.ts';
import { isCounter } from './solve.ts';

type Decision = Pick<ColumnPlan, 'source' | 'label' | 'reason'> & Partial<ColumnPlan>;

/** Sources that the plan as a whole has settled for some columns. */
export type Settled = (column: string) => Decision | undefined;

const FILLER_NULLS = 0.1;

const leftToDatabase = (reason: string): Decision => ({ source: { kind: 'database' }, label: 'default', reason });

export const pooledDecision = (source: Source): Decision => ({
  source,
  label: ANY_VALUE,
  reason: 'several references have it in common, so it takes one of a few values',
});

function referenceDecision(name: string, reference: ReferencePlan): Decision {
  const target = `${reference.parent}.${reference.parentColumns[reference.columns.indexOf(name)]}`;
  const [agreement] = reference.agreements;
  const reason = [
    reference.guessed ? `a guess: ${reference.guessed}` : reference.chosen ? 'the format says so' : 'a foreign key',
    agreement && `within the row's own ${agreement.ancestor}`,
    reference.late && 'set afterwards, since it closes a cycle',
  ];
  return {
    source: { kind: 'reference', reference: reference.name },
    label: `ref#${printName(target).replaceAll('"', "'")}`,
    reason: reason.filter(Boolean).join(', '),
  };
}

function countsUp(member: Member, column: DraftColumn, domain: Domain): boolean {
  const { values, multipleOf, ranges = [], excluded = [] } = domain;
  const isPlain =
    !values &&
    !multipleOf &&
    ranges.filter(({ max }) => max === undefined || Number(max) > 0).length <= 1 &&
    excluded.every((value) => Number(value) <= 0);
  const inGroup = member.solution.groups.some(({ columns }) => columns.includes(column.name));
  return isCounter(member.draft, column) && isPlain && (!inGroup || column.identity !== undefined);
}

function unknownDecision({ type, nullable, default: fallback }: DraftColumn): Decision | undefined {
  const parts = [type, type.element, ...(type.fields ?? []).map((field) => field.type)];
  if (!parts.some((part) => part?.kind === 'unknown')) return undefined;
  const reason = `seeder does not know the type ${type.declared}`;
  if (fallback !== undefined) return leftToDatabase(reason);
  if (nullable) return { source: { kind: 'fixed', value: null }, label: 'null', reason };
  return {
    source: { kind: 'fixed', value: type.kind === 'array' ? [] : '1' },
    label: '~1',
    reason: `${reason}, so give it a source if this is refused`,
  };
}

function inferredDecision({ inferred, draft }: Member, name: string): Decision {
  const { generator, inputs, group, reason, filler, nulls, epochUnits } = inferred[name];
  const source: Source = { kind: 'generator', name: generator, inputs, group };
  const label = printCall(generator, group === undefined ? inputs : { ...inputs, group });
  return { source, label, reason, filler, epochUnits, nulls: nulls ?? (filler && !draft.ours ? FILLER_NULLS : 0) };
}

function decide(member: Member, column: DraftColumn, references: ReferencePlan[], settled: Settled): Decision {
  const { name, choice } = column;
  if (column.generated !== undefined) return leftToDatabase('the database computes it');
  if (choice) {
    const { reads: _, unique, ...given } = choice;
    const shuffled = unique && column.bundle ? { method: 'shuffled' as const } : undefined;
    return {
      ...given,
      nulls: choice.nulls ?? 0,
      unique: shuffled,
      chosen: true,
      reason: 'the format says so',
      epochUnits: member.inferred[name].epochUnits,
    };
  }
  const reference = references.find((each) => ownColumns(each).includes(name));
  if (reference) return referenceDecision(name, reference);
  if (countsUp(member, column, member.solution.domains[name]))
    return { source: { kind: 'serial' }, label: 'sequence', reason: 'it numbers the rows' };
  return settled(name) ?? unknownDecision(column) ?? inferredDecision(member, name);
}

function addTies({ solution }: Member, columns: ColumnPlan[], needs: Needs): void {
  const ties = [
    ...solution.ties,
    ...solution.groups.flatMap(({ scenarios }) =>
      scenarios.flatMap((each, scenario) => each.ties.map((tie) => ({ ...tie, scenario }))),
    ),
  ];
  for (const tie of ties) {
    const column = columnNamed({ columns }, tie.column);
    const read = columnsOf(tie.expression).filter((name) => name !== column.name);
    if (column.source.kind !== 'generator' || column.chosen || !needs.add(column.name, read)) continue;
    column.ties = [...(column.ties ?? []), tie];
    column.needs = [...new Set([...column.needs, ...read])];
  }
}

/** The column that tells when the table's rows came to be. */
function creationColumn(member: Member | undefined): string | undefined {
  return member?.draft.table.columns.find(
    ({ name, generated }) => member.inferred[name]?.creation && generated === undefined,
  )?.name;
}

/** What inference would like a column to follow, as far as that closes no loop. */
function addWishes(member: Member, column: ColumnPlan, isReadable: (name: string) => boolean, needs: Needs): void {
  const { source } = column;
  if (source.kind !== 'generator' || column.chosen) return;
  const { columnInputs, expression, notBefore = [] } = member.inferred[column.name];
  const wait = (read: string[]): boolean => {
    if (!read.every(isReadable) || !needs.add(column.name, read)) return false;
    column.needs = [...new Set([...column.needs, ...read])];
    return true;
  };
  if (columnInputs && wait(Object.values(columnInputs))) source.columnInputs = columnInputs;
  const formula = expression === undefined ? undefined : parseExpression(expression, FORMAT_RULES);
  if (formula && wait(columnsOf(formula))) [source.formula, column.label] = [formula, `=${expression}`];
  const earlier = notBefore.filter((name) => wait([name]));
  if (earlier.length > 0) column.notBefore = earlier.map((name) => ({ column: name }));
}

function followParents(
  member: Member,
  columns: ColumnPlan[],
  references: ReferencePlan[],
  members: Members,
  needs: Needs,
): void {
  const column = columns.find(({ name }) => name === creationColumn(member));
  if (column?.source.kind !== 'generator' || column.chosen) return;
  for (const reference of references) {
    const parent = members.get(reference.parent);
    const theirs = creationColumn(parent);
    const inCycle = member.cycle !== undefined && member.cycle === parent?.cycle;
    const isGiven =
      theirs !== undefined &&
      parent?.draft.columns.some(
        ({ name, choice }) => name === theirs && (choice?.aggregates || choice?.source.kind === 'database'),
      );
    if (theirs === undefined || isGiven || reference.late || inCycle || !needs.add(column.name, reference.columns))
      continue;
    column.notBefore = [...(column.notBefore ?? []), { column: theirs, reference: reference.name }];
  }
}

function addHints({ solution }: Member, column: ColumnPlan): void {
  const tested = solution.checks.filter(({ tier, columns }) => tier === 'evaluation' && columns.includes(column.name));
  const hints = valuesAmong(
    tested.flatMap(({ expression }) => (expression ? literalsIn(expression) : [])),
    column.type,
  );
  if (hints.length > 0 && !column.chosen) column.hints = hints;
}

export function planColumns(
  member: Member,
  references: ReferencePlan[],
  settled: Settled,
  members: Members,
): ColumnPlan[] {
  const columns = member.draft.columns.map((column): ColumnPlan => {
    const { name, type, hidden, bundle } = column;
    return {
      name,
      type,
      hidden,
      bundle,
      domain: member.solution.domains[name] ?? {},
      nulls: 0,
      needs: [],
      ...decide(member, column, references, settled),
    };
  });
  const needs = new Needs(columns, references);
  addTies(member, columns, needs);
  const isReadable = (name: string): boolean =>
    columns.some((column) => column.name === name && column.source.kind !== 'database' && !column.aggregates);
  for (const column of columns) {
    addWishes(member, column, isReadable, needs);
    addHints(member, column);
  }
  followParents(member, columns, references, members, needs);
  return columns;
}

/** The columns of a table that only lends its rows. */
export function storedColumns({ draft, inferred }: Member): ColumnPlan[] {
  return draft.table.columns.map(({ name, type, nullable }) => {
    const domain: Domain = nullable ? {} : { nulls: 'never' };
    return {
      name,
      type,
      domain,
      nulls: 0,
      needs: [],
      epochUnits: inferred[name]?.epochUnits,
      ...leftToDatabase('it is there already'),
    };
  });
}
