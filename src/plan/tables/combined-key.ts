import { wordsOf } from '../inference/spelling.ts';
import {
  type ColumnPlan,
  type Digit,
  isIndependent,
  type KeyStrategy,
  ownColumns,
  type ReferencePlan,
} from '../plan.ts';
import type { KeyContext } from './key-context.ts';
import { isBare, type ReadKey } from './key-parts.ts';

const ORDINAL_WORDS = new Set(
  'id iid no nr num number line position pos seq sequence index idx ordinal order rank version revision step slot'.split(
    ' ',
  ),
);

/** It counts a parent's children, as a line's number does. */
function isOrdinal({ name, type, source, chosen, domain, filler, epochUnits }: ColumnPlan): boolean {
  if (type.kind !== 'integer' || source.kind !== 'generator' || chosen || epochUnits) return false;
  const isPlain = !domain.values && !domain.excluded && !domain.multipleOf && (domain.ranges?.length ?? 1) === 1;
  return isPlain && (filler === true || ORDINAL_WORDS.has(wordsOf(name).at(-1) ?? ''));
}

/** Its choices depend on the leading parent at most. */
function followsOnly(reference: ReferencePlan, leader: ReferencePlan): boolean {
  return (
    reference.shared.every((name) => leader.columns.includes(name)) &&
    reference.agreements.every(({ via }) => via === leader.name)
  );
}

function referenceDigits(context: KeyContext, leader: ReferencePlan, others: ReferencePlan[]): Digit[] | undefined {
  const { member, rowsOf } = context.setting;
  const isDirect = ({ late, parent, guessed }: ReferencePlan): boolean =>
    !late && parent !== member.id && !(guessed && rowsOf(parent) === 0);
  if (![leader, ...others].every(isDirect) || !isIndependent(leader, member.id)) return undefined;
  if (!others.every((other) => followsOnly(other, leader))) return undefined;
  // A NULL turns the key off, so optional parents allow more rows than their combinations: a search finds that out.
  if (others.some(({ optional }) => optional) && context.isSmall && !leader.per) return undefined;
  if (leader.optional && !leader.per && !others.every(({ optional }) => optional)) return undefined;
  return others.map(({ name }) => ({ reference: name }));
}

function columnDigits(
  context: KeyContext,
  columns: ColumnPlan[],
  leader: ReferencePlan | undefined,
  parentChoices: number,
): Digit[] | undefined {
  const ordinal = leader && columns.length === 1 && isOrdinal(columns[0]) ? columns[0] : undefined;
  if (columns.length > 0 && leader?.optional) return undefined;
  if (ordinal) return [{ ordinal: ordinal.name }];
  const isCountable = ({ type, domain, chosen, source }: ColumnPlan): boolean =>
    source.kind === 'generator' && (type.kind !== 'text' || !!chosen || !!domain.values);
  if (!columns.every(isCountable) || (columns.length > 0 && context.isSmall && !leader?.per)) return undefined;
  const sizes = columns.map((column) => context.size(column));
  if (sizes.includes(0)) return undefined;
  const isTight =
    sizes.reduce((product, size) => product * size, parentChoices) < context.setting.wanted && !leader?.per;
  for (const column of isTight ? columns.filter(({ chosen }) => !chosen) : []) context.widen(column);
  return columns.map(({ name }) => ({ column: name }));
}

/** Distinct combinations by construction, where every part of the key can be counted. */
export function combined(context: KeyContext, key: ReadKey): KeyStrategy | undefined {
  const { references, rowsOf, member } = context.setting;
  const isAsIs = key.parts.every((part) => isBare(part));
  if (!key.exact || key.partial || !isAsIs || key.nullsNotDistinct) return undefined;
  const columns = key.columns.map((name) => context.column(name));
  const inKey = references.filter((reference) => ownColumns(reference).some((name) => key.columns.includes(name)));
  const isWhole = inKey.every((reference) => reference.columns.every((name) => key.columns.includes(name)));
  if (
    !isWhole ||
    !columns.every((column) => context.isUnbound(column) && !column.unique && column.domain.nulls !== 'always')
  )
    return undefined;
  const [leader, ...others] = inKey;
  const counted = references.find(({ per }) => per);
  const isUnderNewParents =
    leader?.per !== undefined &&
    leader.parent !== member.id &&
    !member.writtenByTriggers &&
    context.setting.addsRowsTo(leader.parent);
  if ((context.hasOthers && !isUnderNewParents) || (counted && counted !== leader)) return undefined;
  const parents = leader ? referenceDigits(context, leader, others) : [];
  const parentChoices = inKey.reduce((product, { parent }) => product * rowsOf(parent), 1);
  const plain = columns.filter(({ source }) => source.kind !== 'reference');
  const values =
    parents && (leader || plain.length > 1) ? columnDigits(context, plain, leader, parentChoices) : undefined;
  if (!parents || !values) return undefined;
  for (const { name } of columns) context.decided.add(name);
  return { method: 'combined', leader: leader?.name, digits: [...parents, ...values] };
}
