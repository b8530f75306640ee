import type { ColumnDefinition, FormatDefinition, Span } from '../../format/definition.ts';
import { emptyFormat } from '../../format/definition.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import { SeederError } from '../../schema/errors.ts';
import { suggest } from '../../schema/suggest.ts';
import { type Column, findByName, type Table } from '../../schema/table.ts';
import { parseType } from '../../schema/type-spelling.ts';
import { type DraftColumn, type Link, sameNames } from '../draft.ts';
import type { NamedFormat, PlanRequest } from '../request.ts';
import { fedType, isMadeFrom, isOfFamily, isPliable, knownType, typeByName } from './column-types.ts';
import { linkOptions, refOf, type WrittenLink, writtenLinks } from './links.ts';
import { type FormatScope, formatError, located, type Outline, type Reading, spelling } from './reader.ts';
import { readSource } from './source.ts';

/** The other tables, as one table's format sees them. */
export interface Neighbours {
  queries: FormatScope['queries'];
  outlineOf(table: string): Outline;
  /** The parent and its columns. */
  targetOf(link: WrittenLink): { table: string; parentColumns: string[] };
  guessedLinks(table: string): Link[];
  /** Notes that a column's source is being read, and refuses one that is already. */
  reading<T>(column: string, read: () => T): T;
}

/** One table's format, read column by column as the types are asked for, since formats refer to each other. */
export class TableOutline implements FormatScope {
  readonly id: string;
  readonly request: PlanRequest;
  readonly definition: FormatDefinition;
  readonly existing: Table | undefined;
  /** Seeder made the table from what its transformers gave, so its columns say nothing of what goes into them. */
  readonly isReshaped: boolean;
  readonly storedColumns: Column[];
  readonly names: string[];
  readonly bundles = new Map<string, DraftColumn>();
  readonly queries: FormatScope['queries'];
  private readonly file: string | undefined;
  private readonly neighbours: Neighbours;
  private readonly readings = new Map<string, Reading>();
  private knownLinks: Link[] | undefined;

  constructor(
    id: string,
    existing: Table | undefined,
    format: NamedFormat | undefined,
    request: PlanRequest,
    neighbours: Neighbours,
  ) {
    this.id = id;
    this.existing = existing;
    this.definition = format?.definition ?? emptyFormat();
    this.file = format?.file;
    this.request = request;
    this.neighbours = neighbours;
    this.queries = neighbours.queries;
    this.isReshaped = existing?.createdBySeeder === true && this.definition.transforms.length > 0;
    this.storedColumns = existing && !this.isReshaped ? existing.columns : [];
    const stored = this.storedColumns.map(({ name }) => name);
    const added = this.definition.columns
      .map(({ name }) => name)
      .filter((name) => spelling(stored, name) === undefined);
    this.names = [...stored, ...added];
  }

  at<T>(span: Span, work: () => T): T {
    return located(this.definition.text, this.file, span, work);
  }

  outlineOf(table: string): Outline {
    return this.neighbours.outlineOf(table);
  }

  nameOf(name: string): string {
    const found = spelling(this.names, name);
    if (found === undefined) throw formatError(`${this.id} has no column ${name}.`, suggest(name, this.names));
    return found;
  }

  definitionOf(name: string): ColumnDefinition | undefined {
    return this.definition.columns.find((column) => this.nameOf(column.name) === name);
  }

  /** What to do about a format that its table does not match. */
  get mismatchHint(): string {
    return this.existing?.createdBySeeder
      ? 'Replace the table, and lose its rows, with --recreate; or change the format back.'
      : 'Change the format to match the table. A type that is left empty is taken from it.';
  }

  checkType(stored: Column, written: ColumnType): void {
    const ours = this.existing?.createdBySeeder === true && written.kind !== 'unknown';
    if (ours ? isMadeFrom(stored, written) : isOfFamily(stored.type, written)) return;
    throw formatError(
      `The format says that ${stored.name} is ${written.declared}, but in the table ${this.id} it is ${stored.type.declared}.`,
      this.mismatchHint,
    );
  }

