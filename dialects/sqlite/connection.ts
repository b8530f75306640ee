import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Database } from 'better-sqlite3';
import type { Column, Table } from '../../src/schema/table.ts';
import type { Row, Value } from '../../src/schema/value.ts';
import type { Connection, ConnectOptions, QueryResult, Rejection } from '../connection.ts';
import type { Target } from '../dialect.ts';
import { dialect } from './dialect.ts';
import { RejectedRows, rejectionFor } from './errors.ts';
import { introspect } from './introspect.ts';
import { type Layout, Layouts } from './layout.ts';
import { OrphanWatch } from './orphans.ts';
import { settingOf } from './pragmas.ts';
import { countRows, maxOf, readRows, select } from './read.ts';
import { Session } from './session.ts';
import { Transaction } from './transaction.ts';
import { inserter, type RowWriter, updater } from './writer.ts';

class SqliteConnection implements Connection {
  readonly dialect = dialect;
  readonly local = true;
  readonly label: string;
  readonly inCallersTransaction: boolean;
  readonly #session: Session;
  readonly #transaction: Transaction;
  readonly #layouts: Layouts;
  readonly #orphans: OrphanWatch;
  /** `foreign_keys` cannot be switched on inside a caller's transaction; then the orphans are looked for instead. */
  readonly #enforcesKeys: boolean;

  constructor(session: Session) {
    this.#session = session;
    this.#transaction = new Transaction(session);
    this.#layouts = new Layouts(session.db);
    this.#orphans = new OrphanWatch(session.db);
    this.#enforcesKeys = settingOf(session.db, 'foreign_keys') === 1;
    this.label = session.label;
    this.inCallersTransaction = this.#transaction.isCallers;
  }

  introspect(): Promise<Table[]> {
    return this.#session.run(introspect);
  }

  countRows(tables: Table[]): Promise<number[]> {
    return this.#session.run((db) => tables.map((table) => countRows(db, table)));
  }

  readRows(target: Target, limit?: number): Promise<Row[]> {
    return this.#session.run((db) => readRows(db, target, limit));
  }

  maxOf(table: Table, column: Column): Promise<Value> {
    return this.#session.run((db) => maxOf(db, table, column));
  }

  select(sql: string): Promise<QueryResult> {
    return this.#session.run((db) => select(db, sql));
  }

  async execute(sql: string): Promise<void> {
    this.#layouts.forget();
    await this.#transaction.withoutHolding(() => this.#session.run((db) => db.exec(sql)));
  }

  lock(): Promise<void> {
    return this.#transaction.lock();
  }

  begin(): Promise<void> {
    this.#orphans.reset();
    return this.#transaction.begin();
  }

  async commit(): Promise<void> {
    // Releasing a savepoint checks nothing.
    if (this.inCallersTransaction) await this.checkDeferred();
    await this.#transaction.commit();
  }

  async rollback(): Promise<void> {
    this.#transaction.rollback();
  }

  savepoint<T>(work: () => Promise<T>): Promise<T> {
    return this.#transaction.savepoint(work);
  }

  checkDeferred(): Promise<void> {
    return this.#session.run(() => this.#orphans.verifyPending());
  }

