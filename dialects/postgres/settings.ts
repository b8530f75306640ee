import { blameInitSql } from '../live/errors.ts';
import { string } from './literals.ts';
import type { Session } from './session.ts';

/** These fix how values are printed and read, whatever the server, the role or the caller prefers. */
const SETTINGS = {
  TimeZone: 'UTC',
  DateStyle: 'ISO, MDY',
  IntervalStyle: 'postgres',
  extra_float_digits: '3',
  bytea_output: 'hex',
  lc_monetary: 'C',
  client_encoding: 'UTF8',
  standard_conforming_strings: 'on',
  quote_all_identifiers: 'off',
  array_nulls: 'on',
  xmloption: 'content',
  // The planner overrates the catalog queries, and would spend seconds compiling them.
  jit: 'off',
};

const SNAPSHOT = `
  SELECT name, current_setting(name) FROM pg_settings WHERE context = 'user' AND name NOT LIKE 'transaction%'
  UNION ALL SELECT 'role', current_setting('role')`;

function assignments(settings: (string | null)[][], local: boolean): string {
  const list = settings.map((pair) => `(${pair.map((text) => string(text ?? ''))})`);
  return `SELECT set_config(name, wanted, ${local}) FROM (VALUES ${list}) AS setting (name, wanted)
    WHERE current_setting(name) <> wanted`;
}

/** Notes the settings of a caller's session. The returned function puts them back. */
export async function keepSettings(session: Session, inTransaction: boolean): Promise<() => Promise<unknown>> {
  const { rows } = await session.query(SNAPSHOT);
  return () => session.query(assignments(rows, inTransaction), { cleanup: true });
}

/** Inside a caller's transaction the changes are local, so that none can outlast it. */
export async function prepareSession(session: Session, inTransaction: boolean): Promise<void> {
  const { initSql, readOnly } = session.options;
  if (initSql?.trim()) await session.query(initSql).catch(blameInitSql);
  const settings = Object.entries({ ...SETTINGS, ...(readOnly && { default_transaction_read_only: 'on' }) });
  const { rows } = await session.query(`${assignments(settings, inTransaction)}; SELECT pg_backend_pid()`);
  session.backend = Number(rows[0][0]);
}
