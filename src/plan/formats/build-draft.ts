import { printCondition } from '../../expression/print.ts';
import { FORMAT_RULES } from '../../expression/rules.ts';
import { columnsOf, mapExpression } from '../../expression/walk.ts';
import { argumentValue, parseCount } from '../../format/argument-value.ts';
import type { CheckDefinition, ColumnDefinition, KeyDefinition } from '../../format/definition.ts';
import { suggest } from '../../schema/suggest.ts';
import { type Check, findByName, plainColumnsOf, type Table, type UniqueKey } from '../../schema/table.ts';
import { type Draft, type DraftColumn, sameNames } from '../draft.ts';
import { refOf } from './links.ts';
import type { TableOutline } from './outline.ts';
import { formatError } from './reader.ts';
import { commonOptions } from './source.ts';
import { applyTransforms } from './transform-columns.ts';

function keyOf(id: string, columns: string[], primary = false): UniqueKey {
  const name = primary ? `${id}_pkey` : `${id}_${columns.join('_')}_key`;
  return { name, parts: columns.map((column) => ({ column })), ...(primary && { primary }) };
}

function withoutRepeats(keys: UniqueKey[]): UniqueKey[] {
  const isPlain = (key: UniqueKey): boolean =>
    !key.where && key.parts.every((part) => 'column' in part && !part.prefix);
  const repeats = (key: UniqueKey, other: UniqueKey): boolean =>
    isPlain(key) && isPlain(other) && sameNames(plainColumnsOf(key) ?? [], plainColumnsOf(other) ?? []);
  return keys.filter(
    (key, at) =>
      !keys
        .slice(0, at)
        .some(
          (earlier) =>
            repeats(key, earlier) && !key.nullsNotDistinct && !key.parts.some((part) => 'caseInsensitive' in part),
        ),
  );
}

/** The keys that the format declares, and those that other formats' references need. */
function declaredKeys(outline: TableOutline, referenced: string[][]): UniqueKey[] {
  const { id, definition } = outline;
  const namesOf = ({ columns, span }: KeyDefinition): string[] =>
    outline.at(span, () => columns.map((name) => outline.nameOf(name)));
  const marked = (test: (column: ColumnDefinition) => boolean | undefined): string[][] =>
    definition.columns.filter(test).map(({ name }) => [outline.nameOf(name)]);
  const primary = definition.primaryKey ? [namesOf(definition.primaryKey)] : marked((column) => column.primaryKey);
  const unique = [...marked((column) => column.unique), ...definition.uniqueKeys.map(namesOf), ...referenced];
  return [...primary.map((columns) => keyOf(id, columns, true)), ...unique.map((columns) => keyOf(id, columns))];
}

/** In the rules of the table's other SQL text. */
function declaredChecks(outline: TableOutline): (Check & { columns: string[] })[] {
  const { id, definition, existing, request } = outline;
  const written = [
    ...definition.columns.flatMap((column) =>
      column.checks.map((check): [string, CheckDefinition] => [`${id}_${column.name}_check`, check]),
    ),
    ...definition.checks.map((check): [string, CheckDefinition] => [`${id}_check`, check]),
  ];
  return written.map(([stem, { text, expression, span }], at) =>
    outline.at(span, () => {
      const spelt = mapExpression(expression, (node) => {
        if (node.kind !== 'column' || node.orString) return undefined;
        if (node.qualifier !== undefined) throw formatError('A check reads only its own row.');
        return { kind: 'column', name: outline.nameOf(node.name) };
      });
      const earlier = written.slice(0, at).filter(([other]) => other === stem).length;
      const options = { from: FORMAT_RULES, typeOf: (name: string) => outline.typeOf(name) };
      return {
        name: `${stem}${earlier || ''}${existing?.checks.some(({ name }) => name.startsWith(stem)) ? ' (format)' : ''}`,
        expression: existing ? printCondition(spelt, request.rules, options) : text,
        columns: columnsOf(spelt),
      };
    }),
  );
}

function draftColumn(outline: TableOutline, name: string, required: Set<string>): DraftColumn {
  const written = outline.definitionOf(name);
  const stored = outline.existing?.columns.find((column) => column.name === name);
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
    if (!nullable && (isNull || nulls)) throw formatError(`${name} is NOT NULL, so it cannot be given NULLs.`);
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
  const waits = (column: DraftColumn): boolean =>
    names.includes(column.name) ||
    !!column.choice?.aggregates ||
    !!column.choice?.needs.some((need) =>
      columns.some((other) => other.name === need && other !== column && waits(other)),
    );
  const plain = columns.filter(
    (column) =>
      !column.bundle && column.generated === undefined && column.choice?.source.kind !== 'database' && !waits(column),
  );
  for (const column of columns.filter(({ name }) => names.includes(name))) {
    const needs = [...plain.map(({ name }) => name), ...names.slice(0, names.indexOf(column.name))];
    column.choice = { source: { kind: 'function' }, label: 'a function', needs, stateful: true };
  }
}

function newTable(
  id: string,
  draft: Omit<Draft, 'table'>,
  keys: UniqueKey[],
  checks: (Check & { columns: string[] })[],
): Table {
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
      .filter(({ columns }) => isStored(columns))
      .map(({ name, columns, table, parentColumns }) => ({ name, columns, table, parentColumns })),
    checks: checks.filter(({ columns }) => isStored(columns)).map(({ name, expression }) => ({ name, expression })),
  };
}

/** `referenced` are the columns that other formats refer to. */
export function buildDraft(outline: TableOutline, referenced: string[][]): Draft {
  const { id, existing, definition, request } = outline;
  const keys = withoutRepeats(declaredKeys(outline, existing ? [] : referenced));
  const required = new Set([
    ...keys.filter((key) => key.primary).flatMap((key) => plainColumnsOf(key) ?? []),
    ...(existing ? [] : referenced.flat()),
  ]);
  const checks = declaredChecks(outline);
  const own = outline.names.map((name) => draftColumn(outline, name, required));
  const columns = applyTransforms(outline, [...own, ...outline.bundles.values()], keys);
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
      ...askedUnique.map(({ name }) => keyOf(id, [outline.nameOf(name)])),
    ]),
    checks: [...(existing?.checks ?? []), ...checks.map(({ name, expression }) => ({ name, expression }))],
    links: outline.links,
    rows: rowCount(outline),
  };
  const counted = definition.columns.filter((column) => refOf(column)?.named.per);
  if (counted.length > 1) {
    outline.at(counted[1].span, () => {
      throw formatError('Only one reference of a table can have per, since it sets the number of rows.');
    });
  }
  if (!existing) return { ...draft, table: newTable(id, draft, keys, checks) };
  const typed = existing.columns.map((column) => ({ ...column, type: outline.typeOf(column.name) }));
  return { ...draft, table: { ...existing, columns: typed } };
}
