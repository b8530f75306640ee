import type { ColumnDefinition, FormatDefinition, Span } from '../../format/definition.ts';
import type { Records } from '../../format/records.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import { errorAt, SeederError } from '../../schema/errors.ts';
import type { Table } from '../../schema/table.ts';
import type { Choice, DraftColumn, Link } from '../draft.ts';
import type { PlanRequest } from '../request.ts';

/** What one column's source comes to. */
export interface Reading {
  choice?: Choice;
  /** The type of its values, where it has one of its own. */
  type?: ColumnType;
}

/** A table's name and columns, known before any source is read. */
export interface Outline {
  id: string;
  existing?: Table;
  names: string[];
  links: Link[];
  typeOf(column: string): ColumnType;
}

/** What the readers of a format's sources share. */
export interface FormatScope extends Outline {
  request: PlanRequest;
  definition: FormatDefinition;
  /** The hidden columns that hold several values, by what they draw. */
  bundles: Map<string, DraftColumn>;
  /** The rows of each query that a `from` source names. */
  queries: Map<string, Records & { types: ColumnType[] }>;
  outlineOf(table: string): Outline;
  /** What to do about a format that its table does not match. */
  mismatchHint: string;
  /** A column's name as the table spells it. */
  nameOf(name: string): string;
  /** The type that the format or the table states. */
  statedType(column: ColumnDefinition): ColumnType | undefined;
}

/** Points an error that has no place yet at a part of the format. */
export function located<T>(text: string, file: string | undefined, { offset, length }: Span, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SeederError) || error.position) throw error;
    const { position, excerpt } = errorAt(text, offset, length, '');
    const message = file === undefined ? error.message : `${file}, line ${position?.line}: ${error.message}`;
    throw new SeederError(error.code, message, { hint: error.hint, position, excerpt, cause: error.cause });
  }
}

export function formatError(message: string, hint?: string): SeederError {
  return new SeederError('format', message, { hint });
}

/** An exact match wins over one that differs in letter case. */
export function spelling(names: readonly string[], name: string): string | undefined {
  return names.includes(name) ? name : names.find((each) => each.toLowerCase() === name.toLowerCase());
}

/** Adds a hidden column for a value with several parts, or finds the one that already draws it. */
export function bundleFor(scope: FormatScope, identity: unknown, title: string, choice: Choice): DraftColumn {
  const key = JSON.stringify(identity);
  let bundle = scope.bundles.get(key);
  if (!bundle) {
    // The name decides its random numbers, so it must not depend on unrelated columns.
    const namesakes = [...scope.bundles.values()].filter(({ name }) => name.replace(/ \d+\)$/, ')') === `(${title})`);
    const name = namesakes.length > 0 ? `(${title} ${namesakes.length + 1})` : `(${title})`;
    bundle = { name, type: { kind: 'json', declared: 'json' }, nullable: true, hidden: true, bundle: true, choice };
    scope.bundles.set(key, bundle);
  }
  return bundle;
}
