import type { Value } from '../../schema/value.ts';
import { castBetween } from '../evaluate/casts.ts';
import { commonType } from '../evaluate/common-type.ts';
import { comparerOf, orderOf } from '../evaluate/compare.ts';
import { type Builder, checkCount, define, pure, takingNull } from '../evaluate/operation.ts';
import { DECIMAL, INTEGER, isCounted, isDated, LITERAL, TEXT, TIMESTAMP } from '../evaluate/types.ts';

/** Each value keeps its own storage class, so the winner is converted only once it is known. */
function storedExtreme(sign: number): Builder {
  return (args, site) => {
    const type = commonType(args, site);
    const plain = args.map((arg) => ({ ...arg, affinity: undefined }));
    const orders = plain.map((a, at) => plain.slice(0, at).map((b) => comparerOf([a, b], site, true).order));
    const casts = args.map((arg) => castBetween(arg.type, type, site));
    const run = (...values: Value[]): Value => {
      let best = 0;
      for (let at = 1; at < values.length; at++) {
        const order = sign * orders[at][best](values[at], values[best]);
        if (order > 0 || (order === 0 && sign < 0)) best = at;
      }
      return casts[best](values[best]);
    };
    return { type, run };
  };
}

function extreme(sign: number): Builder {
  return (args, site) => {
    checkCount(args, site, 1, Infinity);
    if (site.rules.storageClasses) return storedExtreme(sign)(args, site);
    const common = commonType(args, site);
    const types = args.map((arg) => arg.type);
    // Beside a text, a date is still compared as a date and a number as a number.
    const mixed =
      common.kind !== 'text' ? common : types.some(isDated) ? TIMESTAMP : types.some(isCounted) ? DECIMAL : common;
    const type = mixed === LITERAL ? TEXT : mixed;
    const order = orderOf(type, args, site, true);
    const run = (...values: Value[]): Value =>
      values.reduce((best, value) =>
        best === null || (value !== null && sign * order(value, best) > 0) ? value : best,
      );
    return { type, params: args.map(() => type), run, takesNull: site.rules.extremesSkipNull };
  };
}

function counting(nulls: boolean): Builder {
  return takingNull(
    pure('any any*', INTEGER, (...values: Value[]) => values.filter((value) => (value === null) === nulls).length),
  );
}

const STORAGE_NAMES: Record<string, string> = {
  integer: 'integer',
  boolean: 'integer',
  float: 'real',
  decimal: 'real',
  bytes: 'blob',
};

export const nullFunctions: Record<string, Builder> = {
  greatest: extreme(1),
  least: extreme(-1),
  num_nulls: counting(true),
  num_nonnulls: counting(false),
  typeof: takingNull(
    define(
      'any',
      TEXT,
      (_, [{ type }]) =>
        (value: Value) =>
          value === null ? 'null' : (STORAGE_NAMES[type.kind] ?? 'text'),
    ),
  ),
};
