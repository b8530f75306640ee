import { SeederError } from '../src/schema/errors.ts';
import { suggest } from '../src/schema/suggest.ts';
import type { Dialect } from './dialect.ts';
import { dialect as mssql } from './mssql/dialect.ts';
import { dialect as mysql } from './mysql/dialect.ts';
import { dialect as oracle } from './oracle/dialect.ts';
import { dialect as postgres } from './postgres/dialect.ts';
import { dialect as sqlite } from './sqlite/dialect.ts';

const DIALECTS = [postgres, mysql, sqlite, oracle, mssql];

export const DIALECT_NAMES: readonly string[] = DIALECTS.map(({ name }) => name);

const SPELLINGS = new Map<string, Dialect>([
  ...DIALECTS.map((dialect): [string, Dialect] => [dialect.name, dialect]),
  ['postgresql', postgres],
  ['pg', postgres],
  ['mariadb', mysql],
  ['sqlite3', sqlite],
  ['oracledb', oracle],
  ['sqlserver', mssql],
]);

export function dialectNamed(name: string): Dialect {
  const dialect = SPELLINGS.get(name.toLowerCase());
  if (dialect) return dialect;
  throw new SeederError('usage', `There is no dialect called ${name}.`, {
    hint: suggest(name, SPELLINGS.keys()) ?? `Choose one of ${DIALECT_NAMES.join(', ')}.`,
  });
}
