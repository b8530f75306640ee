import type { ColumnType } from '../../schema/column-type.ts';
import type { Value } from '../../schema/value.ts';
import { convert, type Node } from '../evaluate/apply.ts';
import { plainWriter } from '../evaluate/as-text.ts';
import { commonType } from '../evaluate/common-type.ts';
import { orderOf } from '../evaluate/compare.ts';
import { truthOf } from '../evaluate/logic.ts';
import {
  type Builder,
  checkCount,
  mismatch,
  type Operand,
  paramsOf,
  pure,
  type Run,
  type Site,
  takingNull,
} from '../evaluate/operation.ts';
import { arrayType, BOOLEAN, INTEGER, isUntyped, LITERAL, TEXT } from '../evaluate/types.ts';
import { flatten } from '../values/array-text.ts';

type Equal = (a: Value, b: Value) => boolean;

export const arrayConstructor: Builder = (args, site) => {
  const common = commonType(args, site);
  const type = common.kind === 'array' ? common : arrayType(common);
  return { type, params: args.map(() => common), run: (...items: Value[]) => items, takesNull: true };
};

/** ANY or ALL: `test` builds the condition for one item. */
export function quantifiedNode<C>(array: Node<C>, all: boolean, site: Site, test: (item: Node<C>) => Node<C>): Node<C> {
  const { type, evaluate } = isUntyped(array.type) ? convert(array, arrayType(LITERAL), site) : array;
  if (type.kind !== 'array' || !type.element) throw mismatch([array], site);
  let current: Value = null;
  const holds = truthOf(test({ type: type.element, evaluate: () => current }), site);
  return {
    type: BOOLEAN,
    evaluate(context) {
      const items = evaluate(context);
      if (items === null) return null;
      let result: boolean | null = all;
      for (current of flatten(items as Value[])) {
        const truth = holds(context);
        if (truth === !all) return truth;
        if (truth === null) result = null;
      }
      return result;
    },
  };
}

function elementOf(args: Operand[], site: Site): ColumnType {
  const { kind, element } = args[0].type;
  if (kind !== 'array' || !element) throw mismatch(args, site);
  return element;
}

/** A function of an array and then plain values. Without a `type` it gives such an array again. */
function onArray(list: string, type: ColumnType | undefined, run: Run): Builder {
  return (args, site) => {
    const params = paramsOf(`any ${list}`, args, site);
    elementOf(args, site);
    return { type: type ?? args[0].type, params, run };
  };
}

/** A function of two arguments, where `shape` tells which are arrays and which are items of them. */
function mixing(
  shape: ('array' | 'item')[],
  result: ColumnType | undefined,
  make: (equal: () => Equal) => Run,
): Builder {
  return (args, site) => {
    checkCount(args, site, 2);
    const items = args.map(({ type }, at) => ({ type: (shape[at] === 'array' && type.element) || type }));
    const element = commonType(items, site);
    const array = arrayType(element);
    const equal = (): Equal => {
      const order = orderOf(element, items, site, false);
      return (a, b) => (a === null || b === null ? a === b : order(a, b) === 0);
    };
    return {
      type: result ?? array,
      params: shape.map((part) => (part === 'array' ? array : element)),
      run: make(equal),
    };
  };
}

function setTest(quantifier: 'every' | 'some', swapped = false): Builder {
  return mixing(['array', 'array'], BOOLEAN, (equality) => {
    const equal = equality();
    return (a: Value[], b: Value[]) => {
      const [whole, part] = swapped ? [flatten(b), flatten(a)] : [flatten(a), flatten(b)];
      return part[quantifier]((item) => item !== null && whole.some((other) => equal(item, other)));
    };
  });
}

function searching(
  result: ColumnType | undefined,
  search: (items: Value[], is: (item: Value) => boolean) => Value,
): Builder {
  return takingNull(
    mixing(['array', 'item'], result, (equality) => {
      const equal = equality();
      return (items: Value[] | null, wanted: Value) => items && search(items, (item) => equal(item, wanted));
    }),
  );
}

