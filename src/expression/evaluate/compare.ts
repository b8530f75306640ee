import type { ColumnType } from '../../schema/column-type.ts';
import type { Value } from '../../schema/value.ts';
import type { Comparison } from '../ast.ts';
import { compareExact, type Exact } from '../values/decimal.ts';
import { Fault } from '../values/fault.ts';
import { intervalSeconds, readInterval } from '../values/interval.ts';
import { isNumberNode, jsonEquals, parseJson } from '../values/json.ts';
import { compareNetworks, isNetwork } from '../values/network.ts';
import { type RangeAlgebra, rangeAlgebra } from '../values/range.ts';
import { textWriter } from './as-text.ts';
import { castBetween } from './casts.ts';
import { textOrder } from './collation.ts';
import { commonType } from './common-type.ts';
import { type Builder, mismatch, type Operand, type Site } from './operation.ts';
import { isNumberText, taggedNumber } from './storage.ts';
import {
  BOOLEAN,
  BYTES,
  DECIMAL,
  FLOAT,
  isCounted,
  isDated,
  isTextual,
  LITERAL,
  NULL_TYPE,
  TEXT,
  TIMESTAMP,
  unlimited,
} from './types.ts';

/** Negative, zero or positive. Never given NULL. */
export type Order = (a: Value, b: Value) => number;

const plainOrder: Order = (a, b) => (a === b ? 0 : (a as string) < (b as string) ? -1 : 1);
const isExact = ({ kind }: ColumnType): boolean => kind === 'integer' || kind === 'decimal';

function listOrder(items: Order): Order {
  const order = (a: Value[], b: Value[]): number => {
    for (let at = 0; at < Math.min(a.length, b.length); at++) {
      const [x, y] = [a[at], b[at]];
      const nested = Array.isArray(x) && Array.isArray(y);
      const found =
        x === null || y === null ? Number(x === null) - Number(y === null) : nested ? order(x, y) : items(x, y);
      if (found !== 0) return found;
    }
    return a.length - b.length;
  };
  return order as Order;
}

const jsonOrder: Order = (a, b) => {
  const [x, y] = [parseJson(String(a)) ?? null, parseJson(String(b))];
  if (jsonEquals(x, y)) return 0;
  if (isNumberNode(x) && isNumberNode(y)) return compareExact(x.digits, y.digits);
  throw new Fault('only JSON numbers can be put in order');
};

export function rangesOf(type: ColumnType, site: Site): RangeAlgebra {
  const element = unlimited(type.element ?? DECIMAL);
  return rangeAlgebra(element, castBetween(TEXT, element, site), orderOf(element, [], site, true));
}

/** The order of two values of one type. Without `ordered` it only tells equal from unequal. */
export function orderOf(type: ColumnType, args: Operand[], site: Site, ordered: boolean): Order {
  const { labels, element } = type;
  switch (type.kind) {
    case 'integer':
    case 'decimal':
      return compareExact as Order;
    case 'enum':
      return ordered && labels ? (a, b) => labels.indexOf(a as string) - labels.indexOf(b as string) : plainOrder;
    case 'text':
    case 'set':
      return textOrder(args, site.rules, ordered) as Order;
    case 'interval':
      return (a, b) => intervalSeconds(readInterval(a as string)) - intervalSeconds(readInterval(b as string));
    case 'json':
      return ordered ? jsonOrder : (a, b) => Number(!jsonEquals(parseJson(String(a)) ?? null, parseJson(String(b))));
    case 'array':
      return listOrder(orderOf(element ?? TEXT, [{ type: element ?? TEXT }], site, ordered));
    case 'range': {
      if (ordered || type.multirange) break;
      const { read, equal } = rangesOf(type, site);
      return (a, b) => Number(!equal(read(a), read(b)));
    }
    case 'special':
      if (isNetwork(type)) return compareNetworks as Order;
      if (ordered || (type.special !== 'ltree' && type.special !== 'macaddr')) break;
      return plainOrder;
    case 'unknown':
      if (type !== NULL_TYPE) break;
      return plainOrder;
    case 'composite':
    case 'spatial':
    case 'xml':
      break;
    default:
      return plainOrder;
  }
  throw mismatch([{ type }, { type }], site);
}

interface Comparer {
  params: (ColumnType | undefined)[];
  order: Order;
}

