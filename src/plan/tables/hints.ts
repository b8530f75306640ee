import type { Expression } from '../../expression/ast.ts';
import { childrenOf } from '../../expression/walk.ts';
import type { ColumnType } from '../../schema/column-type.ts';
import { converterFor, ValueMismatch } from '../../schema/convert.ts';
import type { Value } from '../../schema/value.ts';

const MOST_HINTS = 24;

export function literalsIn(node: Expression): string[] {
  if (node.kind === 'string') return [node.value];
  if (node.kind === 'number') return [node.text];
  return node.kind === 'boolean' ? [String(node.value)] : childrenOf(node).flatMap(literalsIn);
}

/** Those of the texts that are values of the type. */
export function valuesAmong(texts: readonly string[], type: ColumnType): Value[] {
  const convert = converterFor(type);
  const values = [...new Set(texts)].flatMap((text) => {
    try {
      return [convert(text)];
    } catch (error) {
      if (error instanceof ValueMismatch) return [];
      throw error;
    }
  });
  return values.slice(0, MOST_HINTS);
}