const append = takingNull(
  mixing(['array', 'item'], undefined, () => (items: Value[] | null, item: Value) => [...(items ?? []), item]),
);
const prepend = takingNull(
  mixing(['item', 'array'], undefined, () => (item: Value, items: Value[] | null) => [item, ...(items ?? [])]),
);
const concatenate = takingNull(
  mixing(
    ['array', 'array'],
    undefined,
    () => (a: Value[] | null, b: Value[] | null) => (a && b ? [...a, ...b] : (a ?? b)),
  ),
);

function sizesOf(items: Value): number[] {
  return Array.isArray(items) && items.length > 0 ? [items.length, ...sizesOf(items[0])] : [];
}

const arrayLength = onArray('int?', INTEGER, (items: Value[], dimension = 1) => sizesOf(items)[dimension - 1] ?? null);

export const arrayOperators: Record<string, Builder> = {
  '@>': setTest('every'),
  '<@': setTest('every', true),
  '&&': setTest('some'),
  '||': (args, site) => {
    const [left, right] = args.map(({ type }) => type.kind === 'array' || isUntyped(type));
    return (left && right ? concatenate : left ? append : prepend)(args, site);
  },
};

export const arrayFunctions: Record<string, Builder> = {
  array_length: arrayLength,
  array_upper: arrayLength,
  array_lower: onArray('int', INTEGER, (items: Value[], dimension: number) =>
    sizesOf(items)[dimension - 1] ? 1 : null,
  ),
  array_ndims: onArray('', INTEGER, (items: Value[]) => sizesOf(items).length || null),
  array_dims: onArray(
    '',
    TEXT,
    (items: Value[]) =>
      sizesOf(items)
        .map((size) => `[1:${size}]`)
        .join('') || null,
  ),
  cardinality: (args, site) => {
    const composite = args[0]?.type.element?.kind === 'composite';
    return onArray('', INTEGER, (items: Value[]) => (composite ? items : flatten(items)).length)(args, site);
  },
  array_slice: onArray('int int', undefined, (items: Value[], from: number, to: number) =>
    items.slice(Math.max(0, from - 1), Math.max(0, to)),
  ),
  subscript: (args, site) => ({
    params: paramsOf('any int', args, site),
    type: elementOf(args, site),
    run: (items: Value[], at: number) => items[at - 1] ?? null,
  }),
  array_append: append,
  array_prepend: prepend,
  array_cat: concatenate,
  array_position: searching(INTEGER, (items, is) => items.findIndex(is) + 1 || null),
  array_positions: searching(arrayType(INTEGER), (items, is) =>
    items.flatMap((item, at) => (is(item) ? [at + 1] : [])),
  ),
  array_remove: searching(undefined, (items, is) => items.filter((item) => !is(item))),
  array_to_string: (args, site) => {
    const params = paramsOf('any text text?', args, site);
    const write = plainWriter(elementOf(args, site), site.rules);
    const run = (items: Value[], separator: string, missing?: string): string =>
      flatten(items)
        .flatMap((item) => (item === null ? (missing ?? []) : write(item)))
        .join(separator);
    return { type: TEXT, params, run };
  },
  string_to_array: takingNull(
    pure('text text text?', arrayType(TEXT), (text: string | null, separator: string | null, missing?: string) => {
      if (!text) return text === null ? null : [];
      const parts = separator === null ? [...text] : separator === '' ? [text] : text.split(separator);
      return parts.map((part) => (part === missing ? null : part));
    }),
  ),
  field_of: (args, site) => {
    checkCount(args, site, 2);
    const { fields = [] } = args[0].type;
    const at = fields.findIndex(({ name }) => name === args[1].constant);
    if (at < 0) throw mismatch(args, site);
    return { type: fields[at].type, run: (values: Value[]) => values[at] ?? null };
  },
};
