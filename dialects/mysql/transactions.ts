import { SeederError } from '../../src/schema/errors.ts';
import { NestedTransactions } from '../live/transactions.ts';
import type { Result } from './send.ts';
import type { Session } from './session.ts';

/** A failed statement leaves a MySQL transaction open, so work of several statements needs a savepoint of its own. */
export class Transactions extends NestedTransactions<Session> {
  protected start(savepoint: string | undefined, readOnly: boolean): Promise<unknown> {
    const sql = savepoint ? `SAVEPOINT ${savepoint}` : `START TRANSACTION${readOnly ? ' READ ONLY' : ''}`;
    return this.session.query(sql, { cleanup: true });
  }

  protected keep(savepoint: string | undefined): Promise<unknown> {
    return savepoint
      ? this.session.query(`RELEASE SAVEPOINT ${savepoint}`, { cleanup: true })
      : this.session.query('COMMIT');
  }

  /** The savepoint stays, until the next of its name replaces it. */
  protected discard(savepoint: string | undefined): Promise<unknown> {
    return this.session.query(savepoint ? `ROLLBACK TO SAVEPOINT ${savepoint}` : 'ROLLBACK', { cleanup: true });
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
