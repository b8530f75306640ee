import { SeederError } from '../../src/schema/errors.ts';
import { interrupted, sqlStateOf } from './errors.ts';
import type { Session, TextResult } from './session.ts';

const SAVEPOINT = 'SAVEPOINT seeder';
const NO_TRANSACTION = '25P01';

export async function isInTransaction(session: Session): Promise<boolean> {
  try {
    await session.query(`${SAVEPOINT}; RELEASE ${SAVEPOINT}`);
    return true;
  } catch (error) {
    if (sqlStateOf(error) === NO_TRANSACTION) return false;
    throw error;
  }
}

/** Nested units of work: the outermost is a transaction, unless the caller has one open, and the rest are savepoints. */
export class Transactions {
  readonly session: Session;
  readonly #inCallers: boolean;
  #depth = 0;
  #lastRead: Promise<unknown> = Promise.resolve();

  constructor(session: Session, inCallers: boolean) {
    this.session = session;
    this.#inCallers = inCallers;
  }

  #savepointAt(depth: number): string | undefined {
    return depth > 0 || this.#inCallers ? `${SAVEPOINT}_${depth}` : undefined;
  }

  async begin(readOnly = this.session.options.readOnly): Promise<void> {
    if (this.session.options.signal?.aborted) throw interrupted();
    const start = this.#savepointAt(this.#depth) ?? 'BEGIN';
    // Not cancelled, so that the depth is always known.
    await this.session.query(readOnly ? `${start}; SET TRANSACTION READ ONLY` : start, { cleanup: true });
    this.#depth++;
  }

  async commit(): Promise<void> {
    if (this.#depth === 0) return;
    const depth = this.#depth - 1;
    const savepoint = this.#savepointAt(depth);
    try {
      const { command } = await this.session.query(savepoint ? `RELEASE ${savepoint}` : 'COMMIT', {
        written: [],
        cleanup: savepoint !== undefined,
      });
      // That is how PostgreSQL answers COMMIT after an error.
      if (command === 'ROLLBACK') {
        throw new SeederError('database', `${this.session.label}: nothing was committed, since a statement had failed`);
      }
      this.#depth = depth;
    } catch (error) {
      await this.#rollbackTo(depth);
      throw error;
    }
  }

  /** Undoes all that seeder has begun. */
  rollback(): Promise<void> {
    return this.#rollbackTo(0);
  }

  async #rollbackTo(depth: number): Promise<void> {
    if (this.#depth <= depth) return;
    this.#depth = depth;
    const savepoint = this.#savepointAt(depth);
    const undo = savepoint ? `ROLLBACK TO ${savepoint}; RELEASE ${savepoint}` : 'ROLLBACK';
    // It fails only when the connection is gone, and then the server undoes the work itself.
    await this.session.query(undo, { cleanup: true }).catch(() => {});
  }

  async savepoint<T>(work: () => Promise<T>): Promise<T> {
    const depth = this.#depth;
    await this.begin();
    try {
      const result = await work();
      await this.commit();
      return result;
    } finally {
      await this.#rollbackTo(depth);
    }
  }

  /** All or nothing, at no cost where a unit of seeder's is already open. */
  atomic<T>(work: () => Promise<T>): Promise<T> {
    return this.#depth > 0 ? work() : this.savepoint(work);
  }

  /** Does the work and undoes it. That frees its locks, and a failure leaves the transaction around it usable. */
  async tentatively<T>(work: () => Promise<T>, readOnly?: boolean): Promise<T> {
    const depth = this.#depth;
    await this.begin(readOnly);
    try {
      return await work();
    } finally {
      await this.#rollbackTo(depth);
    }
  }

  /** One statement that cannot write. Reads that are asked for at once take turns. */
  read(sql: string): Promise<TextResult> {
    const result = this.#lastRead.then(() => this.tentatively(() => this.session.query(sql, { single: true }), true));
    this.#lastRead = result.catch(() => {});
    return result;
  }

  /** The same, as objects whose fields keep their JSON types. */
  async records<T>(sql: string): Promise<T[]> {
    const { rows } = await this.read(`SELECT json_agg(record) FROM (${sql}) AS record`);
    return JSON.parse(rows[0][0] ?? '[]');
  }
}