  statedType({ name, type }: ColumnDefinition): ColumnType | undefined {
    const stored = findByName(this.storedColumns, name);
    if (!type) return stored?.type;
    return this.at(type.span, () => {
      if (!stored) return knownType(type.text);
      const written = this.existing?.createdBySeeder ? knownType(type.text) : parseType(type.text);
      // Some databases give a foreign key its parent's very type.
      const isLinked = this.existing?.foreignKeys.some(({ columns }) => columns.includes(stored.name));
      if (isLinked && isOfFamily(stored.type, written) && !isMadeFrom(stored, written)) return stored.type;
      if (!isPliable(written) || !isOfFamily(stored.type, written)) this.checkType(stored, written);
      // The format's own type gives the rows that it gave when the table was made, on every engine.
      return this.existing?.createdBySeeder ? written : stored.type;
    });
  }

  typeOf(name: string): ColumnType {
    const column = this.definitionOf(name);
    const stored = findByName(this.storedColumns, name);
    if (!column) return stored?.type ?? typeByName(name);
    const stated = this.statedType(column);
    if (stated && (!column.type || !isPliable(stated) || (stored && !this.existing?.createdBySeeder))) return stated;
    const type = this.fedTypeOf(column, stated);
    if (stored && column.type) this.at(column.type.span, () => this.checkType(stored, type));
    return type;
  }

  private fedTypeOf(column: ColumnDefinition, stated: ColumnType | undefined): ColumnType {
    const { name } = column;
    const fed =
      this.read(column).type ?? (column.primaryKey && !column.source && stated ? parseType('bigint') : undefined);
    return stated
      ? fedType(stated, fed ?? (stated.kind === 'date' ? undefined : typeByName(name)))
      : (fed ?? typeByName(name));
  }

  read(column: ColumnDefinition): Reading {
    const { source } = column;
    const name = this.nameOf(column.name);
    let reading = this.readings.get(name);
    reading ??= this.at(source?.span ?? column.span, () =>
      this.neighbours.reading(`${this.id}.${name}`, () => {
        if (source && !refOf(column)) return readSource(this, column, source);
        const link = this.links.find(({ columns }) => columns.includes(name));
        return { type: link && this.outlineOf(link.table).typeOf(link.parentColumns[link.columns.indexOf(name)]) };
      }),
    );
    this.readings.set(name, reading);
    return reading;
  }

  /** Finds the faults that need no other table, so that a format which waits for one is still checked. */
  checkSources(): void {
    for (const column of this.definition.columns) {
      try {
        this.statedType(column);
        this.read(column);
      } catch (error) {
        if (!(error instanceof SeederError) || error.code !== 'not_found') throw error;
      }
    }
  }

  private linkFrom(written: WrittenLink): Link {
    const columns = written.columns.map((name) => this.nameOf(name));
    const target = this.neighbours.targetOf(written);
    if (target.parentColumns.length !== columns.length) {
      throw formatError(
        `The reference has ${columns.length} column(s), and its key in ${target.table} has ${target.parentColumns.length}.`,
      );
    }
    const options = written.call && linkOptions(written.call, this.request);
    return { name: `${this.id}_${columns.join('_')}_fkey`, columns, ...target, chosen: true, ...options };
  }

  get links(): Link[] {
    if (this.knownLinks) return this.knownLinks;
    const written = writtenLinks(this.definition, this.request.params).map((link) =>
      this.at(link.span, () => this.linkFrom(link)),
    );
    const isSame = (one: Link, other: Link): boolean =>
      one.table === other.table && sameNames(one.columns, other.columns);
    const isGoverned = (name: string): boolean =>
      this.definitionOf(name)?.source !== undefined ||
      written.some(({ columns }) => columns.includes(name)) ||
      !!this.request.functions.get(this.id)?.includes(name);
    const guessed = this.neighbours.guessedLinks(this.id).filter(({ columns }) => !columns.some(isGoverned));
    const declared: Link[] = this.existing?.foreignKeys ?? [];
    const all = [
      ...written.map((link) => ({ ...link, ...declared.find((key) => isSame(key, link)) })),
      ...declared,
      ...guessed,
    ];
    this.knownLinks = all.filter((link, at) => all.findIndex((other) => isSame(link, other)) === at);
    return this.knownLinks;
  }
}
