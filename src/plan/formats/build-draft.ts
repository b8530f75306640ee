import { argumentValue, parseCount } from '../../format/argument-value.ts';
import { suggest } from '../../schema/suggest.ts';
import { findByName, plainColumnsOf, type Table, type UniqueKey } from '../../schema/table.ts';
import { columnNamed, type Draft, type DraftColumn, sameNames } from '../draft.ts';
import { canDeclare, mergeChecks, warnOfChanges } from './changes.ts';
import {
  type DeclaredCheck,
  declaredChecks,
  declaredKeys,
  declaredPrimaryKey,
  keyOf,
  withoutRepeats,
} from './constraints.ts';
import { refOf } from './links.ts';
import type { TableOutline } from './outline.ts';
import { formatError } from './reader.ts';
import { commonOptions } from './source.ts';
import { applyTransforms } from './transform-columns.ts';

function draftColumn(outline: TableOutline, name: string, required: Set<string>): DraftColumn {
  const written = outline.definitionOf(name);
  const stored = outline.storedColumns.find((column) => column.name === name);
  const nullable = (stored?.nullable ?? true) && !written?.notNull && !required.has(name);
  const column: DraftColumn = { ...stored, name, type: outline.typeOf(name), nullable };
  if (!written) return column;
  const { choice } = outline.read(written);
  return outline.at(written.source?.span ?? written.span, () => {
    if (stored && written.hidden)
      throw formatError(
        `${name} is a column of ${outline.id}, so it cannot be hidden.`,
        `Give the working column another name, or write ${name}##default.`,
      );
    if (written.source && stored?.generated !== undefined && choice?.source.kind !== 'database') {
      throw formatError(`${name} is computed by the database, so it takes no source.`);
    }
    const isNull = choice?.source.kind === 'fixed' && choice.source.value === null;
    const nulls = written.source && commonOptions(written.source, outline.request.params).nulls;
    if (!nullable && (isNull || nulls)) {
      const isChanged = outline.existing?.createdBySeeder && !written.notNull && !required.has(name);
      throw formatError(
        `${name} is NOT NULL, so it cannot be given NULLs.`,
        isChanged ? outline.mismatchHint : undefined,
      );
    }
    if (
      !nullable &&
      choice?.source.kind === 'database' &&
      !stored?.identity &&
      (stored?.default ?? stored?.generated) === undefined &&
      !written.primaryKey &&
      !outline.existing?.triggers
    ) {
      throw formatError(`${name} is NOT NULL and has no default, so it cannot be left to the database.`);
    }
    return { ...column, hidden: written.hidden, choice };
  });
}

function checkStored(outline: TableOutline, columns: DraftColumn[]): void {
  const { existing, id } = outline;
  const stray = existing && columns.find(({ name, hidden }) => !hidden && !findByName(existing.columns, name));
  if (!stray) return;
  const hint =
    (!existing.createdBySeeder &&
      suggest(
        stray.name,
        existing.columns.map(({ name }) => name),
      )) ||
    outline.mismatchHint;
  outline.at(outline.definitionOf(stray.name)?.span ?? { offset: 0, length: 1 }, () => {
    throw formatError(`The format has a column ${stray.name}, and the table ${id} has none.`, hint);
  });
}

function rowCount({ definition, request, id }: TableOutline): number | undefined {
  if (!definition.rows) return undefined;
  const given = argumentValue(definition.rows, request.params);
  const count = parseCount(String(given));
  if (count === undefined) throw formatError(`rows(…) of ${id} must be a whole number, not ${given}.`);
  return count;
}

/** A caller's function sees the columns that have no function, and those before it that do. */
function addFunctions(outline: TableOutline, columns: DraftColumn[]): void {
  const names = (outline.request.functions.get(outline.id) ?? []).map((name) => outline.nameOf(name));
  if (names.length === 0) return;
  const waiting = new Set([...names, ...columns.filter(({ choice }) => choice?.aggregates).map(({ name }) => name)]);
  // The set grows as it is walked.
  for (const name of waiting)
    for (const column of columns) if (column.choice?.needs.includes(name)) waiting.add(column.name);
  const plain = columns.filter(
    (column) =>
      !column.bundle &&
      column.generated === undefined &&
      column.choice?.source.kind !== 'database' &&
      !waiting.has(column.name),
  );
  for (const column of columns.filter(({ name }) => names.includes(name))) {
    const needs = [...plain.map(({ name }) => name), ...names.slice(0, names.indexOf(column.name))];
    column.choice = { source: { kind: 'function' }, label: 'a function', needs, stateful: true };
  }
}

