import { type ColumnType, isNumeric } from '../../src/schema/column-type.ts';
import type { Row } from '../../src/schema/value.ts';
import { plainTextOf } from '../writing/json.ts';
import type { Affinity } from './declared-type.ts';

export type Parameter = null | string | number | bigint | Buffer;

/** Copies the values of `count` rows from `from` on into `parameters`, in the form that SQLite is to store. */
export type Binder = (rows: Row[], from: number, count: number, parameters: Parameter[]) => void;

type FromText = (text: string) => Parameter;

const asBlob: FromText = (hex) => Buffer.from(hex, 'hex');
const asNumber: FromText = (digits) => (/^-?\d{1,18}$/.test(digits) ? BigInt(digits) : Number(digits));
const asInteger: FromText = (digits) =>
  /^-?\d+$/.test(digits) && BigInt.asIntN(64, BigInt(digits)) === BigInt(digits) ? BigInt(digits) : digits;

/** A column with a numeric affinity reads digits exactly by itself; one with no affinity would keep them as text. */
function fromTextFor(type: ColumnType, affinity: Affinity): FromText | undefined {
  if (type.kind === 'bytes') return asBlob;
  if (affinity !== 'none' || !isNumeric(type)) return undefined;
  return type.kind === 'integer' ? asInteger : asNumber;
}

export function binderFor(columns: { type: ColumnType; affinity: Affinity }[]): Binder {
  const width = columns.length;
  const fromText = columns.map(({ type, affinity }) => fromTextFor(type, affinity));
  const fromList = columns.map(({ type }) => plainTextOf(type));
  // The driver binds every number as a float, which these columns would store as 5.0.
  const needsBigInt = columns.map(
    ({ type, affinity }) => type.kind !== 'float' && (affinity === 'none' || affinity === 'text'),
  );
  return (rows, from, count, parameters) => {
    let at = 0;
    for (let index = from; index < from + count; index++) {
      const row = rows[index];
      for (let column = 0; column < width; column++) {
        const value = row[column];
        if (typeof value === 'string') {
          const convert = fromText[column];
          parameters[at++] = convert === undefined ? value : convert(value);
        } else if (typeof value === 'number') {
          parameters[at++] = needsBigInt[column] && Number.isSafeInteger(value) ? BigInt(value) : value;
        } else if (typeof value === 'boolean') parameters[at++] = value ? 1n : 0n;
        else parameters[at++] = value === null ? null : fromList[column](value);
      }
    }
  };
}
