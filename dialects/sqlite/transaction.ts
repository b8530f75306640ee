import { SeederError } from '../../src/schema/errors.ts';
import { RejectedRows, rejectionFor } from './errors.ts';
import type { Session } from './session.ts';

/** A run's transaction, its savepoints, and the write lock that keeps other seeders out around it. */
export class Transaction {
  readonly isCallers: boolean;
  readonly #session: Session;
  #begun = false;
  #wantsLock = false;
  /** An empty transaction is open only to hold the file's write lock. */
  #holding = false;
  #depth = 0;
  /** The fault, such as a full disk, at which SQLite ended the transaction by itself. */
  #fatal: SeederError | undefined;

  constructor(session: Session) {
    this.#session = session;
    this.isCallers = session.db.inTransaction;
  }

  async lock(): Promise<void> {
    if (this.#session.db.inTransaction || this.#session.db.memory) return;
    await this.#session.run((db) => db.exec('BEGIN IMMEDIATE'));
    this.#wantsLock = true;
    this.#holding = true;
  }

  async begin(): Promise<void> {
    const sql = this.isCallers ? 'SAVEPOINT seeder_run' : 'BEGIN IMMEDIATE';
    if (!this.#holding) await this.#session.run((db) => db.exec(sql));
    this.#holding = false;
    this.#begun = true;
    this.#fatal = undefined;
  }

  async commit(): Promise<void> {
    this.assertAlive();
    await this.#finish(this.isCallers ? 'RELEASE seeder_run' : 'COMMIT');
    this.#begun = false;
    this.#holdAgain();
  }

  rollback(): void {
    if (this.#begun) this.#quietly(this.isCallers ? 'ROLLBACK TO seeder_run; RELEASE seeder_run' : 'ROLLBACK');
    this.#begun = false;
    this.#holdAgain();
  }

  async savepoint<T>(work: () => Promise<T>): Promise<T> {
    if (!this.#begun && !this.isCallers) return this.atomically(() => this.savepoint(work));
    this.assertAlive();
    const name = `seeder_${this.#depth}`;
    await this.#session.run((db) => db.exec(`SAVEPOINT ${name}`));
    this.#depth++;
    try {
      const result = await work();
      this.assertAlive();
      await this.#finish(`RELEASE ${name}`);
      return result;
    } catch (error) {
      if (error instanceof SeederError && !this.#session.db.inTransaction) this.#fatal ??= error;
      this.#quietly(`ROLLBACK TO ${name}; RELEASE ${name}`);
      throw error;
    } finally {
      this.#depth--;
    }
  }

  /** Runs the work in the run's transaction, or else in one of its own. */
  async atomically<T>(work: () => Promise<T>): Promise<T> {
    this.assertAlive();
    if (this.#begun) return work();
    await this.begin();
    try {
      const result = await work();
      await this.commit();
      return result;
    } catch (error) {
      this.rollback();
      throw error;
    }
  }

  /** For statements that may not run inside a transaction, or that must take effect without a commit. */
  async withoutHolding<T>(work: () => Promise<T>): Promise<T> {
    this.assertAlive();
    this.#letGo();
    try {
      return await work();
    } finally {
      this.#holdAgain();
    }
  }

  /** A trigger's RAISE(ROLLBACK) ends the whole transaction, and later rows would be committed one by one. */
  assertAlive(cause?: RejectedRows): void {
    if (!this.#begun || this.#session.db.inTransaction) return;
    if (this.#fatal) throw this.#fatal;
    const reason = cause ? `: ${cause.message}` : '';
    throw new SeederError('database', `${this.#session.label} rolled the whole transaction back${reason}.`, {
      hint: 'If a trigger did so with RAISE(ROLLBACK), give its table a format whose rows pass, or --exclude the table.',
      cause,
    });
  }

  close(): void {
    this.#wantsLock = false;
    this.rollback();
    this.#letGo();
  }

  #finish(sql: string): Promise<void> {
    return this.#session.run((db) => {
      try {
        db.exec(sql);
      } catch (error) {
        const rejection = rejectionFor(error);
        throw rejection ? new RejectedRows(rejection, error) : error;
      }
    });
  }

  #holdAgain(): void {
    if (this.#wantsLock && !this.#session.db.inTransaction) this.#holding = this.#quietly('BEGIN IMMEDIATE');
  }

  #letGo(): void {
    // The handle's owner may have written something meanwhile.
    if (this.#holding && !(this.#session.borrowed && this.#quietly('COMMIT'))) this.#quietly('ROLLBACK');
    this.#holding = false;
  }

  #quietly(sql: string): boolean {
    try {
      this.#session.db.exec(sql);
      return true;
    } catch {
      return false;
    }
  }
}
