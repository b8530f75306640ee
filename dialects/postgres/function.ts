import type { ColumnType } from '../../src/schema/column-type.ts';
import { SeederError } from '../../src/schema/errors.ts';
import type { Connection } from '../connection.ts';
import { SEEDER_MARK } from '../dialect.ts';
import type { FunctionSource, FunctionSupport, FunctionWriter, Sql } from '../function-writer.ts';
import { dialect } from './dialect.ts';
import { string, textOf } from './literals.ts';

const { quote } = dialect;

const LONGEST_NAME_BYTES = 63;
const INDEX = 'series.i';

const typeName = (type: ColumnType): string => dialect.typeName(type).replace(/ COLLATE .*/i, '');
const hash = (stream: string, at: Sql): Sql => `hashint8extended(${at}, hashtextextended(${string(stream)}, $2))`;

/** A jsonb array finds any element at once, where an array of texts is walked from its start. */
function elementOf(list: Sql, type: ColumnType, at: Sql): Sql {
  return `CAST(${list} ->> CAST(${at} AS integer) AS ${typeName(type)})`;
}

/** A cast would cut a text that is too long without a word. */
function typed(sql: Sql, type: ColumnType): Sql {
  return type.kind === 'text' ? sql : `CAST(${sql} AS ${typeName(type)})`;
}

function signatureOf(name: string): string {
  if (Buffer.byteLength(name) <= LONGEST_NAME_BYTES) return `${quote(name)}(bigint, bigint)`;
  throw new SeederError('usage', `PostgreSQL would cut the name ${name} to ${LONGEST_NAME_BYTES} bytes.`, {
    hint: 'Give the format a shorter one.',
  });
}

/** Plain SQL cannot raise an error, but a cast that fails shows its text. */
function checkedCount({ limit }: FunctionSource): Sql {
  const refusal = (message: string): Sql => `CAST(${string(`${message} Asked for: `)} || $1 AS bigint)`;
  const tooMany = limit ? `\n    WHEN $1 > ${limit.rows} THEN ${refusal(limit.message)}` : '';
  return `CASE\n    WHEN $1 < 0 THEN ${refusal('The number of rows must be from 0 up.')}${tooMany}\n    ELSE $1 END`;
}

/**
 * The planner inlines a STABLE function of one SELECT, and a series in a select list is made row by row. Together
 * they let a LIMIT stop it.
 */
function definition(source: FunctionSource, create: string): string {
  const { name, columns, defaults } = source;
  const body = `
SELECT
${columns.map(({ sql, type }) => `  ${typed(sql, type)}`).join(',\n')}
FROM (SELECT generate_series(0, ${checkedCount(source)} - 1) AS i) AS series
`;
  let fence = '$seeder$';
  while (body.includes(fence)) fence = `$_${fence.slice(1)}`;
  return `${create} FUNCTION ${quote(name)}(rows bigint DEFAULT ${defaults.rows}, seed bigint DEFAULT ${defaults.seed})
RETURNS TABLE (${columns.map((column) => `${quote(column.name)} ${typeName(column.type)}`).join(', ')})
LANGUAGE sql STABLE PARALLEL SAFE AS ${fence}${body}${fence};
COMMENT ON FUNCTION ${signatureOf(name)} IS ${string(SEEDER_MARK)};
`;
}

const writer: FunctionWriter = {
  dialect,
  index: INDEX,
  count: '$1',
  random: (stream, at, size) => `mod(${hash(stream, at)} & 9223372036854775807, ${size})`,
  quotient: (dividend, divisor) => `(${dividend} / ${divisor})`,
  element(values, type, at) {
    const text = textOf(type);
    const list = JSON.stringify(values.map((value) => (value === null ? null : text(value))));
    return elementOf(`${string(list)}::jsonb`, type, at);
  },
  moment(steps, type) {
    if (type.kind === 'date') return `(DATE '1970-01-01' + CAST(${steps} AS integer))`;
    return type.withTimeZone ? `to_timestamp(${steps})` : `(to_timestamp(${steps}) AT TIME ZONE 'UTC')`;
  },
  monthsAfter: (moment, months) => `(${moment} + make_interval(months => CAST(${months} AS integer)))`,
  uuid: (stream) =>
    `CAST(overlay(overlay(md5(${string(stream)} || $2 || ' ' || ${INDEX}) PLACING '4' FROM 13) PLACING '8' FROM 17) AS uuid)`,
  storedKey(table, { name, type }, choose) {
    const from = `FROM ${dialect.tableName(table)} AS parent WHERE parent.${quote(name)} IS NOT NULL`;
    const keys = `(SELECT jsonb_agg(CAST(parent.${quote(name)} AS text) ORDER BY parent.${quote(name)}) ${from})`;
    return elementOf(keys, type, choose(`(SELECT nullif(count(*), 0) ${from})`));
  },
  script: (source) => `SET client_encoding = 'UTF8';\n${definition(source, 'CREATE')}`,
};

/** The functions that a call by this name could mean. Only one in the current schema can be ours to change. */
async function namesakes(connection: Connection, name: string): Promise<{ ours?: string; other?: string }> {
  const { rows } = await connection.select(`
    SELECT format('%I.%I(%s)', nspname, proname, oidvectortypes(proargtypes)),
      coalesce(obj_description(p.oid, 'pg_proc') = ${string(SEEDER_MARK)}, false),
      nspname = current_schema() AND oidvectortypes(proargtypes) = 'bigint, bigint'
    FROM pg_proc p JOIN pg_namespace n ON n.oid = pronamespace
    WHERE CAST(proname AS text) = ${string(name)} AND nspname = ANY (current_schemas(true))`);
  const first = (found: typeof rows): string | undefined => found[0]?.[0] as string | undefined;
  return {
    ours: first(rows.filter(([, isMarked, isHere]) => isMarked && isHere)),
    other: first(rows.filter(([, isMarked]) => !isMarked)),
  };
}

function notOurs(signature: string, hint: string): SeederError {
  return new SeederError('refused', `The function ${signature} was not created by seeder, and is left alone.`, {
    hint,
  });
}

async function install(connection: Connection, source: FunctionSource): Promise<boolean> {
  const { ours, other } = await namesakes(connection, source.name);
  if (other) throw notOurs(other, 'Give the format another name.');
  if (ours) {
    // Replacing keeps its grants and the views on it, but cannot change its columns.
    const replace = () => connection.execute(definition(source, 'CREATE OR REPLACE')).then(() => true);
    if (await connection.savepoint(replace).catch(() => false)) return true;
    await connection.execute(`DROP FUNCTION ${ours}`);
  }
  await connection.execute(definition(source, 'CREATE'));
  return ours !== undefined;
}

async function remove(connection: Connection, name: string): Promise<boolean> {
  const { ours, other } = await namesakes(connection, name);
  if (!ours && other) throw notOurs(other, 'Drop it yourself if it is to go.');
  if (ours) await connection.execute(`DROP FUNCTION ${ours}`);
  return ours !== undefined;
}

export const functions: FunctionSupport = { writer: () => writer, live: { install, remove } };
