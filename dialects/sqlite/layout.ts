import type { Database } from 'better-sqlite3';
import { scanTable, wordsOf } from './create-text.ts';
import { type Affinity, affinityOf } from './declared-type.ts';
import { columnsOf, type Reference, recordsOf, referencesOf, schemaEntries, settingOf } from './pragmas.ts';

/** A table as the file has it. A `Table` that came from a format does not say these things. */
export interface Layout {
  name: string;
  /** By the column's name in lower case. */
  affinities: Map<string, Affinity>;
  references: Reference[];
  hasDeferredKey: boolean;
  hasConflictClause: boolean;
  hasIndexes: boolean;
  /** All that its triggers say; empty if it has none. */
  triggerWords: Set<string>;
}

function readLayouts(db: Database): Map<string, Layout> {
  const entries = schemaEntries(db);
  const indexed = recordsOf<{ owner: string }>(
    db,
    `SELECT tbl_name AS owner FROM main.sqlite_master WHERE type = 'index'`,
  );
  const tables = entries.filter(({ type, sql }) => type === 'table' && !sql.startsWith('CREATE VIRTUAL'));
  return new Map(
    tables.map(({ name, owner, sql }) => {
      const text = scanTable(sql);
      const triggers = entries.filter((entry) => entry.type === 'trigger' && entry.owner === owner);
      const layout: Layout = {
        name,
        affinities: new Map(columnsOf(db, name).map((column) => [column.name.toLowerCase(), affinityOf(column.type)])),
        references: referencesOf(db, name),
        hasDeferredKey: text.keys.some(({ deferred }) => deferred),
        hasConflictClause: text.hasConflictClause,
        hasIndexes: indexed.some((index) => index.owner === name),
        triggerWords: new Set(triggers.flatMap((trigger) => wordsOf(trigger.sql))),
      };
      return [owner, layout];
    }),
  );
}

/** The layouts of a database's tables, read again when its schema has changed. */
export class Layouts {
  readonly #db: Database;
  #version = -1;
  #byName = new Map<string, Layout>();

  constructor(db: Database) {
    this.#db = db;
  }

  /** A rollback takes the schema's version back, so that the next change would repeat a number. */
  forget(): void {
    this.#version = -1;
  }

  all(): Layout[] {
    return [...this.#current().values()];
  }

  of(table: string): Layout | undefined {
    return this.#current().get(table.toLowerCase());
  }

  /** These tables, and those that their triggers may write to. */
  reachedFrom(tables: string[]): Layout[] {
    const byName = this.#current();
    const names = new Set(tables.map((name) => name.toLowerCase()));
    for (const name of names) {
      for (const word of byName.get(name)?.triggerWords ?? []) if (byName.has(word)) names.add(word);
    }
    return [...names].flatMap((name) => byName.get(name) ?? []);
  }

  #current(): Map<string, Layout> {
    const version = settingOf(this.#db, 'main.schema_version');
    if (version !== this.#version) this.#byName = readLayouts(this.#db);
    this.#version = version;
    return this.#byName;
  }
}
