import type { FieldPacket } from 'mysql2';
import type { ColumnType } from '../../src/schema/column-type.ts';
import { SeederError } from '../../src/schema/errors.ts';
import type { QueryResult } from '../connection.ts';
import { decoded } from '../live/decode.ts';
import { readScalars } from '../live/scalars.ts';
import { typeOfSpelling } from './catalog/types.ts';
import { decoderFor } from './decode.ts';
import { isQuery, splitStatements } from './statements.ts';
import type { Transactions } from './transactions.ts';

const BINARY_CHARSET = 63;
const UNSIGNED = 32;
/** By the protocol's numbers. */
const INTEGERS: Record<number, string> = { 1: 'tinyint', 2: 'smallint', 3: 'int', 8: 'bigint', 9: 'mediumint' };
const CLOCKS: Record<number, string> = { 7: 'timestamp', 11: 'time', 12: 'datetime' };
const OTHERS: Record<number, string> = {
  4: 'float',
  5: 'double',
  6: 'text',
  10: 'date',
  13: 'year',
  245: 'json',
  255: 'geometry',
};
const [BIT, DECIMAL] = [16, 246];

function spellingOf(field: FieldPacket): string {
  const { columnType = 0, columnLength = 0, decimals } = field;
  const unsigned = (Number(field.flags) & UNSIGNED) !== 0;
  if (INTEGERS[columnType]) return `${INTEGERS[columnType]}(${columnLength})${unsigned ? ' unsigned' : ''}`;
  if (CLOCKS[columnType]) return `${CLOCKS[columnType]}(${Math.min(decimals, 6)})`;
  // The length counts the sign and the point.
  if (columnType === DECIMAL) return `decimal(${columnLength - Number(!unsigned) - Number(decimals > 0)},${decimals})`;
  if (columnType === BIT) return `bit(${columnLength})`;
  if (Reflect.get(field, 'extendedFormat') === 'json') return 'json';
  return OTHERS[columnType] ?? (field.characterSet === BINARY_CHARSET ? 'longblob' : 'longtext');
}

/** The text that `readRows` would have asked the server for. A shape stays in hexadecimal for now. */
function textOf(bytes: Buffer, { kind, length = 0 }: ColumnType): string {
  if (kind === 'bit')
    return BigInt(`0x${bytes.toString('hex')}`)
      .toString(2)
      .padStart(length, '0');
  return bytes.toString(kind === 'bytes' || kind === 'spatial' ? 'hex' : 'utf8');
}

export async function select(db: Transactions, sql: string): Promise<QueryResult> {
  const statements = splitStatements(sql);
  // A read-only transaction would not stop DDL, which ends it first, or SELECT INTO a file.
  if (statements.length !== 1 || !isQuery(statements[0])) {
    throw new SeederError('database', 'The query must be one SELECT that writes nothing.');
  }
  const { fields, rows } = await db.tentatively(() => db.session.query(statements[0].sql, { bytewise: true }), true);
  const columns = fields.map((field) => ({ name: field.name, type: typeOfSpelling(spellingOf(field)) }));
  for (const [at, { type }] of columns.entries()) {
    const present = rows.filter((row) => row[at] !== null);
    for (const row of present) row[at] = textOf(Buffer.from(`${row[at]}`, 'latin1'), type);
    if (type.kind !== 'spatial') continue;
    // Four bytes of reference system come before the well-known binary.
    const queries = present.map((row) => `SELECT ST_AsText(ST_GeomFromWKB(X'${row[at]?.slice(8)}'))`);
    for (const [place, shape] of (await readScalars(db, queries)).entries()) present[place][at] = shape;
  }
  return { columns, rows: decoded(rows, columns, decoderFor) };
}
