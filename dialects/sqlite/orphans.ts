import type { Database } from 'better-sqlite3';
import { RejectedRows } from './errors.ts';
import type { Layout } from './layout.ts';
import { recordsOf } from './pragmas.ts';

/**
 * SQLite tells of a deferred foreign key's violation only at the commit, and forgets it when deferral is switched
 * off. So the rows are looked at directly. Orphans that were there before seeder wrote are not held against it.
 */
export class OrphanWatch {
  readonly #db: Database;
  /** For each table, how many orphans each of its foreign keys had. */
  readonly #before = new Map<string, Map<number, number>>();
  readonly #unchecked = new Map<string, Layout>();

  constructor(db: Database) {
    this.#db = db;
  }

  /** To be called before the tables change. */
  remember(tables: Layout[]): void {
    for (const { name, references } of tables) {
      if (references.length > 0 && !this.#before.has(name)) this.#before.set(name, this.#count(name));
    }
  }

  /** Likewise, and the next `verifyPending` looks at them. */
  watch(tables: Layout[]): void {
    this.remember(tables);
    for (const table of tables) this.#unchecked.set(table.name, table);
  }

  verify(tables: Layout[]): void {
    for (const { name, references } of tables.filter((table) => table.references.length > 0)) {
      const counts = this.#count(name);
      const broken = references.find(({ id }) => (counts.get(id) ?? 0) > (this.#before.get(name)?.get(id) ?? 0));
      if (!broken) continue;
      const message = `FOREIGN KEY constraint failed: ${name} (${broken.columns.join(', ')}) names a row that ${broken.parent} does not have`;
      throw new RejectedRows({ kind: 'foreign key', message, column: broken.columns[0] });
    }
  }

  verifyPending(): void {
    this.verify([...this.#unchecked.values()]);
    this.#unchecked.clear();
  }

  /** Their earlier orphans went with their rows. */
  emptied(tables: string[]): void {
    for (const name of tables) this.#before.delete(name);
  }

  reset(): void {
    this.#before.clear();
    this.#unchecked.clear();
  }

  #count(table: string): Map<number, number> {
    const sql = `SELECT fkid, count(*) AS orphans FROM pragma_foreign_key_check(?, 'main') GROUP BY fkid`;
    const isThere = recordsOf(this.#db, `SELECT 1 FROM pragma_table_info(?, 'main')`, table).length > 0;
    const counts = isThere ? recordsOf<{ fkid: number; orphans: number }>(this.#db, sql, table) : [];
    return new Map(counts.map(({ fkid, orphans }) => [fkid, orphans]));
  }
}
