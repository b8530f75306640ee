import type { ColumnType } from '../../schema/column-type.ts';
import { mismatch, type Operand, type Site } from './operation.ts';
import {
  arrayType,
  BIGINT,
  BYTES,
  DECIMAL,
  DYNAMIC,
  decimalType,
  FLOAT,
  isCounted,
  isDated,
  isTextual,
  LITERAL,
  NULL_TYPE,
  scaleOfType,
  TEXT,
  unlimited,
  widestInteger,
} from './types.ts';

function commonNumber(types: ColumnType[], { rules }: Site): ColumnType {
  const floats = types.filter(({ kind }) => kind === 'float');
  if (floats.length > 0)
    return floats.length === types.length && floats.every((type) => type.precision === 24) ? floats[0] : FLOAT;
  if (types.every(({ kind }) => kind !== 'decimal')) {
    const widest = widestInteger(types);
    return types.every(({ min }) => min === widest.min) || Number(widest.min) < 0 ? widest : unlimited(widest);
  }
  const scales = types.map((type) => scaleOfType(type) ?? Number.NaN);
  const scale = Math.max(...scales);
  return !Number.isNaN(scale) && (rules.looseTypes || scale === Math.min(...scales)) ? decimalType(scale) : DECIMAL;
}

/** The one type that the branches of a CASE, or the items of a list, are given. */
export function commonType(args: Operand[], site: Site): ColumnType {
  const { looseTypes, storageClasses } = site.rules;
  const known = args.map(({ type }) => type).filter((type) => type !== NULL_TYPE);
  const types = looseTypes ? known : known.filter((type) => type !== LITERAL);
  if (types.length === 0) return known[0] ?? NULL_TYPE;
  const [first] = types;
  const alike = types.every(({ kind }) => kind === first.kind);
  if (storageClasses && !alike)
    return types.every(({ kind }) => kind === 'integer' || kind === 'boolean') ? BIGINT : DYNAMIC;
  if (alike && first.kind === 'boolean') return first;
  if (types.every(isCounted)) return commonNumber(types, site);
  if (types.every(isDated)) {
    return unlimited(
      types.find((type) => type.withTimeZone) ?? types.find(({ kind }) => kind === 'timestamp') ?? first,
    );
  }
  if (alike && first.kind === 'array') {
    return arrayType(
      commonType(
        types.map(({ element = TEXT }) => ({ type: element })),
        site,
      ),
    );
  }
  if (alike && first.kind === 'text') return types.every((type) => type.caseInsensitive) ? unlimited(first) : TEXT;
  if (alike) return unlimited(first);
  if (looseTypes && types.some(({ kind }) => kind === 'bytes')) return BYTES;
  if (looseTypes || types.some(isTextual)) return TEXT;
  throw mismatch(args, site);
}
