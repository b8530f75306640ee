import { SeederError } from '../../src/schema/errors.ts';
import { NestedTransactions } from '../live/transactions.ts';
import { errorNumberOf } from './errors.ts';
import type { Result } from './send.ts';
import type { Session } from './session.ts';

/** MariaDB's answer to SAVEPOINT once the transaction has used an Aria table. */
const NO_SAVEPOINTS = 1178;

/** A failed statement leaves a MySQL transaction open, so work of several statements needs a savepoint of its own. */
export class Transactions extends NestedTransactions<Session> {
  /** The savepoints that the server refused, each with the session's count of writes at that time. */
  readonly #missing = new Map<string, number>();

  /** The unit that was begun last can be undone by itself. */
  get canUndo(): boolean {
    return this.#missing.size === 0;
  }

  protected async start(savepoint: string | undefined, readOnly: boolean): Promise<void> {
    if (!savepoint) this.#missing.clear();
    const sql = savepoint ? `SAVEPOINT ${savepoint}` : `START TRANSACTION${readOnly ? ' READ ONLY' : ''}`;
    await this.session.query(sql, { cleanup: true }).catch((error: unknown) => {
      if (!savepoint || errorNumberOf(error) !== NO_SAVEPOINTS) throw error;
      this.#missing.set(savepoint, this.session.writes);
    });
  }

  /** A savepoint is not worth a round trip to release: the next of its name replaces it. */
  protected async keep(savepoint: string | undefined): Promise<void> {
    if (!savepoint) await this.session.query('COMMIT');
  }

  protected async discard(savepoint: string | undefined): Promise<void> {
    const writes = savepoint === undefined ? undefined : this.#missing.get(savepoint);
    if (writes === undefined) {
      await this.session.query(savepoint ? `ROLLBACK TO SAVEPOINT ${savepoint}` : 'ROLLBACK', { cleanup: true });
    } else if (writes !== this.session.writes) {
      // A statement that fails undoes itself, but not those before it.
      throw new SeederError('refused', `${this.session.label}: a failed step cannot be undone without a savepoint`, {
        hint: 'MariaDB has none in a transaction that uses an Aria table. Fill those in a run of their own.',
      });
    }
  }

  read(sql: string): Promise<Result> {
    return this.session.query(sql);
  }

  /** Throws where DDL would commit work that is not ready. */
  allowDdl(): void {
    if (!this.isOpen) return;
    throw new SeederError('refused', 'MySQL would commit the open transaction to create, change or drop a table', {
      hint: 'Create the tables before the transaction starts, or give seeder a connection that has none open.',
    });
  }
}
