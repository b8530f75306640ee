import { ANY_VALUE, type ColumnPlan, type SearchedPart } from '../plan.ts';
import type { KeyContext } from './key-context.ts';
import { isBare } from './key-parts.ts';

/** A search is cheap while this many values are free for each row. */
const ROOMY = 4;
/** Its values are random among so many that no two meet. */
const VAST = /(^|\.)(uuid|guid|ulid|md5|sha1|sha256)$/i;

function roomOf({ type, domain }: ColumnPlan, { prefix }: SearchedPart): number | undefined {
  const limits = [type.length, type.maxBytes, domain.length?.max, domain.maxBytes, prefix].filter(
    (limit) => limit !== undefined,
  );
  return limits.length > 0 ? Math.min(...limits) : undefined;
}

function takesNumber(context: KeyContext, column: ColumnPlan): boolean {
  const { source, type, domain, chosen } = column;
  if (source.kind !== 'generator' || type.kind !== 'text' || domain.values || domain.json) return false;
  const draw = chosen ? context.draw(column) : undefined;
  return !chosen || (draw !== undefined && !draw.space && !draw.distinct && !VAST.test(source.name));
}

/** Lets a search work a number into the text, once the generator's own values are used up. */
export function allowNumber(context: KeyContext, column: ColumnPlan, part: SearchedPart): void {
  if (!column.unique && takesNumber(context, column)) column.numberable ??= { room: roomOf(column, part) };
}

/** Whether its source never gives a value twice, as it stands. */
export function isDistinct(context: KeyContext, column: ColumnPlan, part: SearchedPart): boolean {
  const { source, type, domain, unique } = column;
  if (unique?.method === 'numbered') return (part.prefix ?? Infinity) >= (unique.room ?? Infinity) || !part.prefix;
  if (unique) return isBare(part) && (!part.caseInsensitive || type.caseInsensitive === true || type.kind !== 'text');
  if (source.kind === 'serial' || source.kind === 'span' || (source.kind === 'pooled' && source.size === undefined))
    return true;
  if (source.kind === 'field')
    return (
      context.column(source.from).unique !== undefined &&
      context.setting.member.draft.columns.some(({ name, choice }) => name === column.name && choice?.unique)
    );
  if (source.kind !== 'generator' || domain.values || domain.pattern || !context.isUnbound(column)) return false;
  const isUuid = type.kind === 'uuid' && source.name === ANY_VALUE;
  const isWhole = (roomOf(column, part) ?? Infinity) >= (type.kind === 'bytes' ? 16 : 32);
  if ((isUuid || VAST.test(source.name)) && isWhole) return context.draw(column) !== undefined;
  return column.chosen === true && isBare(part) && context.draw(column)?.distinct === true;
}

function shuffle(column: ColumnPlan): true {
  column.unique = { method: 'shuffled' };
  return true;
}

/** Makes one column unique by itself, where that is better than a search. `alone` says that the key has no other. */
export function makeUnique(context: KeyContext, column: ColumnPlan, part: SearchedPart, alone: boolean): boolean {
  const { wanted, member } = context.setting;
  const { source, type, domain, chosen } = column;
  if (source.kind !== 'generator' || column.unique || !context.isUnbound(column) || (context.isSmall && !alone))
    return false;
  const comparesAsIs = isBare(part) && (!part.caseInsensitive || type.caseInsensitive === true);
  const shuffles = comparesAsIs && !context.hasOthers;
  const isProse = type.kind === 'text' && !domain.values;
  // An inferred generator's values may be cut to fit a text, and then no longer differ.
  const size = shuffles && (chosen || !isProse) ? context.size(column) : 0;
  if (chosen && size > 0 && (alone || size >= wanted)) return shuffle(column);
  if (!context.isSmall && size >= wanted) return shuffle(column);
  const room = roomOf(column, part);
  const fitsNumber = (room ?? Infinity) >= String(wanted + member.stored).length;
  if (!context.isSmall && takesNumber(context, column) && fitsNumber && !domain.pattern && !domain.length?.min) {
    column.unique = { method: 'numbered', room };
    return true;
  }
  if (chosen || !shuffles || (context.isSmall && isProse)) return false;
  const widest = context.widestSize(column);
  if (widest === 0 || (context.isSmall ? widest > ROOMY * wanted : !alone && widest < wanted)) return false;
  context.widen(column);
  return shuffle(column);
}
