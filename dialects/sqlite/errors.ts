import { messageOf, SeederError } from '../../src/schema/errors.ts';
import { plainColumnsOf, type Table } from '../../src/schema/table.ts';
import type { Rejection } from '../connection.ts';

export class RejectedRows extends Error {
  readonly rejection: Rejection;

  constructor(rejection: Rejection, cause?: unknown) {
    super(rejection.message, { cause });
    this.rejection = rejection;
  }
}

/** The schema uses what only its application gives to a connection. */
const APPLICATION_ONLY =
  /no such (?:function|collation sequence|module)|unknown function|should this be a string literal/;

const FAULTS: [code: RegExp, problem: string, hint: string][] = [
  [/^SQLITE_NOTADB/, 'is not an SQLite database, or is encrypted', 'Name another file with --db.'],
  [/^SQLITE_CORRUPT/, 'is damaged', 'Run PRAGMA integrity_check on it, or start from a new file.'],
  [/^SQLITE_CANTOPEN/, 'cannot be opened', 'Check the path, and your rights to the file and its folder.'],
  [/^SQLITE_READONLY_DBMOVED/, 'was moved or removed meanwhile', 'Run the command again.'],
  [/^SQLITE_(READONLY|PERM)/, 'is read-only', 'Make the file and its folder writable, or name another with --db.'],
  [/^SQLITE_FULL/, 'cannot grow: the disk is full', 'Free some space, or ask for fewer rows.'],
  [/^SQLITE_IOERR/, 'cannot be read or written', 'Check the disk, its free space and your quota.'],
  [
    /^SQLITE_(BUSY|LOCKED)/,
    'is locked by another connection',
    'End its transaction, or wait longer with sqlite:FILE?timeout=MILLISECONDS.',
  ],
];

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** SQLite names a unique key by its columns, unless it is on an expression. */
function uniqueKeyName(subject: string, table?: Table): string | undefined {
  const index = /^index '(.*)'$/s.exec(subject)?.[1].replaceAll("''", "'");
  const listed = (columns?: string[]): string | undefined =>
    columns?.map((name) => `${table?.name}.${name}`).join(', ');
  return index ?? table?.uniqueKeys.find((key) => listed(plainColumnsOf(key)) === subject)?.name;
}

/** SQLite names an unnamed CHECK by its text, and by only the first name in it if that is quoted. */
function checkName(subject: string, { checks }: Pick<Table, 'checks'> = { checks: [] }): string {
  const exact = checks.find(({ name, expression }) => name === subject || expression === subject);
  const starting = checks.filter(({ expression }) => /^["`[](.*?)["`\]]/.exec(expression)?.[1] === subject);
  return exact?.name ?? (starting.length === 1 ? starting[0].name : subject);
}

/** What an error means when it comes from writing rows, to `table` if that is known. */
export function rejectionFor(error: unknown, table?: Table): Rejection | undefined {
  const message = messageOf(error);
  const subject = message.slice(message.indexOf(': ') + 2);
  const column = table?.columns.find(({ name }) => message.endsWith(` ${table.name}.${name}`))?.name;
  switch (codeOf(error)) {
    case 'SQLITE_CONSTRAINT_CHECK':
      return { kind: 'check', message, constraint: checkName(subject, table) };
    case 'SQLITE_CONSTRAINT_UNIQUE':
    case 'SQLITE_CONSTRAINT_PRIMARYKEY':
    case 'SQLITE_CONSTRAINT_ROWID':
      return { kind: 'unique', message, constraint: uniqueKeyName(subject, table) };
    case 'SQLITE_CONSTRAINT_FOREIGNKEY':
      return {
        kind: 'foreign key',
        message,
        constraint: table?.foreignKeys.length === 1 ? table.foreignKeys[0].name : undefined,
      };
    case 'SQLITE_CONSTRAINT_NOTNULL':
      return { kind: 'not null', message, column };
    case 'SQLITE_CONSTRAINT_DATATYPE':
    case 'SQLITE_MISMATCH':
    case 'SQLITE_TOOBIG':
      return { kind: 'value', message, column };
    case 'SQLITE_CONSTRAINT':
    case 'SQLITE_CONSTRAINT_TRIGGER':
    case 'SQLITE_CONSTRAINT_FUNCTION':
    case 'SQLITE_CONSTRAINT_VTAB':
      return { kind: 'trigger', message };
    case 'SQLITE_ERROR_MISSING_COLLSEQ':
    case 'SQLITE_ERROR':
      if (APPLICATION_ONLY.test(message)) {
        return { kind: 'trigger', message: `${message} (the schema needs what only its application's connection has)` };
      }
      return /json|overflow|too many levels/i.test(message) ? { kind: 'value', message } : undefined;
    default:
      return undefined;
  }
}

/** A failure of the file or the statement, rather than of a row. */
export function faultOf(error: unknown, label: string): SeederError {
  if (error instanceof SeederError) return error;
  const fault = FAULTS.find(([code]) => code.test(codeOf(error)));
  if (!fault) return new SeederError('database', `${label}: ${messageOf(error)}`, { cause: error });
  const code = /NOTADB|CANTOPEN/.test(codeOf(error)) ? 'connection' : 'database';
  return new SeederError(code, `${label} ${fault[1]}.`, { hint: fault[2], cause: error });
}
