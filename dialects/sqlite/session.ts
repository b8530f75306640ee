import { existsSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from 'better-sqlite3';
import { messageOf, SeederError, throwIfAborted } from '../../src/schema/errors.ts';
import type { ConnectOptions } from '../connection.ts';
import { blameInitSql } from '../live/errors.ts';
import { codeOf, faultOf, RejectedRows } from './errors.ts';
import { schemaEntries, settingOf } from './pragmas.ts';

const MEMORY = ':memory:';
const LOCK_TIMEOUT_MS = 60_000;
const LOCK_NOTICE_MS = 300;
const LOCK_POLL_MS = 20;

interface Location {
  path: string;
  /** How long to wait for a lock, in milliseconds. */
  timeout: number;
}

function isHandle(source: string | object): source is Database {
  return typeof source === 'object' && 'prepare' in source && 'pragma' in source;
}

/** A path, `sqlite:PATH`, `sqlite://PATH`, or `{ filename }` as knex has it. */
function locate(source: string | { filename?: unknown; timeout?: unknown }): Location {
  let given: { filename?: unknown; timeout?: unknown } = typeof source === 'string' ? { filename: source } : source;
  const url = /^sqlite:(?:\/\/)?([^?]*)(?:\?(.*))?$/is.exec(String(given.filename));
  if (url) {
    const path = url[1].replace(/(?:%[0-9a-f]{2})+/gi, (escapes) =>
      Buffer.from(escapes.replaceAll('%', ''), 'hex').toString(),
    );
    const filename = path.replace(/^\/(?=:memory:$)/, '');
    given = { filename, timeout: new URLSearchParams(url[2]).get('timeout') ?? given.timeout };
  }
  if (typeof given.filename !== 'string' || given.filename.trim() === '') {
    throw new SeederError('usage', 'The SQLite database has no file name.', { hint: 'Write it as sqlite:app.db.' });
  }
  const timeout = Number(given.timeout ?? LOCK_TIMEOUT_MS);
  if (!(timeout >= 0)) throw new SeederError('usage', `The timeout ${given.timeout} is not a number of milliseconds.`);
  // The driver trims the name as well.
  return { path: given.filename.trim(), timeout };
}

async function openFile(path: string, readOnly: boolean): Promise<Database> {
  const { default: Driver } = await import('better-sqlite3');
  try {
    // To a reader, a file that is not there yet is an empty database.
    if (path === MEMORY || (readOnly && !existsSync(path))) return new Driver(MEMORY);
    // Only a handle that may write can undo what a killed run left in the journal. query_only still holds it back.
    return new Driver(path, { readonly: readOnly && !existsSync(`${path}-journal`) });
  } catch (error) {
    if (codeOf(error).startsWith('SQLITE')) throw faultOf(error, path);
    throw new SeederError('connection', `${path} cannot be opened: ${messageOf(error)}.`, { cause: error });
  }
}

/** A handle with seeder's settings on it, and the waiting for other connections' locks. */
export class Session {
  readonly db: Database;
  readonly label: string;
  readonly borrowed: boolean;
  readonly #options: ConnectOptions;
  readonly #timeout: number;
  readonly #isNewFile: boolean;
  readonly #callersSettings = new Map<string, number>();

  private constructor(db: Database, options: ConnectOptions, own?: Location & { isNew: boolean }) {
    this.db = db;
    this.label = own?.path ?? (db.name || MEMORY);
    this.borrowed = own === undefined;
    this.#options = options;
    this.#timeout = own?.timeout ?? settingOf(db, 'busy_timeout');
    this.#isNewFile = own?.isNew === true && !db.memory;
  }

  static async open(source: string | object, options: ConnectOptions): Promise<Session> {
    let session: Session;
    if (isHandle(source)) {
      if (!source.open) throw new SeederError('connection', 'The better-sqlite3 handle is closed.');
      session = new Session(source, options);
    } else {
      const location = locate(source);
      const isNew = !existsSync(location.path);
      session = new Session(await openFile(location.path, options.readOnly === true), options, { ...location, isNew });
    }
    try {
      await session.#prepare();
    } catch (error) {
      session.close();
      throw error;
    }
    return session;
  }

  stopIfAborted(): void {
    throwIfAborted(this.#options.signal);
  }

  /** Tries again while the file is locked. SQLite's own waiting would block the event loop, and so Ctrl-C. */
  async run<T>(work: (db: Database) => T): Promise<T> {
    const start = Date.now();
    for (let isTold = false; ; await sleep(LOCK_POLL_MS)) {
      this.stopIfAborted();
      try {
        return work(this.db);
      } catch (error) {
        if (error instanceof RejectedRows) throw error;
        const waited = Date.now() - start;
        const mayPass = /^SQLITE_BUSY(_RECOVERY)?$/.test(codeOf(error));
        if (!mayPass || waited >= this.#timeout) throw faultOf(error, this.label);
        if (isTold || waited < Math.min(LOCK_NOTICE_MS, this.#timeout / 4)) continue;
        this.#options.onNotice?.(`Waiting for another connection to release its lock on ${this.label}.`);
        isTold = true;
      }
    }
  }

  close(): void {
    if (!this.db.open) return;
    if (this.borrowed) {
      for (const [pragma, value] of this.#callersSettings) this.db.pragma(`${pragma} = ${value}`);
      this.#callersSettings.clear();
      return;
    }
    const isLeftover = this.#isNewFile && this.#isUnusedAndEmpty();
    this.db.close();
    if (isLeftover) rmSync(this.label, { force: true });
  }

  async #prepare(): Promise<void> {
    const { initSql, readOnly } = this.#options;
    this.#set('busy_timeout', 0);
    // A file that is no database shows only when it is read.
    await this.run((db) => db.prepare('SELECT 1 FROM main.sqlite_master').get());
    await this.run(() => {
      for (const pragma of ['foreign_keys', 'ignore_check_constraints'])
        this.#callersSettings.set(pragma, settingOf(this.db, pragma));
    });
    if (initSql) await this.run((db) => db.exec(initSql)).catch(blameInitSql);
    await this.run(() => {
      this.#set('foreign_keys', 1);
      this.#set('ignore_check_constraints', 0);
      if (readOnly) this.#set('query_only', 1);
    });
  }

  #set(pragma: string, value: number): void {
    if (!this.#callersSettings.has(pragma)) this.#callersSettings.set(pragma, settingOf(this.db, pragma));
    this.db.pragma(`${pragma} = ${value}`);
  }

  #isUnusedAndEmpty(): boolean {
    try {
      this.db.exec('BEGIN EXCLUSIVE');
      return schemaEntries(this.db).length === 0;
    } catch {
      return false;
    }
  }
}
