// Where values enter and leave the compiler.
import type { ColumnType } from '../../schema/column-type.ts';
import type { Value } from '../../schema/value.ts';
import type { ExpressionRules } from '../rules.ts';
import { parseDecimal, scaleOf, toInteger } from '../values/decimal.ts';
import { constantNode, type Node } from './apply.ts';
import { limitTest } from './number-casts.ts';
import {
  arrayType,
  BIGINT,
  DECIMAL,
  DYNAMIC,
  decimalType,
  FLOAT,
  INTEGER,
  isUntyped,
  type Tagged,
  TEXT,
  UNSIGNED,
} from './types.ts';

export function numberNode<C>(text: string, rules: ExpressionRules): Node<C> {
  if (/^-?\d+$/.test(text)) {
    const value = toInteger(text);
    const type = [INTEGER, BIGINT, ...(rules.unsignedBits ? [UNSIGNED] : [])].find((sized) => limitTest(sized)(value));
    if (type) return constantNode(type, value);
  }
  const digits = parseDecimal(text);
  const approximate = rules.storageClasses || (rules.looseTypes && /e/i.test(text));
  if (approximate || digits === undefined) return constantNode(FLOAT, Number(text));
  const type = decimalType(scaleOf(digits));
  return constantNode(digits.length > (type.precision ?? 0) ? DECIMAL : type, digits);
}

/** The node with a type and values that mean something outside the compiler. */
export function settled<C>({ type, evaluate }: Node<C>): { type: ColumnType; evaluate(context: C): Value } {
  if (type.element && isUntyped(type.element)) return { type: arrayType(TEXT), evaluate };
  if (type !== DYNAMIC) return { type: isUntyped(type) ? TEXT : type, evaluate };
  return { type: { ...DYNAMIC }, evaluate: (context) => (evaluate(context) as Tagged | null)?.[1] ?? null };
}
