import type { ColumnType } from '../../schema/column-type.ts';
import { arrayOperators } from '../functions/arrays.ts';
import { jsonOperators } from '../functions/json-operators.ts';
import { power } from '../functions/math.ts';
import { networkOperators } from '../functions/network.ts';
import { rangeOperators } from '../functions/ranges.ts';
import { entryOf } from '../rules.ts';
import { isNetwork } from '../values/network.ts';
import { checkLength } from '../values/text.ts';
import { apply, constantNode, type Node } from './apply.ts';
import { type Arithmetic, arithmetic, bitwise } from './arithmetic.ts';
import { storageNumber } from './columns.ts';
import { dateArithmetic, isTimed } from './date-arithmetic.ts';
import { type Builder, mismatch, pure, type Site } from './operation.ts';
import { BOOLEAN, BYTES, INTEGER, isCounted, TEXT, unlimited } from './types.ts';

const ARITHMETIC: Arithmetic[] = ['+', '-', '*', '/', '%', 'div'];

function join(a: string, b: string): string {
  checkLength(a.length + b.length);
  return a + b;
}

const concatenation: Builder = (args, site) => {
  if (args.some(({ type }) => type.kind === 'special' && !isNetwork(type))) throw mismatch(args, site);
  const packed = site.rules.storageClasses
    ? undefined
    : args.find(({ type }) => type.kind === 'bytes' || type.kind === 'bit');
  const type = packed ? (packed.type.kind === 'bytes' ? BYTES : unlimited(packed.type)) : TEXT;
  return { type, params: [type, type], run: join };
};

const PLAIN_OPERATORS: Record<string, Builder> = {
  ...Object.fromEntries(
    ARITHMETIC.map((operator): [string, Builder] => [
      operator,
      (args, site) =>
        args.some(({ type }) => isTimed(type))
          ? dateArithmetic(operator, args, site)
          : arithmetic(operator)(args, site),
    ]),
  ),
  ...Object.fromEntries(['&', '|', '#', '<<', '>>'].map((operator) => [operator, bitwise(operator)])),
  '^': power,
  '||': concatenation,
  '^@': pure('text text', BOOLEAN, (text: string, start: string) => text.startsWith(start)),
  xor: pure('boolean boolean', BOOLEAN, (a: boolean, b: boolean) => a !== b),
};

function familyOf(operator: string, [left, right]: ColumnType[], { rules }: Site): Record<string, Builder> {
  const either = (kind: string): boolean => left.kind === kind || right.kind === kind;
  const joinsText = operator === '||' && (rules.looseTypes || (left.kind !== right.kind && !rules.storedForms));
  if (/^[-#]>|^\?/.test(operator) || (left.kind === 'json' && !joinsText && !rules.looseTypes)) return jsonOperators;
  if (right.kind === 'json' && /@/.test(operator)) return jsonOperators;
  if (either('range')) return rangeOperators;
  if (either('array')) return arrayOperators;
  return operator !== '||' && (isNetwork(left) || isNetwork(right)) ? networkOperators : PLAIN_OPERATORS;
}

const binaryOperator: Builder = (args, site) => {
  const builder = entryOf(
    familyOf(
      site.name,
      args.map(({ type }) => type),
      site,
    ),
    site.name,
  );
  if (!builder) throw mismatch(args, site);
  return builder(args, site);
};

/** `site.name` is the operator. */
export function binaryNode<C>(args: Node<C>[], site: Site): Node<C> {
  const counts =
    site.rules.storageClasses &&
    ARITHMETIC.some((operator) => operator === site.name) &&
    !args.some(({ type }) => isTimed(type));
  const operands = args.map((arg) => (counts && !isCounted(arg.type) ? apply(storageNumber(false), [arg], site) : arg));
  return apply(binaryOperator, operands, site);
}

export function unaryNode<C>(operand: Node<C>, site: Site): Node<C> {
  if (site.name === '~') return apply(bitwise('~'), [operand], site);
  // The negative of an unsigned number is signed.
  const signed = operand.type.kind === 'integer' && operand.type.min === '0' ? { ...operand, type: INTEGER } : operand;
  return binaryNode([signed, constantNode(INTEGER, -1)], { ...site, name: '*' });
}
