import type { FormatDefinition } from '../format/definition.ts';
import { inFile } from '../format/in-file.ts';
import { parseFormat } from '../format/parse.ts';
import { isStandIn } from '../load/definitions.ts';
import { sameNames } from '../plan/draft.ts';
import { spelling } from '../plan/formats/reader.ts';
import { isBookkeeping } from '../plan/inference/bookkeeping.ts';
import type { Plan } from '../plan/plan.ts';
import type { NamedFormat } from '../plan/request.ts';
import { matchingNames } from '../plan/transforms.ts';
import { SeederError } from '../schema/errors.ts';
import { suggest } from '../schema/suggest.ts';
import type { Table } from '../schema/table.ts';
import { type FormatFile, shippedFormats } from './format-folder.ts';
import type { RunOptions } from './run-options.ts';

const DEFAULT_SCHEMAS = ['public', 'main'];

function lazyFormat(text: () => string, file?: string): NamedFormat {
  let definition: FormatDefinition | undefined;
  return {
    file,
    get definition() {
      definition ??= file === undefined ? parseFormat(text()) : inFile(file, () => parseFormat(text()));
      return definition;
    },
  };
}

/** Which tables a command is about, and the format that governs each. */
export class Scope {
  readonly formats = new Map<string, NamedFormat>();
  readonly named: string[];
  readonly included: string[] = [];
  readonly skipped: Plan['skipped'] = [];
  /** Tables that the command does not cover, since formats are saved. */
  leftOut = 0;
  private readonly catalog: Table[];
  private readonly options: RunOptions;

  constructor(catalog: Table[], saved: FormatFile[], options: RunOptions) {
    this.catalog = catalog;
    this.options = options;
    for (const { name, text, file } of saved)
      this.formats.set(this.tableNamed(name)?.id ?? name, lazyFormat(text, file));
    for (const [name, text] of Object.entries(options.formats ?? {}))
      this.formats.set(
        this.find(name) ?? name,
        lazyFormat(() => text),
      );
    const own = [...this.formats.keys()];
    this.recogniseShipped();
    this.named = [...new Set((options.names ?? []).flatMap((name) => this.resolve(name)))];
    if (this.named.length === 0) this.include(own);
  }

  private tableNamed(name: string): Table | undefined {
    const { catalog, options } = this;
    const id = spelling(
      catalog.map((table) => table.id),
      name,
    );
    const inSchemas = options.schemas?.length
      ? catalog.find((table) => table.name === name && this.isInSchemas(table))
      : undefined;
    const qualified = (table: Table): boolean =>
      (table.schema === undefined ? DEFAULT_SCHEMAS : [table.schema]).some(
        (schema) => `${schema}.${table.name}` === name,
      );
    const namesakes = catalog.filter((table) => table.name.toLowerCase() === name.toLowerCase());
    return (
      inSchemas ??
      catalog.find((table) => table.id === id) ??
      catalog.find(qualified) ??
      (namesakes.length === 1 ? namesakes[0] : undefined)
    );
  }

  /** The id of a format's table or of a table of the database. */
  find(name: string): string | undefined {
    return this.formats.has(name) ? name : (this.tableNamed(name)?.id ?? spelling([...this.formats.keys()], name));
  }

  /** The same, for a name that must be known. */
  idOf(name: string): string {
    const id = this.find(name);
    if (id !== undefined) return id;
    const known = [
      ...this.formats.keys(),
      ...this.catalog.map((table) => table.id),
      ...shippedFormats().map((format) => format.set ?? format.name),
    ];
    throw new SeederError('not_found', `There is no format or table called ${name}.`, {
      hint: suggest(name, known) ?? 'seeder list shows the formats, and --db chooses the database.',
    });
  }

  /** A table that seeder made from a shipped format goes on being filled by it. */
  private recogniseShipped(): void {
    const orphans = this.catalog.filter(({ id, createdBySeeder }) => createdBySeeder && !this.formats.has(id));
    for (const { name, text, file } of orphans.length > 0 ? shippedFormats() : []) {
      const table = orphans.find(({ id }) => id === name);
      const format = lazyFormat(text, file);
      const columns = table && format.definition.columns.filter(({ hidden }) => !hidden).map((column) => column.name);
      if (
        table &&
        columns &&
        sameNames(
          columns,
          table.columns.map((column) => column.name),
        )
      )
        this.formats.set(name, format);
    }
  }

  private resolve(name: string): string[] {
    const id = this.find(name);
    const table = this.catalog.find((each) => each.id === id);
    if (table && isBookkeeping(table))
      throw new SeederError('refused', `${table.id} holds a migration tool's records, which seeder never touches.`);
    const shipped =
      id === undefined ? shippedFormats().filter((format) => (format.set ?? format.name) === name.toLowerCase()) : [];
    if (shipped.length === 0) return [this.idOf(name)];
    for (const { name: member, text, file } of shipped) {
      const holder = this.find(member);
      if (holder !== undefined && this.formats.get(holder)?.file !== file) {
        throw new SeederError(
          'refused',
          `The set ${name} needs a table of its own called ${member}, and that name is taken.`,
          { hint: 'Fill it into another database, from a folder with no such format.' },
        );
      }
      this.formats.set(member, lazyFormat(text, file));
    }
    return shipped.map((format) => format.name);
  }

  private isInSchemas({ id, name, schema }: Table): boolean {
    const wanted = this.options.schemas ?? [];
    return (
      wanted.length === 0 ||
      wanted.some((each) => each === schema || (schema === undefined && id === name && DEFAULT_SCHEMAS.includes(each)))
    );
  }

  private isExcluded(names: string[]): boolean {
    return (this.options.exclude ?? []).some((pattern) => matchingNames(names, pattern).length > 0);
  }

  /** Why a table may get no rows unless it is named. */
  offLimits(table: Table): string | undefined {
    if (isStandIn(table)) return 'a --recreate that was killed left it behind, for the next to remove';
    if (isBookkeeping(table) && !this.formats.has(table.id)) return "it holds a migration tool's records";
    return this.isExcluded([table.id, table.name]) ? 'it is excluded' : undefined;
  }

  private include(formats: string[]): void {
    const { all, schemas = [], rowsByTable = {} } = this.options;
    const inSchemas = this.catalog.filter((table) => this.isInSchemas(table));
    const unknown = schemas.find(
      (schema) => !DEFAULT_SCHEMAS.includes(schema) && !this.catalog.some((table) => table.schema === schema),
    );
    if (unknown !== undefined) {
      throw new SeederError('not_found', `The database has no tables in a schema called ${unknown}.`, {
        hint:
          suggest(
            unknown,
            this.catalog.flatMap(({ schema }) => schema ?? []),
          ) ?? 'Where a schema is a database of its own, as on MySQL, --db chooses it.',
      });
    }
    const tables = all || formats.length === 0 ? inSchemas.map(({ id }) => id) : [];
    const counted = Object.keys(rowsByTable).map((name) => this.idOf(name));
    const ids = new Set([...tables, ...formats, ...counted]);
    for (const id of ids) {
      const table = this.catalog.find((each) => each.id === id);
      const reason = table ? this.offLimits(table) : this.isExcluded([id]) ? 'it is excluded' : undefined;
      if (reason !== undefined) this.skipped.push({ table: id, reason });
      else if (!table || this.isInSchemas(table)) this.included.push(id);
    }
    this.leftOut = inSchemas.filter((table) => !ids.has(table.id) && !isBookkeeping(table) && !isStandIn(table)).length;
  }
}
