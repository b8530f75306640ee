import type { ColumnType } from '../../schema/column-type.ts';
import { showValue } from '../../schema/convert.ts';
import { SeederError } from '../../schema/errors.ts';
import type { Value } from '../../schema/value.ts';
import { rescale } from '../values/decimal.ts';
import { Fault } from '../values/fault.ts';
import { castBetween, same } from './casts.ts';
import { type Builder, type Operand, type Operation, type Site, UnsupportedExpression } from './operation.ts';
import {
  BIGINT,
  DYNAMIC,
  FLOAT,
  isCounted,
  isTextual,
  NULL_TYPE,
  STORAGE_CLASSES,
  type Tagged,
  TEXT,
} from './types.ts';

type Evaluate<C> = (context: C) => Value;

export interface Node<C> extends Operand {
  evaluate: Evaluate<C>;
  /** A quotient with the digits that it carries beyond its scale into further arithmetic. */
  unrounded?: Evaluate<C>;
}

export function constantNode<C>(type: ColumnType, constant: Value): Node<C> {
  return { type, constant, evaluate: () => constant };
}

function rowError(error: unknown, name: string, args: Operand[], values: Value[]): unknown {
  if (!(error instanceof Fault)) return error;
  const shown = values.map((value, at) => {
    const text = showValue(value);
    return isCounted(args[at].type) ? text.replaceAll("'", '') : text;
  });
  const infix = values.length === 2 && !/^[a-z]/.test(name);
  const operation = infix ? shown.join(` ${name} `) : `${name}(${shown.join(', ')})`;
  return new SeederError('row', `${operation} cannot be computed: ${error.message}.`, { hint: error.hint });
}

/** One and two arguments have closures of their own, which make no list for each row. */
function caller<C>(operation: Operation, reads: Evaluate<C>[], args: Operand[], name: string): Evaluate<C> {
  const run = operation.run as (...values: Value[]) => Value;
  const strict = !operation.takesNull;
  const [first, second] = reads;
  if (reads.length === 1) {
    return (context) => {
      const a = first(context);
      try {
        return strict && a === null ? null : run(a);
      } catch (error) {
        throw rowError(error, name, args, [a]);
      }
    };
  }
  if (reads.length === 2) {
    return (context) => {
      const a = first(context);
      const b = second(context);
      try {
        return strict && (a === null || b === null) ? null : run(a, b);
      } catch (error) {
        throw rowError(error, name, args, [a, b]);
      }
    };
  }
  return (context) => {
    const values = reads.map((read) => read(context));
    try {
      return strict && values.includes(null) ? null : run(...values);
    } catch (error) {
      throw rowError(error, name, args, values);
    }
  };
}

/** Computes a node of constants once. A fault waits for a row, since a CASE may never reach it. */
function folded<C>(node: Node<C>, args: Operand[]): Node<C> {
  if (node.unrounded || args.some((arg) => arg.constant === undefined)) return node;
  try {
    return { ...node, ...constantNode(node.type, node.evaluate(undefined as C)) };
  } catch (error) {
    if (error instanceof SeederError) return node;
    throw error;
  }
}

/** An operation on values whose types vary is built for each mix of types that turns up. */
function applyDynamic<C>(builder: Builder, args: Node<C>[], site: Site): Node<C> {
  const variant = (typeAt: (at: number) => ColumnType): Node<Value[]> => {
    const slots = args.map((arg, at): Node<Value[]> => {
      const evaluate: Evaluate<Value[]> = (values) => values[at];
      if (arg.type !== DYNAMIC) {
        const { constant } = arg;
        return { ...arg, evaluate: constant === undefined ? evaluate : () => constant, unrounded: undefined };
      }
      return { type: typeAt(at), affinity: arg.affinity, collation: arg.collation, evaluate };
    });
    return apply(builder, slots, site);
  };
  const probes = [BIGINT, FLOAT, TEXT].map((type) => variant(() => type));
  const [{ type: first, affinity }] = probes;
  const type = probes.every((probe) => probe.type.kind === first.kind) ? first : DYNAMIC;
  const variants = new Map<string, Evaluate<Value[]>>();
  const evaluate: Evaluate<C> = (context) => {
    const values = args.map((arg) => arg.evaluate(context));
    const kinds = values.map((value, at) => {
      if (args[at].type !== DYNAMIC || value === null) return undefined;
      values[at] = (value as Tagged)[1];
      return (value as Tagged)[0];
    });
    const key = kinds.join();
    const run =
      variants.get(key) ??
      convert(
        variant((at) => STORAGE_CLASSES[kinds[at] ?? 'integer']),
        type,
        site,
      ).evaluate;
    variants.set(key, run);
    return run(values);
  };
  return folded({ type, affinity, evaluate }, args);
}

/** The node as another type. A constant that is not of that type is refused now. */
export function convert<C>(node: Node<C>, to: ColumnType | undefined, site: Site): Node<C> {
  if (!to || node.type === to) return node;
  if (node.type === NULL_TYPE) return constantNode(to, null);
  if (node.type === DYNAMIC) return apply(() => ({ type: to, params: [to], run: same }), [node], site);
  const run = castBetween(node.type, to, site);
  if (run === same || (node.type.kind === 'decimal' && run === String && to.kind === 'decimal')) {
    return { ...node, type: to };
  }
  const read = (to.kind === 'float' || to.kind === 'decimal' ? node.unrounded : undefined) ?? node.evaluate;
  const evaluate = caller({ type: to, run }, [read], [node], 'cast');
  if (node.constant === undefined) return { type: to, collation: node.collation, evaluate };
  try {
    return constantNode(to, evaluate(undefined as C));
  } catch (error) {
    throw error instanceof SeederError ? new UnsupportedExpression(error.message) : error;
  }
}

/** Where text is compared by its collation, a function's result has that of its arguments. */
export function inheritCollation<C>(node: Node<C>, args: Operand[], { rules }: Site): Node<C> {
  if (node.type.kind !== 'text' || !rules.literalsIgnoreCase) return node;
  const sources = args.filter((arg) => arg.collation && (isTextual(arg.type) || arg.type.kind === 'json'));
  const chosen =
    sources.find((arg) => arg.collation === 'explicit') ??
    sources.find((arg) => !arg.type.caseInsensitive) ??
    sources[0];
  if (!chosen) return node;
  return { ...node, collation: chosen.collation, type: { ...TEXT, caseInsensitive: chosen.type.caseInsensitive } };
}

export function apply<C>(builder: Builder, args: Node<C>[], site: Site): Node<C> {
  if (args.some((arg) => arg.type === DYNAMIC)) return applyDynamic(builder, args, site);
  const operation = builder(args, site);
  const { type, unrounded } = operation;
  const inputs = args.map((arg, at) => convert(arg, operation.params?.[at], site));
  const reads = inputs.map((input) => (unrounded && input.unrounded) || input.evaluate);
  const evaluate = caller(operation, reads, inputs, site.name);
  const node: Node<C> = { type, evaluate };
  const { scale } = type;
  const carries = site.name === '/' || args.some((arg) => arg.unrounded);
  if (unrounded && carries && site.rules.divisionDecimals !== undefined && scale !== undefined) {
    node.unrounded = evaluate;
    node.evaluate = (context) => {
      const value = evaluate(context);
      return value === null ? null : rescale(String(value), scale);
    };
  }
  return inheritCollation(folded(node, inputs), args, site);
}
