import { argumentValue } from '../format/argument-value.ts';
import { SeederError } from '../schema/errors.ts';
import { suggest } from '../schema/suggest.ts';
import { plainColumnsOf, primaryKeyOf, type Table } from '../schema/table.ts';
import type { Draft, Link } from './draft.ts';
import { buildDraft } from './formats/build-draft.ts';
import { type WrittenLink, writtenLinks } from './formats/links.ts';
import { type Neighbours, TableOutline } from './formats/outline.ts';
import { formatError, spelling } from './formats/reader.ts';
import { queryRecords } from './formats/record-source.ts';
import { childTablesOf } from './formula-scope.ts';
import { type GuessedReference, guessReferences } from './inference/guess.ts';
import type { PlanRequest } from './request.ts';

function loopError(loop: string[]): SeederError {
  return formatError(
    `These columns read each other in a loop: ${loop.join(' → ')}.`,
    'Change one of them. previous(column) reads the row before, and needs that column to have a type.',
  );
}

/** The drafts of the catalog's tables and the formats' tables, each made when it is first asked for. */
export class Drafts implements Neighbours {
  readonly queries: Neighbours['queries'] = new Map();
  private readonly request: PlanRequest;
  private readonly catalog: Map<string, Table>;
  private readonly ids: string[];
  private readonly guesses: GuessedReference[];
  private readonly outlines = new Map<string, TableOutline>();
  private readonly drafts = new Map<string, Draft>();
  private readonly underway: string[] = [];

  constructor(request: PlanRequest) {
    this.request = request;
    const kept = request.catalog.filter(({ id }) => !request.recreated.has(id));
    this.catalog = new Map(kept.map((table) => [table.id, table]));
    this.ids = [...new Set([...this.catalog.keys(), ...request.formats.keys()])];
    this.guesses = request.guess ? guessReferences(kept.filter((table) => !table.createdBySeeder)) : [];
  }

  /** Runs the queries of a table's `from` sources, and of the formats that it refers to. Call it before `of`. */
  async prepare(id: string, seen = new Set<string>()): Promise<void> {
    const { formats, params, database } = this.request;
    if (seen.has(id)) return;
    seen.add(id);
    const outline = this.outlineOf(id);
    const definition = formats.get(id)?.definition;
    if (!definition) return;
    for (const { source } of definition.columns) {
      const query = source?.kind === 'call' && source.name === 'from' && source.named.query;
      const sql = query && outline.at(source.span, () => String(argumentValue(query, params)));
      if (!sql || !database || this.queries.has(sql)) continue;
      const [outcome] = await Promise.allSettled([queryRecords(database, sql)]);
      outline.at(source.span, () => {
        if (outcome.status === 'rejected') throw outcome.reason;
        this.queries.set(sql, outcome.value);
      });
    }
    const parents = writtenLinks(definition, params).flatMap(({ target }) => [target, target.replace(/\.[^.]*$/, '')]);
    const children = definition.columns.flatMap(({ source }) =>
      source?.kind === 'expression' ? childTablesOf(source.expression) : [],
    );
    for (const name of [...parents, ...children, ...(outline.existing?.foreignKeys ?? []).map(({ table }) => table)]) {
      const other = this.idOf(name);
      if (other !== undefined) await this.prepare(other, seen);
    }
  }

  has(id: string): boolean {
    return this.catalog.has(id) || this.request.formats.has(id);
  }

  private idOf(name: string): string | undefined {
    return this.has(name)
      ? name
      : (spelling(this.ids, name) ??
          [...this.catalog.values()].find((table) => `${table.schema}.${table.name}` === name)?.id);
  }

  outlineOf(name: string): TableOutline {
    const id = this.idOf(name);
    if (id === undefined) {
      throw new SeederError('not_found', `There is no table or format called ${name}.`, {
        hint: suggest(name, this.ids) ?? 'Create it, or give the database that has it with --db.',
      });
    }
    const outline =
      this.outlines.get(id) ??
      new TableOutline(id, this.catalog.get(id), this.request.formats.get(id), this.request, this);
    this.outlines.set(id, outline);
    return outline;
  }