function newTable(
  outline: TableOutline,
  draft: Omit<Draft, 'table' | 'checks'>,
  keys: UniqueKey[],
  checks: DeclaredCheck[],
): Table {
  const { id } = outline;
  const stored = draft.columns.filter(({ hidden }) => !hidden);
  if (stored.length === 0)
    throw formatError(`The format of ${id} has no column to write.`, 'Give it one that is not hidden.');
  const isStored = (names: string[]): boolean => names.every((name) => stored.some((column) => column.name === name));
  const primary = plainColumnsOf(keys.find((key) => key.primary) ?? keyOf(id, [])) ?? [];
  for (const column of stored) {
    const isLinked = draft.links.some(({ columns }) => columns.includes(column.name));
    const isFree = !column.choice || column.choice.source.kind === 'database';
    if (sameNames(primary, [column.name]) && column.type.kind === 'integer' && isFree && !isLinked)
      column.identity = {};
  }
  return {
    id,
    name: id,
    columns: stored.map(({ name, type, nullable, identity }) => ({ name, type, nullable, identity })),
    uniqueKeys: keys.filter((key) => isStored(plainColumnsOf(key) ?? [])),
    foreignKeys: draft.links
      .filter((link) => isStored(link.columns) && canDeclare(outline, link))
      .map(({ name, columns, table, parentColumns }) => ({ name, columns, table, parentColumns })),
    checks: checks.filter(({ columns }) => isStored(columns)).map(({ name, expression }) => ({ name, expression })),
  };
}

/** The columns that came out of the transformers, set against the table that they once made. */
function inStoredOrder(outline: TableOutline, table: Table, columns: DraftColumn[]): DraftColumn[] {
  const stored = table.columns.map((column): DraftColumn => {
    const made = columns.find(({ name, hidden }) => name === column.name && !hidden);
    if (made) outline.checkType(column, made.type);
    return { ...column, ...made, nullable: column.nullable };
  });
  return [...stored, ...columns.filter(({ name }) => !stored.some((column) => column.name === name))];
}

/** `referenced` are the columns that other formats refer to. */
export function buildDraft(outline: TableOutline, referenced: string[][]): Draft {
  const { id, existing, definition, request } = outline;
  const primary = declaredPrimaryKey(outline) ?? [];
  const required = new Set([...primary, ...referenced.flat()]);
  const own = outline.names.map((name) => draftColumn(outline, name, required));
  const { columns: made, nameOf } = applyTransforms(outline, [...own, ...outline.bundles.values()], [...required]);
  const columns = existing && outline.isReshaped ? inStoredOrder(outline, existing, made) : made;
  const keys = declaredKeys(outline, referenced, nameOf);
  const checks = declaredChecks(outline, columns, nameOf);
  checkStored(outline, columns);
  addFunctions(outline, columns);
  const askedUnique = definition.columns.filter(({ source }) => source && commonOptions(source, request.params).unique);
  const draft = {
    create: !existing,
    ours: !existing || (existing.createdBySeeder === true && definition.columns.length > 0),
    columns: [...columns.filter(({ hidden }) => !hidden), ...columns.filter(({ hidden }) => hidden)],
    uniqueKeys: withoutRepeats([
      ...(existing?.uniqueKeys ?? []),
      ...keys,
      ...askedUnique.map(({ name }) => keyOf(id, [nameOf(name)])),
    ]),
    links: outline.links,
    rows: rowCount(outline),
  };
  const counted = definition.columns.filter((column) => refOf(column)?.named.per);
  if (counted.length > 1) {
    outline.at(counted[1].span, () => {
      throw formatError('Only one reference of a table can have per, since it sets the number of rows.');
    });
  }
  if (!existing) {
    const plain = checks.map(({ name, expression }) => ({ name, expression }));
    return { ...draft, checks: plain, table: newTable(outline, draft, keys, checks) };
  }
  const typed = existing.columns.map((column) => ({ ...column, type: columnNamed(draft, column.name).type }));
  const table = { ...existing, columns: typed };
  const merged = mergeChecks(outline, table, checks);
  if (draft.ours) {
    const named = made.filter(({ name }) => outline.isReshaped || outline.definitionOf(name));
    warnOfChanges(outline, table, { ...merged, columns, keys, made: named.map(({ name }) => name) });
  }
  return { ...draft, checks: merged.checks, table };
}
