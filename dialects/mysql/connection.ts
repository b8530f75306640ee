import { createHash } from 'node:crypto';
import type { Connection, ConnectOptions } from '../connection.ts';
import { isLocal } from '../live/address.ts';
import { rejectionOf } from '../live/errors.ts';
import { clear } from './clear.ts';
import { addressOf, isPool, labelOf, lease } from './client.ts';
import { insertTogether } from './cycles.ts';
import { dialect } from './dialect.ts';
import { insert, update } from './insert.ts';
import { introspect } from './introspect.ts';
import { advanceSequences, countRows, maxOf, readRows } from './read.ts';
import { dropTables, swapTables } from './replace-tables.ts';
import { select } from './select.ts';
import { Session } from './session.ts';
import { isInTransaction, keepSettings, prepareSession } from './settings.ts';
import { commitsImplicitly, splitStatements } from './statements.ts';
import { Transactions } from './transactions.ts';
import { write } from './write.ts';

const LOCK_WAIT_SECONDS = 60;

async function lock(session: Session): Promise<void> {
  // Names are shared by the whole server, and hold 64 characters.
  const name = `'seeder ${createHash('sha256').update(session.server.database).digest('hex').slice(0, 40)}'`;
  const taken = async (seconds: number): Promise<boolean> =>
    (await session.query(`SELECT get_lock(${name}, ${seconds})`)).rows[0][0] === '1';
  if (!(await taken(0))) {
    session.options.onNotice?.(`Waiting for another seeder to finish with ${session.label}`);
    while (!(await taken(LOCK_WAIT_SECONDS)));
  }
  session.undo.push(() => session.query(`DO release_lock(${name})`, { cleanup: true }));
}

function connectionOver(db: Transactions): Connection {
  const { session } = db;
  return {
    dialect,
    label: session.label,
    local: isLocal(addressOf(session.client)),
    inCallersTransaction: db.inCallers,

    introspect: () => introspect(session),
    countRows: (tables) => countRows(db, tables),
    readRows: (target, limit) => readRows(db, target, limit),
    maxOf: (table, column) => maxOf(db, table, column),
    select: (sql) => select(db, sql),
    async execute(text) {
      const statements = splitStatements(text);
      if (statements.some(commitsImplicitly)) db.allowDdl();
      for (const { sql } of statements) await session.query(sql, { written: [] });
    },

    lock: () => lock(session),
    begin: () => db.begin(),
    commit: () => db.commit(),
    rollback: () => db.rollback(),
    savepoint: (work) => db.savepoint(work),
    // MySQL defers nothing.
    checkDeferred: async () => {},

    write: (target, batches) => db.savepoint(() => write(db, target, batches)),
    insert: (target, rows) => db.savepoint(() => insert(session, target, rows)),
    insertTogether: (parts) => db.savepoint(() => insertTogether(db, parts)),
    update: (target, key, rows) => db.savepoint(() => update(session, target, key, rows)),
    clear: (tables) => db.savepoint(() => clear(db, tables)),
    advanceSequences: (tables) => advanceSequences(db, tables),
    dropTables: (tables) => dropTables(db, tables),
    swapTables: (swaps) => swapTables(db, swaps),
    despiteSignal: (work) => session.despiteSignal(work),
    rejectionOf,
    close: () => db.close(),
  };
}

/** `source` is a URL, mysql2's options, or a mysql2 connection or pool, of the callback or the promise kind. */
export async function open(source: string | object, options: ConnectOptions): Promise<Connection> {
  const leased = await lease(source, options.signal);
  const session = new Session(leased, labelOf(leased.client), options);
  try {
    const inTransaction = leased.borrowed && (await isInTransaction(session, isPool(source)));
    if (leased.borrowed) session.undo.push(await keepSettings(session));
    await prepareSession(session, inTransaction);
    return connectionOver(new Transactions(session, inTransaction));
  } catch (error) {
    await session.end();
    throw error;
  }
}