  targetOf({ target, parentColumns }: WrittenLink): { table: string; parentColumns: string[] } {
    const dot = parentColumns || this.idOf(target) !== undefined ? -1 : target.lastIndexOf('.');
    const parent = this.outlineOf(dot < 0 ? target : target.slice(0, dot));
    const { existing, definition } = parent;
    const stored = existing && primaryKeyOf(existing);
    const marked = definition.columns.filter((column) => column.primaryKey).map(({ name }) => name);
    const primary = (stored && plainColumnsOf(stored)) ?? definition.primaryKey?.columns ?? marked;
    const names = dot >= 0 ? [target.slice(dot + 1)] : parentColumns?.length ? parentColumns : primary;
    if (names.length === 0)
      throw formatError(
        `${parent.id} has no primary key.`,
        `Name the column, as in ref#${parent.id}.${parent.names[0]}.`,
      );
    const columns = names.map((name) => parent.nameOf(name));
    const hidden = columns.find((name) => parent.definitionOf(name)?.hidden);
    if (hidden) throw formatError(`${parent.id}.${hidden} is hidden, so nothing can refer to it.`);
    return { table: parent.id, parentColumns: columns };
  }

  guessedLinks(id: string): Link[] {
    return this.guesses
      .filter(({ table }) => table === id)
      .map(({ columns, parent, parentColumns, reason }) => ({
        name: columns.join(', '),
        columns,
        table: parent,
        parentColumns,
        guessed: reason,
      }));
  }

  /** For a guessed `*_type`/`*_id` pair, the column that names the parent's kind. */
  typeColumnOf(id: string, link: Pick<Link, 'columns' | 'guessed'>): GuessedReference['typeColumn'] {
    return link.guessed === undefined
      ? undefined
      : this.guesses.find(({ table, columns }) => table === id && columns[0] === link.columns[0])?.typeColumn;
  }

  reading<T>(column: string, read: () => T): T {
    const at = this.underway.indexOf(column);
    if (at >= 0) throw loopError([...this.underway.slice(at), column]);
    this.underway.push(column);
    try {
      return read();
    } finally {
      this.underway.pop();
    }
  }

  private referencedColumns(id: string): string[][] {
    return [...this.request.formats.values()].flatMap((format) => {
      try {
        const targets = writtenLinks(format.definition, this.request.params).filter(({ target }) =>
          target.toLowerCase().startsWith(id.toLowerCase()),
        );
        return targets
          .map((link) => this.targetOf(link))
          .flatMap(({ table, parentColumns }) => (table === id ? [parentColumns] : []));
      } catch (error) {
        // That format's own fault is reported when it is used.
        if (error instanceof SeederError) return [];
        throw error;
      }
    });
  }

  of(id: string): Draft {
    let draft = this.drafts.get(id);
    if (draft) return draft;
    const outline = this.outlineOf(id);
    outline.checkSources();
    draft = buildDraft(outline, this.catalog.has(id) ? [] : this.referencedColumns(id));
    this.drafts.set(id, draft);
    return draft;
  }

  /** Refuses a column that needs its own value, through its row, its parents or its children. */
  checkLoops(id: string): void {
    const cleared = new Set<string>();
    const visit = (table: string, name: string): void => {
      const address = `${table}.${name}`;
      const choice = this.of(table).columns.find((column) => column.name === name)?.choice;
      if (!choice || cleared.has(address)) return;
      const outline = this.outlineOf(table);
      const follow = (): void =>
        this.reading(address, () => {
          for (const need of choice.needs) {
            const read = this.of(table).columns.find((column) => column.name === need);
            if (read?.generated !== undefined || read?.choice?.source.kind === 'database')
              throw formatError(`${name} reads ${need}, which is left to the database.`);
            visit(table, need);
          }
          for (const { table: other, column, earlier } of choice.reads ?? [])
            if (column !== undefined && !earlier) visit(other, column);
        });
      const span = outline.definition.columns.find((column) => column.name === name)?.source?.span;
      if (span) outline.at(span, follow);
      else follow();
      cleared.add(address);
    };
    for (const { name } of this.of(id).columns) visit(id, name);
  }
}
