// The keys and CHECKs that a format declares.
import type { Expression } from '../../expression/ast.ts';
import { printCondition } from '../../expression/print.ts';
import { FORMAT_RULES } from '../../expression/rules.ts';
import { columnsOf, mapExpression } from '../../expression/walk.ts';
import type { CheckDefinition, ColumnDefinition, KeyDefinition } from '../../format/definition.ts';
import { SeederError } from '../../schema/errors.ts';
import { type Check, findByName, plainColumnsOf, type UniqueKey } from '../../schema/table.ts';
import { type DraftColumn, sameNames } from '../draft.ts';
import type { TableOutline } from './outline.ts';
import { formatError } from './reader.ts';

export interface DeclaredCheck extends Check {
  columns: string[];
  /** As the format spells it. */
  text: string;
  /** The database has no way to say it, so its table lacks it. */
  unsayable?: boolean;
}

/** What a name that the format uses stands for, once its transformers have run. */
export type NameOf = (name: string) => string;

export function keyOf(id: string, columns: string[], primary = false): UniqueKey {
  const name = primary ? `${id}_pkey` : `${id}_${columns.join('_')}_key`;
  return { name, parts: columns.map((column) => ({ column })), ...(primary && { primary }) };
}

export function withoutRepeats(keys: UniqueKey[]): UniqueKey[] {
  const isPlain = (key: UniqueKey): boolean =>
    !key.where && key.parts.every((part) => 'column' in part && !part.prefix);
  const repeats = (key: UniqueKey, other: UniqueKey): boolean =>
    isPlain(key) && isPlain(other) && sameNames(plainColumnsOf(key) ?? [], plainColumnsOf(other) ?? []);
  const isStricter = (key: UniqueKey): boolean =>
    !!key.nullsNotDistinct || key.parts.some((part) => 'caseInsensitive' in part);
  return keys.filter((key, at) => isStricter(key) || !keys.slice(0, at).some((earlier) => repeats(key, earlier)));
}

function keyColumns(
  outline: TableOutline,
  clauses: KeyDefinition[],
  isMarked: (column: ColumnDefinition) => boolean | undefined,
  nameOf: NameOf,
): string[][] {
  return [
    ...outline.definition.columns.filter(isMarked).map(({ name }) => [nameOf(name)]),
    ...clauses.map(({ columns, span }) => outline.at(span, () => columns.map(nameOf))),
  ];
}

export function declaredPrimaryKey(outline: TableOutline): string[] | undefined {
  const { primaryKey } = outline.definition;
  const nameOf: NameOf = (name) => outline.nameOf(name);
  return keyColumns(outline, primaryKey ? [primaryKey] : [], (column) => column.primaryKey, nameOf).at(-1);
}

/** With those that other formats' references need. */
export function declaredKeys(outline: TableOutline, referenced: string[][], nameOf: NameOf): UniqueKey[] {
  const { id, definition } = outline;
  const primary = declaredPrimaryKey(outline);
  const unique = [...keyColumns(outline, definition.uniqueKeys, (column) => column.unique, nameOf), ...referenced];
  return withoutRepeats([...(primary ? [keyOf(id, primary, true)] : []), ...unique.map((names) => keyOf(id, names))]);
}

function forDatabase(
  { request }: TableOutline,
  expression: Expression,
  columns: DraftColumn[],
): Pick<DeclaredCheck, 'expression' | 'unsayable'> {
  const options = { from: FORMAT_RULES, typeOf: (name: string) => findByName(columns, name)?.type };
  try {
    return { expression: printCondition(expression, request.rules, options) };
  } catch (error) {
    if (!(error instanceof SeederError)) throw error;
    // Our own evaluator knows more than the database does.
    return { expression: printCondition(expression, FORMAT_RULES), unsayable: true };
  }
}

/** In the rules of the table's other SQL text. */
export function declaredChecks(outline: TableOutline, columns: DraftColumn[], nameOf: NameOf): DeclaredCheck[] {
  const { id, definition, existing } = outline;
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
        return { kind: 'column', name: nameOf(node.name) };
      });
      const name = `${stem}${written.slice(0, at).filter(([other]) => other === stem).length || ''}`;
      const read = columnsOf(spelt);
      if (existing) return { name, text, columns: read, ...forDatabase(outline, spelt, columns) };
      const isRenamed = !sameNames(read, columnsOf(expression));
      return { name, text, columns: read, expression: isRenamed ? printCondition(spelt, FORMAT_RULES) : text };
    }),
  );
}
