import type { Connection, ConnectOptions } from '../connection.ts';
import { isLocal } from '../live/address.ts';
import { rejectionOf } from '../live/errors.ts';
import { clear } from './clear.ts';
import { labelOf, lease } from './client.ts';
import { checkDeferred } from './deferred.ts';
import { dialect } from './dialect.ts';
import { introspect } from './introspect.ts';
import { countRows, maxOf, readRows, select } from './read.ts';
import { advanceSequences } from './sequences.ts';
import { Session } from './session.ts';
import { keepSettings, prepareSession } from './settings.ts';
import { isInTransaction, Transactions } from './transactions.ts';
import { insert, insertTogether, update, write } from './write.ts';

/** The letters of "seeder". Each database has advisory locks of its own. */
const LOCK_KEY = 0x73_65_65_64_65_72;

function connectionOver(db: Transactions): Connection {
  const { session, inCallers: inCallersTransaction } = db;
  const execute = async (sql: string): Promise<void> => void (await session.query(sql, { written: [] }));
  return {
    dialect,
    label: session.label,
    local: isLocal(session.client),
    inCallersTransaction,

    introspect: () => introspect(db),
    countRows: (tables) => countRows(db, tables),
    readRows: (target, limit) => readRows(db, target, limit),
    maxOf: (table, column) => maxOf(db, table, column),
    select: (sql) => select(db, sql),
    // Some statements cannot run in a transaction, but a failure must not spoil the caller's.
    execute: (sql) => (inCallersTransaction ? db.atomic(() => execute(sql)) : execute(sql)),

    async lock() {
      const call = (name: string): string => `SELECT ${name}(${LOCK_KEY})`;
      // A session's advisory lock outlives the rollback that ends a read.
      if ((await db.read(call('pg_try_advisory_lock'))).rows[0][0] !== 't') {
        session.options.onNotice?.(`Waiting for another seeder to finish with ${session.label}`);
        await db.read(call('pg_advisory_lock'));
      }
      session.undo.push(() => session.query(call('pg_advisory_unlock'), { cleanup: true }));
    },
    begin: () => db.begin(),
    commit: () => db.commit(),
    rollback: () => db.rollback(),
    savepoint: (work) => db.savepoint(work),
    checkDeferred: () => db.atomic(() => checkDeferred(db)),

    write: (target, batches) => db.atomic(() => write(db, target, batches)),
    insert: (target, rows) => db.atomic(() => insert(db, target, rows)),
    insertTogether: (parts) => db.atomic(() => insertTogether(db, parts)),
    update: (target, key, rows) => db.atomic(() => update(db, target, key, rows)),
    clear: (tables) => db.atomic(() => clear(db, tables)),
    advanceSequences: (tables) => db.atomic(() => advanceSequences(db, tables)),
    async dropTables(tables) {
      if (tables.length > 0)
        await db.atomic(() => session.query(`DROP TABLE IF EXISTS ${tables.map(dialect.tableName)}`));
    },
    rejectionOf,
    close: () => db.close(),
  };
}

/** `source` is a URL, pg's configuration, or a pg Client, PoolClient or Pool. */
export async function open(source: string | object, options: ConnectOptions): Promise<Connection> {
  const leased = await lease(source, options.signal);
  const session = new Session(leased, labelOf(leased.client), options);
  try {
    const inTransaction = leased.borrowed && (await isInTransaction(session));
    if (leased.borrowed) session.undo.push(await keepSettings(session, inTransaction));
    const db = new Transactions(session, inTransaction);
    const prepare = (): Promise<void> => prepareSession(session, inTransaction);
    await (inTransaction ? db.savepoint(prepare) : prepare());
    return connectionOver(db);
  } catch (error) {
    await session.end();
    throw error;
  }
}
