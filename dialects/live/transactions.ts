import { SeederError } from '../../src/schema/errors.ts';
import { interrupted } from './errors.ts';
import type { ServerSession } from './session.ts';

/** Nested units of work: the outermost is a transaction, unless the caller has one open, and the rest are savepoints. */
export abstract class NestedTransactions<Session extends ServerSession> {
  readonly session: Session;
  readonly inCallers: boolean;
  #depth = 0;
  /** Why a savepoint could not be gone back to. The transaction is not whole then, and no work may follow. */
  #broken: unknown;

  constructor(session: Session, inCallers: boolean) {
    this.session = session;
    this.inCallers = inCallers;
  }

  /** Each is given the unit's savepoint, or nothing for a whole transaction. */
  protected abstract start(savepoint: string | undefined, readOnly: boolean): Promise<unknown>;
  protected abstract keep(savepoint: string | undefined): Promise<unknown>;
  protected abstract discard(savepoint: string | undefined): Promise<unknown>;

  get isOpen(): boolean {
    return this.#depth > 0 || this.inCallers;
  }

  #savepointAt(depth: number): string | undefined {
    return depth > 0 || this.inCallers ? `seeder_${depth}` : undefined;
  }

  #assertWhole(): void {
    if (this.#broken === undefined) return;
    if (this.#broken instanceof SeederError && this.#broken.code !== 'database') throw this.#broken;
    throw new SeederError('database', `${this.session.label}: the server has rolled the whole transaction back`, {
      hint: 'It does so after a deadlock. Run again.',
      cause: this.#broken,
    });
  }

  async begin(readOnly = this.session.options.readOnly ?? false): Promise<void> {
    if (this.session.options.signal?.aborted) throw interrupted();
    this.#assertWhole();
    await this.start(this.#savepointAt(this.#depth), readOnly);
    this.#depth++;
  }

  async commit(): Promise<void> {
    if (this.#depth === 0) return;
    const depth = this.#depth - 1;
    try {
      this.#assertWhole();
      await this.keep(this.#savepointAt(depth));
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
    // A failure must not hide the error that led here, so it is kept for whatever is tried next.
    await this.discard(savepoint).catch((error: unknown) => {
      this.#broken ??= error;
    });
    if (!savepoint) this.#broken = undefined;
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

  /** Does the work and undoes it. A failure leaves the transaction around it usable. */
  async tentatively<T>(work: () => Promise<T>, readOnly?: boolean): Promise<T> {
    const depth = this.#depth;
    await this.begin(readOnly);
    try {
      return await work();
    } finally {
      await this.#rollbackTo(depth);
    }
  }

  /** Joins a unit of seeder's that is already open, at no cost, or else makes one. */
  atomic<T>(work: () => Promise<T>): Promise<T> {
    return this.#depth > 0 ? work() : this.savepoint(work);
  }

  async close(): Promise<void> {
    await this.rollback();
    await this.session.end();
  }
}