/** Numbers come before text and text before bytes, once each side has had the other's affinity applied. */
function storageComparer(args: Operand[], site: Site, ordered: boolean): Comparer {
  const texts = textOrder(args, site.rules, ordered);
  const [left, right] = args.map(({ type, affinity }, at): ((value: Value) => [rank: number, value: Exact]) => {
    const other = args[1 - at].affinity;
    if (type.kind === 'bytes') return (value) => [2, String(value)];
    const write = textWriter(type, site.rules);
    if (isCounted(type)) {
      return other === 'text' && !affinity
        ? (value) => [1, write(value)]
        : (value) => [0, value === true ? 1 : (value as Exact) || 0];
    }
    if (other !== 'numeric' || affinity === 'numeric') return (value) => [1, String(value)];
    return (value) =>
      isNumberText(String(value)) ? [0, taggedNumber(String(value).trim(), true)[1]] : [1, String(value)];
  });
  const order: Order = (a, b) => {
    const [[rank, x], [otherRank, y]] = [left(a), right(b)];
    if (rank !== otherRank) return rank - otherRank;
    return rank === 0 ? compareExact(x, y) : rank === 1 ? texts(x as string, y as string) : plainOrder(x, y);
  };
  return { params: [], order };
}

function comparedAs(args: Operand[], site: Site): ColumnType {
  const types = args.map(({ type }) => type);
  const { looseTypes } = site.rules;
  const other = types.find((type) => !isTextual(type) && type !== NULL_TYPE);
  if (!other) return looseTypes ? TEXT : commonType(args, site);
  if (!types.some(looseTypes ? isTextual : (type) => type.kind === 'text')) {
    if (!looseTypes || types[0].kind === types[1].kind || types.includes(NULL_TYPE) || types.every(isDated)) {
      return unlimited(commonType(args, site));
    }
    if (types.some(({ kind }) => kind === 'float' || kind === 'json')) return FLOAT;
    if (types.every((type) => isCounted(type) || type.kind === 'bit')) return DECIMAL;
    throw mismatch(args, site);
  }
  if (isCounted(other) && (looseTypes || other.kind !== 'boolean'))
    return other.kind === 'float' ? (looseTypes ? FLOAT : other) : DECIMAL;
  if (other.kind === 'date') return TIMESTAMP;
  if (other.kind === 'bytes') return BYTES;
  return looseTypes || types.includes(LITERAL) || !site.rules.storedForms ? unlimited(other) : commonType(args, site);
}

/** JSON beside a text is compared by what it holds, where types are loose. */
function jsonTextComparer(args: Operand[], site: Site, ordered: boolean): Comparer {
  const order = textOrder(args, site.rules, ordered);
  const [left, right] = args.map(({ type }) => (value: Value): string => {
    const node = type.kind === 'json' ? parseJson(String(value)) : undefined;
    return typeof node === 'string' ? node : String(value);
  });
  return { params: [], order: (a, b) => order(left(a), right(b)) };
}

export function comparerOf(args: Operand[], site: Site, ordered: boolean): Comparer {
  const types = args.map(({ type }) => type);
  if (types.every(isExact)) return { params: [], order: compareExact as Order };
  if (site.rules.storageClasses) return storageComparer(args, site, ordered);
  if (site.rules.looseTypes && types.some(isTextual) && types.some(({ kind }) => kind === 'json')) {
    return jsonTextComparer(args, site, ordered);
  }
  const type = comparedAs(args, site);
  return { params: [type, type], order: orderOf(type, args, site, ordered) };
}

const TESTS: Record<Comparison, (order: Order) => (a: Value, b: Value) => boolean> = {
  '=': (order) => (a, b) => order(a, b) === 0,
  '<>': (order) => (a, b) => order(a, b) !== 0,
  '<': (order) => (a, b) => order(a, b) < 0,
  '<=': (order) => (a, b) => order(a, b) <= 0,
  '>': (order) => (a, b) => order(a, b) > 0,
  '>=': (order) => (a, b) => order(a, b) >= 0,
};

export function comparison(operator: Comparison): Builder {
  return (args, site) => {
    const { params, order } = comparerOf(args, site, operator !== '=' && operator !== '<>');
    return { type: BOOLEAN, params, run: TESTS[operator](order) };
  };
}

export const distinct: Builder = (args, site) => {
  const { params, order } = comparerOf(args, site, false);
  const run = (a: Value, b: Value): boolean => (a === null || b === null ? a !== b : order(a, b) !== 0);
  return { type: BOOLEAN, params, run, takesNull: true };
};
