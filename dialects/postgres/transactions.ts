import { SeederError } from '../../src/schema/errors.ts';
import { NestedTransactions } from '../live/transactions.ts';
import { sqlStateOf } from './errors.ts';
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

export class Transactions extends NestedTransactions<Session> {
  #lastRead: Promise<unknown> = Promise.resolve();

  protected start(savepoint: string | undefined, readOnly: boolean): Promise<unknown> {
    const start = savepoint ? `SAVEPOINT ${savepoint}` : 'BEGIN';
    // Not cancelled, so that the depth is always known.
    return this.session.query(readOnly ? `${start}; SET TRANSACTION READ ONLY` : start, { cleanup: true });
  }

  protected async keep(savepoint: string | undefined): Promise<void> {
    const how = { written: [], cleanup: savepoint !== undefined };
    const { command } = await this.session.query(savepoint ? `RELEASE ${savepoint}` : 'COMMIT', how);
    // That is how PostgreSQL answers COMMIT after an error.
    if (command === 'ROLLBACK') {
      throw new SeederError('database', `${this.session.label}: nothing was committed, since a statement had failed`);
    }
  }

  protected discard(savepoint: string | undefined): Promise<unknown> {
    const undo = savepoint ? `ROLLBACK TO ${savepoint}; RELEASE ${savepoint}` : 'ROLLBACK';
    return this.session.query(undo, { cleanup: true });
  }

  /** One statement that cannot write, and keeps no locks. Reads that are asked for at once take turns. */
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