  write(target: Target, batches: AsyncIterable<Row[]>): Promise<void> {
    return this.#transaction.atomically(async () => {
      let insert: RowWriter | undefined;
      for await (const rows of batches) {
        await this.#changing(target.table, (db, layout) => {
          insert ??= inserter(db, target, layout);
          insert(rows);
        });
        // The driver is synchronous: without this, no signal or timer would be seen until the end.
        await nextTurn();
      }
    });
  }

  insert(target: Target, rows: Row[]): Promise<void> {
    return this.savepoint(() => this.#changing(target.table, (db, layout) => inserter(db, target, layout)(rows)));
  }

  insertTogether(parts: (Target & { rows: Row[] })[]): Promise<void> {
    const affected = (): Layout[] => this.#layouts.reachedFrom(parts.map(({ table }) => table.name));
    return this.#withKeysDeferred(affected, async () => {
      for (const part of parts) await this.#changing(part.table, (db, layout) => inserter(db, part, layout)(part.rows));
    });
  }

  update(target: Target, key: Column[], rows: Row[]): Promise<void> {
    return this.savepoint(() => this.#changing(target.table, (db, layout) => updater(db, target, key, layout)(rows)));
  }

  clear(tables: Table[]): Promise<void> {
    return this.#removeRows(tables, 'DELETE FROM');
  }

  /** A rowid follows the highest key, and AUTOINCREMENT records the keys that are supplied. */
  async advanceSequences(): Promise<void> {}

  async dropTables(tables: Table[]): Promise<void> {
    await this.#removeRows(tables, 'DROP TABLE IF EXISTS');
    this.#layouts.forget();
  }

  rejectionOf(error: unknown): Rejection | undefined {
    return error instanceof RejectedRows ? error.rejection : undefined;
  }

  async close(): Promise<void> {
    if (this.#session.db.open) this.#transaction.close();
    this.#session.close();
  }

  #changing(table: Table, change: (db: Database, layout: Layout | undefined) => void): Promise<void> {
    return this.#session.run((db) => {
      try {
        const reached = this.#layouts.reachedFrom([table.name]);
        this.#orphans.watch(reached.filter(({ hasDeferredKey }) => hasDeferredKey || !this.#enforcesKeys));
        change(db, reached[0]);
      } catch (error) {
        const rejection = rejectionFor(error, table);
        if (!rejection) throw error;
        const rejected = new RejectedRows(rejection, error);
        this.#transaction.assertAlive(rejected);
        throw rejected;
      }
    });
  }

  /** Lets the work pass through states that break a foreign key, and undoes it if it ends in one. */
  #withKeysDeferred(affected: () => Layout[], work: () => Promise<void>): Promise<void> {
    const session = this.#session;
    return this.savepoint(async () => {
      const tables = await session.run(affected);
      const wasDeferring = await session.run((db) => {
        this.#orphans.remember(tables);
        return settingOf(db, 'defer_foreign_keys');
      });
      session.db.pragma('defer_foreign_keys = 1');
      try {
        await work();
        await session.run(() => this.#orphans.verify(tables));
      } finally {
        session.db.pragma(`defer_foreign_keys = ${wasDeferring}`);
      }
    });
  }

  #removeRows(tables: Table[], verb: string): Promise<void> {
    const names = tables.map(({ name }) => name.toLowerCase());
    const dependants = (): Layout[] =>
      this.#layouts
        .all()
        .filter(({ name }) => !names.includes(name.toLowerCase()))
        .filter(({ references }) => references.some(({ parent }) => names.includes(parent.toLowerCase())));
    return this.#withKeysDeferred(dependants, async () => {
      const helpers = await this.#session.run((db) => this.#indexBackReferences(db, names));
      for (const table of tables)
        await this.#changing(table, (db) => db.exec(`${verb} main.${dialect.quote(table.name)}`));
      for (const name of helpers) await this.#session.run((db) => db.exec(`DROP INDEX IF EXISTS main.${name}`));
      this.#orphans.emptied(tables.map(({ name }) => name));
    });
  }

  /** Each deleted row is looked for in the tables that refer to it. Those that are still full need an index for that. */
  #indexBackReferences(db: Database, order: string[]): string[] {
    const lookups = order.flatMap((table, place) =>
      (this.#layouts.of(table)?.references ?? [])
        .filter(({ parent }) => order.slice(0, place + 1).includes(parent.toLowerCase()))
        .map(({ columns }) => `${dialect.quote(table)} (${columns.map((name) => dialect.quote(name)).join()})`),
    );
    return lookups.map((lookup, at) => {
      db.exec(`CREATE INDEX main.seeder_clearing_${at} ON ${lookup}`);
      return `seeder_clearing_${at}`;
    });
  }
}

export async function open(source: string | object, options: ConnectOptions = {}): Promise<Connection> {
  return new SqliteConnection(await Session.open(source, options));
}
