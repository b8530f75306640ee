import type { DatabaseError } from 'pg';
import { type ErrorCode, SeederError } from '../../src/schema/errors.ts';
import type { Table } from '../../src/schema/table.ts';
import type { Rejection } from '../connection.ts';
import { ADVICE, networkWords, placeOf, RejectedRow } from '../live/errors.ts';
import { redactUrl } from '../redact.ts';

type ServerError = DatabaseError & { code: string };

/** By shape, since a caller's handle may come from another copy of the driver. */
function isServerError(error: unknown): error is ServerError {
  return error instanceof Error && 'severity' in error && 'code' in error;
}

export function sqlStateOf(error: unknown): string | undefined {
  return error instanceof Error && isServerError(error.cause) ? error.cause.code : undefined;
}

const VIOLATIONS: Record<string, Rejection['kind']> = {
  23000: 'check',
  23001: 'foreign key',
  23502: 'not null',
  23503: 'foreign key',
  23505: 'unique',
  23514: 'check',
  '23P01': 'exclusion',
};

/** States that tell of the server, the role or the connection, even when they arise inside a trigger. */
const FAULT_STATES = /^(?:08|25|28|40|53|55P03|57|58|F0|42501|XX00[12])/;
const SESSION_ENDED = /^(?:08|57P|25P03)/;
/** The input functions of tsvector, ltree, hstore and others report a bad value as a syntax or an internal error. */
const TYPE_SOURCES = /^(?:ts(?:vector|query)|ltree|ltxtquery|hstore|jsonpath|cube|seg|lwgeom)/;

const HINTS: [RegExp, ErrorCode, string][] = [
  [/^42501/, 'database', ADVICE.privilege],
  [/^25006/, 'database', ADVICE.readOnly],
  [/^25P02/, 'database', 'An earlier statement failed in this transaction. Roll it back first.'],
  [/^2BP01/, 'refused', ADVICE.dependents],
  [/^40/, 'database', ADVICE.deadlock],
  [/^53100/, 'database', ADVICE.diskFull],
  [/^53200/, 'database', 'Fill fewer tables in one run, or give the server more room.'],
  [/^55P03/, 'database', 'Another client holds a lock. Run again when it is done, or raise lock_timeout.'],
  [/^57014/, 'database', 'If a time limit ended it, lift that with --init-sql "SET statement_timeout = 0".'],
];

const CONNECT_HINTS: [RegExp, string][] = [
  [/^28P01|SASL|password/, ADVICE.password],
  [/^28/, "Check the user name, and that the server's pg_hba.conf lets it in from here."],
  [/^3D000/, ADVICE.noDatabase],
  [/^42501/, 'Grant this role CONNECT on the database.'],
  [/^53300/, ADVICE.noConnections],
  [/SSL|TLS|certificate/i, "Check the URL's sslmode and sslrootcert."],
  [/^/, ADVICE.unreachable],
];

function wordsOf(error: unknown): string {
  return isServerError(error) && error.detail ? `${error.message}: ${error.detail}` : networkWords(error);
}

export function connectFailure(error: unknown, label: string): SeederError {
  if (error instanceof SeederError) return error;
  const words = redactUrl(wordsOf(error));
  const hint = CONNECT_HINTS.find(([sign]) => sign.test(isServerError(error) ? error.code : words))?.[1];
  return new SeederError('connection', `Cannot connect to ${label}: ${words}`, { hint });
}

export function endsSession(error: unknown): boolean {
  return isServerError(error) && (SESSION_ENDED.test(error.code) || error.severity === 'FATAL');
}

/** An error inside a function belongs to the CHECK that calls that function, or else to a trigger. */
function blameFunction(frames: string[], tables: Table[]): Pick<Rejection, 'kind' | 'constraint'> {
  const name = /function (?:[^\s(]+\.)?"?([^\s(".]+)/.exec(frames.at(-1) ?? '')?.[1];
  const calls = ({ expression }: { expression: string }): boolean =>
    expression.replaceAll('"', '').includes(`${name}(`);
  const check = name === undefined ? undefined : tables.flatMap(({ checks }) => checks).find(calls);
  return check ? { kind: 'check', constraint: check.name } : { kind: 'trigger' };
}

function rejectionIn(error: ServerError, tables: Table[]): Rejection | undefined {
  const { code, where = '', routine, constraint } = error;
  const column = error.column ?? /^COPY .*?, line \d+, column (.+?): /m.exec(where)?.[1];
  const facts = { message: wordsOf(error), ...(constraint && { constraint }), ...(column && { column }) };
  // Row-level security refuses a row with the state of a missing privilege.
  if (routine === 'ExecWithCheckOptions') return { ...facts, kind: 'check' };
  if (FAULT_STATES.test(code) && routine !== 'exec_stmt_raise') return undefined;
  const context = where.split(/^COPY /m)[0].split('\n');
  const frames = context.filter((line) => /\b(?:PL\/\w+|SQL)\b/.test(line));
  if (frames.length > 0 || code.startsWith('P0')) return { ...facts, ...blameFunction(frames, tables) };
  if (VIOLATIONS[code]) return { ...facts, kind: VIOLATIONS[code] };
  if (/^(?:22|54000)/.test(code) || TYPE_SOURCES.test(error.file ?? '')) return { ...facts, kind: 'value' };
  return /^(?:09|27|38|39)/.test(code) ? { ...facts, kind: 'trigger' } : undefined;
}

/** `written` is given for a statement that stores rows. Only such a statement can have one refused. */
export function statementFailure(error: unknown, label: string, written?: Table[]): SeederError {
  if (!isServerError(error)) return new SeederError('database', `${label}: ${wordsOf(error)}`, { cause: error });
  const rejection = written && rejectionIn(error, written);
  if (rejection) return new RejectedRow(rejection, error);
  const [, code = 'database', advice] = HINTS.find(([state]) => state.test(error.code)) ?? [];
  const hint = [code === 'refused' ? undefined : error.hint, advice].filter(Boolean).join(' ') || undefined;
  return new SeederError(code, `${placeOf(label, written)}: ${wordsOf(error)}`, { hint, cause: error });
}
