// How a format stands to the table that exists for it.
import { type Check, findByName, plainColumnsOf, type Table, type UniqueKey } from '../../schema/table.ts';
import { type DraftColumn, type Link, sameNames } from '../draft.ts';
import type { DeclaredCheck } from './constraints.ts';
import type { TableOutline } from './outline.ts';
import { isSameCheck } from './same-check.ts';

const hasKey = (keys: UniqueKey[], columns: string[]): boolean =>
  keys.some((key) => !key.where && sameNames(plainColumnsOf(key) ?? [], columns));

/** A database only takes a foreign key to a unique key. */
export function canDeclare(outline: TableOutline, { table, parentColumns }: Link): boolean {
  const parent = outline.outlineOf(table).existing;
  return !parent || hasKey(parent.uniqueKeys, parentColumns);
}

/** The table's CHECKs and the format's, each once, and those of the format that the table lacks. */
export function mergeChecks(
  { request }: TableOutline,
  table: Table,
  declared: DeclaredCheck[],
): { checks: Check[]; added: DeclaredCheck[]; removed: Check[] } {
  const unmatched = new Set(table.checks);
  const matched: Check[] = [];
  const fresh: DeclaredCheck[] = [];
  const added: DeclaredCheck[] = [];
  let inDoubt = false;
  for (const check of declared) {
    const stored = table.createdBySeeder ? [...unmatched] : [];
    const verdicts = stored.map(({ expression }) =>
      isSameCheck([expression, check.expression], table.columns, request),
    );
    const same = stored[verdicts.indexOf(true)];
    if (same) {
      unmatched.delete(same);
      matched.push({ ...same, expression: check.expression });
      continue;
    }
    fresh.push(check);
    if (verdicts.includes(undefined)) inDoubt = true;
    else if (!check.unsayable) added.push(check);
  }
  const isTaken = (name: string): boolean => table.checks.some((check) => check.name === name);
  const own = fresh.map(({ name, expression }) => ({ name: isTaken(name) ? `${name} (format)` : name, expression }));
  return { checks: [...matched, ...unmatched, ...own], added, removed: inDoubt ? [] : [...unmatched] };
}

interface Declared {
  columns: DraftColumn[];
  /** The columns that the format makes. */
  made: string[];
  keys: UniqueKey[];
  added: DeclaredCheck[];
  removed: Check[];
}

function* additions(outline: TableOutline, table: Table, { keys, added }: Declared): Generator<string> {
  const isStored = (names: string[]): boolean => names.every((name) => findByName(table.columns, name));
  for (const names of keys.map((key) => plainColumnsOf(key) ?? []))
    if (isStored(names) && !hasKey(table.uniqueKeys, names)) yield `the key (${names.join(', ')})`;
  for (const { columns, text } of added) if (isStored(columns)) yield `check (${text})`;
  for (const link of outline.links) {
    const isDeclared = table.foreignKeys.some(
      (key) => key.table === link.table && sameNames(key.columns, link.columns),
    );
    if (!isDeclared && isStored(link.columns) && canDeclare(outline, link)) yield `the reference to ${link.table}`;
  }
  for (const { name, notNull } of outline.definition.columns)
    if (notNull && findByName(table.columns, name)?.nullable) yield `NOT NULL on ${name}`;
}

function* removals(outline: TableOutline, table: Table, { columns, made, keys, removed }: Declared): Generator<string> {
  const keyed = table.uniqueKeys.map((key) => plainColumnsOf(key) ?? []);
  for (const { name, nullable } of table.columns) {
    const written = outline.definitionOf(name);
    if (!made.includes(name)) yield `the column ${name}`;
    else if (written && !written.notNull && !nullable && !keyed.flat().includes(name)) yield `NOT NULL on ${name}`;
  }
  // A key on NOT NULL columns may be there for another format's reference.
  for (const names of keyed)
    if (!hasKey(keys, names) && names.some((name) => findByName(table.columns, name)?.nullable))
      yield `the key (${names.join(', ')})`;
  // Some databases keep an enum or JSON as text with a CHECK.
  const emulated = columns.filter(({ type }) => type.labels || type.kind === 'json').map(({ name }) => name);
  for (const { expression } of removed)
    if (!emulated.some((name) => expression.includes(name))) yield `check (${expression})`;
}

/** Rows can still go into a table whose constraints are not its format's, so that is only a warning. */
export function warnOfChanges(outline: TableOutline, table: Table, declared: Declared): void {
  // A format with no types may have been written for a few columns of the table.
  const describesTable = outline.definition.columns.some(({ type }) => type);
  const [lacks, has] = [additions, removals].map((changes) => [...changes(outline, table, declared)].join(', '));
  const parts = [lacks && `lacks ${lacks}`, describesTable && has && `still has ${has}`].filter(Boolean);
  if (parts.length > 0)
    outline.request.logger.warn(
      `The table ${table.id} differs from its format: it ${parts.join(', and ')}. ${outline.mismatchHint}`,
    );
}
