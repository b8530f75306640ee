import { type ErrorCode, SeederError } from '../../src/schema/errors.ts';
import type { Table } from '../../src/schema/table.ts';
import type { Rejection } from '../connection.ts';
import { ADVICE, networkWords, placeOf, RejectedRow } from '../live/errors.ts';
import { redactUrl } from '../redact.ts';

type ServerError = Error & { errno: number; sqlState: string };

/** By shape, since a caller's handle may come from another copy of the driver. */
function isServerError(error: unknown): error is ServerError {
  return error instanceof Error && 'sqlState' in error && 'errno' in error;
}

export function errorNumberOf(error: unknown): number {
  return error instanceof Error && isServerError(error.cause) ? error.cause.errno : 0;
}

// Numbers rather than names: from 3000 on MySQL and MariaDB differ, and mysql2 knows only MySQL's names.
const VIOLATIONS: [number[], Rejection['kind']][] = [
  [[1022, 1062, 1169, 1586], 'unique'],
  [[1216, 1217, 1451, 1452], 'foreign key'],
  [[1048, 1263, 1364], 'not null'],
  // The last two: no partition takes the row.
  [[3819, 4025, 1526, 1591], 'check'],
  // SIGNAL, and a trigger that calls a routine which is missing, or writes to a table that is in use.
  [[1644, 1643, 1305, 1442, 1172, 1242], 'trigger'],
  [[1118, 1265, 1300, 1366, 1411, 3643, 3854, 3903, 3904, 3905, 3906, 3907, 3988, 4037, 4038], 'value'],
];

const SESSION_ENDED = [1053, 1152, 1153, 1158, 1159, 1160, 1161, 1927, 4031];

const HINTS: [number[], ErrorCode, string][] = [
  [[1044, 1142, 1143, 1227, 1370], 'database', ADVICE.privilege],
  [[1036, 1290, 1792, 1836], 'database', ADVICE.readOnly],
  [[1213, 1020], 'database', ADVICE.deadlock],
  [[1021, 1114], 'database', ADVICE.diskFull],
  [[1205], 'database', 'Another client holds a lock. Run again when it is done, or raise innodb_lock_wait_timeout.'],
  [[1969], 'database', 'Lift the time limit with --init-sql "SET max_statement_time = 0".'],
  [[3024], 'database', 'Lift the time limit with --init-sql "SET max_execution_time = 0".'],
  [[1197], 'database', 'Fill fewer rows in one run, or raise max_binlog_cache_size.'],
  [
    [1173, 3750],
    'database',
    'This server wants a primary key in every table. Add a column such as id#integer primary key.',
  ],
  [[1449], 'database', 'A trigger was defined by a user who is gone. Create the user, or the trigger anew.'],
  [[1451, 3730], 'refused', ADVICE.dependents],
];

const CONNECT_HINTS: [number[], string][] = [
  [[1045, 1698], ADVICE.password],
  [[1044], 'Grant this user its privileges on the database, or check the name.'],
  [[1049], ADVICE.noDatabase],
  [[1040, 1203, 1226], ADVICE.noConnections],
  [[1130], 'The server has no account that may come from this host.'],
  [[3159], 'Add ?ssl-mode=REQUIRED to the URL.'],
];

function connectHint(error: unknown, words: string): string | undefined {
  if (isServerError(error)) return CONNECT_HINTS.find(([numbers]) => numbers.includes(error.errno))?.[1];
  return /SSL|TLS|secure|certificate|public key/i.test(words) ? "Check the URL's ssl-mode." : ADVICE.unreachable;
}

export function connectFailure(error: unknown, label: string): SeederError {
  if (error instanceof SeederError) return error;
  const words = redactUrl(networkWords(error));
  return new SeederError('connection', `Cannot connect to ${label}: ${words}`, { hint: connectHint(error, words) });
}

export function endsSession(error: unknown): boolean {
  return Reflect.get(Object(error), 'fatal') === true || (isServerError(error) && SESSION_ENDED.includes(error.errno));
}

/** The server gives names only inside its sentence, some with the table's name before them. */
function namesIn(message: string, tables: Table[]): Pick<Rejection, 'constraint' | 'column'> {
  const found = /(?:for key|^Check constraint) '(.*)'|CONSTRAINT `((?:[^`]|``)*)`/.exec(message);
  const name = found?.[1] ?? found?.[2]?.replaceAll('``', '`');
  const owner = tables.find((table) => name?.startsWith(`${table.name}.`));
  const isWhole = owner && [...owner.checks, ...owner.uniqueKeys].some((known) => known.name === name);
  const constraint = owner && !isWhole ? name?.slice(owner.name.length + 1) : name;
  const column = /(?:^Column|^Field|for column) (?:'([^']*)'|`.*`\.`([^`]*)`)/.exec(message)?.slice(1).join('');
  return { ...(constraint && { constraint }), ...(column && { column }) };
}

function kindOf({ errno, sqlState }: ServerError): Rejection['kind'] | undefined {
  const listed = VIOLATIONS.find(([numbers]) => numbers.includes(errno))?.[1];
  return listed ?? (sqlState.startsWith('22') ? 'value' : sqlState.startsWith('45') ? 'trigger' : undefined);
}

/** `written` is given for a statement that stores rows. Only such a statement can have one refused. */
export function statementFailure(error: unknown, label: string, written?: Table[]): SeederError {
  const message = networkWords(error);
  if (!isServerError(error)) return new SeederError('database', `${label}: ${message}`, { cause: error });
  const kind = written && kindOf(error);
  if (kind) return new RejectedRow({ kind, message, ...namesIn(message, written) }, error);
  const [, code = 'database', hint] = HINTS.find(([numbers]) => numbers.includes(error.errno)) ?? [];
  return new SeederError(code, `${placeOf(label, written)}: ${message}`, { hint, cause: error });
}
